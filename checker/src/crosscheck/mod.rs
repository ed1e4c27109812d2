//! Compares another program's answers with certified verdicts.
//!
//! ```no_run
//! use hered::Limits;
//! use hered::crosscheck::{Encoding, Generator, Outcome, Solver};
//!
//! let solver = Solver::new("my-solver --bound {k} {file}", Encoding::Hk)?;
//! for sentence in Generator::new(5).take(300) {
//!     let comparison = solver.compare(&sentence, 2, &Limits::new())?;
//!     if comparison.outcome() == Outcome::Disagreed {
//!         let small = solver.shrink(comparison, &Limits::new())?;
//!         println!("{} is {}", small.sentence(), small.decision().verdict());
//!     }
//! }
//! # Ok::<(), hered::crosscheck::Error>(())
//! ```
//!
//! Other programs can be run on Unix only.

mod answer;
mod command;
mod compare;
mod generate;
mod preset;
mod process;
mod shrink;
mod solver;
mod tree;

pub use answer::Answer;
pub use compare::{Comparison, Outcome};
pub use generate::Generator;
pub use preset::Preset;
#[cfg(unix)]
pub use process::Orphans;
pub use solver::{Encoding, Reply, Solver};

use crate::TheoryTooLarge;
use crate::error::io_reason;
use std::io;

/// Why there is nothing to compare. What the other program does wrong is an [`Outcome`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The command is malformed.
    #[error("{0}")]
    Command(String),
    /// The program cannot be started, or its input cannot be written.
    #[error("cannot run {program}: {}", io_reason(reason))]
    #[non_exhaustive]
    Run {
        /// The first word of the command.
        program: String,
        /// Why.
        reason: io::Error,
    },
    /// The axioms for this k are too long to write out.
    #[error(transparent)]
    Axioms(#[from] TheoryTooLarge),
    /// [`Encoding::Arithmetic`] was used at this k.
    #[error("arithmetic stands for H_1 only, and k is {0}")]
    Arithmetic(u32),
    /// hered has no verdict of its own.
    #[error(transparent)]
    Undecided(#[from] crate::Error),
}
