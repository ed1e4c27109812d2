//! Outer nodes: the block's parameters and their descendants, whose values the question gives.
//!
//! A fact on outer nodes alone is never split on. It is looked up and becomes a premise.

use super::Search;
use super::trail::Reason;
use crate::solver::Interrupted;
use crate::solver::formulas::Tuple;
use crate::solver::oracle::Oracle;
use crate::solver::universe::Value;
use hered_certs::{AtomId, Fact, Node};
use rustc_hash::FxHashMap;

/// Down to this depth, a member gets a node only when one is needed.
const SHORT_CHAIN: usize = 8;

#[derive(Clone, Default)]
struct Place {
    /// Absent for an inner node, and for a child that the present value of its parent lacks.
    value: Option<Value>,
    /// The parent, and the fact that the node is a member of it.
    anchor: Option<(Node, Fact)>,
    /// The nodes that stand for its first member, its second, and so on.
    children: Tuple<Node>,
}

#[derive(Default)]
pub(super) struct Outer {
    places: Vec<Place>,
    /// The nodes with values, parents first.
    pub nodes: Vec<Node>,
    first_with_value: FxHashMap<Value, Node>,
    /// The facts looked up so far for the present question.
    pub premises: Vec<Fact>,
    /// Atoms without quantifiers that can be outer. They are looked up as soon as they are.
    pub cheap_atoms: Vec<AtomId>,
}

impl Outer {
    pub fn value(&self, node: Node) -> Option<Value> {
        self.places.get(node.0 as usize)?.value
    }

    pub fn anchor(&self, node: Node) -> Option<(Node, Fact)> {
        self.places.get(node.0 as usize)?.anchor
    }

    pub fn values(&self, nodes: &[Node]) -> Option<Tuple<Value>> {
        nodes.iter().map(|&node| self.value(node)).collect()
    }

    fn place(&mut self, node: Node) -> &mut Place {
        let index = node.0 as usize;
        self.places
            .resize(self.places.len().max(index + 1), Place::default());
        &mut self.places[index]
    }
}

impl Search<'_> {
    pub(super) fn is_outer(&self, fact: Fact) -> bool {
        self.terms
            .atom(fact.atom())
            .1
            .iter()
            .rev()
            .all(|&node| self.outer.value(node).is_some())
    }

    /// Takes up a new question.
    pub(super) fn set_parameters(
        &mut self,
        oracle: &mut Oracle,
        values: &[Value],
    ) -> Result<(), Interrupted> {
        for node in std::mem::take(&mut self.outer.nodes) {
            self.outer.place(node).value = None;
        }
        self.outer.first_with_value.clear();
        self.outer.premises.clear();
        for (index, &value) in (0..).zip(values) {
            self.give_value(Node(index), value);
        }
        let mut next = 0;
        while let Some(&node) = self.outer.nodes.get(next) {
            next += 1;
            if !self.outer.place(node).children.is_empty() {
                let members = self.members_of(oracle, node);
                for (child, value) in self
                    .outer
                    .place(node)
                    .children
                    .clone()
                    .into_iter()
                    .zip(members)
                {
                    self.give_value(child, value);
                }
            }
        }
        self.look_up_cheap_atoms(oracle)
    }

    /// A node for each member of an outer node. New nodes make a restart due.
    pub(super) fn children(
        &mut self,
        oracle: &mut Oracle,
        parent: Node,
    ) -> Result<Tuple<Node>, Interrupted> {
        let members = self.members_of(oracle, parent);
        if self.add_children(parent, &members) {
            self.follow_chain(oracle, parent);
            self.restart_due = true;
            self.look_up_cheap_atoms(oracle)?;
        }
        Ok(Tuple::from_slice(
            &self.outer.place(parent).children[..members.len()],
        ))
    }

    /// Makes the true fact about an outer atom a premise, and returns it.
    pub(super) fn look_up(
        &mut self,
        oracle: &mut Oracle,
        atom: AtomId,
    ) -> Result<Fact, Interrupted> {
        self.grow();
        let (predicate, nodes) = self.terms.atom(atom);
        let values = self.outer.values(nodes).expect("the atom is outer");
        let fact = Fact::new(atom, oracle.truth(predicate, &values)?);
        if !self.trail.holds(fact) {
            self.outer.premises.push(fact);
            if self.trail.holds(!fact) {
                self.restart_due = true;
            } else {
                self.trail.push(fact, Reason::Premise);
            }
        }
        Ok(fact)
    }

    /// The outer nodes on the way from `node` to an equal node, nearest first.
    pub(super) fn outer_path(&self, node: Node, end: Node) -> impl Iterator<Item = Node> {
        let path = self
            .classes
            .path(node, end)
            .into_iter()
            .map(|(node, _)| node);
        std::iter::once(node)
            .chain(path)
            .filter(|&node| self.outer.value(node).is_some())
    }

    /// Returns whether any was missing.
    fn add_children(&mut self, parent: Node, members: &[Value]) -> bool {
        let known = self.outer.place(parent).children.len();
        for &value in members.iter().skip(known) {
            let child = self.terms.arbitrary_node();
            self.outer.place(child).anchor = Some((parent, self.terms.member(child, parent)));
            self.outer.place(parent).children.push(child);
            self.give_value(child, value);
        }
        members.len() > known
    }

    /// Deep in a chain of singletons, adds as many nodes again, to save a restart for each.
    fn follow_chain(&mut self, oracle: &mut Oracle, mut node: Node) {
        let ancestors = std::iter::successors(Some(node), |&node| Some(self.outer.anchor(node)?.0));
        for _ in SHORT_CHAIN..ancestors.count() {
            let [child] = self.outer.place(node).children[..] else {
                return;
            };
            let members = self.members_of(oracle, child);
            self.add_children(child, &members);
            node = child;
        }
    }

    fn members_of(&self, oracle: &mut Oracle, node: Node) -> Tuple<Value> {
        self.outer
            .value(node)
            .map_or_else(Tuple::new, |value| oracle.universe.members(value).into())
    }

    fn give_value(&mut self, node: Node, value: Value) {
        self.outer.place(node).value = Some(value);
        self.outer.nodes.push(node);
        let first = *self.outer.first_with_value.entry(value).or_insert(node);
        if first != node {
            // The atom is enough: it is cheap, so it is looked up and the classes merge.
            self.terms.equal(first, node);
        }
    }

    fn look_up_cheap_atoms(&mut self, oracle: &mut Oracle) -> Result<(), Interrupted> {
        self.grow();
        oracle.tick(self.outer.cheap_atoms.len() / 16)?;
        let formulas = self.formulas;
        self.outer
            .premises
            .retain(|fact| formulas.rank(self.terms.atom(fact.atom()).0) > 0);
        for &atom in &self.outer.cheap_atoms {
            let (predicate, nodes) = self.terms.atom(atom);
            if let Some(values) = self.outer.values(nodes) {
                self.outer
                    .premises
                    .push(Fact::new(atom, oracle.truth(predicate, &values)?));
            }
        }
        Ok(())
    }
}
