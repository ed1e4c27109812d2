//! The rules that choose values for the arbitrary nodes of an earlier step.
//!
//! All other nodes change with the nodes that they depend on. So `Reuse` allows none in the
//! earlier step, and `Generic` allows only sets whose dependence it traces.

use super::facts::applies;
use crate::rejection::{Check, Condition::*, require};
use crate::{node_map::NodeMap, tables::Tables};
use Taint::*;
use hered_certs::Predicate::{Equal, Member};
use hered_certs::{Atom, Fact, Node, v2::Origin};

pub(super) fn reuse(
    tables: Tables,
    facts: &[Fact],
    lemma: &[Fact],
    map: &[(Node, Node)],
    images: &mut NodeMap<Node>,
) -> Check {
    require(map.is_sorted_by(|a, b| a.0 < b.0), Unsorted)?;
    images.clear();
    for &(from, to) in map {
        tables.check_nodes(&[from, to])?;
        images.insert(from, to);
    }
    require(facts.len() == lemma.len(), FactCount)?;
    let maps = |from, to| images.get(from).unwrap_or(from) == to;
    for (fact, original) in facts.iter().zip(lemma) {
        let atom = tables.atom(fact.atom())?;
        let Atom { predicate, nodes } = tables.atom(original.atom())?;
        require(applies(atom, *predicate, nodes, maps), WrongImage)?;
        require(fact.holds() == original.holds(), WrongSign)?;
        nodes.iter().try_for_each(|&node| arbitrary(tables, node))?;
    }
    Ok(())
}

/// `from` holds the facts of the premise. The condition on k is in [`crate::KRange`].
pub(super) fn generic(taints: &mut Taints, facts: &[Fact], from: &[Fact], built: &[Node]) -> Check {
    taints.trace(built)?;
    let mut remaining = facts.iter();
    for fact in from {
        let atom = taints.tables.atom(fact.atom())?;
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
    /// A set with a generic or tainted member.
    Tainted,
    Generic,
}

/// How the built nodes of a `Generic` step depend on its generic ones.
pub(super) struct Taints<'a> {
    tables: Tables<'a>,
    taints: NodeMap<Taint>,
}

impl<'a> Taints<'a> {
    pub fn new(tables: Tables<'a>) -> Self {
        let taints = NodeMap::new(tables);
        Taints { tables, taints }
    }

    /// Members come before their sets, so one pass in increasing order finds every taint.
    fn trace(&mut self, built: &[Node]) -> Check {
        require(built.is_sorted_by(|a, b| a < b), Unsorted)?;
        self.taints.clear();
        for &node in built {
            let taint = match self.tables.origin(node)? {
                Origin::Arbitrary => Generic,
                Origin::Set(members) if self.any(members)? => Tainted,
                Origin::Set(_) => Untainted,
                _ => return Err(NotArbitrary),
            };
            self.taints.insert(node, taint);
        }
        Ok(())
    }

    fn of(&self, node: Node) -> Check<Taint> {
        match self.taints.get(node) {
            Some(taint) => Ok(taint),
            None => arbitrary(self.tables, node).and(Ok(Untainted)),
        }
    }

    /// Whether any is generic or tainted. It looks at all, as each must be arbitrary or built.
    fn any(&self, nodes: &[Node]) -> Check<bool> {
        let or_tainted = |any, &node| Ok(self.of(node)? != Untainted || any);
        nodes.iter().try_fold(false, or_tainted)
    }

    /// Whether the choice of generic sets makes this atom false.
    fn deny(&self, atom: &Atom) -> Check<bool> {
        let [u, v] = *atom.nodes else {
            return Ok(false);
        };
        Ok(match (atom.predicate, self.of(u)?, self.of(v)?) {
            (Member, _, Generic) | (Member, Generic | Tainted, Untainted) => true,
            (Equal, Generic, Generic) => u != v,
            (Equal, left, right) => left != right,
            _ => false,
        })
    }
}
