//! One step's facts as a partial tc-structure, in which facts are looked up modulo equality.
//!
//! Equalities go into a union-find, and the facts on two nodes into a sorted list. Loading n facts
//! takes O(n log n) time, however many nodes the certificate has.

use crate::{node_map::NodeMap, rejection::Check, tables::Tables};
use hered_certs::Predicate::{self, Equal, Member};
use hered_certs::{Fact, Node};

pub(crate) struct Structure<'a> {
    tables: Tables<'a>,
    /// For each node, an equal one nearer to the representative of its class. By default, itself.
    parents: NodeMap<Node>,
    /// The facts on two nodes, with representatives for the nodes.
    edges: Vec<(Predicate, bool, Node, Node)>,
    /// For each class that [`Structure::thin`] has met, whether it has met it twice.
    met: NodeMap<bool>,
}

impl<'a> Structure<'a> {
    pub fn new(tables: Tables<'a>) -> Self {
        Structure {
            tables,
            parents: NodeMap::new(tables),
            edges: Vec::new(),
            met: NodeMap::new(tables),
        }
    }

    /// Forgets the last step's facts, and takes these. Gives the tables that they refer to.
    pub fn load(&mut self, facts: &[Fact]) -> Check<Tables<'a>> {
        let tables = self.tables;
        self.parents.clear();
        self.edges.clear();
        for &fact in facts {
            if let Ok((u, v)) = tables.pair(fact, Equal, true) {
                let (u, v) = (self.find(u), self.find(v));
                self.parents.insert(u, v);
            }
        }
        // This finds both nodes of each equality, so afterwards all parents are representatives.
        for fact in facts {
            let atom = tables.atom(fact.atom())?;
            if let [u, v] = *atom.nodes {
                let (u, v) = (self.find(u), self.find(v));
                self.edges.push((atom.predicate, fact.holds(), u, v));
            }
        }
        self.edges.sort_unstable();
        Ok(tables)
    }

    /// The list with only the first two nodes of each class. All its places, and all its pairs of
    /// places, ask for the same facts as before, and a long list no longer needs a search for each.
    pub fn thin(&mut self, list: &[Node]) -> Vec<Node> {
        self.met.clear();
        let is_kept = |&node: &Node| {
            let class = self.parent(node);
            let twice = self.met.get(class);
            self.met.insert(class, twice.is_some());
            twice != Some(true)
        };
        list.iter().copied().filter(is_kept).collect()
    }

    pub fn equal(&self, u: Node, v: Node) -> bool {
        self.parent(u) == self.parent(v)
    }

    /// Whether `u ≠ v` is a fact, in either order.
    pub fn differ(&self, u: Node, v: Node) -> bool {
        self.has(Equal, false, u, v) || self.has(Equal, false, v, u)
    }

    /// Whether `u ∈ v` is a fact.
    pub fn member(&self, u: Node, v: Node) -> bool {
        self.has(Member, true, u, v)
    }

    /// Whether `u ∉ v` is a fact.
    pub fn non_member(&self, u: Node, v: Node) -> bool {
        self.has(Member, false, u, v)
    }

    fn has(&self, predicate: Predicate, holds: bool, u: Node, v: Node) -> bool {
        let edge = (predicate, holds, self.parent(u), self.parent(v));
        self.edges.binary_search(&edge).is_ok()
    }

    fn parent(&self, node: Node) -> Node {
        self.parents.get(node).unwrap_or(node)
    }

    /// The representative, which becomes the parent of `start`. The rest of the path is halved.
    fn find(&mut self, start: Node) -> Node {
        let mut node = start;
        while self.parent(node) != node {
            self.parents.insert(node, self.parent(self.parent(node)));
            node = self.parent(node);
        }
        self.parents.insert(start, node);
        node
    }
}
