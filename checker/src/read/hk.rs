//! From the files of an input in hered's own language to its formula.

use std::borrow::Cow;
use std::sync::Arc;

use super::decode;
use super::error::ReadError;
use super::files::{Conventions, Files};
use super::format::Format;
use super::notation::{self, Reading, SEPARATORS, is_keyword};
use super::options::ReadOptions;
use super::problem::Problem;
use super::written::Written;
use crate::formula::Formula;
use crate::syntax::{Free, Syntax, lower};

pub(super) const CONVENTIONS: Conventions = Conventions {
    clean: clean_lines,
    library: None,
};

pub(super) fn sentence(text: &str, options: &ReadOptions) -> Result<Problem, ReadError> {
    let (formula, written, warnings) = read(text, options, Free::Refused)?;
    let mut problem = Problem::new(formula.into_sentence(), Format::Hk, warnings);
    problem.written = Some(Arc::new(written));
    Ok(problem)
}

pub(super) fn formula(text: &str, options: &ReadOptions) -> Result<Formula, ReadError> {
    Ok(read(text, options, Free::Allowed)?.0)
}

/// Reads a decoded text, and gives its formula, how that was written, and the warnings.
fn read(
    text: &str,
    options: &ReadOptions,
    free: Free,
) -> Result<(Formula, Written, Vec<String>), ReadError> {
    let mut files = Files::new(text, options, CONVENTIONS);
    let (mut syntax, mut warnings) = (Syntax::default(), Vec::new());
    for path in &options.definitions {
        let file = files.given(path.as_ref(), CONVENTIONS)?;
        if !files.is_repeat(file) {
            let read = notation::read(
                &mut files,
                file,
                Reading::Definitions,
                &mut syntax,
                &mut warnings,
            );
            read.map_err(|fault| files.locate(fault))?;
        }
    }
    let reading = match free {
        Free::Refused => Reading::Sentence,
        Free::Allowed => Reading::Formula(options.variables.as_deref()),
    };
    let root = notation::read(&mut files, Files::MAIN, reading, &mut syntax, &mut warnings);
    let locate = |diagnostic| files.locate(diagnostic);
    let root = root.map_err(locate)?.expect("a formula was asked for");
    let (mut builder, mut drafts) = lower(&syntax, &[root], free).map_err(locate)?;
    let formula = builder.finish(drafts.remove(0));
    warnings.dedup_by(|later, first| later.0.message == first.0.message);
    let warnings = warnings.into_iter().map(|w| locate(w).to_string());
    let text = files.text(Files::MAIN).0.to_string();
    Ok((formula, Written { syntax, root, text }, warnings.collect()))
}

/// The text as it looks.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    match text.contains('\u{200B}') {
        true => Cow::Owned(decode::clean(&part_keywords(text)).into_owned()),
        false => decode::clean(text),
    }
}

/// The [`clean`] text, except that the [`SEPARATORS`] stay, for the lexer to judge.
fn clean_lines(text: &str) -> Cow<'_, str> {
    if !text.contains(SEPARATORS) {
        return clean(text);
    }
    let piece = |piece: &str| {
        let line = piece.trim_end_matches(SEPARATORS);
        clean(line).into_owned() + &piece[line.len()..]
    };
    text.split_inclusive(SEPARATORS).map(piece).collect()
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
