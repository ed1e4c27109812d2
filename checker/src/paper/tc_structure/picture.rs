//! A tc-structure as a drawing.

use super::{Node, TcStructure};
use crate::drawing::{self, Edge};

impl TcStructure {
    /// A picture as an SVG document. Arrows lead to members, the tuple is in colour, and nodes
    /// that are not closed have a dashed border.
    pub fn to_svg(&self) -> String {
        self.drawing().to_svg()
    }

    /// The same picture in Graphviz's DOT language.
    pub fn to_dot(&self) -> String {
        self.drawing().to_dot()
    }

    fn drawing(&self) -> drawing::Graph {
        let node = |node: Node| {
            let places = self
                .tuple()
                .iter()
                .enumerate()
                .filter(|entry| *entry.1 == node);
            let entries: String = places.map(|(place, _)| format!("x{place} = ")).collect();
            drawing::Node {
                new: !entries.is_empty(),
                label: entries + &self.name(node),
                closed: self.is_closed(node),
            }
        };
        let edges = |set: Node| {
            self.members(set).iter().map(move |member| Edge {
                set: set.index(),
                member: member.index(),
            })
        };
        let (k, m, l) = (self.k, self.depth, self.tuple().len());
        drawing::Graph {
            title: format!("a tc^{k}_{m}({l})-structure"),
            nodes: self.nodes().map(node).collect(),
            edges: self.nodes().flat_map(edges).collect(),
        }
    }
}
