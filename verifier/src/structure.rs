//! One step's facts as a partial tc-structure, in which facts are looked up modulo equality.
//!
//! Equalities go into a union-find, and the facts on two nodes into a sorted list. Building it
//! from n facts takes O(n log² n) time, however many nodes the certificate has.

use crate::{rejection::Check, tables::Tables};
use hered_certs::Predicate::{self, Equal, Member};
use hered_certs::{Fact, Node};
use std::collections::BTreeMap;

#[derive(Default)]
pub(crate) struct Structure {
    /// For each node that does not represent its class, an equal one nearer to the node that does.
    parents: BTreeMap<Node, Node>,
    /// The facts on two nodes, with representatives for the nodes.
    edges: Vec<(Predicate, bool, Node, Node)>,
}

impl Structure {
    pub fn of(tables: Tables, facts: &[Fact]) -> Check<Structure> {
        let mut structure = Structure::default();
        for &fact in facts {
            if let Ok((u, &[v])) = tables.split_fact(fact, Equal, true) {
                let (u, v) = (structure.find(u), structure.find(v));
                if u != v {
                    structure.parents.insert(u, v);
                }
            }
        }
        for fact in facts {
            let atom = tables.atom(fact.atom())?;
            if let [u, v] = *atom.nodes {
                let (u, v) = (structure.find(u), structure.find(v));
                structure.edges.push((atom.predicate, fact.holds(), u, v));
            }
        }
        structure.edges.sort_unstable();
        Ok(structure)
    }

    pub fn equal(&mut self, u: Node, v: Node) -> bool {
        self.find(u) == self.find(v)
    }

    /// Whether `u ≠ v` is a fact, in either order.
    pub fn differ(&mut self, u: Node, v: Node) -> bool {
        self.has(Equal, false, u, v) || self.has(Equal, false, v, u)
    }

    /// Whether `u ∈ v` is a fact.
    pub fn member(&mut self, u: Node, v: Node) -> bool {
        self.has(Member, true, u, v)
    }

    /// Whether `u ∉ v` is a fact.
    pub fn non_member(&mut self, u: Node, v: Node) -> bool {
        self.has(Member, false, u, v)
    }

    fn has(&mut self, predicate: Predicate, holds: bool, u: Node, v: Node) -> bool {
        let edge = (predicate, holds, self.find(u), self.find(v));
        self.edges.binary_search(&edge).is_ok()
    }

    /// The representative. Each node on the way skips to its grandparent, so paths stay short.
    fn find(&mut self, mut node: Node) -> Node {
        while let Some(&parent) = self.parents.get(&node) {
            if let Some(&grandparent) = self.parents.get(&parent) {
                self.parents.insert(node, grandparent);
            }
            node = parent;
        }
        node
    }
}
