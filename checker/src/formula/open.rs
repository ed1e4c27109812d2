//! Formulas with named free variables.

use hered_certs::{Formula as Entry, Part};

/// A formula about sets, with its notation unfolded and its free variables known by name.
///
/// Read one with [`str::parse`], or put one together. Each operation copies its operands, so
/// give [`Formula::and`] and [`Formula::or`] all of theirs at once. Free variables are printed
/// as they are named, so for text that reads back, give them names that the language has.
///
/// ```
/// use hered::Formula;
///
/// let inhabited: Formula = "exists t. t in x".parse()?;
/// let claim = Formula::implies(Formula::member("a", "b"), inhabited.rename("x", "b"));
/// assert_eq!(claim.free_variables(), ["a", "b"]);
/// # Ok::<(), hered::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    pub(crate) table: Vec<Entry>,
    /// Its slots are indices into `free`.
    pub(crate) root: Part,
    pub(crate) free: Vec<String>,
}
