//! The rules that say what a node's origin promises: a witness of `v ⊈ L` or of `u ≠ v`, or a set.

use super::facts::exactly;
use crate::rejection::{Check, Condition::*, require};
use crate::tables::Tables;
use hered_certs::Predicate::{Closed, Equal, Member};
use hered_certs::{Fact, Node, v2::Origin};

pub(super) fn unlisted(tables: Tables, facts: &[Fact], witness: Node) -> Check {
    let [open, fact] = exactly(facts)?;
    let (set, list) = tables.split_fact(open, Closed, false)?;
    tables.witness(witness, open.atom(), 0)?;
    let atom = tables.atom(fact.atom())?;
    let (holds, fits) = match (atom.predicate, &*atom.nodes) {
        (Member, nodes) => (false, nodes == [witness, set]),
        (Equal, &[u, v]) if u == witness => (true, list.contains(&v)),
        (Equal, &[u, v]) => (true, v == witness && list.contains(&u)),
        _ => return Err(WrongKind),
    };
    require(fact.holds() == holds, WrongSign)?;
    require(fits, WrongNodes)
}

pub(super) fn difference(tables: Tables, facts: &[Fact]) -> Check {
    let [unequal, first, second] = exactly(facts)?;
    let (u, v) = tables.pair(unequal, Equal, false)?;
    let (witness, set) = tables.pair(first, Member, first.holds())?;
    let other = tables.pair(second, Member, first.holds())?;
    tables.witness(witness, unequal.atom(), 0)?;
    require(set == u && other == (witness, v), WrongNodes)
}

pub(super) fn set(tables: Tables, facts: &[Fact]) -> Check {
    let [fact] = exactly(facts)?;
    let atom = tables.atom(fact.atom())?;
    let members = |node| match tables.origin(node)? {
        Origin::Set(members) => Ok(members),
        _ => Err(NotASet),
    };
    let fits = match (atom.predicate, &*atom.nodes) {
        (Member, [member, set]) => members(*set)?.contains(member),
        (Closed, [set, list @ ..]) => members(*set)? == list,
        _ => return Err(WrongKind),
    };
    require(!fact.holds(), WrongSign)?;
    require(fits, WrongNodes)
}
