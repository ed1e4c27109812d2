//! Text with a sentence on each line, as `hered generate` prints it.

use super::{Row, Source, Task};
use crate::read::{clean, decode};
use crate::{MAX_INPUT_BYTES, Sentence};

/// A typo in the first line should spoil that line only, so a few are tried.
const TRIED: usize = 5;

/// A row for each line that is not blank, if one of the first few is a sentence.
///
/// ```
/// let rows = hered::suite::from_lines(b"true\n\nexists x. x in x\n").unwrap();
/// assert_eq!(rows[1].name, "line-3");
/// assert!(hered::suite::from_lines(b"name,sentence\n").is_none());
/// ```
pub fn from_lines(bytes: &[u8]) -> Option<Vec<Row>> {
    let decoded = (bytes.len() <= MAX_INPUT_BYTES).then(|| decode(bytes).ok())??;
    let text = clean(&decoded);
    let lines = || {
        (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim().is_empty())
    };
    let is_sentence = |(_, line): (usize, &str)| line.parse::<Sentence>().is_ok();
    let row = |(number, line): (usize, &str)| Row {
        name: format!("line-{number}"),
        task: Ok(Task {
            k: None,
            source: Source::Text(line.to_owned()),
            expected: None,
        }),
        warnings: Vec::new(),
    };
    (lines().take(TRIED).any(is_sentence)).then(|| lines().map(row).collect())
}
