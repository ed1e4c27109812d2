//! The graph in Graphviz's language.

use super::graph::{ACCENT, Graph, escape};

/// Graphviz refuses a quoted string of over 16,384 bytes, but joins shorter ones at a `+`.
const LONGEST_STRING: usize = 8000;

/// A longer row is broken, as Graphviz cannot lay out a box of any width.
const LONGEST_ROW: usize = 200;

fn escaped(text: &str) -> String {
    escape(text, &[('"', "\\\""), ('\\', "\\\\"), ('&', "&amp;")])
}

/// A string of pieces, which are escaped and short.
fn join(pieces: impl Iterator<Item = String>) -> String {
    let (mut string, mut start) = (String::from('"'), 0);
    for piece in pieces {
        if string.len() - start > LONGEST_STRING {
            string += "\" + \"";
            start = string.len();
        }
        string += &piece;
    }
    string + "\""
}

/// A text in escaped rows.
fn rows(text: &str) -> Vec<String> {
    let characters = Vec::from_iter(text.chars());
    let rows = characters.chunks(LONGEST_ROW);
    rows.map(|row| escaped(&String::from_iter(row))).collect()
}

fn quote(text: &str) -> String {
    join(rows(text).into_iter())
}

/// A label that has each text on rows of its own, flush left.
pub(crate) fn dot_rows(texts: impl Iterator<Item = String>) -> String {
    join(texts.flat_map(|text| rows(&text)).map(|row| row + "\\l"))
}

fn attributes(label: &str, dashed: bool, new: bool) -> String {
    let mut text = format!("label={}", quote(label));
    if dashed {
        text += ", style=dashed";
    }
    if new {
        text += &format!(", color=\"{ACCENT}\", penwidth=2");
    }
    text
}

impl Graph {
    pub(crate) fn to_dot(&self) -> String {
        let mut dot = format!("digraph {} {{\n  node [shape=box];\n", quote(&self.title));
        for (index, node) in self.nodes.iter().enumerate() {
            let attributes = attributes(&node.label, !node.closed, node.new);
            dot += &format!("  n{index} [{attributes}];\n");
        }
        for edge in &self.edges {
            dot += &format!("  n{} -> n{};\n", edge.set, edge.member);
        }
        dot + "}\n"
    }
}
