//! The telling as text for a terminal.

use super::cut::cut;
use super::idea::Idea;
use super::section::{Line, Section};
use super::sections::{Extent, Sections};
use super::summary::Summary;
use super::telling::Telling;
use std::fmt;

/// The screen that an overview fits.
const COLUMNS: usize = 100;
const ROWS: usize = 30;

/// The rows of it that the sentence may take.
const SENTENCE_ROWS: usize = 4;

const MORE: &str =
    "There is more: --depth all tells it, --detail opens each line, --html FILE draws it.";

/// Reasons line up, but start no further right than this.
const REASON_COLUMN: usize = 52;

pub(super) fn write(telling: Telling, extent: Extent, f: &mut fmt::Formatter) -> fmt::Result {
    let mut write = |rows: Vec<String>| rows.iter().try_for_each(|row| writeln!(f, "{row}"));
    let sentence = telling.sentence();
    write(head(
        telling,
        sentence_rows(telling.summary, &sentence, extent.depth == 0),
    ))?;
    let mut walk = Sections::new(telling, extent);
    (walk.by_ref()).try_for_each(|section| write(section_rows(&section, telling.summary)))?;
    write(abbreviation_rows(walk.abbreviations(&sentence)))?;
    match walk.is_complete() {
        true => Ok(()),
        false => write(vec![String::new(), MORE.into()]),
    }
}

/// The head, and the whole proof if it fits. Otherwise the main argument, cut to fit.
pub(super) fn overview(telling: Telling) -> String {
    let (summary, sentence) = (telling.summary, telling.sentence());
    let mut rows = head(
        telling,
        short_sentence(sentence_rows(summary, &sentence, false)),
    );
    let room = ROWS - height(&rows);
    let mut walk = Sections::all(telling, false);
    let mut main = walk.next().expect("the last step has a section");
    let mut parts = vec![section_rows(&main, summary)];
    let fits =
        |parts: &[Vec<String>], room| parts.iter().map(|it| height(it)).sum::<usize>() <= room;
    while fits(&parts, room)
        && let Some(lemma) = walk.next()
    {
        parts.push(section_rows(&lemma, summary));
    }
    parts.push(abbreviation_rows(walk.abbreviations(&sentence).take(ROWS)));
    if !fits(&parts, room) {
        let room = room - 2;
        while !fits(&parts, room) {
            parts.pop();
        }
        if parts.is_empty() {
            main.depth = 1;
            parts.push(shorten(section_rows(&main, summary), room));
        }
        parts.push(vec![String::new(), MORE.into()]);
    }
    rows.extend(parts.concat());
    rows.join("\n") + "\n"
}

fn head(telling: Telling, sentence: Vec<String>) -> Vec<String> {
    let (summary, idea) = (telling.summary, Idea::of(telling));
    let mut rows = vec![summary.headline()];
    rows.extend(sentence);
    rows.push(format!("range:  {}", summary.range()));
    rows.extend(summary.also().map(|also| format!("also:   {also}")));
    rows.push(format!("axioms: {}", summary.axioms()));
    rows.push(format!("steps:  {}", summary.steps));
    for (title, words) in idea.rows() {
        let colon = if title.is_empty() { "" } else { ":" };
        rows.push(cut(
            &format!("{:8}{words}", [title, colon].concat()),
            COLUMNS,
        ));
    }
    rows
}

/// The folded sentence, after the verifier's if that is asked for or takes one row.
fn sentence_rows(summary: &Summary, folded: &str, both: bool) -> Vec<String> {
    let is_short = summary.sentence.len() <= COLUMNS && !summary.sentence.contains('\n');
    let core = summary.sentence.lines().filter(|_| both || is_short);
    core.chain([folded]).map(String::from).collect()
}

fn short_sentence(rows: Vec<String>) -> Vec<String> {
    match rows.last().filter(|_| height(&rows) > SENTENCE_ROWS) {
        Some(last) => vec![
            cut(last, (SENTENCE_ROWS - 1) * COLUMNS),
            "(This is not the whole sentence: --depth 0 prints that.)".into(),
        ],
        None => rows,
    }
}

fn section_rows(section: &Section, summary: &Summary) -> Vec<String> {
    let title = match section.step.0 as usize + 1 == summary.steps {
        true => format!("Proof that the sentence is {}.", summary.verdict),
        false => format!(
            "Lemma {}. Its suppositions cannot all hold.",
            section.step.0
        ),
    };
    let widest = |width: fn(&Line) -> usize| section.told().map(width).max().unwrap_or(0);
    let digits = widest(|line| line.number.line.to_string().len());
    let parts = widest(|line| part(line).len());
    let start = |line: &Line| {
        let (number, bars) = (line.number.line, "│ ".repeat(line.level));
        format!(
            "  {number:>digits$}{:parts$}  {bars}{}",
            part(line),
            line.text
        )
    };
    let starts = Vec::from_iter(section.told().map(start));
    let widths = starts.iter().map(|start| start.chars().count());
    let column = widths.filter(|&it| it <= REASON_COLUMN).max().unwrap_or(0);
    let rows = starts.iter().zip(section.told()).map(|(start, line)| {
        let row = format!("{start:column$}   {}", section.justification(line));
        row.trim_end().to_owned()
    });
    [String::new(), title].into_iter().chain(rows).collect()
}

/// The end of a routine line's number.
fn part(line: &Line) -> String {
    match line.number.part {
        0 => String::new(),
        part => format!(".{part}"),
    }
}

fn abbreviation_rows<T>(definitions: impl Iterator<Item = (T, String)>) -> Vec<String> {
    let mut rows = Vec::from_iter(definitions.map(|it| format!("  {}", it.1)));
    if !rows.is_empty() {
        rows.splice(..0, [String::new(), "Abbreviations.".into()]);
    }
    rows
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
