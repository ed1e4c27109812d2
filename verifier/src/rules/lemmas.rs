//! The rules that choose values for the arbitrary nodes of an earlier step.
//!
//! Sets and witnesses change with the nodes that they depend on. So `Reuse` allows neither in the
//! earlier step, and `Generic` allows only sets whose dependence it traces.

use super::applies;
use crate::rejection::{Check, Condition::*, require};
use crate::tables::Tables;
use hered_certs::{Atom, Fact, Node, Origin, Predicate};

pub(super) fn reuse(tables: Tables, facts: &[Fact], lemma: &[Fact], map: &[(Node, Node)]) -> Check {
    require(map.is_sorted_by(|a, b| a.0 < b.0), Unsorted)?;
    map.iter()
        .try_for_each(|&(from, to)| tables.check_nodes(&[from, to]))?;
    require(facts.len() == lemma.len(), FactCount)?;
    let image = |node| {
        let found = map.binary_search_by_key(&node, |pair| pair.0).ok();
        found
            .and_then(|index| map.get(index))
            .map_or(node, |pair| pair.1)
    };
    for (fact, original) in facts.iter().zip(lemma) {
        let Atom { predicate, nodes } = tables.atom(original.atom())?;
        nodes.iter().try_for_each(|&node| arbitrary(tables, node))?;
        require(fact.holds() == original.holds(), WrongSign)?;
        let atom = tables.atom(fact.atom())?;
        require(
            applies(atom, *predicate, nodes, |from, to| image(from) == to),
            WrongImage,
        )?;
    }
    Ok(())
}

/// The condition on k is in [`crate::KRange`].
pub(super) fn generic(tables: Tables, facts: &[Fact], premise: &[Fact], built: &[Node]) -> Check {
    let taints = Taints::trace(tables, built)?;
    let mut remaining = facts.iter();
    for fact in premise {
        let atom = tables.atom(fact.atom())?;
        if taints.any(&atom.nodes)? {
            require(!fact.holds() && taints.deny(atom)?, NotGranted)?;
        } else {
            require(remaining.next() == Some(fact), WrongRemainder)?;
        }
    }
    require(remaining.next().is_none(), WrongRemainder)
}

fn arbitrary(tables: Tables, node: Node) -> Check {
    require(*tables.origin(node)? == Origin::Arbitrary, NotArbitrary)
}

#[derive(Clone, Copy, PartialEq)]
enum Taint {
    Untainted,
    /// A set with a tainted member.
    Tainted,
    Generic,
}

/// How the nodes of a `Generic` step depend on its generic ones.
struct Taints<'a> {
    tables: Tables<'a>,
    built: &'a [Node],
    /// One for each node of `built`.
    taints: Vec<Taint>,
}

impl<'a> Taints<'a> {
    /// Members come before their sets, so one pass in order finds every taint.
    fn trace(tables: Tables<'a>, built: &'a [Node]) -> Check<Self> {
        require(built.is_sorted_by(|a, b| a < b), Unsorted)?;
        let taints = Vec::with_capacity(built.len());
        let mut traced = Taints {
            tables,
            built,
            taints,
        };
        for &node in built {
            traced.taints.push(match tables.origin(node)? {
                Origin::Arbitrary => Taint::Generic,
                Origin::Set(members) if traced.any(members)? => Taint::Tainted,
                Origin::Set(_) => Taint::Untainted,
                Origin::Witness { .. } => return Err(NotArbitrary),
            });
        }
        Ok(traced)
    }

    fn of(&self, node: Node) -> Check<Taint> {
        match self.built.binary_search(&node) {
            Ok(index) => self.taints.get(index).copied().ok_or(NoSuchNode),
            Err(_) => arbitrary(self.tables, node).and(Ok(Taint::Untainted)),
        }
    }

    /// Whether any is tainted. It looks at them all, as each must be arbitrary or built.
    fn any(&self, nodes: &[Node]) -> Check<bool> {
        let mut nodes = nodes.iter();
        nodes.try_fold(false, |any, &node| {
            Ok(self.of(node)? != Taint::Untainted || any)
        })
    }

    /// Whether the choice of generic sets makes this atom false.
    fn deny(&self, atom: &Atom) -> Check<bool> {
        use Taint::*;
        let &[u, v] = &*atom.nodes else {
            return Ok(false);
        };
        Ok(match (atom.predicate, self.of(u)?, self.of(v)?) {
            (Predicate::Member, _, Generic) | (Predicate::Member, Generic | Tainted, Untainted) => {
                true
            }
            (Predicate::Equal, Generic, Generic) => u != v,
            (Predicate::Equal, left, right) => left != right,
            _ => false,
        })
    }
}
