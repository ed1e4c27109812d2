//! A certificate of format version 1, and its file.

use crate::{DecodeError, Proof, Statement, codec};
use serde::{Deserialize, Serialize};

/// The one version of the format that [`encode`] writes and [`decode`] reads. It stays 1: a later
/// version has its own constant, in its own module.
pub const FORMAT_VERSION: u32 = 1;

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

/// Writes a certificate in format version 1. Equal certificates give equal bytes.
pub fn encode(certificate: &Certificate) -> Vec<u8> {
    codec::write(FORMAT_VERSION, certificate)
}

/// Reads a certificate of format version 1, without checking its tables or its proof.
pub fn decode(bytes: &[u8]) -> Result<Certificate, DecodeError> {
    Ok(codec::read(FORMAT_VERSION, bytes)?.1)
}
