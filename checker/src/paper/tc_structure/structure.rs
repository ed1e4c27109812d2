//! A graph that meets Definition 3.3.

use super::{Graph, Levels, Node, conditions};
use crate::paper::{Error, Set, Sets};

/// A tc^k_m(l)-structure: a graph that is tc_m(ā) for some l sets ā of H_k.
///
/// It prints, and serialises, in the forms that [`Description`](super::Description) reads.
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
    pub(in crate::paper) k: u32,
    pub(in crate::paper) depth: u64,
    pub(in crate::paper) graph: Graph,
    /// The set U of Definition 3.3.
    pub(in crate::paper) closed: Vec<bool>,
    /// Empty if the nodes are called n0, n1, and so on.
    pub(super) names: Vec<String>,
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
    pub(in crate::paper) fn trusted(k: u32, depth: u64, graph: Graph) -> TcStructure {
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
    pub(in crate::paper) fn below(&self, depth: u64, tuple: &[Node]) -> (TcStructure, Vec<Node>) {
        let distances = self.graph.distances(tuple, depth);
        let is_near = |node: &Node| distances[node.index()].is_some();
        let kept: Vec<Node> = self.nodes().filter(is_near).collect();
        let graph = self.graph.induced(&kept, tuple);
        (TcStructure::trusted(self.k, depth, graph), kept)
    }
}
