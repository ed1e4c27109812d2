//! Compatibility (Lemma 3.7): whether two structures can lie in one model as they are presented.
//!
//! The paper's joint structure may have edges between the two that neither shows. These start
//! outside both sets U, so leaving them out breaks no condition: it is enough to test the union.

use super::conditions::{self, Flaw};
use super::{Graph, Node, TcStructure, Violation};
use rustc_hash::FxHashMap;

impl TcStructure {
    /// Checks that this structure and `other` are compatible. Nodes with one name are one node.
    pub fn compatible(&self, other: &TcStructure) -> Result<(), Violation> {
        let mut names: Vec<String> = self.nodes().map(|node| self.name(node)).collect();
        let by_name: FxHashMap<String, Node> = names.iter().cloned().zip(self.nodes()).collect();
        let mut shared = Vec::new();
        for name in other.nodes().map(|node| other.name(node)) {
            shared.push(by_name.get(&name).copied());
            if !by_name.contains_key(&name) {
                names.push(name);
            }
        }
        let name = |node: Node| names[node.index()].clone();
        union(self, other, &shared)
            .map(drop)
            .map_err(|flaw| flaw.named(name))
    }
}

/// The union of two structures, if they are compatible. It has the nodes of `first`, then the rest.
///
/// `shared` gives for each node of `second` the node of `first` that it is, if any.
pub(in crate::paper) fn union(
    first: &TcStructure,
    second: &TcStructure,
    shared: &[Option<Node>],
) -> Result<Graph, Flaw> {
    if first.k != second.k {
        return Err(Flaw::Bounds(first.k, second.k));
    }
    let mut joint = first.graph.clone();
    let mut add = || {
        joint.members.push(Default::default());
        Node::new(joint.len() - 1)
    };
    let places: Vec<Node> = shared
        .iter()
        .map(|node| node.unwrap_or_else(&mut add))
        .collect();
    let place = |node: &Node| places[node.index()];
    for node in second.nodes() {
        let members = &mut joint.members[place(&node).index()];
        members.extend(second.members(node).iter().map(place));
        members.sort_unstable();
        members.dedup();
    }
    is_unchanged(first, &first.nodes().collect::<Vec<_>>(), &joint)?;
    is_unchanged(second, &places, &joint)?;
    let second_tuple: Vec<Node> = second.tuple().iter().map(place).collect();
    let roots = [(first.tuple(), first.depth), (&second_tuple, second.depth)];
    conditions::check(first.k, &joint, &roots)?;
    Ok(joint)
}

/// Checks that `joint` adds no edge between nodes of `part`, and no member to a closed one.
fn is_unchanged(part: &TcStructure, places: &[Node], joint: &Graph) -> Result<(), Flaw> {
    let mut origins = vec![None; joint.len()];
    for (node, place) in part.nodes().zip(places) {
        origins[place.index()] = Some(node);
    }
    for (node, &set) in part.nodes().zip(places) {
        let is_ruled_out = |member: &&Node| match origins[member.index()] {
            Some(origin) => !part.graph.contains(node, origin),
            None => part.is_closed(node),
        };
        if let Some(&member) = joint.members(set).iter().find(is_ruled_out) {
            return Err(Flaw::Disputed { set, member });
        }
    }
    Ok(())
}
