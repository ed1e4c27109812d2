//! Follows a true claim down to the facts that make it true, and binds inner nodes to outer ones.

use super::Projection;
use crate::solver::Interrupted;
use crate::solver::formulas::{Entry, Kind, Literal, Tuple};
use crate::solver::oracle::{AnswerId, REMEMBER_ABOVE};
use crate::solver::proof::Why;
use crate::solver::universe::Value;
use crate::stack::grow;
use hered_certs::{Fact, FormulaId, Node, Predicate, Rule};

/// Claims that involve no choice come first, then the costly ones. Unfolding these may bind the
/// inner nodes of the others, which then stay whole, as premises.
pub(super) type Urgency = (bool, u32);

impl Projection<'_, '_> {
    /// Notes that the proof needs a fact, which holds of the values.
    pub(super) fn require(&mut self, fact: Fact) {
        if !self.meet(fact) {
            return;
        }
        match self.terms.atom(fact.atom()) {
            (Predicate::Formula(id), _) => {
                let entry = self.oracle.formulas.get(id);
                let forced = match entry.kind {
                    Kind::Junction { value } | Kind::Block { value, .. } => value == fact.holds(),
                    Kind::Iff => true,
                };
                return self.claims.push(((forced, entry.cost), fact));
            }
            (Predicate::Closed, _) => return self.claims.push(((fact.holds(), 0), fact)),
            (Predicate::Member, &[member, set]) if fact.holds() => self.put_in(member, set),
            (Predicate::Equal, &[u, v]) if fact.holds() => {
                self.bind(u, v);
                self.bind(v, u);
            }
            _ => {}
        }
        self.leaves.push(fact);
    }

    pub(super) fn descend(&mut self) -> Result<(), Interrupted> {
        while let Some((_, claim)) = self.claims.pop() {
            self.oracle.tick(1)?;
            let (predicate, nodes) = self.terms.unpack(claim);
            match predicate {
                Predicate::Closed if !claim.holds() => self.unfold_unlisted(claim, &nodes),
                Predicate::Closed => self.note_closure(claim, &nodes),
                Predicate::Formula(id) if self.exhaustive || !self.all_outer(&nodes) => {
                    self.unfold(claim, id, &nodes)
                }
                _ => self.leaves.push(claim),
            }
        }
        Ok(())
    }

    /// Makes an inner node stand for `target` if that is outer, and its members for members of that.
    pub(super) fn bind(&mut self, node: Node, target: Node) {
        if self.is_outer(node) || !self.is_outer(target) {
            return;
        }
        self.terms.aliases.insert(node, self.terms.resolve(target));
        for member in std::mem::take(&mut self.site_mut(node).members) {
            grow(|| self.put_in(member, target));
        }
    }

    pub(super) fn unfold_witness(&mut self, claim: Fact, block: FormulaId, answer: AnswerId) {
        let witness = self.oracle.answer(answer).witness.clone();
        let at: Vec<_> = witness
            .into_iter()
            .map(|value| self.inner_node(value))
            .collect();
        let scope = [self.terms.atom(claim.atom()).1, &at].concat();
        let body = self
            .terms
            .literal(&self.oracle.formulas.get(block).parts[0], &scope);
        self.derive(claim, &[body], Why::Rule(Rule::Instance { at }));
    }

    fn put_in(&mut self, member: Node, set: Node) {
        if !self.is_outer(set) {
            self.site_mut(set).members.push(member);
        } else if !self.is_outer(member) {
            let child = self.member_node(set, self.value(member));
            self.bind(member, child);
        }
    }

    /// Writes the step that `causes` give `claim`, and requires them.
    fn derive(&mut self, claim: Fact, causes: &[Fact], why: Why) {
        let facts: Tuple<_> = std::iter::once(!claim)
            .chain(causes.iter().copied())
            .collect();
        self.terms.push(&facts, why);
        causes.iter().for_each(|&cause| self.require(cause));
    }

    fn unfold(&mut self, claim: Fact, id: FormulaId, nodes: &[Node]) {
        let entry = self.oracle.formulas.get(id);
        let values = self.values(nodes);
        match entry.kind {
            Kind::Junction { value } if value == claim.holds() => {
                let parts: Tuple<_> = entry
                    .parts
                    .iter()
                    .map(|part| self.terms.literal(part, nodes))
                    .collect();
                let rule = self.terms.disjuncts(entry);
                self.derive(claim, &parts, Why::Rule(rule));
            }
            Kind::Junction { .. } => {
                let index = self.failing_part(entry, nodes, &values);
                let part = self.terms.literal(&entry.parts[index as usize], nodes);
                self.derive(claim, &[!part], Why::Rule(entry.conjunct_rule(index)));
            }
            Kind::Iff => {
                let [left, right] =
                    [0, 1].map(|side| self.terms.literal(&entry.parts[side], nodes));
                let left_holds = self.known(&entry.parts[0], &values) == Some(true);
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
            if self.known(part, values) == Some(false) {
                if !self.all_outer(&part.at(nodes)) {
                    return index;
                }
                best.get_or_insert(index);
            }
        }
        best.expect("the junction has been decided")
    }

    fn unfold_block(&mut self, claim: Fact, block: FormulaId, answer: AnswerId, nodes: &[Node]) {
        let Some(id) = self
            .oracle
            .answer(answer)
            .lemma
            .filter(|&id| id < self.known_lemmas)
        else {
            return self.unfold_witness(claim, block, answer);
        };
        let lemma = self.oracle.lemma(id).clone();
        let mut nodes = nodes.to_vec();
        for (&parent, value) in lemma
            .parents
            .iter()
            .zip(self.oracle.answer(answer).descendants.clone())
        {
            let node = self.member_node(nodes[parent as usize], value);
            nodes.push(node);
        }
        let premises: Vec<_> = lemma
            .premises
            .iter()
            .map(|premise| self.terms.literal(premise, &nodes))
            .collect();
        self.derive(claim, &premises, Why::Lemma(id, nodes.into()));
    }

    /// `v ⊈ L` follows from a member of v that differs from all of L.
    fn unfold_unlisted(&mut self, open: Fact, nodes: &[Node]) {
        let values = self.values(nodes);
        let value = self
            .oracle
            .universe
            .unlisted(values[0], &values[1..])
            .expect("the fact holds");
        let member = self.member_node(nodes[0], value);
        let mut causes = vec![self.terms.member(member, nodes[0])];
        causes.extend(
            nodes[1..]
                .iter()
                .map(|&listed| !self.terms.equal(member, listed)),
        );
        self.derive(open, &causes, Why::Rule(Rule::Stray { member }));
    }

    /// `v ⊆ L` fixes the members of v: those of L that its value has.
    fn note_closure(&mut self, closure: Fact, nodes: &[Node]) {
        self.leaves.push(closure);
        if self.all_outer(nodes) {
            return;
        }
        self.site_mut(nodes[0]).closed = true;
        for &listed in &nodes[1..] {
            if self
                .oracle
                .universe
                .contains(self.value(nodes[0]), self.value(listed))
            {
                let fact = self.terms.member(listed, nodes[0]);
                self.require(fact);
            }
        }
    }

    /// Whether a literal holds, as far as the known answers tell.
    fn known(&mut self, literal: &Literal, scope: &[Value]) -> Option<bool> {
        let values = literal.at(scope);
        let truth = match literal.predicate {
            Predicate::Formula(id) => self.known_formula(id, values),
            predicate => self.oracle.universe.primitive(predicate, &values),
        };
        truth.map(|truth| truth == literal.holds)
    }

    fn known_formula(&mut self, id: FormulaId, values: Tuple<Value>) -> Option<bool> {
        let entry = self.oracle.formulas.get(id);
        if let Kind::Block { .. } = entry.kind {
            let answer = self
                .oracle
                .find(id, &values)
                .filter(|answer| (answer.0 as usize) < self.known_answers);
            return answer.map(|answer| self.oracle.answer(answer).truth);
        }
        if entry.cost <= REMEMBER_ABOVE {
            return self.known_connective(entry, &values);
        }
        let key = (id, values);
        self.remembered.get(&key).copied().unwrap_or_else(|| {
            let truth = grow(|| self.known_connective(entry, &key.1));
            self.remembered.insert(key, truth);
            truth
        })
    }

    fn known_connective(&mut self, entry: &Entry, values: &[Value]) -> Option<bool> {
        let Kind::Junction { value } = entry.kind else {
            return Some(
                self.known(&entry.parts[0], values)? == self.known(&entry.parts[1], values)?,
            );
        };
        let mut truth = Some(value);
        for &index in &entry.order {
            match self.known(&entry.parts[index as usize], values) {
                Some(true) => {}
                Some(false) => return Some(!value),
                None => truth = None,
            }
        }
        truth
    }
}
