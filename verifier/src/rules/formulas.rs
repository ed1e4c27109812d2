//! The rules that give connectives and quantifiers their meaning. In each, the first fact is a
//! claim, and the others are about its parts.

use super::facts::{applies, exactly};
use crate::rejection::{Check, Condition::*, require};
use crate::tables::Tables;
use hered_certs::{Fact, Node, Predicate, Predicate::Member, Shape, Slot};

pub(super) fn conjunct(tables: Tables, facts: &[Fact], index: usize) -> Check {
    let [first, second] = exactly(facts)?;
    let claim = Claim::of(tables, first)?;
    require(claim.is_conjunction()?, WrongSign)?;
    claim.part(index, !claim.conjunct_value(index), second, NO_BINDING)
}

pub(super) fn disjuncts(tables: Tables, facts: &[Fact]) -> Check {
    let (&first, others) = facts.split_first().ok_or(FactCount)?;
    let claim = Claim::of(tables, first)?;
    require(!claim.is_conjunction()?, WrongSign)?;
    require(others.len() == claim.shape.parts().len(), FactCount)?;
    for (index, &fact) in others.iter().enumerate() {
        claim.part(index, claim.conjunct_value(index), fact, NO_BINDING)?;
    }
    Ok(())
}

pub(super) fn biconditional(tables: Tables, facts: &[Fact]) -> Check {
    let [first, second, third] = exactly(facts)?;
    let claim = Claim::of(tables, first)?;
    let Shape::Iff([left, _]) = claim.shape else {
        return Err(WrongKind);
    };
    let left_value = second.holds() != left.negated;
    claim.part(0, left_value, second, NO_BINDING)?;
    claim.part(1, left_value != claim.holds, third, NO_BINDING)
}

pub(super) fn instance(tables: Tables, facts: &[Fact], at: &[Node]) -> Check {
    let [first, second] = exactly(facts)?;
    let claim = Claim::of(tables, first)?;
    require(claim.is_universal()?, WrongSign)?;
    claim.body(at, !claim.holds, second)
}

pub(super) fn witness(tables: Tables, facts: &[Fact]) -> Check {
    let [first, second] = exactly(facts)?;
    let claim = Claim::promise(tables, first)?;
    let is_witness = |variable, node| tables.witness(node, first.atom(), variable).is_ok();
    claim.part(0, !claim.holds, second, is_witness)
}

pub(super) fn least(tables: Tables, facts: &[Fact], at: &[Node], index: usize) -> Check {
    let [first, below, body] = exactly(facts)?;
    let claim = Claim::promise(tables, first)?;
    claim.body(at, claim.holds, body)?;
    let (member, witness) = tables.pair(below, Member, true)?;
    require(*at.get(index).ok_or(NoSuchWitness)? == member, WrongNodes)?;
    let mut entries = at.iter().take(index).chain([&witness]).enumerate();
    entries.try_for_each(|(variable, &node)| tables.witness(node, first.atom(), variable))
}

/// A fact about a formula.
pub(super) struct Claim<'a> {
    tables: Tables<'a>,
    shape: &'a Shape,
    nodes: &'a [Node],
    holds: bool,
}

impl<'a> Claim<'a> {
    fn of(tables: Tables<'a>, fact: Fact) -> Check<Self> {
        let atom = tables.atom(fact.atom())?;
        let Predicate::Formula(id) = atom.predicate else {
            return Err(WrongKind);
        };
        Ok(Claim {
            tables,
            shape: &tables.formula(id)?.shape,
            nodes: &atom.nodes,
            holds: fact.holds(),
        })
    }

    /// A true ∃ or a false ∀, which says that there is a witness.
    pub fn promise(tables: Tables<'a>, fact: Fact) -> Check<Self> {
        let claim = Claim::of(tables, fact)?;
        require(!claim.is_universal()?, WrongSign).and(Ok(claim))
    }

    /// Whether it is a true ∧, a false ∨ or a false →, and so fixes the value of each part.
    fn is_conjunction(&self) -> Check<bool> {
        match self.shape {
            Shape::And(_) => Ok(self.holds),
            Shape::Or(_) | Shape::Implies(_) => Ok(!self.holds),
            _ => Err(WrongKind),
        }
    }

    /// The value that a true ∧, a false ∨ or a false → gives to a part.
    fn conjunct_value(&self, index: usize) -> bool {
        matches!(
            (self.shape, index),
            (Shape::And(_), _) | (Shape::Implies(_), 0)
        )
    }

    /// Whether it is a true ∀ or a false ∃, and so speaks of all sets.
    fn is_universal(&self) -> Check<bool> {
        match self.shape {
            Shape::Forall(_) => Ok(self.holds),
            Shape::Exists(_) => Ok(!self.holds),
            _ => Err(WrongKind),
        }
    }

    /// Checks that `fact` gives the body this value, with `at` for the bound variables.
    fn body(&self, at: &[Node], value: bool, fact: Fact) -> Check {
        require(at.len() == self.shape.bound().len(), Arity)?;
        self.tables.check_nodes(at)?;
        self.part(0, value, fact, |bound, node| at.get(bound) == Some(&node))
    }

    /// Checks that `fact` gives a part this value. `binds` says whether a node may stand for the
    /// bound variable of some number.
    fn part(
        &self,
        index: usize,
        value: bool,
        fact: Fact,
        binds: impl Fn(usize, Node) -> bool,
    ) -> Check {
        let part = self.shape.parts().get(index).ok_or(NoSuchPart)?;
        let fits = |slot: Slot, node| match (slot.0 as usize).checked_sub(self.nodes.len()) {
            None => self.nodes.get(slot.0 as usize) == Some(&node),
            Some(variable) => binds(variable, node),
        };
        let atom = self.tables.atom(fact.atom())?;
        let is_the_part = applies(atom, part.predicate, &part.arguments, fits);
        require(is_the_part, WrongPart)?;
        require(fact.holds() == (value != part.negated), WrongSign)
    }
}

/// A connective binds no variable.
const NO_BINDING: fn(usize, Node) -> bool = |_, _| false;
