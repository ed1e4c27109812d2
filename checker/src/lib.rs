//! Decides first-order sentences about H_k, the sets hereditarily of size at most k.

mod export;
mod formula;
mod limits;
mod read;
mod solver;
mod stack;
mod syntax;

pub use export::{Acyclicity, Notation, Theory, TheoryTooLarge};
pub use formula::{Axiom, Formula, Sentence};
pub use limits::{Limit, Limits, Progress};
pub use read::{Format, Problem, ReadError, ReadOptions, read, read_formula};
pub mod paper;
