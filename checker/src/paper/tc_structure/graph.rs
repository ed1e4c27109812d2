//! Finite structures ⟨T, ∈, ā⟩, whether or not they meet Definition 3.3.

use smallvec::SmallVec;

/// A node of one [`TcStructure`](super::TcStructure). Like an index, it may make another one's methods panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(pub(super) u32);

impl Node {
    pub(in crate::paper) fn new(index: usize) -> Node {
        Node(index as u32)
    }

    /// Its place among [`TcStructure::nodes`](super::TcStructure::nodes).
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The members of one node, in increasing order.
pub(in crate::paper) type Members = SmallVec<[Node; 4]>;

/// A finite structure ⟨T, ∈, ā⟩, as a graph with an edge from each node to each of its members.
#[derive(Clone, Debug, Default)]
pub(in crate::paper) struct Graph {
    pub tuple: Vec<Node>,
    pub members: Vec<Members>,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator + use<> {
        (0..self.len() as u32).map(Node)
    }

    pub fn members(&self, node: Node) -> &[Node] {
        &self.members[node.index()]
    }

    pub fn contains(&self, set: Node, member: Node) -> bool {
        self.members(set).binary_search(&member).is_ok()
    }

    /// For each node, the fewest steps in which `roots` reach it, if that is at most `depth`.
    pub fn distances(&self, roots: &[Node], depth: u64) -> Vec<Option<u64>> {
        let mut distances = vec![None; self.len()];
        let mut queue: Vec<(Node, u64)> = roots.iter().map(|&root| (root, 0)).collect();
        let mut next = 0;
        while let Some(&(node, steps)) = queue.get(next) {
            next += 1;
            if steps <= depth && distances[node.index()].is_none() {
                distances[node.index()] = Some(steps);
                queue.extend(self.members(node).iter().map(|&inner| (inner, steps + 1)));
            }
        }
        distances
    }

    /// The substructure on the nodes that `keep` lists in increasing order, with a new tuple.
    pub fn induced(&self, keep: &[Node], tuple: &[Node]) -> Graph {
        let renumber = |node: &Node| keep.binary_search(node).ok().map(Node::new);
        let members = |&node| self.members(node).iter().filter_map(renumber).collect();
        Graph {
            tuple: tuple.iter().filter_map(renumber).collect(),
            members: keep.iter().map(members).collect(),
        }
    }
}
