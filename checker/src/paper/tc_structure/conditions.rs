//! The three conditions of Definition 3.3, in the more general form of Lemma 3.7.

use super::{Graph, Node};
use rustc_hash::FxHashMap;
use std::fmt;

/// A condition on a tc-structure, or on two that are compatible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// No node is below itself.
    Acyclic,
    /// No node has more than k members.
    OutDegree,
    /// Every node is within m steps of the tuple.
    Reachable,
    /// No two closed nodes have the same members.
    Extensional,
    /// Two structures have the same k, and each is what their union makes of its tuple.
    Agreement,
}

/// The name in the manual, such as `out-degree`.
impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Condition::Acyclic => "acyclic",
            Condition::OutDegree => "out-degree",
            Condition::Reachable => "reachable",
            Condition::Extensional => "extensional",
            Condition::Agreement => "agreement",
        })
    }
}

/// A condition that fails, and the nodes at which it does.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Violation {
    condition: Condition,
    message: String,
}

impl Violation {
    /// Which condition fails.
    pub fn condition(&self) -> Condition {
        self.condition
    }
}

/// A [`Violation`] whose nodes have no names yet.
#[derive(Clone, Debug)]
pub(in crate::paper) enum Flaw {
    /// Each node has the next as a member, and the last is the first.
    Cycle(Vec<Node>),
    OutDegree(Node, usize),
    Unreachable(Node),
    SameMembers(Node, Node),
    Disputed {
        set: Node,
        member: Node,
    },
    Bounds(u32, u32),
}

impl Flaw {
    pub(super) fn named(self, name: impl Fn(Node) -> String) -> Violation {
        let (condition, message) = match self {
            Flaw::Cycle(nodes) => {
                let path: Vec<String> = nodes.into_iter().map(name).collect();
                (
                    Condition::Acyclic,
                    format!("not acyclic: {}", path.join(" -> ")),
                )
            }
            Flaw::OutDegree(node, degree) => (
                Condition::OutDegree,
                format!("out-degree above k: {} has out-degree {degree}", name(node)),
            ),
            Flaw::Unreachable(node) => (
                Condition::Reachable,
                format!(
                    "not reachable: {} is not within m steps of the tuple",
                    name(node)
                ),
            ),
            Flaw::SameMembers(u, v) => (
                Condition::Extensional,
                format!(
                    "not extensional: {} and {} are closed and have the same members",
                    name(u),
                    name(v)
                ),
            ),
            Flaw::Disputed { set, member } => (
                Condition::Agreement,
                format!(
                    "no agreement: one structure has {} -> {}, and the other rules it out",
                    name(set),
                    name(member)
                ),
            ),
            Flaw::Bounds(one, other) => (
                Condition::Agreement,
                format!("no agreement: one structure has k = {one}, and the other k = {other}"),
            ),
        };
        Violation { condition, message }
    }
}

/// Tuples, each with the number of steps that it reaches.
type Roots<'a> = &'a [(&'a [Node], u64)];

/// The first condition that `graph` breaks, if any.
pub(super) fn check(k: u32, graph: &Graph, roots: Roots) -> Result<(), Flaw> {
    members_first(graph).map_err(Flaw::Cycle)?;
    let degree = |node| graph.members(node).len();
    if let Some(node) = graph.nodes().find(|&node| degree(node) > k as usize) {
        return Err(Flaw::OutDegree(node, degree(node)));
    }
    let reached = within(graph, roots, 0);
    if let Some(node) = graph.nodes().find(|node| !reached[node.index()]) {
        return Err(Flaw::Unreachable(node));
    }
    let closed = closed(k, graph, roots);
    let mut by_members = FxHashMap::with_capacity_and_hasher(graph.len(), Default::default());
    for node in graph.nodes().filter(|node| closed[node.index()]) {
        if let Some(twin) = by_members.insert(graph.members(node), node) {
            return Err(Flaw::SameMembers(twin, node));
        }
    }
    Ok(())
}

/// The set U: the nodes that are reached with a step to spare, or that have k members.
pub(super) fn closed(k: u32, graph: &Graph, roots: Roots) -> Vec<bool> {
    let mut closed = within(graph, roots, 1);
    for node in graph.nodes() {
        closed[node.index()] |= graph.members(node).len() == k as usize;
    }
    closed
}

/// The nodes that some tuple reaches with `spare` steps left.
fn within(graph: &Graph, roots: Roots, spare: u64) -> Vec<bool> {
    let mut reached = vec![false; graph.len()];
    for &(tuple, depth) in roots.iter().filter(|&&(_, depth)| depth >= spare) {
        let distances = graph.distances(tuple, depth - spare);
        for (reached, distance) in reached.iter_mut().zip(distances) {
            *reached |= distance.is_some();
        }
    }
    reached
}

/// The nodes, each after its members, or else a cycle.
pub(in crate::paper) fn members_first(graph: &Graph) -> Result<Vec<Node>, Vec<Node>> {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        Later,
        OnPath,
        Done,
    }
    let mut visits = vec![Visit::Later; graph.len()];
    let mut order = Vec::with_capacity(graph.len());
    let mut path = Vec::new();
    let mut stack: Vec<Option<Node>> = graph.nodes().rev().map(Some).collect();
    while let Some(next) = stack.pop() {
        let Some(node) = next else {
            let finished: Node = path.pop().expect("a node was entered for each `None`");
            visits[finished.index()] = Visit::Done;
            order.push(finished);
            continue;
        };
        match visits[node.index()] {
            Visit::Done => {}
            Visit::OnPath => {
                let cycle = path.into_iter().skip_while(|&above| above != node);
                return Err(cycle.chain([node]).collect());
            }
            Visit::Later => {
                visits[node.index()] = Visit::OnPath;
                path.push(node);
                stack.push(None);
                stack.extend(graph.members(node).iter().copied().map(Some));
            }
        }
    }
    Ok(order)
}
