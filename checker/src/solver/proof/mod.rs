//! From the solver's logs to a certificate's proof.
//!
//! When the sentence is decided, `assemble` finds the steps under its root, less the rewrites that
//! `synonyms` make needless. `writer` copies them into one table, `cases` puts the cases of each
//! split in order (as LRAT's hints are), and `trim` drops whatever is left unused. Each pass is
//! linear in the steps that it is given.

mod assemble;
mod cases;
mod citations;
mod synonyms;
#[cfg(test)]
mod tests;
mod trim;
mod writer;

pub(super) use assemble::{Chapter, assemble};
