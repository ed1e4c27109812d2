//! At most one set satisfies a definition, so two nodes that do are equal.
//!
//! The proof has the same few steps for any definition. Comparing the nodes by their members
//! instead would unfold every term inside it.

use super::Search;
use super::completion::Completion;
use super::unfolding::biconditional_cases;
use crate::solver::proof::Why;
use hered_certs::{Fact, Node, Rule, StepId};
use rustc_hash::FxHashMap;

impl Search<'_> {
    /// Demands that nodes with one definition be equal. Returns whether they all were.
    pub(super) fn check_definitions(&mut self, completion: &Completion) -> bool {
        let mut first_with = FxHashMap::default();
        let mut sound = true;
        for &(claim, place) in &completion.definitions {
            let (predicate, mut roots) = self.modulo_equality(claim);
            let root = roots.remove(place);
            let (first, first_root) = *first_with
                .entry((predicate, roots))
                .or_insert((claim, root));
            if root != first_root {
                self.demand_unique(first, claim, place);
                sound = false;
            }
        }
        sound
    }

    /// The two claims are the same modulo equality, but for the node at `place` that each defines.
    fn demand_unique(&mut self, first: Fact, second: Fact, place: usize) {
        let (predicate, mut nodes) = self.terms.unpack(first);
        let others = self.terms.unpack(second).1;
        let unequal = !self.terms.equal(nodes[place], others[place]);
        nodes[place] = others[place];
        let twin = Fact::new(self.terms.fact(predicate, &nodes).atom(), first.holds());
        let mut given = vec![second];
        for (&node, &other) in nodes.iter().zip(&others) {
            self.classes.connect(node, other, &mut given);
        }
        let mut cases = self.same_members([first, twin], unequal);
        if twin != second {
            let facts = [&[!twin], &given[..]].concat();
            cases.push(self.terms.push(&facts, Why::Rule(Rule::Opposite)));
        }
        given.extend([first, unequal]);
        self.oblige(&given, Why::Cases(cases.into()), &[first, second]);
    }

    /// Cases that refute `u ≠ v`, given the same definition of u and of v.
    fn same_members(&mut self, claims: [Fact; 2], unequal: Fact) -> Vec<StepId> {
        let (witness, differences) = self.difference(unequal);
        let mut cases = Vec::new();
        for facts in differences {
            cases.push(self.terms.push(&facts, Why::Rule(Rule::Difference)));
        }
        for claim in claims {
            self.apply_definition(claim, witness, &mut cases);
        }
        let in_u = differences[0][1];
        let facts = [claims[0], claims[1], unequal, in_u];
        cases.push(self.terms.push(&facts, Why::Cases(cases[..].into())));
        cases
    }

    /// Adds the steps that put a node in a defined set just if it meets the condition.
    fn apply_definition(&mut self, claim: Fact, node: Node, cases: &mut Vec<StepId>) {
        let (facts, why) = self.instance(claim, vec![node]);
        cases.push(self.terms.push(&facts, why));
        let iff = !facts[1];
        let scope = self.terms.unpack(iff).1;
        let entry = self.entry(iff).expect("a definition has a biconditional");
        let [left, right] = [0, 1].map(|side| self.terms.literal(&entry.parts[side], &scope));
        for facts in biconditional_cases(iff, left, right) {
            cases.push(self.terms.push(&facts, Why::Rule(Rule::Biconditional)));
        }
    }
}
