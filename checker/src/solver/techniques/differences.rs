//! Extensionality on demand, as in solvers for arrays: `u ≠ v` names a member of just one side.
//!
//! It is used only when two open classes would otherwise get the same set.

use crate::solver::base::{Terms, Why};
use crate::solver::cdcl::Task;
use crate::solver::theory::{Cause, Structure};
use hered_certs::{Fact, Node, Rule};

/// Splits on `u = v`, or names a difference if the branch denies it. Returns whether it named one.
pub fn separate(structure: &mut Structure, [u, v]: [Node; 2]) -> bool {
    let equal = structure.terms.equal(u, v);
    structure.grow();
    let unequal = match structure.classes.implied(equal.atom(), &structure.terms) {
        Some((_, Cause::Congruent { source, .. })) if structure.is_relevant(source) => source,
        _ => !equal,
    };
    if !structure.is_relevant(unequal) {
        structure.cdcl.agenda.push(Task::Split(equal));
        return false;
    }
    for facts in difference(&mut structure.terms, unequal).1 {
        structure.oblige(&facts, Why::Rule(Rule::Difference), &[unequal]);
    }
    true
}

/// The member of just one side of `u ≠ v`, and the facts of its two steps.
pub fn difference(terms: &mut Terms, unequal: Fact) -> (Node, [[Fact; 3]; 2]) {
    let (sides, witness) = (terms.unpack(unequal).1, terms.witness(unequal.atom(), 0));
    let [left, right] = [0, 1].map(|side| terms.member(witness, sides[side]));
    (witness, [[unequal, left, right], [unequal, !left, !right]])
}
