//! How atoms and steps enter a search.

use super::Search;
use super::agenda::Task;
use crate::solver::proof::Why;
use hered_certs::{AtomId, Fact, Node, Origin, Predicate, Rule, StepId};
use smallvec::SmallVec;

/// Wider claims are not compared modulo equality, since each merge would read all their nodes.
const WIDEST_TRACKED_CLAIM: usize = 8;

impl Search<'_> {
    /// Makes room in every table for the nodes and atoms that are new.
    pub(super) fn grow(&mut self) {
        self.classes.grow(self.terms.origins.len());
        while self.trail.atom_count() < self.terms.atom_count() {
            let fact = Fact::new(AtomId(self.trail.atom_count() as u32), true);
            self.trail.add_atom();
            self.watches.add_atom();
            self.agenda.add_atom();
            self.recency.add_atom();
            self.seen.add_atom();
            self.unfolded.push(false);
            let (predicate, nodes) = self.terms.atom(fact.atom());
            let narrow_block =
                self.promises_witness(fact).is_some() && nodes.len() <= WIDEST_TRACKED_CLAIM;
            self.classes
                .add_atom(nodes, narrow_block || self.entry(fact).is_none());
            let can_be_outer =
                |node: &Node| self.terms.origins[node.0 as usize] == Origin::Arbitrary;
            match (predicate, nodes) {
                (Predicate::Equal, &[u, v]) if u == v => self.note_truism(!fact, Rule::Opposite),
                (Predicate::Member, &[u, v]) if u == v => {
                    self.note_truism(fact, Rule::Cycle { nodes: vec![u] })
                }
                _ if self.formulas.rank(predicate) == 0 && nodes.iter().all(can_be_outer) => {
                    self.outer.cheap_atoms.push(fact.atom());
                }
                _ => {}
            }
        }
    }

    fn note_truism(&mut self, impossible: Fact, rule: Rule) {
        let step = self.terms.push(&[impossible], Why::Rule(rule));
        self.watches.add(step, &[impossible]);
    }

    /// Writes a step unless one with the same facts is there. Also returns its place in `recorded`.
    pub(super) fn record(&mut self, facts: &[Fact], why: Why) -> (StepId, usize) {
        let key = self.recorded.intern((), &distinct(facts)) as usize;
        if key == self.recorded_steps.len() {
            self.recorded_steps
                .push((self.terms.push(facts, why), false));
        }
        (self.recorded_steps[key].0, key)
    }

    /// Records a step and propagates it from now on. Also returns whether that is new.
    fn introduce(&mut self, facts: &[Fact], why: Why) -> (StepId, bool) {
        self.grow();
        let (step, key) = self.record(facts, why);
        let new = !std::mem::replace(&mut self.recorded_steps[key].1, true);
        if new {
            self.watch(step, facts);
        }
        (step, new)
    }

    pub(super) fn watch(&mut self, step: StepId, facts: &[Fact]) {
        self.watches.add(step, &distinct(facts));
    }

    pub(super) fn axiom(&mut self, facts: &[Fact], rule: Rule) -> StepId {
        self.introduce(facts, Why::Rule(rule)).0
    }

    /// Introduces a step that the present branch must escape.
    pub(super) fn demand(&mut self, facts: &[Fact], rule: Rule) {
        let step = self.axiom(facts, rule);
        self.agenda.push(Task::Escape(step));
    }

    /// Like `demand`, and the same goes for every branch on which the triggers are relevant.
    pub(super) fn demand_whenever(&mut self, facts: &[Fact], rule: Rule, triggers: &[Fact]) {
        let (step, new) = self.introduce(facts, Why::Rule(rule));
        if new {
            self.agenda.enlist(Task::Escape(step), triggers);
        }
        self.agenda.push(Task::Escape(step));
    }

    /// Introduces a step that must be escaped wherever the triggers are relevant. Returns whether
    /// it is new.
    pub(super) fn oblige(&mut self, facts: &[Fact], why: Why, triggers: &[Fact]) -> bool {
        let (step, new) = self.introduce(facts, why);
        if new {
            self.agenda.enlist(Task::Escape(step), triggers);
        } else {
            self.agenda.push_if(Task::Escape(step), triggers);
        }
        new
    }
}

fn distinct(facts: &[Fact]) -> SmallVec<[Fact; 8]> {
    let mut facts = SmallVec::from_slice(facts);
    facts.sort_unstable();
    facts.dedup();
    facts
}
