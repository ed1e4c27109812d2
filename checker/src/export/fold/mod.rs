//! Folds notation back: from the entries of a table to the trees that are printed.
//!
//! It goes by structure alone and never by a label, so a tree says what its entry says. The
//! `vocabulary` gets the pattern of each phrase from the reader. `matching` finds a pattern in a
//! `goal`, with a class for each parameter. `folder` and `terms` choose among the ways to write a
//! goal, and `folding` does that for a whole table.

mod definitions;
mod folder;
mod folding;
mod goal;
mod matching;
mod terms;
mod vocabulary;

pub(crate) use folder::{Reach, is_carrier};
pub(crate) use folding::{Meaning, fold, meaning, root};
pub(crate) use vocabulary::Vocabulary;
