//! The check of a whole certificate, and what it then proves.

use crate::rejection::{Condition, Place, Rejection, require};
use crate::{range::KRange, rules, tables::Tables, theory::SetTheory};
use hered_certs::{Digest, v2::Certificate};

/// Checks that a certificate of format version 1 or 2 proves its verdict.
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
        set_theory: SetTheory::of(tables),
        format: certificate.proof.format_version(),
    })
}

/// What a certificate proves. Only verifying makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verified {
    k: u32,
    verdict: bool,
    digest: Digest,
    range: KRange,
    set_theory: Option<SetTheory>,
    format: u32,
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

    /// If the proof never uses the bound k, then the sentence has the same verdict in V_ω, the
    /// hereditarily finite sets, and in every model of this theory.
    pub fn set_theory(&self) -> Option<SetTheory> {
        self.set_theory
    }

    /// The format version of the certificate's file.
    pub fn format_version(&self) -> u32 {
        self.format
    }
}
