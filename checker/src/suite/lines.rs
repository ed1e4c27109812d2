//! Text with a sentence on each line, as `hered generate` prints it.

use super::cells::{is_blank, with_line_feeds};
use super::row::{Row, Source};
use crate::Sentence;
use crate::read::{decode, fence};

/// A typo in the first line should spoil that line only, so a few are tried.
const TRIED: usize = 5;

/// A row for each line that is neither blank nor a comment, if one of the first few is a sentence.
///
/// ```
/// let rows = hered::suite::from_lines(b"true\n\nexists x. x in x\n").unwrap();
/// assert_eq!(rows[1].name, "line-3");
/// assert!(hered::suite::from_lines(b"name,sentence\n").is_none());
/// ```
pub fn from_lines(bytes: &[u8]) -> Option<Vec<Row>> {
    let rows = each_line(bytes)?;
    let is_sentence = |row: &Row| {
        let source = row.task.as_ref().map(|task| &task.source);
        matches!(source, Ok(Source::Text(line)) if line.parse::<Sentence>().is_ok())
    };
    rows.iter().take(TRIED).any(is_sentence).then_some(rows)
}

/// A row for each line that is neither blank nor a comment, if the bytes are text.
pub(crate) fn each_line(bytes: &[u8]) -> Option<Vec<Row>> {
    let text = fence::strip(decode(bytes).ok()?);
    let text = with_line_feeds(&text);
    let lines = (1..).zip(text.lines().map(|line| line.trim_matches(is_blank)));
    let row = |(number, line): (usize, &str)| {
        Row::new(format!("line-{number}"), Source::Text(line.to_owned()))
    };
    Some(
        lines
            .filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%']))
            .map(row)
            .collect(),
    )
}
