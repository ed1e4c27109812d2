//! Draws a tc-structure as SVG or DOT, from a plain description of its graph.
//!
//! Sets stand above their members. A closed node has a solid border and any other a dashed one.
//! Labels are escaped. The `layout` also serves the pictures on the page of a proof.

mod dot;
mod graph;
mod layout;
mod svg;

pub(crate) use dot::dot_rows;
pub(crate) use graph::{Edge, Graph, Node};
pub(crate) use layout::{BOX_HEIGHT, Curve, Frame, Link, heading, middle, place, route, view};

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(labels: &[&str], edges: &[(usize, usize)]) -> Graph {
        let node = |label: &&str| Node {
            label: (*label).into(),
            closed: false,
            new: false,
        };
        let edge = |&(set, member): &(usize, usize)| Edge { set, member };
        Graph {
            title: labels.concat(),
            nodes: labels.iter().map(node).collect(),
            edges: edges.iter().map(edge).collect(),
        }
    }

    #[test]
    fn labels_stay_text() {
        let graph = graph(&["<b>&\"\\\u{1b}"], &[]);
        assert!(graph.to_svg().contains(">&lt;b&gt;&amp;&quot;\\�</text>"));
        assert!(!graph.to_svg().contains("<b>"));
        assert!(graph.to_dot().contains(r#"label="<b>&amp;\"\\�""#));
    }

    #[test]
    fn sets_stand_above_their_members() {
        let graph = graph(&["c", "a", "b"], &[(1, 2), (2, 0), (1, 0)]);
        let boxes = graph.layout().0;
        assert!(boxes[1].y < boxes[2].y && boxes[2].y < boxes[0].y);
    }
}
