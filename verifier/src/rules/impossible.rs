//! The rules for structures that break a condition of the paper's definition of a tc-structure.
//! They look facts up modulo the step's own equalities.

use super::facts::applies;
use crate::rejection::{Check, Condition::*, require};
use crate::structure::Structure;
use hered_certs::Predicate::{Closed, Equal};
use hered_certs::{Fact, Node};

pub(super) fn opposite(structure: &mut Structure, facts: &[Fact]) -> Check {
    let tables = structure.load(facts)?;
    let first = *facts.first().ok_or(FactCount)?;
    if let Ok((u, v)) = tables.pair(first, Equal, false) {
        return require(structure.equal(u, v), NoOpposite);
    }
    let atom = tables.atom(first.atom())?;
    for other in facts.iter().filter(|other| other.holds() != first.holds()) {
        let other = tables.atom(other.atom())?;
        let equal = |u, v| structure.equal(u, v);
        if applies(other, atom.predicate, &atom.nodes, equal) {
            return Ok(());
        }
    }
    Err(NoOpposite)
}

pub(super) fn cycle(structure: &mut Structure, facts: &[Fact], nodes: &[Node]) -> Check {
    structure.load(facts)?;
    require(!nodes.is_empty(), EmptyList)?;
    let mut edges = nodes.iter().zip(nodes.iter().cycle().skip(1));
    require(edges.all(|(&u, &v)| structure.member(u, v)), MissingMember)
}

pub(super) fn stray(structure: &mut Structure, facts: &[Fact], member: Node) -> Check {
    let tables = structure.load(facts)?;
    let (set, list) = tables.split_fact(*facts.first().ok_or(FactCount)?, Closed, true)?;
    require(structure.member(member, set), MissingMember)?;
    let list = structure.thin(list);
    let differs = |&u: &Node| structure.differ(member, u);
    require(list.iter().all(differs), MissingDifference)
}

/// The condition on k is in [`crate::KRange`].
pub(super) fn full(structure: &mut Structure, facts: &[Fact]) -> Check {
    let tables = structure.load(facts)?;
    let (set, list) = tables.split_fact(*facts.first().ok_or(FactCount)?, Closed, false)?;
    let mut list = &structure.thin(list)[..];
    while let [u, later @ ..] = list {
        require(structure.member(*u, set), MissingMember)?;
        let differs = |&v: &Node| structure.differ(*u, v);
        require(later.iter().all(differs), MissingDifference)?;
        list = later;
    }
    Ok(())
}

pub(super) fn extensional(structure: &mut Structure, facts: &[Fact]) -> Check {
    let tables = structure.load(facts)?;
    let &[first, second] = facts.first_chunk().ok_or(FactCount)?;
    let (u, u_list) = tables.split_fact(first, Closed, true)?;
    let (v, v_list) = tables.split_fact(second, Closed, true)?;
    for (small, list, large) in [(u, u_list, v), (v, v_list, u)] {
        let list = structure.thin(list);
        let included = |&t: &Node| structure.member(t, large) || structure.non_member(t, small);
        require(list.iter().all(included), NotIncluded)?;
    }
    require(structure.differ(u, v), MissingDifference)
}
