//! Outer nodes: the block's parameters and their descendants, whose values the question gives.
//!
//! The nodes outlive a question. The i-th child of a node stands for the i-th member of whatever
//! value that node has, so steps about them serve the next question too.

use crate::solver::base::{IndexVec, Terms, Tuple, Universe, Value};
use hered_certs::{AtomId, Fact, Node};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Place {
    /// Absent for an inner node, and for a child that the present value of its parent lacks.
    value: Option<Value>,
    /// The parent, and the fact that the node is a member of it.
    anchor: Option<(Node, Fact)>,
    /// The nodes that stand for its first member, its second, and so on.
    children: Tuple<Node>,
}

#[derive(Default)]
pub struct Outer {
    places: IndexVec<Node, Place>,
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
        self.places.get(node)?.value
    }

    pub fn anchor(&self, node: Node) -> Option<(Node, Fact)> {
        self.places.get(node)?.anchor
    }

    pub fn values(&self, nodes: &[Node]) -> Option<Tuple<Value>> {
        nodes.iter().map(|&node| self.value(node)).collect()
    }

    pub fn children(&self, node: Node) -> &[Node] {
        &self.places[node].children
    }

    pub fn members(&self, node: Node, universe: &mut Universe) -> Tuple<Value> {
        (self.value(node)).map_or_else(Tuple::new, |value| universe.members(value).into())
    }

    /// Gives the parameters new values, and their descendants those that follow.
    pub fn reset(&mut self, parameters: &[Value], terms: &mut Terms, universe: &mut Universe) {
        for node in self.nodes.drain(..) {
            self.places[node].value = None;
        }
        self.first_with_value.clear();
        self.premises.clear();
        for (index, &value) in (0..).zip(parameters) {
            self.give_value(Node(index), value, terms);
        }
        let mut next = 0;
        while let Some(&node) = self.nodes.get(next) {
            next += 1;
            let children = self.places[node].children.clone();
            if !children.is_empty() {
                for (child, value) in children.into_iter().zip(self.members(node, universe)) {
                    self.give_value(child, value, terms);
                }
            }
        }
    }

    /// Gives each of a node's members a child. Returns whether any was missing.
    pub fn add_children(&mut self, parent: Node, members: &[Value], terms: &mut Terms) -> bool {
        let known = self.children(parent).len();
        for &value in members.iter().skip(known) {
            let child = terms.arbitrary_node();
            self.places.entry(child).anchor = Some((parent, terms.member(child, parent)));
            self.places[parent].children.push(child);
            self.give_value(child, value, terms);
        }
        members.len() > known
    }

    fn give_value(&mut self, node: Node, value: Value, terms: &mut Terms) {
        self.places.entry(node).value = Some(value);
        self.nodes.push(node);
        let first = *self.first_with_value.entry(value).or_insert(node);
        if first != node {
            // The atom is enough: it is cheap, so it is looked up and the classes merge.
            terms.equal(first, node);
        }
    }
}
