//! Why there is nothing to compare.

use crate::printable::io_reason;
use crate::{TheoryTooLarge, printable};
use std::io;

/// Why there is nothing to compare. What the other program does wrong is an [`Outcome`](super::Outcome).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The command is malformed.
    #[error("{0}")]
    Command(String),
    /// The program cannot be started, or its input cannot be written.
    #[error("cannot run {}: {}", printable(program), io_reason(reason))]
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
    /// [`Encoding::Arithmetic`](super::Encoding::Arithmetic) was used at this k.
    #[error("arithmetic stands for H_1 only, and k is {0}")]
    Arithmetic(u32),
    /// hered has no verdict of its own.
    #[error(transparent)]
    Undecided(#[from] crate::Error),
}
