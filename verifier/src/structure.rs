//! One step's facts as a partial tc-structure in which to look facts up modulo equality.
//!
//! Equalities go into a union-find, and the other facts on two nodes into a sorted list. Loading
//! n facts takes O(n log n) time, however many nodes the certificate has.

use crate::{rejection::Check, tables::Tables};
use hered_certs::{Fact, Node, Predicate};

/// A fact on two nodes, each the representative of its class.
type Edge = (Predicate, bool, Node, Node);

pub(crate) struct Structure {
    /// For each node, an equal one that is nearer to their representative.
    parents: Vec<Option<Node>>,
    /// The nodes that have a parent.
    merged: Vec<Node>,
    edges: Vec<Edge>,
}

impl Structure {
    pub fn new(nodes: usize) -> Structure {
        Structure {
            parents: vec![None; nodes],
            merged: Vec::new(),
            edges: Vec::new(),
        }
    }

    /// Forgets the last step, and takes in these facts.
    pub fn load(&mut self, tables: Tables, facts: &[Fact]) -> Check<&mut Self> {
        while let Some(node) = self.merged.pop() {
            self.set_parent(node, None);
        }
        self.edges.clear();
        for fact in facts {
            let atom = tables.atom(fact.atom())?;
            if let (Predicate::Equal, true, &[u, v]) = (atom.predicate, fact.holds(), &*atom.nodes)
            {
                self.merge(u, v);
            }
        }
        for fact in facts {
            let atom = tables.atom(fact.atom())?;
            if let &[u, v] = &*atom.nodes {
                let edge = (atom.predicate, fact.holds(), self.find(u), self.find(v));
                self.edges.push(edge);
            }
        }
        self.edges.sort_unstable();
        Ok(self)
    }

    pub fn equal(&mut self, u: Node, v: Node) -> bool {
        self.find(u) == self.find(v)
    }

    /// Whether `u ≠ v` is a fact, in either order.
    pub fn differ(&mut self, u: Node, v: Node) -> bool {
        self.has(Predicate::Equal, false, u, v) || self.has(Predicate::Equal, false, v, u)
    }

    /// Whether `u ∈ v` is a fact.
    pub fn member(&mut self, u: Node, v: Node) -> bool {
        self.has(Predicate::Member, true, u, v)
    }

    /// Whether `u ∉ v` is a fact.
    pub fn non_member(&mut self, u: Node, v: Node) -> bool {
        self.has(Predicate::Member, false, u, v)
    }

    fn has(&mut self, predicate: Predicate, holds: bool, u: Node, v: Node) -> bool {
        let edge = (predicate, holds, self.find(u), self.find(v));
        self.edges.binary_search(&edge).is_ok()
    }

    fn merge(&mut self, u: Node, v: Node) {
        let (u, v) = (self.find(u), self.find(v));
        if u != v {
            self.set_parent(u, Some(v));
            self.merged.push(u);
        }
    }

    /// The representative. Each node on the way skips to its grandparent, so paths stay short.
    fn find(&mut self, mut node: Node) -> Node {
        while let Some(parent) = self.parent(node) {
            self.set_parent(node, self.parent(parent).or(Some(parent)));
            node = parent;
        }
        node
    }

    fn parent(&self, node: Node) -> Option<Node> {
        *self.parents.get(node.0 as usize)?
    }

    fn set_parent(&mut self, node: Node, parent: Option<Node>) {
        if let Some(entry) = self.parents.get_mut(node.0 as usize) {
            *entry = parent;
        }
    }
}
