//! A formula whose shape is the point, and so is kept as it was written.

use crate::Formula;
use crate::paper::Error;
use std::fmt;

/// A formula in a form that the paper prescribes. It prints in that form, in the input language.
///
/// A [`Formula`] would not: it prints with whatever notation fits, such as `⊆`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenFormula(pub(in crate::paper) String);

impl WrittenFormula {
    /// The formula, to evaluate or to build on. This fails only at the reader's limits of size.
    pub fn to_formula(&self) -> Result<Formula, Error> {
        Ok(self.0.parse()?)
    }
}

impl fmt::Display for WrittenFormula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}
