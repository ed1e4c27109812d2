//! Files with a sentence on each line, as `hered generate` prints them.

use crate::Sentence;
use crate::read::{clean, decode};

/// A typo in the first line should spoil that line only, so a few are tried.
const TRIED: usize = 5;

/// The lines that are not blank, with their numbers, if one of the first is a sentence.
///
/// This is public for the project's own programs only, and may change in any release.
pub fn sentence_lines(bytes: &[u8]) -> Option<Vec<(usize, String)>> {
    let decoded = decode(bytes).ok()?;
    let text = clean(&decoded);
    let lines = (1..).zip(text.lines().map(str::to_owned));
    let lines = Vec::from_iter(lines.filter(|(_, line)| !line.trim().is_empty()));
    let is_sentence = |(_, line): &(usize, String)| line.parse::<Sentence>().is_ok();
    lines.iter().take(TRIED).any(is_sentence).then_some(lines)
}
