//! What a reader gives back.

use std::sync::Arc;

use hered_certs::Statement;

use super::error::ReadError;
use super::format::Format;
use super::premises::Premises;
use super::written::Written;
use crate::formula::Sentence;

/// A sentence that was read, with what its reader has to say about it.
#[derive(Clone, Debug)]
pub struct Problem {
    sentence: Sentence,
    format: Format,
    warnings: Vec<String>,
    pub(super) notes: Vec<String>,
    /// Each verdict that may not carry over to the input's problem, with the reason.
    pub(super) doubts: Vec<(bool, String)>,
    pub(super) premises: Option<Arc<Premises>>,
    pub(super) written: Option<Arc<Written>>,
}

impl Problem {
    pub(super) fn new(sentence: Sentence, format: Format, warnings: Vec<String>) -> Problem {
        Problem {
            sentence,
            format,
            warnings,
            notes: Vec::new(),
            doubts: Vec::new(),
            premises: None,
            written: None,
        }
    }

    /// The sentence to decide.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// The sentence to decide, without the rest.
    pub fn into_sentence(self) -> Sentence {
        self.sentence
    }

    /// The question whether the sentence holds in H_k.
    ///
    /// # Errors
    /// For QDIMACS at k = 0, where the sentence does not have the formula's truth value.
    pub fn statement(&self, k: u32) -> Result<Statement, ReadError> {
        if self.format == Format::Qdimacs && k == 0 {
            let help = "the reduction needs two sets for true and false, and H_0 has one";
            return Err(ReadError::new("QDIMACS needs k ≥ 1", Some(help)));
        }
        Ok(self.sentence.statement(k))
    }

    /// The format that it was read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Flaws of the input that did not stop the reader, a line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What belongs beside the verdict, a line each: for TPTP, which sentence was made of the file.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Why this verdict on the sentence may not be the answer to the input's problem, a line each.
    /// Each starts with `inconclusive:`.
    ///
    /// ```
    /// let text = b"fof(a, axiom, odd(c)). fof(goal, conjecture, member(c, c)).";
    /// let problem = hered::read(text, &hered::ReadOptions::new().ignore_undefined(true))?;
    /// assert!(problem.caveats(true).is_empty());
    /// assert!(problem.caveats(false)[0].contains("dropped"));
    /// # Ok::<(), hered::ReadError>(())
    /// ```
    pub fn caveats(&self, verdict: bool) -> Vec<String> {
        let doubts = self.doubts.iter().filter(|doubt| doubt.0 == verdict);
        doubts
            .map(|(_, why)| format!("inconclusive: {why}"))
            .collect()
    }

    /// How the sentence was written, if that was in hered's own language.
    pub(crate) fn written(&self) -> Option<&Written> {
        self.written.as_deref()
    }

    pub(crate) fn premises(&self) -> Option<&Premises> {
        self.premises.as_deref()
    }
}
