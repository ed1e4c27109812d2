//! The rules for the image m of a set a under "x goes to the chosen witness of B(x, p̄)": what is in
//! m, and where a member of m comes from.

use super::{facts::exactly, formulas::Claim};
use crate::rejection::{Check, Condition::*, require};
use crate::tables::Tables;
use hered_certs::Predicate::{Equal, Member};
use hered_certs::{AtomId, Fact, Node, v2::Origin};

pub(super) fn image(tables: Tables, facts: &[Fact]) -> Check {
    let [promise, inside, outside] = exactly(facts)?;
    Claim::promise(tables, promise)?;
    let (x, set) = tables.pair(inside, Member, true)?;
    let (witness, image) = tables.pair(outside, Member, false)?;
    tables.witness(witness, promise.atom(), 0)?;
    let domain = tables.image(image)?.nodes.first();
    require(domain == Some(&set), WrongNodes)?;
    is_block_at(tables, promise.atom(), image, x)
}

pub(super) fn source(tables: Tables, facts: &[Fact], source: Node) -> Check {
    let Origin::Source { image, member } = *tables.origin(source)? else {
        return Err(NotASource);
    };
    let (&first, others) = facts.split_first().ok_or(FactCount)?;
    let nodes = tables.pair(first, Member, true)?;
    require(nodes == (member, image), WrongNodes)?;
    match *others {
        [outside] if tables.atom(outside.atom())?.predicate == Member => {
            let (x, set) = tables.pair(outside, Member, false)?;
            let domain = tables.image(image)?.nodes.first();
            require(x == source && domain == Some(&set), WrongNodes)
        }
        [broken] => {
            Claim::promise(tables, !broken)?;
            is_block_at(tables, broken.atom(), image, source)
        }
        [equal, unequal] => {
            let x = other(tables.pair(equal, Equal, true)?, source)?;
            let witness = other(tables.pair(unequal, Equal, false)?, member)?;
            match *tables.origin(witness)? {
                Origin::Witness { of, index: 0 } => is_block_at(tables, of, image, x),
                _ => Err(NotTheWitness),
            }
        }
        _ => Err(FactCount),
    }
}

/// Checks that `atom` is B(x, p̄), where `image` is the image for B(a, p̄).
fn is_block_at(tables: Tables, atom: AtomId, image: Node, x: Node) -> Check {
    let (atom, image) = (tables.atom(atom)?, tables.image(image)?);
    let fits = atom.nodes.first() == Some(&x) && atom.nodes.get(1..) == image.nodes.get(1..);
    require(atom.predicate == image.predicate && fits, WrongBlock)
}

/// The node that an equality compares with `known`.
fn other((u, v): (Node, Node), known: Node) -> Check<Node> {
    require(u == known || v == known, WrongNodes)?;
    Ok(if u == known { v } else { u })
}
