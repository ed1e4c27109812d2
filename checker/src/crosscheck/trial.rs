//! What is kept of a comparison that a worker made.

use super::{Comparison, Encoding, Error, Outcome};
use crate::Digest;
use serde::{Deserialize, Serialize};

/// How another program did on one row of a [`Crosscheck`](super::Crosscheck).
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trial {
    /// How its answer stands to the certified verdict.
    pub outcome: Outcome,
    /// How it crashed, or why its certificate was rejected.
    pub reason: Option<String>,
    /// Whether it handed in a certificate that the verifier accepts.
    pub certified: bool,
    /// Whether the verdict may not carry over to the file's problem. The notes say why.
    pub inconclusive: bool,
    /// What the reader had to say about the row, a line each.
    pub notes: Vec<String>,
    /// The evidence, if it disagreed or its certificate was rejected.
    pub finding: Option<Finding>,
}

/// A sentence on which another program is wrong.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The sentence, in hered's own language.
    pub sentence: String,
    /// The bound on the size of sets.
    pub k: u32,
    /// Whether the sentence holds in H_k.
    pub verdict: bool,
    /// The digest of the statement.
    #[serde(with = "crate::as_text")]
    pub digest: Digest,
    /// hered's certificate of the verdict.
    pub certificate: Vec<u8>,
    /// How the program got its problem.
    pub encoding: Encoding,
    /// The file that it got, which may ask for the negation.
    pub problem: String,
    /// Why its certificate fails, with that certificate, if that is what is wrong.
    pub rejection: Option<(String, Vec<u8>)>,
}

impl Finding {
    /// `None` if the comparison shows no fault of the program.
    pub(super) fn of(
        comparison: &Comparison,
        encoding: Encoding,
    ) -> Result<Option<Finding>, Error> {
        let rejection = match comparison.outcome() {
            Outcome::Disagreed => None,
            Outcome::Rejected => comparison.reason().zip(comparison.handed_in()),
            _ => return Ok(None),
        };
        let decision = comparison.decision();
        Ok(Some(Finding {
            sentence: comparison.sentence().to_string(),
            k: decision.k(),
            verdict: decision.verdict(),
            digest: decision.digest(),
            certificate: decision.certificate().to_vec(),
            encoding,
            problem: encoding.write(comparison.question(), decision.k())?,
            rejection: rejection.map(|(reason, bytes)| (reason.to_owned(), bytes.to_vec())),
        }))
    }
}
