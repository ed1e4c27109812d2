//! The rules that give connectives and quantifiers their meaning. In each, the first fact is a
//! claim, and the others are about its parts.

use super::{applies, exactly};
use crate::rejection::{Check, Condition::*, require};
use crate::tables::Tables;
use hered_certs::{Block, Fact, Node, Origin, Part, Shape, Slot};

pub(super) fn conjunct(tables: Tables, facts: &[Fact], index: usize) -> Check {
    let [claim, fact] = exactly(facts)?;
    let (shape, nodes) = tables.claim(claim)?;
    require(claim.holds() == as_conjunction(shape)?, WrongSign)?;
    let conjunct = shape.parts().get(index).ok_or(NoSuchPart)?;
    part(
        tables,
        fact,
        conjunct,
        !conjunct_value(shape, index),
        nodes,
        &[],
    )
}

pub(super) fn disjuncts(tables: Tables, facts: &[Fact]) -> Check {
    let (&claim, others) = facts.split_first().ok_or(FactCount)?;
    let (shape, nodes) = tables.claim(claim)?;
    require(claim.holds() != as_conjunction(shape)?, WrongSign)?;
    require(others.len() == shape.parts().len(), FactCount)?;
    for (index, (&fact, disjunct)) in others.iter().zip(shape.parts()).enumerate() {
        part(
            tables,
            fact,
            disjunct,
            conjunct_value(shape, index),
            nodes,
            &[],
        )?;
    }
    Ok(())
}

pub(super) fn biconditional(tables: Tables, facts: &[Fact]) -> Check {
    let [claim, first, second] = exactly(facts)?;
    let (Shape::Iff([left, right]), nodes) = tables.claim(claim)? else {
        return Err(WrongKind);
    };
    let left_value = first.holds() != left.negated;
    part(tables, first, left, left_value, nodes, &[])?;
    part(
        tables,
        second,
        right,
        left_value != claim.holds(),
        nodes,
        &[],
    )
}

pub(super) fn instance(tables: Tables, facts: &[Fact], at: &[Node]) -> Check {
    let [claim, fact] = exactly(facts)?;
    let (shape, nodes) = tables.claim(claim)?;
    let (block, universal) = as_block(shape)?;
    require(claim.holds() == universal, WrongSign)?;
    require(at.len() == block.names.len(), Arity)?;
    tables.check_nodes(at)?;
    part(tables, fact, &block.body, !claim.holds(), nodes, at)
}

pub(super) fn witness(tables: Tables, facts: &[Fact]) -> Check {
    let [claim, fact] = exactly(facts)?;
    let (shape, nodes) = tables.claim(claim)?;
    let (block, universal) = as_block(shape)?;
    require(claim.holds() != universal, WrongSign)?;
    part_with(
        tables,
        fact,
        &block.body,
        !claim.holds(),
        nodes,
        |variable, node| {
            matches!(tables.origin(node), Ok(&Origin::Witness { of, index })
            if of == claim.atom() && index as usize == variable)
        },
    )
}

/// The truth value with which a connective fixes the value of each of its parts.
fn as_conjunction(shape: &Shape) -> Check<bool> {
    match shape {
        Shape::And(_) => Ok(true),
        Shape::Or(_) | Shape::Implies(_) => Ok(false),
        _ => Err(WrongKind),
    }
}

/// The value that a true ∧, a false ∨ or a false → gives to one of its parts.
fn conjunct_value(shape: &Shape, index: usize) -> bool {
    matches!((shape, index), (Shape::And(_), _) | (Shape::Implies(_), 0))
}

/// The block, and whether it is universal.
fn as_block(shape: &Shape) -> Check<(&Block, bool)> {
    match shape {
        Shape::Forall(block) => Ok((block, true)),
        Shape::Exists(block) => Ok((block, false)),
        _ => Err(WrongKind),
    }
}

/// Checks that `fact` gives `part` this value, at these parameters and bound variables.
pub(super) fn part(
    tables: Tables,
    fact: Fact,
    part: &Part,
    value: bool,
    parameters: &[Node],
    bound: &[Node],
) -> Check {
    let is_bound = |variable, node| bound.get(variable) == Some(&node);
    part_with(tables, fact, part, value, parameters, is_bound)
}

/// The same, where `is_bound` says whether a node may stand for a bound variable.
fn part_with(
    tables: Tables,
    fact: Fact,
    part: &Part,
    value: bool,
    parameters: &[Node],
    is_bound: impl Fn(usize, Node) -> bool,
) -> Check {
    let fits = |slot: Slot, node| match (slot.0 as usize).checked_sub(parameters.len()) {
        None => parameters.get(slot.0 as usize) == Some(&node),
        Some(variable) => is_bound(variable, node),
    };
    let atom = tables.atom(fact.atom())?;
    require(
        applies(atom, part.predicate, &part.arguments, fits),
        WrongPart,
    )?;
    require(fact.holds() == (value != part.negated), WrongSign)
}
