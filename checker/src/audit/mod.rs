//! Tells a certificate's proof in words and pictures, once the verifier has accepted it.
//!
//! ```
//! use hered::audit::Explanation;
//!
//! let decision = hered::decide("∀x ∀y ∃z (x ∈ z ∧ y ∈ z)", 2)?;
//! let explanation = Explanation::new(decision.certificate())?;
//! assert!(explanation.overview().contains("Let z = {x, y}"));
//! let page: String = explanation.to_html();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The proof is told as sections of numbered lines: one for the verdict, and one for each lemma.

// A section is made in three stages: `outline` orders its steps, `cast` names its nodes, and
// `narration` words its lines. `excerpt` and `page` collect sections.
mod cast;
mod claims;
mod dot;
mod excerpt;
mod moves;
mod names;
mod narration;
mod outline;
mod page;
mod pictures;
mod reasons;
mod section;
mod summary;
mod tables;
mod text;
mod written;

pub use excerpt::Excerpt;

use crate::{Rejection, Verified};
use hered_certs::StepId;
use std::fmt;
use summary::Summary;
use tables::Tables;

/// A verified certificate, ready to be told.
///
/// Nothing in the telling comes from the file unchecked but the names of variables. A name is
/// used only if it can pass for nothing else, and is numbered if it would hide another.
pub struct Explanation {
    verified: Verified,
    summary: Summary,
    tables: Tables,
}

impl Explanation {
    /// Verifies the contents of a `.hcert` file.
    pub fn new(certificate: &[u8]) -> Result<Explanation, Rejection> {
        let certificate = hered_certs::decode(certificate)?;
        let verified = hered_verify::verify(&certificate)?;
        let sentence = hered_verify::print_sentence(&certificate.statement)?;
        let tables = Tables::new(certificate);
        Ok(Explanation {
            verified,
            summary: Summary::new(&verified, sentence, &tables),
            tables,
        })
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

    /// The sentence, the axioms used, the range of k, and as much of the proof as fits a screen.
    pub fn overview(&self) -> String {
        text::overview(self)
    }

    /// The proof of a step, with `depth` levels of cases and lemmas, if there is such a step.
    /// Depth 1 is its own lines, and `usize::MAX` is everything.
    pub fn excerpt(&self, step: usize, depth: usize) -> Option<Excerpt<'_>> {
        (step < self.steps()).then(|| Excerpt::new(self, StepId(step as u32), depth))
    }

    /// The whole proof as one web page that needs no network.
    pub fn to_html(&self) -> String {
        page::write(self)
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Explanation")
            .field("verified", &self.verified)
            .finish_non_exhaustive()
    }
}
