//! The graph in Graphviz's language.

use super::{ACCENT, Graph, escape};

fn quote(text: &str) -> String {
    let escapes = [('"', "\\\""), ('\\', "\\\\"), ('&', "&amp;")];
    format!("\"{}\"", escape(text, &escapes))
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
