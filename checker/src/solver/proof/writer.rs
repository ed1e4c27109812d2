//! Copies steps into the proof, where all derivations share nodes, atoms and equal steps.

use super::cases::CaseOrder;
use super::citations::nodes_mut;
use super::synonyms::Synonyms;
use super::trim::trim;
use crate::solver::base::{Citation, Derivation, Interner, Terms, Why, map_tuple};
use crate::stack::grow;
use hered_certs::v2::{Origin, Proof, Rule, Step};
use hered_certs::{Atom, AtomId, Fact, Node, StepId};
use rustc_hash::FxHashMap;

/// The proof being written.
#[derive(Default)]
pub struct Writer {
    /// Its nodes and atoms.
    terms: Terms,
    steps: Vec<Step>,
    /// Every derivation takes its arbitrary nodes from the start of this list.
    arbitrary: Vec<Node>,
    /// The facts of the steps that may be shared, and those steps.
    shared_facts: Interner<(), Fact>,
    shared_steps: Vec<StepId>,
    lemmas: FxHashMap<Citation, (StepId, Vec<Node>)>,
    cases: CaseOrder,
}

impl Writer {
    /// Writes a step, unless an earlier one has the same facts.
    fn write(
        &mut self,
        facts: Vec<Fact>,
        rule: impl FnOnce(&mut Writer, &[Fact]) -> Rule,
    ) -> StepId {
        let key = self.shared_facts.intern((), &facts) as usize;
        if key == self.shared_steps.len() {
            let rule = rule(self, &facts);
            self.shared_steps.push(StepId(self.steps.len() as u32));
            self.steps.push(Step { facts, rule });
        }
        self.shared_steps[key]
    }

    /// Notes the step that proves a lemma, or else the sentence, whose step must be the last.
    pub fn end_chapter(&mut self, lemma: Option<Citation>, last: StepId, variables: Vec<Node>) {
        match lemma {
            Some(lemma) => drop(self.lemmas.insert(lemma, (last, variables))),
            None => self.steps.truncate(last.0 as usize + 1),
        }
    }

    pub fn finish(mut self) -> Proof {
        let atom = |id| {
            let (predicate, nodes) = self.terms.atom(AtomId(id as u32));
            Atom {
                predicate,
                nodes: nodes.to_vec(),
            }
        };
        let atoms = (0..self.terms.atom_count()).map(atom).collect();
        let mut proof = Proof {
            formulas: Vec::new(),
            nodes: std::mem::take(self.terms.origins.items_mut()),
            atoms,
            steps: self.steps,
        };
        trim(&mut proof);
        proof
    }
}

/// Where the parts of one derivation stand in the proof.
#[derive(Default)]
pub struct Copies {
    nodes: FxHashMap<Node, Node>,
    /// The fact that stands for each atom.
    atoms: FxHashMap<AtomId, Fact>,
    pub steps: FxHashMap<StepId, StepId>,
    arbitrary_count: usize,
}

/// Copies from one derivation into the proof.
pub struct Copier<'a> {
    pub from: &'a Derivation,
    pub copies: &'a mut Copies,
    pub to: &'a mut Writer,
    pub synonyms: &'a Synonyms,
}

impl Copier<'_> {
    pub fn node(&mut self, node: Node) -> Node {
        let node = self.from.terms.resolve(node);
        if let Some(&copy) = self.copies.nodes.get(&node) {
            return copy;
        }
        let copy = grow(|| match &self.from.terms.origins[node] {
            Origin::Arbitrary => {
                if self.copies.arbitrary_count == self.to.arbitrary.len() {
                    self.to.arbitrary.push(self.to.terms.arbitrary_node());
                }
                self.copies.arbitrary_count += 1;
                self.to.arbitrary[self.copies.arbitrary_count - 1]
            }
            Origin::Set(members) => {
                let members = self.nodes(members);
                self.to.terms.defined_node(Origin::Set(members))
            }
            &Origin::Witness { of, index } => {
                let of = self.atom(of);
                self.to.terms.witness(of, index as usize)
            }
            &Origin::Image { of } => {
                let of = self.atom(of);
                self.to.terms.defined_node(Origin::Image { of })
            }
            &Origin::Source { image, member } => {
                let (image, member) = (self.node(image), self.node(member));
                self.to.terms.defined_node(Origin::Source { image, member })
            }
        });
        self.copies.nodes.insert(node, copy);
        copy
    }

    fn nodes(&mut self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().map(|&node| self.node(node)).collect()
    }

    /// The atom itself, and never a synonym, whose witnesses would be others.
    fn atom(&mut self, atom: AtomId) -> AtomId {
        let (predicate, nodes) = self.from.terms.atom(atom);
        let nodes = self.nodes(nodes);
        self.to.terms.fact(predicate, &nodes).atom()
    }

    fn fact(&mut self, fact: Fact) -> Fact {
        let atom = fact.atom();
        let copy = self.copies.atoms.get(&atom).copied().unwrap_or_else(|| {
            let (predicate, nodes) = self.from.terms.atom(atom);
            let nodes = map_tuple(nodes, |node| self.node(node));
            let copy = match self.synonyms.of(predicate) {
                Some(synonym) => self.to.terms.literal(&synonym, &nodes),
                None => self.to.terms.fact(predicate, &nodes),
            };
            self.copies.atoms.insert(atom, copy);
            copy
        });
        if fact.holds() { copy } else { !copy }
    }

    pub fn step(&mut self, id: StepId, cited: &[StepId]) {
        let (facts, why) = (self.from.log.facts(id), self.from.log.why(id));
        let mut facts: Vec<_> = facts.iter().map(|&fact| self.fact(fact)).collect();
        let mut cited: Vec<_> = cited
            .iter()
            .filter_map(|step| self.copies.steps.get(step))
            .copied()
            .collect();
        let copy = match why {
            Why::Rule(rule) => {
                let rule = self.rule(rule.clone(), &mut facts);
                self.to.write(facts, |_, _| rule)
            }
            Why::Cases(_) => self.to.write(facts, |to, facts| {
                cited.sort_unstable();
                cited.dedup();
                Rule::Split {
                    cases: to
                        .cases
                        .order(facts, &cited, &to.steps, to.terms.atom_count()),
                }
            }),
            // A synonym has made the theorem trivial.
            Why::Reuse(lemma, _) if !self.to.lemmas.contains_key(lemma) => {
                self.to.write(facts, |_, _| Rule::Opposite)
            }
            Why::Reuse(lemma, nodes) => {
                let images = self.nodes(nodes);
                self.to.write(facts, |to, _| {
                    let (lemma, variables) = &to.lemmas[lemma];
                    let mut map: Vec<_> = variables
                        .iter()
                        .copied()
                        .zip(images)
                        .filter(|(from, to)| from != to)
                        .collect();
                    map.sort_unstable();
                    Rule::Reuse { lemma: *lemma, map }
                })
            }
        };
        self.copies.steps.insert(id, copy);
    }

    /// Renames a rule's nodes, and restores the orders that renaming upsets.
    fn rule(&mut self, mut rule: Rule, facts: &mut [Fact]) -> Rule {
        for node in nodes_mut(&mut rule) {
            *node = self.node(*node);
        }
        match &mut rule {
            Rule::Generic { premise, built } => {
                *premise = self.copies.steps[premise];
                built.sort_unstable();
                built.dedup();
            }
            Rule::Reuse { lemma, map } => {
                *lemma = self.copies.steps[lemma];
                map.sort_unstable();
            }
            Rule::Difference => {
                let container = |fact: Fact| self.to.terms.atom(fact.atom()).1[1];
                facts[1..].sort_by_key(|&fact| container(fact));
            }
            _ => {}
        }
        rule
    }
}
