//! A part of the proof, told to some depth.

use super::sections::Extent;
use super::telling::Telling;
use super::{dot, json, text};
use hered_certs::StepId;
use serde::{Serialize, Serializer};
use std::fmt;

/// The proof of a step, with its cases and lemmas to some depth.
///
/// [`Display`](fmt::Display) gives the text of `hered explain`, and [`Serialize`] its JSON.
pub struct Excerpt<'a> {
    telling: Telling<'a>,
    extent: Extent,
}

impl<'a> Excerpt<'a> {
    pub(super) fn new(telling: Telling<'a>, step: StepId, depth: usize) -> Excerpt<'a> {
        let detail = false;
        let extent = Extent {
            step,
            depth,
            detail,
        };
        Excerpt { telling, extent }
    }

    /// Whether to open the folded lines. The steps that lead to line 7 are then 7.1, 7.2 and so on.
    #[must_use]
    pub fn detail(mut self, detail: bool) -> Excerpt<'a> {
        self.extent.detail = detail;
        self
    }

    /// The lines as a graph in Graphviz's DOT language. It branches at each case, and a dashed
    /// edge leads to each lemma.
    pub fn to_dot(&self) -> String {
        dot::write(self.telling, self.extent)
    }
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        text::write(self.telling, self.extent, f)
    }
}

impl Serialize for Excerpt<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json::Report::new(self.telling, self.extent).serialize(serializer)
    }
}

impl fmt::Debug for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Excerpt")
            .field("extent", &self.extent)
            .finish_non_exhaustive()
    }
}
