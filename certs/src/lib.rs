//! The data of a certificate: a [`Statement`], its verdict and a [`Proof`].
//!
//! Everything is a flat table whose entries refer to earlier entries by index, so no reader
//! needs recursion.
//!
//! The types at the root of this crate, [`encode`] and [`decode`] are format version 1, for ever. A
//! later version gets a module of its own. To check a file of any version, call
//! `hered_verify::verify_bytes`.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod codec;
mod digest;
mod proof;
mod statement;

pub use codec::{DecodeError, FORMAT_VERSION, MAGIC, decode, encode, mishap};
pub use digest::{Digest, ParseDigestError};
pub use proof::{Atom, AtomId, Fact, Node, Origin, Proof, Rule, Step, StepId};
pub use statement::{Block, Formula, FormulaId, Part, Predicate, Shape, Slot, Statement};

use serde::{Deserialize, Serialize};

/// A statement, its truth value, and the proof of that value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    /// What was decided.
    pub statement: Statement,
    /// Whether the sentence holds in H_k.
    pub verdict: bool,
    /// Why. Its last step refutes the opposite verdict.
    pub proof: Proof,
}
