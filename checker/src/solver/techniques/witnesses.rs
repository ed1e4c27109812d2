//! Skolemisation on demand: a promise is *kept* by claiming its body at new nodes.
//!
//! A promise's nodes are made once, and serve every branch. Of several promises that are the same
//! modulo equality, only one is kept.

use crate::solver::base::{Interrupted, Kind, Oracle, Style, Terms, Tuple, Value};
use crate::solver::cdcl::{PREMISES, Task};
use crate::solver::options::Options;
use crate::solver::theory::{Completion, Structure, conditions};
use hered_certs::v2::{Origin, Rule};
use hered_certs::{AtomId, Fact, Node, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The step that names a promise's witnesses, and what it says of them.
#[derive(Clone, Copy)]
pub struct Naming {
    step: StepId,
    pub body: Fact,
}

pub struct Witnesses {
    namings: FxHashMap<AtomId, Naming>,
    /// Whether any promise but the goal gets witnesses.
    enabled: bool,
    /// Whether `deduction` says when.
    deducing: bool,
}

impl Witnesses {
    pub fn new(style: Style, options: &Options) -> Witnesses {
        Witnesses {
            namings: FxHashMap::default(),
            enabled: style != Style::Structural && options.witnesses,
            deducing: style == Style::Deductive,
        }
    }

    /// How many promises have witnesses, the goal among them.
    pub fn count(&self) -> usize {
        self.namings.len()
    }

    pub fn name(&mut self, structure: &mut Structure, promise: Fact) -> Naming {
        *self.namings.entry(promise.atom()).or_insert_with(|| {
            let entry = structure.entry(promise).expect("a claim has a formula");
            let mut scope = structure.terms.unpack(promise).1;
            if let Kind::Block { width, .. } = entry.kind {
                scope.extend((0..width).map(|i| structure.terms.witness(promise.atom(), i)));
            }
            let body = structure.terms.literal(&entry.parts[0], &scope);
            let step = structure.axiom(&[promise, !body], Rule::Witness);
            Naming { step, body }
        })
    }

    /// Makes the present branch claim a promise's body at its witnesses.
    pub fn keep(&mut self, structure: &mut Structure, promise: Fact) {
        let naming = self.name(structure, promise);
        structure.cdcl.agenda.push(Task::Escape(naming.step));
    }

    /// The body of a promise that the present branch keeps.
    pub fn kept_body(&self, structure: &Structure, promise: Fact) -> Option<Fact> {
        let body = self.namings.get(&promise.atom())?.body;
        structure.is_relevant(body).then_some(body)
    }

    pub fn is_kept(&self, structure: &Structure, promise: Fact) -> bool {
        self.kept_body(structure, promise).is_some()
    }

    /// Whether a promise is put to the oracle instead of being kept. For a promise about sets
    /// whose members are spelled out, a lemma is at hand, and witnesses would only prove it again.
    pub fn is_evaluated(&self, terms: &Terms, promise: Fact) -> bool {
        let is_set = |&node: &Node| matches!(terms.origins[node], Origin::Set(_));
        !self.enabled || !self.deducing && terms.atom(promise.atom()).1.iter().all(is_set)
    }

    /// Whether a promise that has just become relevant is kept at once. Otherwise it waits for the
    /// completion, which may find that it is about outer nodes, the same as another, or true.
    pub fn is_urgent(&self, structure: &Structure, promise: Fact) -> bool {
        let forced = structure.cdcl.trail.level() == PREMISES;
        let very_deep = structure.formulas[structure.block].rank > structure.options.very_deep;
        let about_pair =
            Some(structure.terms.atom(promise.atom()).0) == structure.formulas.background.pair;
        let waits = self.deducing && about_pair || self.is_evaluated(&structure.terms, promise);
        !waits
            && match structure.arity {
                0 => forced || self.namings.contains_key(&promise.atom()),
                _ => forced && very_deep,
            }
    }

    /// Keeps the promises of a completion. Returns whether all were kept already.
    pub fn keep_all(
        &mut self,
        structure: &mut Structure,
        oracle: &mut Oracle,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        let promises = (completion.promises.iter())
            .filter(|&&promise| !self.is_evaluated(&structure.terms, promise));
        let mut sound = true;
        for promise in self.unkept(structure, promises) {
            let holds = conditions::check_outer_twin(structure, oracle, completion, promise)?;
            if holds.is_none() {
                oracle.count().witnesses += 1;
                self.keep(structure, promise);
            }
            sound &= holds == Some(true);
        }
        Ok(sound)
    }

    /// Those of the promises that are not kept, nor the same modulo equality as another.
    pub fn unkept<'p>(
        &self,
        structure: &Structure,
        promises: impl Iterator<Item = &'p Fact>,
    ) -> Vec<Fact> {
        let (kept, mut due): (Vec<Fact>, Vec<Fact>) =
            promises.partition(|&&it| self.is_kept(structure, it));
        if !due.is_empty() {
            let mut covered =
                FxHashSet::from_iter(kept.iter().map(|&it| structure.modulo_equality(it)));
            due.retain(|&it| covered.insert(structure.modulo_equality(it)));
        }
        due
    }

    /// The values of the nodes that a kept promise names.
    pub fn values(
        structure: &Structure,
        oracle: &mut Oracle,
        completion: &Completion,
        promise: Fact,
    ) -> Tuple<Value> {
        let (of, empty) = (promise.atom(), oracle.universe.set(Tuple::new()));
        let value = |node| completion.classes[completion.find(structure, node)?].value;
        let witness = |index| structure.terms.find_node(&Origin::Witness { of, index });
        let nodes = (0..).map_while(witness);
        nodes.map(|node| value(node).unwrap_or(empty)).collect()
    }

    /// When a step about a claim and some more nodes is due.
    pub fn triggers(&self, structure: &mut Structure, claim: Fact, nodes: &[Node]) -> Tuple<Fact> {
        let signs = nodes
            .iter()
            .filter_map(|&node| self.sign_of_life(structure, node));
        std::iter::once(claim).chain(signs).collect()
    }

    /// The fact that is relevant on just the branches where a node has a part to play.
    fn sign_of_life(&self, structure: &mut Structure, node: Node) -> Option<Fact> {
        match &structure.terms.origins[node] {
            Origin::Arbitrary => structure.outer.anchor(node).map(|(_, fact)| fact),
            Origin::Image { .. } | Origin::Source { .. } => None,
            Origin::Set(members) => Some(structure.terms.closed(node, &members.clone())),
            Origin::Witness { of, .. } => {
                Some((self.namings.get(of)).map_or(Fact::new(*of, false), |naming| naming.body))
            }
        }
    }
}
