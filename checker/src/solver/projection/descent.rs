//! Follows a true claim down to the facts that make it true, and binds inner nodes to outer ones.

use super::known::{Horizon, Known};
use super::sketch::Sketch;
use crate::solver::base::{
    AnswerId, Citation, Entry, IndexVec, Interrupted, Kind, Oracle, Tuple, Value, Why,
};
use hered_certs::v2::Rule;
use hered_certs::{Fact, FormulaId, Node, Predicate};
use std::collections::BinaryHeap;

/// Claims that involve no choice come first, then the costly ones. Unfolding these may bind the
/// inner nodes of the others, which then stay whole, as premises.
type Urgency = (bool, u32);

pub struct Descent<'d, 'a> {
    sketch: &'d mut Sketch,
    oracle: &'d mut Oracle<'a>,
    known: Known,
    /// Whether claims about outer nodes are unfolded too.
    exhaustive: bool,
    met: IndexVec<Fact, bool>,
    /// Claims still to unfold, the most urgent first.
    claims: BinaryHeap<(Urgency, Fact)>,
    leaves: Vec<Fact>,
}

impl<'d, 'a> Descent<'d, 'a> {
    pub fn new(
        sketch: &'d mut Sketch,
        oracle: &'d mut Oracle<'a>,
        horizon: Horizon,
        exhaustive: bool,
    ) -> Self {
        Descent {
            sketch,
            oracle,
            known: Known::new(horizon),
            exhaustive,
            met: IndexVec::default(),
            claims: BinaryHeap::new(),
            leaves: Vec::new(),
        }
    }

    /// Notes that the proof needs a fact, which holds of the values.
    pub fn require(&mut self, fact: Fact) {
        if std::mem::replace(self.met.entry(fact), true) {
            return;
        }
        match self.sketch.terms.atom(fact.atom()) {
            (Predicate::Formula(id), _) => {
                let entry = &self.oracle.formulas[id];
                let forced = match entry.kind {
                    Kind::Junction { value } | Kind::Block { value, .. } => value == fact.holds(),
                    Kind::Iff => true,
                };
                return self.claims.push(((forced, entry.cost), fact));
            }
            (Predicate::Closed, _) => return self.claims.push(((fact.holds(), 0), fact)),
            (Predicate::Member, &[member, set]) if fact.holds() => self.sketch.put_in(member, set),
            (Predicate::Equal, &[u, v]) if fact.holds() => {
                self.sketch.bind(u, v);
                self.sketch.bind(v, u);
            }
            _ => {}
        }
        self.leaves.push(fact);
    }

    /// Unfolds all that is required, and returns the facts where that ends.
    pub fn descend(mut self) -> Result<Vec<Fact>, Interrupted> {
        while let Some((_, claim)) = self.claims.pop() {
            self.oracle.tick(1)?;
            let (predicate, nodes) = self.sketch.terms.unpack(claim);
            match predicate {
                Predicate::Closed if !claim.holds() => self.unfold_unlisted(claim, &nodes),
                Predicate::Closed => self.note_closure(claim, &nodes),
                Predicate::Formula(id) if self.exhaustive || !self.sketch.all_outer(&nodes) => {
                    self.unfold(claim, id, &nodes)
                }
                _ => self.leaves.push(claim),
            }
        }
        Ok(self.leaves)
    }

    pub fn unfold_witness(&mut self, claim: Fact, block: FormulaId, answer: AnswerId) {
        let witness = self.oracle.answers[answer].witness.clone();
        let at: Vec<_> = witness
            .into_iter()
            .map(|value| self.sketch.inner_node(value))
            .collect();
        let scope = [self.sketch.terms.atom(claim.atom()).1, &at].concat();
        let body = self
            .sketch
            .terms
            .literal(&self.oracle.formulas[block].parts[0], &scope);
        self.derive(claim, &[body], Why::Rule(Rule::Instance { at }));
    }

    /// Writes the step that `causes` give `claim`, and requires them.
    fn derive(&mut self, claim: Fact, causes: &[Fact], why: Why) {
        let facts: Tuple<_> = std::iter::once(!claim)
            .chain(causes.iter().copied())
            .collect();
        self.sketch.log.push(&facts, why);
        causes.iter().for_each(|&cause| self.require(cause));
    }

    fn unfold(&mut self, claim: Fact, id: FormulaId, nodes: &[Node]) {
        let entry = &self.oracle.formulas[id];
        let values = self.sketch.values(nodes);
        match entry.kind {
            Kind::Junction { value } if value == claim.holds() => {
                let parts: Tuple<_> = entry
                    .parts
                    .iter()
                    .map(|part| self.sketch.terms.literal(part, nodes))
                    .collect();
                let rule = self.sketch.terms.disjuncts(entry);
                self.derive(claim, &parts, Why::Rule(rule));
            }
            Kind::Junction { .. } => {
                let index = self.failing_part(entry, nodes, &values);
                let part = self
                    .sketch
                    .terms
                    .literal(&entry.parts[index as usize], nodes);
                self.derive(claim, &[!part], Why::Rule(entry.conjunct_rule(index)));
            }
            Kind::Iff => {
                let [left, right] =
                    [0, 1].map(|side| self.sketch.terms.literal(&entry.parts[side], nodes));
                let left_holds =
                    self.known.holds(self.oracle, &entry.parts[0], &values) == Some(true);
                let parts = [
                    if left_holds { left } else { !left },
                    if left_holds == claim.holds() {
                        right
                    } else {
                        !right
                    },
                ];
                self.derive(claim, &parts, Why::Rule(Rule::Biconditional));
            }
            Kind::Block { .. } => {
                let answer = self
                    .oracle
                    .answers
                    .find(id, &values)
                    .expect("the claim has been decided");
                self.unfold_block(claim, id, answer, nodes);
            }
        }
    }

    /// A part of a junction that is known to fail: if possible one that asks nothing new of the
    /// outer nodes, else the cheapest.
    fn failing_part(&mut self, entry: &Entry, nodes: &[Node], values: &[Value]) -> u32 {
        let mut best = None;
        for &index in &entry.order {
            let part = &entry.parts[index as usize];
            let is_claim = matches!(part.predicate, Predicate::Formula(_));
            if is_claim && best.is_some() {
                break;
            }
            if self.known.holds(self.oracle, part, values) == Some(false) {
                if !self.sketch.all_outer(&part.at(nodes)) {
                    return index;
                }
                best.get_or_insert(index);
            }
        }
        best.expect("the junction has been decided")
    }

    fn unfold_block(&mut self, claim: Fact, block: FormulaId, answer: AnswerId, nodes: &[Node]) {
        let Some(id) = self.known.lemma(self.oracle, answer) else {
            return self.unfold_witness(claim, block, answer);
        };
        let lemma = self.oracle.answers.lemma(id).clone();
        let mut nodes = nodes.to_vec();
        for (&parent, value) in lemma
            .parents
            .iter()
            .zip(self.oracle.answers[answer].descendants.clone())
        {
            let node = self.sketch.member_node(nodes[parent as usize], value);
            nodes.push(node);
        }
        let premises: Vec<_> = lemma
            .premises
            .iter()
            .map(|premise| self.sketch.terms.literal(premise, &nodes))
            .collect();
        self.derive(
            claim,
            &premises,
            Why::Reuse(Citation::Lemma(id), nodes.into()),
        );
    }

    /// `v ⊈ L` follows from a member of v that differs from all of L.
    fn unfold_unlisted(&mut self, open: Fact, nodes: &[Node]) {
        let values = self.sketch.values(nodes);
        let value = self
            .oracle
            .universe
            .unlisted(values[0], &values[1..])
            .expect("the fact holds");
        let member = self.sketch.member_node(nodes[0], value);
        let mut causes = vec![self.sketch.terms.member(member, nodes[0])];
        causes.extend(
            nodes[1..]
                .iter()
                .map(|&listed| !self.sketch.terms.equal(member, listed)),
        );
        self.derive(open, &causes, Why::Rule(Rule::Stray { member }));
    }

    /// `v ⊆ L` fixes the members of v: those of L that its value has.
    fn note_closure(&mut self, closure: Fact, nodes: &[Node]) {
        self.leaves.push(closure);
        if self.sketch.all_outer(nodes) {
            return;
        }
        self.sketch.sites[nodes[0]].closed = true;
        for &listed in &nodes[1..] {
            if self
                .oracle
                .universe
                .contains(self.sketch.value(nodes[0]), self.sketch.value(listed))
            {
                let fact = self.sketch.terms.member(listed, nodes[0]);
                self.require(fact);
            }
        }
    }
}
