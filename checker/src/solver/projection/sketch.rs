//! The nodes of a projection, each with the set that it stands for, and the steps about them.
//!
//! Inner nodes with one value are one node. An inner node that is bound to an outer one stays in
//! its facts, and `Terms::resolve` gives the node that it became.

use crate::solver::base::{IndexVec, Log, Terms, Tuple, Value};
use crate::stack::grow;
use hered_certs::Node;
use rustc_hash::FxHashMap;

/// What is known of one node.
#[derive(Default)]
pub struct Site {
    /// The set that it stands for here. Nodes that only the proof needs have none.
    pub value: Option<Value>,
    pub outer: bool,
    /// For an outer node other than a parameter, the node that it was found in.
    pub parent: Option<Node>,
    /// For an inner node: its known members, and whether they are all.
    pub members: Tuple<Node>,
    pub closed: bool,
    /// The generic set that it gets as a member, or the node itself if it has no other member.
    pub generic: Option<Node>,
    pub tainted: bool,
}

#[derive(Default)]
pub struct Sketch {
    pub terms: Terms,
    pub log: Log,
    pub sites: IndexVec<Node, Site>,
    /// The first so many nodes are the parameters.
    pub arity: usize,
    pub inner: FxHashMap<Value, Node>,
    children: FxHashMap<(Node, Value), Node>,
}

impl Sketch {
    pub fn parameters(&mut self, values: &[Value]) -> Vec<Node> {
        self.arity = values.len();
        values
            .iter()
            .map(|&value| {
                self.add(Site {
                    value: Some(value),
                    outer: true,
                    ..Site::default()
                })
            })
            .collect()
    }

    pub fn add(&mut self, site: Site) -> Node {
        // Witness nodes take up numbers too.
        self.sites.grow_to(self.terms.origins.len());
        self.sites.push(site);
        self.terms.arbitrary_node()
    }

    pub fn value(&self, node: Node) -> Value {
        self.sites[node].value.expect("the node stands for a set")
    }

    pub fn values(&self, nodes: &[Node]) -> Tuple<Value> {
        nodes.iter().map(|&node| self.value(node)).collect()
    }

    pub fn is_outer(&self, node: Node) -> bool {
        self.sites[self.terms.resolve(node)].outer
    }

    pub fn all_outer(&self, nodes: &[Node]) -> bool {
        nodes.iter().rev().all(|&node| self.is_outer(node))
    }

    /// The inner node for a value. Inner nodes with one value are one node.
    pub fn inner_node(&mut self, value: Value) -> Node {
        let known = self.inner.get(&value).copied();
        let node = known.unwrap_or_else(|| {
            self.add(Site {
                value: Some(value),
                ..Site::default()
            })
        });
        self.inner.insert(value, node);
        node
    }

    /// The node for a member of `set`, which is outer if `set` is.
    pub fn member_node(&mut self, set: Node, value: Value) -> Node {
        let set = self.terms.resolve(set);
        if !self.sites[set].outer {
            return self.inner_node(value);
        }
        let known = self.children.get(&(set, value)).copied();
        let node = known.unwrap_or_else(|| {
            self.add(Site {
                value: Some(value),
                outer: true,
                parent: Some(set),
                ..Site::default()
            })
        });
        self.children.insert((set, value), node);
        node
    }

    /// Makes an inner node stand for `target` if that is outer, and its members for members of that.
    pub fn bind(&mut self, node: Node, target: Node) {
        if self.is_outer(node) || !self.is_outer(target) {
            return;
        }
        self.terms.aliases.insert(node, self.terms.resolve(target));
        for member in std::mem::take(&mut self.sites[node].members) {
            grow(|| self.put_in(member, target));
        }
    }

    pub fn put_in(&mut self, member: Node, set: Node) {
        if !self.is_outer(set) {
            self.sites[set].members.push(member);
        } else if !self.is_outer(member) {
            let child = self.member_node(set, self.value(member));
            self.bind(member, child);
        }
    }
}
