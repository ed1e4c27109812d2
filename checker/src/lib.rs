//! Decides first-order sentences about H_k, the sets hereditarily of size at most k.

pub mod archive;
mod decide;
mod drawing;
mod error;
mod export;
mod formula;
mod limits;
pub mod paper;
mod read;
mod solver;
mod stack;
pub mod suite;
mod syntax;
mod vacuity;

pub use decide::{Decision, decide, decide_with};
pub use error::Error;
pub use export::{Acyclicity, Notation, Theory, TheoryTooLarge};
pub use formula::{Axiom, Formula, Sentence};
pub use hered_certs::Digest;
pub use hered_verify::{KRange, Rejection, Verified};
pub use limits::{Limit, Limits, Progress};
pub use read::{Format, MAX_INPUT_BYTES, Problem, ReadError, ReadOptions, read, read_formula};
pub use vacuity::Vacuity;
