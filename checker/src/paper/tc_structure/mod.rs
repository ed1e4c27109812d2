//! The tc^k_m(l)-structures of Definition 3.3: what the first m levels below l sets can look like.

mod compatibility;
mod conditions;
mod enumeration;
mod extension;
mod file;
mod isomorphism;
mod levels;
mod picture;
mod realisation;
mod size;
mod text;

pub(super) use compatibility::union;
pub use conditions::{Condition, Violation};
pub use enumeration::Structures;
pub(super) use extension::{Extensions, Loop};
pub use file::Description;
pub(super) use isomorphism::isomorphism;
pub(super) use levels::Levels;
pub(super) use size::Size;

use super::{Error, Set, Sets};
use smallvec::SmallVec;

/// A node of one [`TcStructure`]. Like an index, it may make another one's methods panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(u32);

impl Node {
    pub(super) fn new(index: usize) -> Node {
        Node(index as u32)
    }

    /// Its place among [`TcStructure::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The members of one node, in increasing order.
pub(super) type Members = SmallVec<[Node; 4]>;

/// A finite structure ⟨T, ∈, ā⟩, as a graph with an edge from each node to each of its members.
#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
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

/// A tc^k_m(l)-structure: a graph that is tc_m(ā) for some l sets ā of H_k.
///
/// It prints, and serialises, in the forms that [`Description`] reads.
///
/// ```
/// use hered::paper::{Sets, TcStructure};
///
/// let mut sets = Sets::new();
/// let deep = sets.parse("{{}}^9")?;
/// let structure = TcStructure::of(2, 1, &sets, &[deep])?;
/// assert_eq!(structure.nodes().len(), 2);
/// let small = structure.realise(&mut sets)?;
/// assert_eq!(sets.write(small[0]), "{{}}");
/// # Ok::<(), hered::paper::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TcStructure {
    pub(super) k: u32,
    pub(super) depth: u64,
    pub(super) graph: Graph,
    /// The set U of Definition 3.3.
    pub(super) closed: Vec<bool>,
    /// Empty if the nodes are called n0, n1, and so on.
    names: Vec<String>,
}

impl TcStructure {
    /// The structure tc_m(ā) of sets of H_k (Definition 2.3), with m = `depth`.
    ///
    /// Each node is named after its set, so structures of overlapping tuples share their nodes.
    pub fn of(k: u32, depth: u64, sets: &Sets, tuple: &[Set]) -> Result<TcStructure, Error> {
        sets.check_all(k, tuple)?;
        let levels = Levels::of(sets, tuple, depth);
        let mut structure = TcStructure::trusted(k, depth, levels.graph);
        structure.names = sets.names(&levels.sets);
        Ok(structure)
    }

    /// A graph that is known to meet Definition 3.3.
    pub(super) fn trusted(k: u32, depth: u64, graph: Graph) -> TcStructure {
        TcStructure {
            closed: conditions::closed(k, &graph, &[(&graph.tuple, depth)]),
            names: Vec::new(),
            k,
            depth,
            graph,
        }
    }

    /// The bound on the number of members.
    pub fn k(&self) -> u32 {
        self.k
    }

    /// The paper's m: every node is within this many steps of the tuple.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// The tuple ā.
    pub fn tuple(&self) -> &[Node] {
        &self.graph.tuple
    }

    /// All nodes.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        self.graph.nodes()
    }

    /// The nodes that are members of `node`.
    pub fn members(&self, node: Node) -> &[Node] {
        self.graph.members(node)
    }

    /// Whether `node` is in the set U of Definition 3.3, so that all its members are nodes.
    pub fn is_closed(&self, node: Node) -> bool {
        self.closed[node.index()]
    }

    /// The name by which files and [`TcStructure::compatible`] know `node`.
    pub fn name(&self, node: Node) -> String {
        let given = self.names.get(node.index()).cloned();
        given.unwrap_or_else(|| format!("n{}", node.index()))
    }

    /// The structure tc_m'(ā') of Definition 3.6, with m' = `depth`, where ā' has the entries of
    /// the tuple at `places`. `None` if `depth` exceeds this structure's or a place is not in it.
    pub fn restrict(&self, depth: u64, places: &[usize]) -> Option<TcStructure> {
        let entries = places.iter().map(|&place| self.tuple().get(place).copied());
        let tuple: Vec<Node> = entries.collect::<Option<_>>()?;
        let (mut part, kept) = (depth <= self.depth).then(|| self.below(depth, &tuple))?;
        part.names = kept.into_iter().map(|node| self.name(node)).collect();
        Some(part)
    }

    /// As `restrict`, without names, and with the node that each new node was.
    pub(super) fn below(&self, depth: u64, tuple: &[Node]) -> (TcStructure, Vec<Node>) {
        let distances = self.graph.distances(tuple, depth);
        let is_near = |node: &Node| distances[node.index()].is_some();
        let kept: Vec<Node> = self.nodes().filter(is_near).collect();
        let graph = self.graph.induced(&kept, tuple);
        (TcStructure::trusted(self.k, depth, graph), kept)
    }
}
