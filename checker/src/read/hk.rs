//! From the files of an input in hered's own language to its formula.

use std::borrow::Cow;

use super::decode;
use super::error::ReadError;
use super::files::{Conventions, Files};
use super::notation::{self, is_keyword};
use super::options::ReadOptions;
use crate::formula::Formula;
use crate::syntax::Free;

/// Reads a decoded text, and gives its formula and the warnings.
pub(super) fn read(
    text: &str,
    options: &ReadOptions,
    free: Free,
) -> Result<(Formula, Vec<String>), ReadError> {
    let library = None;
    let files = Files::new(text, options, Conventions { clean, library });
    let (text, _) = files.text(Files::MAIN);
    let locate = |diagnostic| files.locate(diagnostic);
    let mut warnings = Vec::new();
    let formula = notation::read(&text, free, &mut warnings).map_err(locate)?;
    warnings.dedup_by(|later, first| later.0.message == first.0.message);
    let warnings = warnings.into_iter().map(|w| locate(w).to_string());
    Ok((formula, warnings.collect()))
}

/// The text as it looks.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    match text.contains('\u{200B}') {
        true => Cow::Owned(decode::clean(&part_keywords(text)).into_owned()),
        false => decode::clean(text),
    }
}

/// A zero-width space is dropped, except that it parts a keyword from the name beside it.
fn part_keywords(text: &str) -> String {
    let is_boundary = |character: char| !character.is_alphanumeric() && character != '_';
    let mut parted = String::with_capacity(text.len());
    let mut word_before = "";
    for piece in text.split('\u{200B}') {
        let word_after = piece.split(is_boundary).next().unwrap_or_default();
        let both = !word_before.is_empty() && !word_after.is_empty();
        parted.extend((both && (is_keyword(word_before) || is_keyword(word_after))).then_some(' '));
        parted.push_str(piece);
        word_before = piece.rsplit(is_boundary).next().unwrap_or_default();
    }
    parted
}
