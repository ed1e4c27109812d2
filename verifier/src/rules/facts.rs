//! How rules count and compare facts.

use crate::rejection::{Check, Condition::*};
use hered_certs::{Atom, Fact, Node, Predicate};

/// The facts of a rule that takes a fixed number of them.
pub(super) fn exactly<const N: usize>(facts: &[Fact]) -> Check<[Fact; N]> {
    facts.try_into().or(Err(FactCount))
}

/// Whether `atom` applies `predicate` to nodes that fit `arguments`, one by one. This is where
/// `u = v` and `v = u` are the same.
pub(super) fn applies<T: Copy>(
    atom: &Atom,
    predicate: Predicate,
    arguments: &[T],
    mut fits: impl FnMut(T, Node) -> bool,
) -> bool {
    if atom.predicate != predicate || atom.nodes.len() != arguments.len() {
        return false;
    }
    let mut fit = |(&argument, &node)| fits(argument, node);
    arguments.iter().zip(&atom.nodes).all(&mut fit)
        || predicate == Predicate::Equal && arguments.iter().rev().zip(&atom.nodes).all(fit)
}
