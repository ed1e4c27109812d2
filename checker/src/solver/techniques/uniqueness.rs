//! At most one set satisfies a definition, so two nodes that do are equal.
//!
//! This is congruence for the function that a definition stands for. The proof has the same
//! few steps for any definition, where comparing the nodes by their members would unfold
//! every term inside it.

use crate::solver::base::{Oracle, Why};
use crate::solver::theory::{Completion, Structure, biconditional_cases, difference};
use hered_certs::v2::Rule;
use hered_certs::{Fact, Node, StepId};
use rustc_hash::FxHashMap;

/// Demands that nodes with one definition be equal. Returns whether they all were.
pub fn check(structure: &mut Structure, oracle: &mut Oracle, completion: &Completion) -> bool {
    if !oracle.options.uniqueness {
        return true;
    }
    let mut first_with = FxHashMap::default();
    let mut sound = true;
    for &(claim, place) in &completion.definitions {
        let (predicate, mut roots) = structure.modulo_equality(claim);
        let root = roots.remove(place);
        let (first, first_root) = *first_with
            .entry((predicate, roots))
            .or_insert((claim, root));
        if root != first_root {
            demand_unique(structure, first, claim, place);
            oracle.count().uniqueness += 1;
            sound = false;
        }
    }
    sound
}

/// The two claims are the same modulo equality, but for the node at `place` that each defines.
fn demand_unique(structure: &mut Structure, first: Fact, second: Fact, place: usize) {
    let (predicate, mut nodes) = structure.terms.unpack(first);
    let others = structure.terms.unpack(second).1;
    let unequal = !structure.terms.equal(nodes[place], others[place]);
    nodes[place] = others[place];
    let twin = Fact::new(
        structure.terms.fact(predicate, &nodes).atom(),
        first.holds(),
    );
    let mut given = vec![second];
    for (&node, &other) in nodes.iter().zip(&others) {
        structure.classes.connect(node, other, &mut given);
    }
    let mut cases = same_members(structure, [first, twin], unequal);
    if twin != second {
        let facts = [&[!twin], &given[..]].concat();
        cases.push(structure.cdcl.log.rule(&facts, Rule::Opposite));
    }
    given.extend([first, unequal]);
    structure.oblige(&given, Why::Cases(cases.into()), &[first, second]);
}

/// Cases that refute `u ≠ v`, given the same definition of u and of v.
fn same_members(structure: &mut Structure, claims: [Fact; 2], unequal: Fact) -> Vec<StepId> {
    let (witness, differences) = difference(&mut structure.terms, unequal);
    let mut cases = Vec::new();
    for facts in differences {
        cases.push(structure.cdcl.log.rule(&facts, Rule::Difference));
    }
    for claim in claims {
        apply_definition(structure, claim, witness, &mut cases);
    }
    let in_u = differences[0][1];
    let facts = [claims[0], claims[1], unequal, in_u];
    cases.push(structure.cdcl.log.split(&facts, &cases[..]));
    cases
}

/// Adds the steps that put a node in a defined set just if it meets the condition.
fn apply_definition(structure: &mut Structure, claim: Fact, node: Node, cases: &mut Vec<StepId>) {
    let (facts, why) = structure.instance(claim, vec![node]);
    cases.push(structure.cdcl.log.push(&facts, why));
    let iff = !facts[1];
    let scope = structure.terms.unpack(iff).1;
    let entry = structure
        .entry(iff)
        .expect("a definition has a biconditional");
    let [left, right] = [0, 1].map(|side| structure.terms.literal(&entry.parts[side], &scope));
    for facts in biconditional_cases(iff, left, right) {
        cases.push(structure.cdcl.log.rule(&facts, Rule::Biconditional));
    }
}
