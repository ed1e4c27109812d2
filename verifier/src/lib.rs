//! Re-checks certificates about H_k, the sets hereditarily of size at most k, without search.
//!
//! [`verify`] checks that the tables are well formed, that each step follows by its rule, that the
//! last step refutes the opposite of the verdict, and that k is in the range that the steps allow.
//! It never panics or recurses, and its time and memory are near linear in the certificate. The
//! rules and their soundness proofs are in `spec/rules.md`.
//!
//! [`verify`] takes the types of format version 1, and always will. [`v2::verify`] takes those of
//! version 2. [`verify_bytes`] reads every version that the release knows.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod fuel;
mod names;
mod node_map;
mod print;
mod range;
mod rejection;
mod rules;
mod structure;
mod tables;
mod theory;
mod verified;

pub use print::{print_sentence, print_sentence_in_pieces};
pub use range::KRange;
pub use rejection::{Condition, Place, Rejection};
pub use theory::SetTheory;
pub use verified::Verified;

/// Format version 2, which contains version 1.
pub mod v2 {
    pub use crate::verified::verify;
}

/// Checks that a certificate of format version 1 proves its verdict.
pub fn verify(certificate: &hered_certs::Certificate) -> Result<Verified, Rejection> {
    v2::verify(&certificate.into())
}

/// Decodes and checks a certificate file, of any format version that this release knows.
pub fn verify_bytes(bytes: &[u8]) -> Result<Verified, Rejection> {
    v2::verify(&hered_certs::v2::decode(bytes)?)
}
