//! The data of a certificate: a [`Statement`], its verdict and a [`Proof`].
//!
//! Everything is a flat table whose entries refer to earlier entries by index, so no reader
//! needs recursion.
//!
//! The types at the root of this crate, [`encode`] and [`decode`] are format version 1, for ever. The
//! module [`v2`] holds version 2, which contains version 1. To check a file of any version, call
//! `hered_verify::verify_bytes`.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod certificate;
mod codec;
mod digest;
mod proof;
mod statement;
pub mod v2;

pub use certificate::{Certificate, FORMAT_VERSION, decode, encode};
pub use codec::{DecodeError, MAGIC, mishap};
pub use digest::{Digest, ParseDigestError};
pub use proof::{Atom, AtomId, Fact, Node, Origin, Proof, Rule, Step, StepId};
pub use statement::{Block, Formula, FormulaId, Part, Predicate, Shape, Slot, Statement};
