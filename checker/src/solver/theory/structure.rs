//! The partial tc-structure of one search: its nodes and atoms, the facts that hold on the present
//! branch, and the ways in which steps enter.
//!
//! Atoms are made freely in `terms`. `grow` tells the other tables of them, and every method here
//! that adds a step or propagates calls it first.

use super::axioms::truism;
use super::equality::{Classes, Congruence};
use super::outer::Outer;
use crate::solver::base::{Derivation, Entry, Formulas, Kind, Terms, Tuple, Why, map_tuple};
use crate::solver::cdcl::{Cdcl, Reason, Refutation, Task};
use crate::solver::options::Options;
use hered_certs::v2::{Origin, Rule};
use hered_certs::{AtomId, Fact, FormulaId, Node, Predicate, StepId};

pub struct Structure<'a> {
    pub formulas: &'a Formulas,
    pub options: &'a Options,
    /// The block whose witness is sought. The first `arity` nodes are its parameters.
    pub block: FormulaId,
    pub arity: usize,
    pub terms: Terms,
    pub cdcl: Cdcl<'a>,
    pub classes: Classes,
    pub outer: Outer,
}

impl<'a> Structure<'a> {
    /// A structure whose one fact is the goal: that `block` has the truth value `value`.
    pub fn new(
        formulas: &'a Formulas,
        options: &'a Options,
        (block, value): (FormulaId, bool),
        arity: usize,
    ) -> Structure<'a> {
        let mut terms = Terms::default();
        let parameters = Vec::from_iter((0..arity).map(|_| terms.arbitrary_node()));
        let goal = Fact::new(
            terms.fact(Predicate::Formula(block), &parameters).atom(),
            value,
        );
        let mut structure = Structure {
            formulas,
            options,
            block,
            arity,
            terms,
            cdcl: Cdcl::new(goal, options),
            classes: Classes::default(),
            outer: Outer::default(),
        };
        structure.grow();
        structure.cdcl.trail.push(goal, Reason::Decision);
        structure
    }

    pub fn into_derivation(self) -> Derivation {
        let (terms, log) = (self.terms, self.cdcl.log);
        Derivation { terms, log }
    }

    /// The formula of a claim.
    pub fn entry(&self, fact: Fact) -> Option<&'a Entry> {
        self.formulas.entry(self.terms.atom(fact.atom()).0)
    }

    /// For a claim about a block, whether it says that a witness exists.
    pub fn promises_witness(&self, fact: Fact) -> Option<bool> {
        match self.entry(fact)?.kind {
            Kind::Block { value, .. } => Some(value == fact.holds()),
            _ => None,
        }
    }

    pub fn is_outer(&self, fact: Fact) -> bool {
        let nodes = self.terms.atom(fact.atom()).1;
        (nodes.iter().rev()).all(|&node| self.outer.value(node).is_some())
    }

    pub fn is_relevant(&self, fact: Fact) -> bool {
        self.cdcl.agenda.is_relevant(fact)
    }

    /// A fact's predicate, and the class of each of its nodes.
    pub fn modulo_equality(&self, fact: Fact) -> (Predicate, Tuple<Node>) {
        let (predicate, nodes) = self.terms.atom(fact.atom());
        (predicate, map_tuple(nodes, |node| self.classes.root(node)))
    }

    /// The outer nodes on the way from `node` to an equal node, nearest first.
    pub fn outer_path(&self, node: Node, end: Node) -> impl Iterator<Item = Node> {
        let path = self
            .classes
            .path(node, end)
            .into_iter()
            .map(|(node, _)| node);
        (std::iter::once(node).chain(path)).filter(|&node| self.outer.value(node).is_some())
    }

    /// Makes room in every table for the nodes and atoms that are new.
    pub fn grow(&mut self) {
        self.classes.grow(self.terms.origins.len());
        while self.cdcl.trail.atom_count() < self.terms.atom_count() {
            self.add_atom(Fact::new(AtomId(self.cdcl.trail.atom_count() as u32), true));
        }
    }

    fn add_atom(&mut self, fact: Fact) {
        self.cdcl.add_atom();
        let (predicate, nodes) = self.terms.atom(fact.atom());
        let narrow_block =
            self.promises_witness(fact).is_some() && nodes.len() <= self.options.widest_congruent;
        self.classes
            .add_atom(nodes, narrow_block || self.entry(fact).is_none());
        let can_be_outer = |&node: &Node| self.terms.origins[node] == Origin::Arbitrary;
        if let Some((impossible, rule)) = truism(&self.terms, fact.atom()) {
            self.cdcl.add_step(&[impossible], rule);
        } else if self.formulas.rank(predicate) == 0 && nodes.iter().all(can_be_outer) {
            self.outer.cheap_atoms.push(fact.atom());
        }
    }

    /// Returns a step whose facts all hold.
    pub fn propagate(&mut self) -> Option<StepId> {
        self.grow();
        (self.cdcl).propagate(&mut Congruence(&mut self.classes, &self.terms))
    }

    pub fn learn(&mut self, conflict: StepId) -> Option<Refutation> {
        (self.cdcl).learn(conflict, &mut Congruence(&mut self.classes, &self.terms))
    }

    /// Starts again from the goal and the facts that have been looked up.
    pub fn restart(&mut self) -> Option<Refutation> {
        self.grow();
        let mut theory = Congruence(&mut self.classes, &self.terms);
        let refutation = self.cdcl.restart(&self.outer.premises, &mut theory);
        if refutation.is_none() {
            for (_, fact) in self
                .outer
                .nodes
                .iter()
                .filter_map(|&node| self.outer.anchor(node))
            {
                self.cdcl.agenda.make_relevant(fact);
            }
        }
        refutation
    }

    /// Gives an open atom the value that equality implies, or else decides on `fact`. Returns
    /// whether that took a decision.
    pub fn assume(&mut self, fact: Fact) -> bool {
        let implied = self.classes.implied(fact.atom(), &self.terms);
        match implied {
            Some(implied) => self.classes.assert(implied, &mut self.cdcl.trail),
            None => (self.cdcl).decide(fact, &mut Congruence(&mut self.classes, &self.terms)),
        }
        implied.is_none()
    }

    /// Adds a step that is only propagated.
    pub fn axiom(&mut self, facts: &[Fact], rule: Rule) -> StepId {
        self.grow();
        self.cdcl.introduce(facts, Why::Rule(rule)).0
    }

    /// Adds a step that the present branch must escape.
    pub fn demand(&mut self, facts: &[Fact], rule: Rule) {
        self.demand_whenever(facts, rule, &[]);
    }

    /// Like `demand`, and the same goes for every branch on which the triggers, if any, are relevant.
    pub fn demand_whenever(&mut self, facts: &[Fact], rule: Rule, triggers: &[Fact]) {
        self.grow();
        let (step, new) = self.cdcl.introduce(facts, Why::Rule(rule));
        if new && !triggers.is_empty() {
            self.cdcl.agenda.enlist(Task::Escape(step), triggers);
        }
        self.cdcl.agenda.push(Task::Escape(step));
    }

    /// Adds a step that must be escaped wherever the triggers are relevant. Returns whether it is new.
    pub fn oblige(&mut self, facts: &[Fact], why: Why, triggers: &[Fact]) -> bool {
        self.grow();
        let (step, new) = self.cdcl.introduce(facts, why);
        self.cdcl.schedule(Task::Escape(step), triggers, new);
        new
    }

    /// The node for the set of at most k nodes, and the tasks that make its facts relevant.
    pub fn set_of(&mut self, mut members: Vec<Node>) -> (Node, Vec<Task>) {
        members.sort_unstable();
        members.dedup();
        let set = self.terms.defined_node(Origin::Set(members.clone()));
        let mut facts = Vec::from_iter(members.iter().map(|&it| self.terms.member(it, set)));
        facts.push(self.terms.closed(set, &members));
        let task = |fact: Fact| Task::Escape(self.axiom(&[!fact], Rule::Set));
        (set, facts.into_iter().map(task).collect())
    }

    /// The step against a denial together with its body at some nodes.
    pub fn instance(&mut self, denial: Fact, at: Vec<Node>) -> ([Fact; 2], Why) {
        let scope = [self.terms.atom(denial.atom()).1, &at].concat();
        let entry = self.entry(denial).expect("a claim has a formula");
        let body = self.terms.literal(&entry.parts[0], &scope);
        ([denial, body], Why::Rule(Rule::Instance { at }))
    }
}
