//! Isomorphism of structures with their tuples, which defines ~_n (Definition 2.3).
//!
//! Nodes get colours that any isomorphism keeps. While two nodes have one colour, the search
//! marks one of them and tries each node of that colour as its image. Colours are hashes, but a
//! clash only costs time: the map is checked edge by edge at the end.

use super::conditions::members_first;
use super::{Graph, Node, TcStructure};
use crate::meter::Meter;
use crate::paper::sets::mix;
use crate::{Limit, Limits, stack};

impl TcStructure {
    /// Whether some bijection of the nodes keeps ∈ and each entry of the tuple.
    pub fn is_isomorphic(&self, other: &TcStructure) -> bool {
        let no_limits = Limits::new();
        let map = isomorphism(&self.graph, &other.graph, &Meter::start(&no_limits));
        matches!(map, Ok(Some(_)))
    }
}

/// The image of each node of `from` under some isomorphism. Both graphs are acyclic.
pub(in crate::paper) fn isomorphism(
    from: &Graph,
    to: &Graph,
    meter: &Meter,
) -> Result<Option<Vec<Node>>, Limit> {
    if from.len() != to.len() || from.tuple.len() != to.tuple.len() {
        return Ok(None);
    }
    let sides = [Side::new(from), Side::new(to)];
    let colourings = sides.each_ref().map(Side::first_colouring);
    search(&sides, &colourings, meter)
}

/// A number that isomorphic graphs share, and that others seldom do.
pub(super) fn fingerprint(graph: &Graph) -> u64 {
    let colouring = Side::new(graph).first_colouring();
    colouring
        .iter()
        .fold(0, |hash, &(colour, _)| mix(hash, colour))
}

/// Each node after its colour, sorted.
type Colouring = Vec<(u64, Node)>;

struct Side<'a> {
    graph: &'a Graph,
    members_first: Vec<Node>,
}

impl Side<'_> {
    fn new(graph: &Graph) -> Side<'_> {
        let members_first = members_first(graph).expect("a tc-structure is acyclic");
        Side {
            graph,
            members_first,
        }
    }

    fn first_colouring(&self) -> Colouring {
        let mut colours = vec![0; self.graph.len()];
        for (place, node) in self.graph.tuple.iter().enumerate() {
            colours[node.index()] = mix(colours[node.index()], place as u64);
        }
        self.refine(colours)
    }

    /// The colouring in which `marked` has a colour of its own.
    fn mark(&self, colouring: &Colouring, marked: Node) -> Colouring {
        let mut colours = vec![0; self.graph.len()];
        for &(colour, node) in colouring {
            colours[node.index()] = mix(colour, u64::from(node == marked));
        }
        self.refine(colours)
    }

    /// Passes colours up and down the edges, until that tells no more nodes apart.
    fn refine(&self, mut colours: Vec<u64>) -> Colouring {
        let mut classes = 0;
        loop {
            for &node in &self.members_first {
                let members = self.graph.members(node).iter();
                let below = members.fold(0, |sum: u64, m| sum.wrapping_add(colours[m.index()]));
                colours[node.index()] = mix(colours[node.index()], below);
            }
            let mut above = vec![0_u64; colours.len()];
            for &node in self.members_first.iter().rev() {
                let colour = mix(colours[node.index()], above[node.index()]);
                colours[node.index()] = colour;
                for member in self.graph.members(node) {
                    above[member.index()] = above[member.index()].wrapping_add(colour);
                }
            }
            let mut colouring: Colouring =
                colours.iter().copied().zip(self.graph.nodes()).collect();
            colouring.sort_unstable();
            let count = colouring.chunk_by(|a, b| a.0 == b.0).count();
            if count <= classes || count == colours.len() {
                return colouring;
            }
            classes = count;
        }
    }
}

fn search(
    sides: &[Side; 2],
    [from, to]: &[Colouring; 2],
    meter: &Meter,
) -> Result<Option<Vec<Node>>, Limit> {
    meter.work(from.len())?;
    if from.iter().zip(to).any(|(a, b)| a.0 != b.0) {
        return Ok(None);
    }
    let mut map = vec![Node(0); from.len()];
    for (&(_, node), &(_, image)) in from.iter().zip(to) {
        map[node.index()] = image;
    }
    if is_isomorphism(sides[0].graph, sides[1].graph, &map) {
        return Ok(Some(map));
    }
    let Some(&[(colour, node), _]) = from.windows(2).find(|pair| pair[0].0 == pair[1].0) else {
        return Ok(None);
    };
    let mut colourings = [sides[0].mark(from, node), Vec::new()];
    for &(_, image) in to.iter().filter(|entry| entry.0 == colour) {
        colourings[1] = sides[1].mark(to, image);
        if let Some(map) = stack::grow(|| search(sides, &colourings, meter))? {
            return Ok(Some(map));
        }
    }
    Ok(None)
}

fn is_isomorphism(from: &Graph, to: &Graph, bijection: &[Node]) -> bool {
    let image = |node: &Node| bijection[node.index()];
    from.tuple.iter().map(image).eq(to.tuple.iter().copied())
        && from.nodes().all(|node| {
            let (members, set) = (from.members(node), image(&node));
            members.len() == to.members(set).len()
                && members.iter().all(|member| to.contains(set, image(member)))
        })
}
