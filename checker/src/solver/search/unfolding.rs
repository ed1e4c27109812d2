//! The steps that say what a fact means, written when the fact first becomes relevant.

use super::Search;
use super::agenda::Task;
use crate::solver::formulas::{Entry, Kind, Tuple};
use crate::solver::proof::Why;
use hered_certs::{AtomId, Fact, Node, Origin, Predicate, Rule, StepId};

/// The step that names a claim's witnesses, and what it says of them.
#[derive(Clone, Copy)]
pub(super) struct Naming {
    pub step: StepId,
    pub body: Fact,
}

impl<'a> Search<'a> {
    /// The formula of a claim.
    pub(super) fn entry(&self, fact: Fact) -> Option<&'a Entry> {
        match self.terms.atom(fact.atom()).0 {
            Predicate::Formula(id) => Some(self.formulas.get(id)),
            _ => None,
        }
    }

    /// For a claim about a block, whether it says that a witness exists.
    pub(super) fn promises_witness(&self, fact: Fact) -> Option<bool> {
        match self.entry(fact)?.kind {
            Kind::Block { value, .. } => Some(value == fact.holds()),
            _ => None,
        }
    }

    /// Unfolds a fact as far as that needs no choice of nodes.
    pub(super) fn unfold(&mut self, fact: Fact) {
        match self.terms.atom(fact.atom()).0 {
            Predicate::Formula(_) => self.define_connectives(fact),
            Predicate::Closed if !fact.holds() => self.name_unlisted(fact),
            _ => {}
        }
    }

    /// Names the witnesses that a claim promises.
    pub(super) fn name_witnesses(&mut self, claim: Fact) -> Naming {
        if let Some(&naming) = self.namings.get(&claim.atom()) {
            return naming;
        }
        let mut scope = self.terms.unpack(claim).1;
        scope.extend(self.witnesses(claim));
        let entry = self.entry(claim).expect("a claim has a formula");
        let body = self.terms.literal(&entry.parts[0], &scope);
        let naming = Naming {
            step: self.axiom(&[claim, !body], Rule::Witness),
            body,
        };
        self.namings.insert(claim.atom(), naming);
        naming
    }

    /// The nodes for the variables that a claim's block binds.
    fn witnesses(&mut self, claim: Fact) -> Tuple<Node> {
        let width = match self.entry(claim).map(|entry| entry.kind) {
            Some(Kind::Block { width, .. }) => width,
            _ => 0,
        };
        (0..width)
            .map(|index| self.terms.witness(claim.atom(), index))
            .collect()
    }

    /// Names a member of just one side of `u ≠ v`.
    pub(super) fn name_difference(&mut self, unequal: Fact) {
        for facts in self.difference(unequal).1 {
            self.oblige(&facts, Why::Rule(Rule::Difference), &[unequal]);
        }
    }

    /// That member, and the facts of its two steps.
    pub(super) fn difference(&mut self, unequal: Fact) -> (Node, [[Fact; 3]; 2]) {
        let (_, sides) = self.terms.unpack(unequal);
        let witness = self.terms.witness(unequal.atom(), 0);
        let (left, right) = (
            self.terms.member(witness, sides[0]),
            self.terms.member(witness, sides[1]),
        );
        (witness, [[unequal, left, right], [unequal, !left, !right]])
    }

    /// The node for the set of at most k nodes, and the tasks that make its facts relevant.
    pub(super) fn set_of(&mut self, mut members: Vec<Node>) -> (Node, Vec<Task>) {
        members.sort_unstable();
        members.dedup();
        let set = self.terms.defined_node(Origin::Set(members.clone()));
        let mut facts: Vec<_> = members
            .iter()
            .map(|&member| self.terms.member(member, set))
            .collect();
        facts.push(self.terms.closed(set, &members));
        (
            set,
            facts
                .into_iter()
                .map(|fact| Task::Escape(self.axiom(&[!fact], Rule::Set)))
                .collect(),
        )
    }

    /// The fact that is relevant on just the branches where a node has a part to play.
    pub(super) fn sign_of_life(&mut self, node: Node) -> Option<Fact> {
        match &self.terms.origins[node.0 as usize] {
            Origin::Arbitrary => self.outer.anchor(node).map(|(_, fact)| fact),
            Origin::Set(members) => Some(self.terms.closed(node, &members.clone())),
            Origin::Witness { of, .. } => Some(
                self.namings
                    .get(of)
                    .map_or(Fact::new(*of, false), |naming| naming.body),
            ),
        }
    }

    /// Names the member that `v ⊈ L` promises.
    fn name_unlisted(&mut self, open: Fact) {
        if !self.first_unfolding(open.atom()) {
            return;
        }
        let (_, nodes) = self.terms.unpack(open);
        let witness = self.terms.witness(open.atom(), 0);
        let mut denied = vec![!self.terms.member(witness, nodes[0])];
        denied.extend(
            nodes[1..]
                .iter()
                .map(|&listed| self.terms.equal(witness, listed)),
        );
        for fact in denied {
            self.oblige(
                &[open, fact],
                Why::Rule(Rule::Unlisted { witness }),
                &[open],
            );
        }
    }

    /// Ties a connective to its parts, and so on down to atoms, blocks and outer facts.
    fn define_connectives(&mut self, fact: Fact) {
        let mut pending = Tuple::from_slice(&[fact]);
        while let Some(fact) = pending.pop() {
            let Some(entry) = self.entry(fact) else {
                continue;
            };
            if matches!(entry.kind, Kind::Block { .. })
                || self.is_outer(fact)
                || !self.first_unfolding(fact.atom())
            {
                continue;
            }
            let scope = self.terms.unpack(fact).1;
            let parts: Vec<_> = entry
                .parts
                .iter()
                .map(|part| self.terms.literal(part, &scope))
                .collect();
            match entry.kind {
                Kind::Junction { value } => {
                    self.define_junction(Fact::new(fact.atom(), value), &parts, entry)
                }
                _ => self.define_biconditional(Fact::new(fact.atom(), true), parts[0], parts[1]),
            }
            pending.extend(parts);
        }
    }

    fn define_junction(&mut self, all: Fact, parts: &[Fact], entry: &Entry) {
        for &index in &entry.order {
            self.define(&[all, !parts[index as usize]], entry.conjunct_rule(index));
        }
        let rule = self.terms.disjuncts(entry);
        self.define(&[&[!all], parts].concat(), rule);
    }

    fn define_biconditional(&mut self, iff: Fact, left: Fact, right: Fact) {
        for claim in [iff, !iff] {
            for facts in biconditional_cases(claim, left, right) {
                self.define(&facts, Rule::Biconditional);
            }
        }
    }

    /// Adds a step that is due whenever its first fact is relevant.
    fn define(&mut self, facts: &[Fact], rule: Rule) {
        self.grow();
        let step = self.terms.push(facts, Why::Rule(rule));
        self.watch(step, facts);
        self.agenda.enlist(Task::Escape(step), &facts[..1]);
    }

    fn first_unfolding(&mut self, atom: AtomId) -> bool {
        self.grow();
        !std::mem::replace(&mut self.unfolded[atom.0 as usize], true)
    }
}

/// The two ways for the sides of a biconditional to contradict a claim about it.
pub(super) fn biconditional_cases(claim: Fact, left: Fact, right: Fact) -> [[Fact; 3]; 2] {
    let right = if claim.holds() { !right } else { right };
    [[claim, left, right], [claim, !left, !right]]
}
