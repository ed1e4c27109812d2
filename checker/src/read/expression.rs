//! A text that may be a formula or a term.

use super::error::ReadError;
use super::hk::{self, Parsed};
use super::options::ReadOptions;
use crate::formula::{Formula, Term};
use crate::syntax::{Free, Span, Syntax};

/// What follows the definitions of a text.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// It is true or false.
    Formula(Formula),
    /// It stands for a class.
    Term(Term),
}

/// A formula or a term in the language of `.hk` files, with the definitions before it.
#[derive(Clone, Debug)]
pub struct Expression {
    meaning: Meaning,
    definitions: Syntax,
    warnings: Vec<String>,
}

impl Expression {
    pub(super) fn new(parsed: Parsed) -> Result<Expression, ReadError> {
        let meaning = match parsed.is_term() {
            true => Meaning::Term(parsed.term()?),
            false => Meaning::Formula(parsed.formula(Free::Allowed)?),
        };
        Ok(Expression {
            meaning,
            definitions: parsed.syntax,
            warnings: parsed.warnings,
        })
    }

    /// The formula or the term.
    pub fn meaning(&self) -> &Meaning {
        &self.meaning
    }

    /// Flaws of the input that did not stop the reader, a line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Reads another term, which may use this text's definitions.
    ///
    /// # Errors
    /// If the text is no term.
    pub fn read_term(&self, text: &str, options: &ReadOptions) -> Result<Term, ReadError> {
        let mut definitions = self.definitions.clone();
        // Their places are in another text.
        definitions.relocate(Default::default(), |_| Span::default());
        definitions.skip_checks();
        hk::open(text, options, definitions)?.term()
    }
}
