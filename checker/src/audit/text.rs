//! The telling as text for a terminal.

use super::section::{Line, Section, Sections};
use super::summary::Summary;
use super::{Excerpt, Explanation};
use std::fmt;

/// The screen that an overview fits.
const COLUMNS: usize = 100;
const ROWS: usize = 30;

/// The rows of it that the sentence may take.
const SENTENCE_ROWS: usize = 4;

const MORE: &str =
    "There is more: --depth all tells it, --step N tells lemma N, --html FILE draws it.";

/// Reasons line up, but start no further right than this.
const REASON_COLUMN: usize = 52;

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut rows = head(self.summary, &self.summary.sentence);
        rows.extend((self.sections.iter()).flat_map(|section| section_rows(section, self.summary)));
        rows.extend(abbreviation_rows(&self.abbreviations));
        if !self.complete {
            rows.extend([String::new(), MORE.into()]);
        }
        rows.iter().try_for_each(|row| writeln!(f, "{row}"))
    }
}

/// The head, and the whole proof if it fits. Otherwise the main argument, cut to fit.
pub(super) fn overview(explanation: &Explanation) -> String {
    let (summary, tables) = (&explanation.summary, &explanation.tables);
    let mut rows = head(summary, &short_sentence(&summary.sentence));
    let room = ROWS - height(&rows);
    let mut walk = Sections::new(tables, tables.root(), usize::MAX);
    let mut main = walk.next().expect("the last step has a section");
    let mut parts = vec![section_rows(&main, summary)];
    let fits =
        |parts: &[Vec<String>], room| parts.iter().map(|it| height(it)).sum::<usize>() <= room;
    while fits(&parts, room)
        && let Some(lemma) = walk.next()
    {
        parts.push(section_rows(&lemma, summary));
    }
    let ids = walk.abbreviations().into_iter().take(ROWS);
    let definitions = Vec::from_iter(ids.map(|id| tables.claims.definition(id)));
    parts.push(abbreviation_rows(&definitions));
    if !fits(&parts, room) {
        let room = room - 2;
        while !fits(&parts, room) {
            parts.pop();
        }
        if parts.is_empty() {
            main.lines.retain(|line| line.level == 0);
            parts.push(shorten(section_rows(&main, summary), room));
        }
        parts.push(vec![String::new(), MORE.into()]);
    }
    rows.extend(parts.concat());
    rows.join("\n") + "\n"
}

fn head(summary: &Summary, sentence: &str) -> Vec<String> {
    let mut rows = vec![summary.headline()];
    rows.extend(sentence.lines().map(str::to_owned));
    rows.push(format!("range:  {}", summary.range()));
    rows.push(format!("axioms: {}", summary.axioms()));
    rows.push(format!("steps:  {}", summary.steps));
    rows
}

/// The sentence, or the start of its last line. It is ASCII.
fn short_sentence(sentence: &str) -> String {
    if height(&Vec::from_iter(sentence.lines())) <= SENTENCE_ROWS {
        return sentence.into();
    }
    let last = sentence.lines().last().unwrap_or_default();
    let start = cut(last, (SENTENCE_ROWS - 1) * COLUMNS);
    format!("{start}\n(This is not the whole sentence: --depth 0 prints that.)")
}

fn section_rows(section: &Section, summary: &Summary) -> Vec<String> {
    let title = match section.step.0 as usize + 1 == summary.steps {
        true => format!("Proof that the sentence is {}.", summary.verdict),
        false => format!(
            "Lemma {}. Its suppositions cannot all hold.",
            section.step.0
        ),
    };
    let digits = (section.lines.last()).map_or(0, |line| line.number.to_string().len());
    let start = |line: &Line| {
        let (number, bars) = (line.number, "│ ".repeat(line.level));
        format!("  {number:>digits$}  {bars}{}", line.text)
    };
    let starts = Vec::from_iter(section.lines.iter().map(start));
    let widths = starts.iter().map(|start| start.chars().count());
    let column = widths.filter(|&it| it <= REASON_COLUMN).max().unwrap_or(0);
    let rows = starts.iter().zip(&section.lines).map(|(start, line)| {
        let row = format!("{start:column$}   {}", line.justification());
        row.trim_end().to_owned()
    });
    [String::new(), title].into_iter().chain(rows).collect()
}

fn abbreviation_rows(definitions: &[String]) -> Vec<String> {
    let title = [String::new(), "Abbreviations.".into()];
    let title = title.into_iter().filter(|_| !definitions.is_empty());
    (title.chain(definitions.iter().map(|it| format!("  {it}")))).collect()
}

/// The rows of the screen that these take.
fn height(rows: &[impl AsRef<str>]) -> usize {
    let height = |row: &str| row.chars().count().div_ceil(COLUMNS).max(1);
    rows.iter().map(|row| height(row.as_ref())).sum()
}

/// Cuts long rows, and leaves out those in the middle.
fn shorten(mut rows: Vec<String>, room: usize) -> Vec<String> {
    if rows.len() > room {
        let (kept, left_out) = (room * 2 / 3, rows.len() - room + 1);
        let gap = format!("  ⋮ {left_out} more lines");
        rows.splice(kept..kept + left_out, [gap]);
    }
    rows.iter().map(|row| cut(row, COLUMNS)).collect()
}

fn cut(text: &str, width: usize) -> String {
    match text.chars().nth(width) {
        Some(_) => text.chars().take(width - 1).chain(['…']).collect(),
        None => text.into(),
    }
}
