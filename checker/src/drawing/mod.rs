//! Draws a tc-structure as SVG or DOT, from a plain description of its graph.
//!
//! Sets stand above their members. A closed node has a solid border and any other a dashed one.
//! Labels are escaped. The graph has no cycles.

mod dot;
mod layout;
mod svg;

/// What to draw.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    /// Says in words what the picture shows.
    pub title: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub label: String,
    /// Whether all its members are in the picture.
    pub closed: bool,
    /// Whether to draw it in the accent colour.
    pub new: bool,
}

/// The fact `member ∈ set`. Both index [`Graph::nodes`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub set: usize,
    pub member: usize,
}

/// Legible on white and on black.
const ACCENT: &str = "#d9600f";

/// `text` with each character that has an entry in `escapes` replaced, and no control characters.
fn escape(text: &str, escapes: &[(char, &str)]) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match escapes.iter().find(|(special, _)| *special == c) {
            Some((_, replacement)) => escaped += replacement,
            None if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push('�'),
            None => escaped.push(c),
        }
    }
    escaped
}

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
        let boxes = layout::place(&graph);
        assert!(boxes[1].y < boxes[2].y && boxes[2].y < boxes[0].y);
    }
}
