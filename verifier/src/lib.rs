//! Re-checks certificates about H_k, the sets hereditarily of size at most k, without search.
//!
//! [`verify`] checks that the tables are well formed, that each step follows by its rule, that the
//! last step refutes the opposite of the verdict, and that k is in the range that the steps allow.
//! It never panics or recurses, and its time and memory are near linear in the certificate. The
//! rules and their soundness proofs are in `spec/rules.md`.
//!
//! [`verify`] and the printers take the types of format version 1, and always will. A later version
//! gets a module of its own. [`verify_bytes`] reads every version that the release knows.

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

pub use print::{print_sentence, print_sentence_in_pieces};
pub use range::KRange;
pub use rejection::{Condition, Place, Rejection};

use hered_certs::{Certificate, Digest};
use rejection::require;
use tables::Tables;

/// What a certificate proves. Only [`verify`] makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verified {
    k: u32,
    verdict: bool,
    digest: Digest,
    range: KRange,
}

impl Verified {
    /// The k of the statement.
    pub fn k(&self) -> u32 {
        self.k
    }

    /// Whether the sentence holds in H_k.
    pub fn verdict(&self) -> bool {
        self.verdict
    }

    /// The digest of k and the sentence. Compare it with that of the statement you asked about.
    pub fn digest(&self) -> Digest {
        self.digest
    }

    /// Every k for which the same proof gives the sentence the same verdict.
    pub fn range(&self) -> KRange {
        self.range
    }
}

/// Checks that a certificate of format version 1 proves its verdict.
pub fn verify(certificate: &Certificate) -> Result<Verified, Rejection> {
    let tables = Tables::check(&certificate.statement, &certificate.proof)?;
    rules::check_steps(tables)?;
    let (k, range) = (certificate.statement.k, KRange::of(tables));
    rules::check_conclusion(tables, certificate.verdict)
        .and(require(range.contains(k), Condition::KOutOfRange))
        .map_err(|condition| condition.at(Place::Conclusion))?;
    Ok(Verified {
        k,
        verdict: certificate.verdict,
        digest: certificate.statement.digest(),
        range,
    })
}

/// Decodes and checks a certificate file, of any format version that this release knows.
pub fn verify_bytes(bytes: &[u8]) -> Result<Verified, Rejection> {
    verify(&hered_certs::decode(bytes)?)
}
