//! The witness tree in Graphviz's language.

use super::section::{Line, LineKind, Section};
use super::sections::{Extent, Sections};
use super::telling::Telling;
use crate::drawing::dot_rows;
use rustc_hash::FxHashSet;

pub(super) fn write(telling: Telling, extent: Extent) -> String {
    let mut walk = Sections::new(telling, extent);
    let (mut trees, mut told, mut citations) = (String::new(), FxHashSet::default(), Vec::new());
    for section in walk.by_ref() {
        told.insert(section.step);
        trees += &tree(&section);
        for line in section.told() {
            let lemma = line.why(extent.detail).lemma;
            citations.extend(lemma.map(|lemma| (id(&section, line), lemma)));
        }
    }
    for (from, lemma) in citations.into_iter().filter(|it| told.contains(&it.1)) {
        trees += &format!("  {from} -> s{} [style=dashed];\n", lemma.0);
    }
    let sentence = telling.sentence();
    let definitions = walk.abbreviations(&sentence).map(|it| it.1);
    let title = [telling.summary.headline(), sentence.clone()];
    let legend = dot_rows(title.into_iter().chain(definitions));
    format!("digraph proof {{\n  label={legend};\n  node [shape=box];\n{trees}}}\n")
}

fn tree(section: &Section) -> String {
    let step = section.step.0;
    let mut dot = format!("  s{step} [label=\"step {step}\", shape=oval];\n");
    // The node that the next line at each level hangs from.
    let mut ends = vec![format!("s{step}")];
    for line in section.told() {
        let text = format!("{}. {}", line.number, line.text);
        let rows = [text, section.justification(line)];
        let label = dot_rows(rows.into_iter().filter(|row| !row.is_empty()));
        let id = id(section, line);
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
    format!("s{}_{}", section.step.0, line.number).replace('.', "_")
}
