//! The levels tc_n(ā) of the transitive closure of concrete sets (Definition 2.3).

use super::{Graph, Members, Node};
use crate::paper::{Set, Sets};
use rustc_hash::FxHashMap;

/// The structure tc_n(ā), with the set that each node is. Nearer nodes come first.
pub(in crate::paper) struct Levels {
    pub graph: Graph,
    pub sets: Vec<Set>,
    nodes: FxHashMap<Set, Node>,
}

impl Levels {
    pub fn of(store: &Sets, tuple: &[Set], depth: u64) -> Levels {
        let mut levels = Levels {
            graph: Graph::default(),
            sets: Vec::new(),
            nodes: FxHashMap::default(),
        };
        levels.graph.tuple = tuple.iter().map(|&set| levels.enter(set)).collect();
        let mut start = 0;
        for _ in 0..depth {
            let level = start..levels.sets.len();
            if level.is_empty() {
                break;
            }
            start = level.end;
            for index in level {
                for &member in store.members(levels.sets[index]) {
                    levels.enter(member);
                }
            }
        }
        let members = |&set| {
            let inside = store.members(set).iter().filter_map(|&m| levels.node(m));
            let mut members: Members = inside.collect();
            members.sort_unstable();
            members
        };
        levels.graph.members = levels.sets.iter().map(members).collect();
        levels
    }

    /// The node that is `set`, if there is one.
    pub fn node(&self, set: Set) -> Option<Node> {
        self.nodes.get(&set).copied()
    }

    fn enter(&mut self, set: Set) -> Node {
        *self.nodes.entry(set).or_insert_with(|| {
            self.sets.push(set);
            Node::new(self.sets.len() - 1)
        })
    }
}
