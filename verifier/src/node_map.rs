//! A map from nodes that one step after another can use. A step may look up a thousand nodes for
//! each byte of the file, so a look-up is one array access, and clearing undoes only the entries.

use crate::tables::Tables;
use hered_certs::Node;

pub(crate) struct NodeMap<T> {
    values: Vec<Option<T>>,
    keys: Vec<Node>,
}

impl<T: Copy> NodeMap<T> {
    /// An empty map with a place for each node of the proof.
    pub fn new(tables: Tables) -> Self {
        let (values, keys) = (vec![None; tables.proof.nodes.len()], Vec::new());
        NodeMap { values, keys }
    }

    pub fn get(&self, node: Node) -> Option<T> {
        *self.values.get(node.0 as usize)?
    }

    /// The node must be known to exist: there is no place for any other.
    pub fn insert(&mut self, node: Node, value: T) {
        let place = self.values.get_mut(node.0 as usize);
        if place.is_some_and(|place| place.replace(value).is_none()) {
            self.keys.push(node);
        }
    }

    pub fn clear(&mut self) {
        for node in self.keys.drain(..) {
            self.values.get_mut(node.0 as usize).map(Option::take);
        }
    }
}
