//! A plain description of what to draw, and what both formats share.

use super::layout::{Curve, Frame, Link, place, route};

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

impl Graph {
    pub(super) fn layout(&self) -> (Vec<Frame>, Vec<Curve>) {
        let letters = Vec::from_iter(self.nodes.iter().map(|it| it.label.chars().count()));
        let link = |&Edge { set, member }: &Edge| Link {
            set,
            member,
            lane: 0,
        };
        let links = Vec::from_iter(self.edges.iter().map(link));
        let frames = place(&letters, &links);
        let curves = links.iter().map(|link| route(link, &frames)).collect();
        (frames, curves)
    }
}

/// Legible on white and on black.
pub(super) const ACCENT: &str = "#d9600f";

/// `text` with each character that has an entry in `escapes` replaced, and no control characters.
pub(super) fn escape(text: &str, escapes: &[(char, &str)]) -> String {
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
