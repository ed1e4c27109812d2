//! Extensionality on demand, as in solvers for arrays: `u ≠ v` names a member of just one side.
//!
//! It is used only when two open classes would otherwise get the same set.

use crate::solver::base::Why;
use crate::solver::cdcl::Task;
use crate::solver::theory::{Cause, Structure, difference};
use hered_certs::Node;
use hered_certs::v2::Rule;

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
