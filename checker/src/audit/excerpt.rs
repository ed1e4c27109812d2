//! A part of the proof, told to some depth.

use super::Explanation;
use super::section::{Section, Sections};
use super::summary::Summary;
use hered_certs::StepId;
use serde::Serialize;
use std::fmt;

/// The proof of a step, with its cases and lemmas to some depth.
///
/// [`Display`](fmt::Display) gives the text of `hered explain`, and [`Serialize`] its JSON.
#[derive(Serialize)]
pub struct Excerpt<'a> {
    #[serde(flatten)]
    pub(super) summary: &'a Summary,
    /// Whether the depth has left nothing out.
    pub(super) complete: bool,
    pub(super) sections: Vec<Section>,
    /// The definitions of the long formulas.
    pub(super) abbreviations: Vec<String>,
}

impl Excerpt<'_> {
    pub(super) fn new(explanation: &Explanation, step: StepId, depth: usize) -> Excerpt<'_> {
        let mut walk = Sections::new(&explanation.tables, step, depth);
        let sections = walk.by_ref().collect();
        let define = |id| explanation.tables.claims.definition(id);
        Excerpt {
            summary: &explanation.summary,
            complete: walk.is_complete(),
            sections,
            abbreviations: walk.abbreviations().into_iter().map(define).collect(),
        }
    }
}

impl fmt::Debug for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Excerpt")
            .field("sections", &self.sections.len())
            .finish_non_exhaustive()
    }
}
