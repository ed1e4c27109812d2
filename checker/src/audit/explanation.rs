//! A verified certificate, and the ways to tell it.

use super::excerpt::Excerpt;
use super::rejected::Rejected;
use super::summary::Summary;
use super::tables::Tables;
use super::telling::{Telling, Voice};
use super::{names, page, text};
use crate::export::Vocabulary;
use crate::{Digest, Problem, Rejection, Verified};
use hered_certs::StepId;
use std::fmt;
use std::sync::OnceLock;

/// The whole proof in the contents of a `.hcert` file as text, as from `hered explain --depth all`.
///
/// ```
/// let decision = hered::decide("∃x ∀t (t ∉ x)", 2)?;
/// assert!(hered::audit::explain(decision.certificate())?.contains("the witness x := ∅"));
/// assert!(hered::audit::explain(b"no certificate").is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn explain(certificate: &[u8]) -> Result<String, Rejected> {
    let explanation =
        Explanation::new(certificate).map_err(|why| Rejected::new(certificate, why))?;
    Ok(explanation.to_text())
}

/// The same as one web page, as from `hered explain --html`.
pub fn explain_as_html(certificate: &[u8]) -> Result<String, Rejected> {
    let explanation =
        Explanation::new(certificate).map_err(|why| Rejected::new(certificate, why))?;
    Ok(explanation.to_html())
}

/// A verified certificate, ready to be told.
///
/// Nothing in the telling comes from the file unchecked but the names of variables. A name is
/// used only if it can pass for nothing else, and is numbered if it would hide another.
pub struct Explanation {
    verified: Verified,
    summary: Summary,
    tables: Tables,
    /// The standard one, unless a source has added to it.
    vocabulary: Option<Vocabulary>,
    voice: OnceLock<Voice>,
}

/// The sentence of a source is not the one that a certificate is about.
#[derive(Clone, Debug, thiserror::Error)]
#[error("at k = {k} its digest is {found}, and the certificate's is {expected}")]
pub struct OtherSource {
    k: u32,
    expected: Digest,
    found: Digest,
}

impl Explanation {
    /// Verifies the contents of a `.hcert` file. [`Rejected::new`] says more about an error.
    pub fn new(certificate: &[u8]) -> Result<Explanation, Rejection> {
        let certificate = hered_certs::v2::decode(certificate)?;
        let verified = hered_verify::v2::verify(&certificate)?;
        let sentence = hered_verify::print_sentence(&certificate.statement)?;
        let tables = Tables::new(certificate);
        Ok(Explanation {
            verified,
            summary: Summary::new(&verified, sentence, &tables),
            tables,
            vocabulary: None,
            voice: OnceLock::new(),
        })
    }

    /// Tells the proof with the definitions of the text that its sentence was read from.
    ///
    /// ```
    /// use hered::{Limits, ReadOptions, audit::Explanation};
    ///
    /// let text = "def loop(a) := ∃b ∈ a (a ∈ b); ∀x ¬loop(x)";
    /// let problem = hered::read(text.as_bytes(), &ReadOptions::new())?;
    /// let decision = problem.decide(2, &Limits::new())?;
    /// let explanation = Explanation::new(decision.certificate())?.with_source(&problem)?;
    /// assert!(explanation.overview().contains("Take x with loop(x)"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the problem's sentence does not have the certificate's digest.
    pub fn with_source(mut self, source: &Problem) -> Result<Explanation, OtherSource> {
        let (k, expected) = (self.verified.k(), self.verified.digest());
        let found = source.sentence().statement(k).digest();
        if found != expected {
            return Err(OtherSource { k, expected, found });
        }
        let mut vocabulary = Vocabulary::standard(&self.tables.formulas);
        vocabulary.define(source, names::is_fit_to_define);
        (self.vocabulary, self.voice) = (Some(vocabulary), OnceLock::new());
        Ok(self)
    }

    /// What the certificate proves.
    pub fn verified(&self) -> Verified {
        self.verified
    }

    /// The number of steps. They count from 0, and the last proves the verdict.
    pub fn steps(&self) -> usize {
        self.tables.steps.len()
    }

    /// The verdict in one line.
    pub fn headline(&self) -> String {
        self.summary.headline()
    }

    /// The sentence, the range of k, the axioms used, the idea, and as much of the proof as fits
    /// a screen.
    pub fn overview(&self) -> String {
        text::overview(self.telling())
    }

    /// The proof of a step, with `depth` levels of cases and lemmas, if there is such a step.
    /// Depth 1 is its own lines, and `usize::MAX` is everything.
    pub fn excerpt(&self, step: usize, depth: usize) -> Option<Excerpt<'_>> {
        (step < self.steps()).then(|| Excerpt::new(self.telling(), StepId(step as u32), depth))
    }

    /// The whole proof as text, with its routine steps folded.
    pub fn to_text(&self) -> String {
        Excerpt::new(self.telling(), self.tables.root(), usize::MAX).to_string()
    }

    /// The whole proof as one web page that needs no network.
    pub fn to_html(&self) -> String {
        page::write(self.telling())
    }

    fn telling(&self) -> Telling<'_> {
        let standard = || Vocabulary::standard(&self.tables.formulas);
        let vocabulary = || self.vocabulary.clone().unwrap_or_else(standard);
        Telling {
            summary: &self.summary,
            tables: &self.tables,
            voice: (self.voice).get_or_init(|| Voice::folded(&self.tables, vocabulary())),
            marked: false,
        }
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Explanation")
            .field("verified", &self.verified)
            .finish_non_exhaustive()
    }
}
