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
use crate::formula::{Formula, Term};
use crate::syntax::{Free, NodeId, Syntax, lower, lower_terms};

pub(super) const CONVENTIONS: Conventions = Conventions {
    clean: clean_lines,
    library: None,
};

pub(super) fn sentence(text: &str, options: &ReadOptions) -> Result<Problem, ReadError> {
    let parsed = Parsed::new(text, options, Reading::Sentence, Syntax::default())?;
    let sentence = parsed.formula(Free::Refused)?.into_sentence();
    let mut problem = Problem::new(sentence, Format::Hk, parsed.warnings);
    problem.written = Some(Arc::new(Written {
        syntax: parsed.syntax,
        root: parsed.root,
        text: parsed.files.text(Files::MAIN).0.to_string(),
    }));
    Ok(problem)
}

/// A text whose variables may be free, after the definitions in `syntax`.
pub(super) fn open(text: &str, options: &ReadOptions, syntax: Syntax) -> Result<Parsed, ReadError> {
    let reading = Reading::Formula(options.variables.as_deref());
    Parsed::new(text, options, reading, syntax)
}

/// An input that has been parsed, and not unfolded yet.
pub(super) struct Parsed {
    files: Files,
    pub syntax: Syntax,
    root: NodeId,
    pub warnings: Vec<String>,
}

impl Parsed {
    fn new(
        text: &str,
        options: &ReadOptions,
        reading: Reading,
        mut syntax: Syntax,
    ) -> Result<Parsed, ReadError> {
        let (mut files, mut warnings) = (Files::new(text, options, CONVENTIONS), Vec::new());
        let mut read = |files: &mut Files, file, reading| {
            let root = notation::read(files, file, reading, &mut syntax, &mut warnings);
            root.map_err(|fault| files.locate(fault))
        };
        for path in &options.definitions {
            let file = files.given(path.as_ref(), CONVENTIONS)?;
            if !files.is_repeat(file) {
                read(&mut files, file, Reading::Definitions)?;
            }
        }
        let root = read(&mut files, Files::MAIN, reading)?;
        warnings.dedup_by(|later, first| later.0.message == first.0.message);
        let warnings = warnings.into_iter().map(|it| files.locate(it).to_string());
        Ok(Parsed {
            warnings: warnings.collect(),
            root: root.expect("a formula was asked for"),
            files,
            syntax,
        })
    }

    pub fn is_term(&self) -> bool {
        self.syntax.is_term(self.root, &self.syntax.predicates())
    }

    pub fn formula(&self, free: Free) -> Result<Formula, ReadError> {
        let lowered = lower(&self.syntax, &[self.root], free);
        let (mut builder, mut drafts) = lowered.map_err(|fault| self.files.locate(fault))?;
        Ok(builder.finish(drafts.remove(0)))
    }

    pub fn term(&self) -> Result<Term, ReadError> {
        let terms = lower_terms(&self.syntax, &[self.root]);
        Ok(terms.map_err(|fault| self.files.locate(fault))?.remove(0))
    }
}

/// The text as it looks.
fn clean(text: &str) -> Cow<'_, str> {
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

/// The reader's spelling of the variable `text`, if that is one name: `x_0` for `x₀`, `α` for `\alpha`.
pub fn variable_name(text: &str) -> Option<String> {
    notation::only_name(&clean(text))
}
