//! The tables of a verified certificate, in which every index is therefore good.

use super::names::disarm;
use super::rewriting::{inherit_labels, rewritings};
use super::rules::traits;
use crate::formula::{Applied, Var};
use hered_certs::v2::{Certificate, Origin, Rule, Step};
use hered_certs::{
    Atom, AtomId, Block, Fact, Formula, FormulaId, Node, Part, Predicate, Shape, StepId,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// A split that is cited twice is told twice if its tree has at most this many steps.
const SHORT: u32 = 24;

/// A set that a section speaks of. Witnesses of the same origin are one.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Role {
    Node(Node),
    Witness(AtomId, u32),
}

pub(super) struct Tables {
    pub formulas: Vec<Formula>,
    /// How many of them are the statement's.
    stated: usize,
    /// For each step that rewrites a formula, its facts about the old one and the new one.
    rewritings: FxHashMap<StepId, [Fact; 2]>,
    pub sentence: Part,
    pub origins: Vec<Origin>,
    pub atoms: Vec<Atom>,
    pub steps: Vec<Step>,
    /// How often each step is cited by those that the verdict rests on.
    citations: Vec<u32>,
    /// The steps in each step's tree, down to the lemmas.
    sizes: Vec<u32>,
    /// For each step, the one lemma or last step that it serves. If it serves several, itself.
    owners: Vec<Option<StepId>>,
    /// The image and the member of each source.
    sources: FxHashMap<Node, [Node; 2]>,
    /// The atoms of whose witness some step uses that it is least.
    least: FxHashSet<AtomId>,
}

/// The formulas of a statement and its proof as one table, with harmless labels only.
pub(super) fn all_formulas(mut formulas: Vec<Formula>, auxiliary: Vec<Formula>) -> Vec<Formula> {
    formulas.extend(auxiliary);
    for formula in &mut formulas {
        if let Shape::Forall(block) | Shape::Exists(block) = &mut formula.shape {
            block.names.iter_mut().for_each(disarm);
        }
    }
    formulas
}

impl Tables {
    pub fn new(certificate: Certificate) -> Tables {
        let (mut proof, stated) = (certificate.proof, certificate.statement.formulas.len());
        let added = std::mem::take(&mut proof.formulas);
        let mut formulas = all_formulas(certificate.statement.formulas, added);
        inherit_labels(&mut formulas, stated, &proof);

        let source = |(node, origin): (u32, &Origin)| match *origin {
            Origin::Source { image, member } => Some((Node(node), [image, member])),
            _ => None,
        };
        let least = (proof.steps.iter()).filter(|step| matches!(step.rule, Rule::Least { .. }));
        Tables {
            formulas,
            stated,
            rewritings: rewritings(&proof, stated),
            sources: (0..).zip(&proof.nodes).filter_map(source).collect(),
            least: least.map(|step| step.facts[0].atom()).collect(),
            sentence: certificate.statement.sentence,
            origins: proof.nodes,
            atoms: proof.atoms,
            citations: citations(&proof.steps),
            sizes: sizes(&proof.steps),
            owners: owners(&proof.steps),
            steps: proof.steps,
        }
    }

    /// The step that proves the verdict.
    pub fn root(&self) -> StepId {
        StepId(self.steps.len() as u32 - 1)
    }

    pub fn step(&self, id: StepId) -> &Step {
        &self.steps[id.0 as usize]
    }

    pub fn atom(&self, fact: Fact) -> &Atom {
        &self.atoms[fact.atom().0 as usize]
    }

    pub fn origin(&self, node: Node) -> &Origin {
        &self.origins[node.0 as usize]
    }

    pub fn role(&self, node: Node) -> Role {
        match *self.origin(node) {
            Origin::Witness { of, index } => Role::Witness(of, index),
            _ => Role::Node(node),
        }
    }

    /// The first of the sets that are introduced together with a node.
    pub fn cohort(&self, node: Node) -> Role {
        match *self.origin(node) {
            Origin::Witness { of, .. } => Role::Witness(of, 0),
            _ => Role::Node(node),
        }
    }

    /// The nodes from which a node is defined.
    pub fn parents(&self, node: Node) -> &[Node] {
        match self.origin(node) {
            Origin::Arbitrary => &[],
            Origin::Set(members) => members,
            Origin::Witness { of, .. } | Origin::Image { of } => &self.atoms[of.0 as usize].nodes,
            Origin::Source { .. } => &self.sources[&node],
        }
    }

    /// Whether a node is made from others, as a list or an image.
    pub fn is_built(&self, node: Node) -> bool {
        matches!(self.origin(node), Origin::Set(_) | Origin::Image { .. })
    }

    /// Whether a formula is the proof's own, and no part of the sentence.
    pub fn is_added(&self, id: FormulaId) -> bool {
        id.0 as usize >= self.stated
    }

    /// The fact that a step only says again in other words, if it does.
    pub fn rewritten(&self, id: StepId) -> Option<Fact> {
        self.rewritings.get(&id).map(|sides| sides[0])
    }

    /// The facts that a step supposes. Those of the last include what it rewrites them to.
    pub fn premises(&self, id: StepId) -> Vec<Fact> {
        let mut facts = self.step(id).facts.clone();
        if id == self.root() {
            let sides = self.rewritings.values();
            let restating = sides.filter(|[old, _]| self.step(id).facts.contains(old));
            facts.extend(restating.map(|&[_, new]| !new));
        }
        facts
    }

    /// Whether a fact holds by its form alone, as `u = u ∨ u = v` does.
    pub fn is_trivial(&self, fact: Fact) -> bool {
        let nodes = &self.atom(fact).nodes;
        let is_reflexive = |part: &Part| {
            let node = |place: usize| nodes[part.arguments[place].0 as usize];
            part.predicate == Predicate::Equal && !part.negated && node(0) == node(1)
        };
        match self.formula_of(fact).map(|id| self.shape(id)) {
            Some(Shape::Or(parts)) if fact.holds() => parts.iter().any(is_reflexive),
            Some(Shape::Or(parts)) => parts.is_empty(),
            Some(Shape::And(parts)) => parts.is_empty() && fact.holds(),
            _ => false,
        }
    }

    pub fn is_least(&self, of: AtomId) -> bool {
        self.least.contains(&of)
    }

    /// The image that a step of the rule `Image` or `Source` is about.
    pub fn image_in(&self, step: &Step) -> Node {
        let membership = step.facts[if step.rule == Rule::Image { 2 } else { 0 }];
        self.atom(membership).nodes[1]
    }

    /// If an image is a separation, as its block says `∃y (y = x ∧ φ)`: the conjuncts of φ. The
    /// variables are the block's slots, but that x has the slot of y.
    pub fn separation(&self, of: AtomId) -> Option<Vec<Applied>> {
        let formula = &self.formulas[self.formula_of(Fact::new(of, true))?.0 as usize];
        let y = Var(formula.arity);
        let (Shape::Exists(Block { names, body }) | Shape::Forall(Block { names, body })) =
            &formula.shape
        else {
            return None;
        };
        let (Predicate::Formula(id), 1) = (body.predicate, names.len()) else {
            return None;
        };
        let holding = self.holding_parts(id, self.existence(of).holds() != body.negated)?;
        let scope = Vec::from_iter(body.arguments.iter().map(|slot| Var(slot.0)));
        let mut parts = Vec::from_iter(
            self.shape(id)
                .parts()
                .iter()
                .map(|part| Applied::of(part, &scope)),
        );
        parts[holding..]
            .iter_mut()
            .for_each(|it| it.negated ^= true);
        let is_equation = |it: &Applied| {
            let joins = it.arguments.contains(&y) && it.arguments.contains(&Var(0));
            it.predicate == Predicate::Equal && !it.negated && joins
        };
        parts.remove(parts.iter().position(is_equation)?);
        Some(parts.iter().map(|part| part.replace(Var(0), y)).collect())
    }

    /// If a formula with this truth value is a conjunction: how many of its first parts hold. The
    /// others fail.
    pub fn holding_parts(&self, id: FormulaId, holds: bool) -> Option<usize> {
        match (self.shape(id), holds) {
            (Shape::And(parts), true) => Some(parts.len()),
            (Shape::Implies(_), false) => Some(1),
            (Shape::Or(_), false) => Some(0),
            _ => None,
        }
    }

    pub fn shape(&self, id: FormulaId) -> &Shape {
        &self.formulas[id.0 as usize].shape
    }

    /// The formula of a claim.
    pub fn formula_of(&self, fact: Fact) -> Option<FormulaId> {
        match self.atom(fact).predicate {
            Predicate::Formula(id) => Some(id),
            _ => None,
        }
    }

    /// The labels of the variables that a claim binds outermost.
    pub fn bound(&self, fact: Fact) -> &[String] {
        self.formula_of(fact)
            .map_or(&[], |id| self.shape(id).bound())
    }

    /// The fact that an atom has a witness.
    pub fn existence(&self, of: AtomId) -> Fact {
        let shape = self
            .formula_of(Fact::new(of, true))
            .map(|id| self.shape(id));
        Fact::new(of, matches!(shape, Some(Shape::Exists(_))))
    }

    /// The nodes of some facts, with repeats.
    pub fn nodes_of<'a>(&'a self, facts: &'a [Fact]) -> impl Iterator<Item = Node> + 'a {
        (facts.iter()).flat_map(|&fact| self.atom(fact).nodes.iter().copied())
    }

    /// The steps that the verdict rests on.
    pub fn steps_in_use(&self) -> impl Iterator<Item = &Step> {
        let counted = self.steps.iter().zip(&self.citations);
        counted.filter_map(|(step, &count)| (count > 0).then_some(step))
    }

    /// Whether a step is short enough to be told wherever it is cited.
    pub fn is_short(&self, id: StepId) -> bool {
        self.sizes[id.0 as usize] <= SHORT
    }

    pub fn is_shared(&self, id: StepId) -> bool {
        self.citations[id.0 as usize] > 1
    }

    pub fn serves_only(&self, id: StepId, root: StepId) -> bool {
        self.owners[id.0 as usize] == Some(root)
    }
}

fn citations(steps: &[Step]) -> Vec<u32> {
    let mut counts = vec![0_u32; steps.len()];
    counts[steps.len() - 1] = 1;
    for (index, step) in steps.iter().enumerate().rev() {
        if counts[index] > 0 {
            for id in traits(&step.rule).cites {
                counts[id.0 as usize] = counts[id.0 as usize].saturating_add(1);
            }
        }
    }
    counts
}

fn owners(steps: &[Step]) -> Vec<Option<StepId>> {
    let mut owners = vec![None; steps.len()];
    owners[steps.len() - 1] = Some(StepId(steps.len() as u32 - 1));
    for (index, step) in steps.iter().enumerate().rev() {
        let Some(owner) = owners[index] else { continue };
        for &id in traits(&step.rule).cites {
            let is_lemma = matches!(step.rule, Rule::Reuse { .. })
                || matches!(steps[id.0 as usize].rule, Rule::Generic { .. });
            let entry = &mut owners[id.0 as usize];
            let is_own = is_lemma || entry.is_some_and(|other| other != owner);
            *entry = Some(if is_own { id } else { owner });
        }
    }
    owners
}

fn sizes(steps: &[Step]) -> Vec<u32> {
    let mut sizes: Vec<u32> = Vec::with_capacity(steps.len());
    for step in steps {
        let cases = match &step.rule {
            Rule::Split { cases } => &cases[..],
            _ => &[],
        };
        let below = cases.iter().map(|case| sizes[case.0 as usize]);
        sizes.push(below.fold(1, u32::saturating_add));
    }
    sizes
}
