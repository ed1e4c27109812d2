//! The rules that say what a node's origin promises: a witness of `v ⊈ L` or of `u ≠ v`, or a set.

use super::exactly;
use crate::rejection::{Check, Condition::*, require};
use crate::tables::Tables;
use hered_certs::Predicate::{Closed, Equal, Member};
use hered_certs::{Fact, Node, Origin};

pub(super) fn unlisted(tables: Tables, facts: &[Fact], witness: Node) -> Check {
    let [open, fact] = exactly(facts)?;
    let (set, list) = tables.split_fact(open, Closed, false)?;
    is_witness(tables, witness, open)?;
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
    let (u, v) = tables.split_fact(unequal, Equal, false)?;
    let (witness, first_set) = tables.split_fact(first, Member, first.holds())?;
    let (again, second_set) = tables.split_fact(second, Member, first.holds())?;
    is_witness(tables, witness, unequal)?;
    let fits = again == witness && first_set == [u] && second_set == v;
    require(fits, WrongNodes)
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

fn is_witness(tables: Tables, node: Node, fact: Fact) -> Check {
    let of = fact.atom();
    let witness = Origin::Witness { of, index: 0 };
    require(*tables.origin(node)? == witness, NotTheWitness)
}
