//! What the solver did, in the terms of the sentence that it was given.

mod excerpt;
mod figures;

pub use figures::{BlockStatistics, Counter, Statistics};
