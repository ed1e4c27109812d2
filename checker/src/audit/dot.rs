//! The witness tree in Graphviz's language.

use super::Excerpt;
use super::section::{Line, LineKind, Section};
use rustc_hash::FxHashSet;

impl Excerpt<'_> {
    /// The lines as a graph in Graphviz's DOT language. It branches at each case, and a dashed
    /// edge leads to each lemma.
    pub fn to_dot(&self) -> String {
        let told = FxHashSet::from_iter(self.sections.iter().map(|section| section.step));
        let title = [self.summary.headline(), self.summary.sentence.clone()];
        let legend = label(title.iter().chain(&self.abbreviations));
        let mut dot = format!("digraph proof {{\n  label={legend};\n  node [shape=box];\n");
        for section in &self.sections {
            dot += &tree(section);
            for line in &section.lines {
                if let Some(lemma) = line.lemma.filter(|lemma| told.contains(lemma)) {
                    let from = id(section, line);
                    dot += &format!("  {from} -> s{} [style=dashed];\n", lemma.0);
                }
            }
        }
        dot + "}\n"
    }
}

fn tree(section: &Section) -> String {
    let step = section.step.0;
    let mut dot = format!("  s{step} [label=\"step {step}\", shape=oval];\n");
    // The node that the next line at each level hangs from.
    let mut ends = vec![format!("s{step}")];
    for line in &section.lines {
        let text = [
            format!("{}. {}", line.number, line.text),
            line.justification(),
        ];
        let (id, label) = (id(section, line), label(text.iter()));
        ends.truncate(line.level + 1);
        dot += &format!("  {id} [label={label}];\n  {} -> {id};\n", ends[line.level]);
        match line.kind {
            LineKind::Case => ends.push(id),
            _ => ends[line.level] = id,
        }
    }
    dot
}

fn id(section: &Section, line: &Line) -> String {
    format!("s{}_{}", section.step.0, line.number)
}

/// Rows flush left. No name has a quote or a backslash, and Graphviz reads entities in labels.
fn label<'a>(texts: impl Iterator<Item = &'a String>) -> String {
    let rows = texts.flat_map(|text| text.lines());
    let rows = rows.map(|row| row.replace('&', "&amp;") + "\\l");
    format!("\"{}\"", String::from_iter(rows))
}
