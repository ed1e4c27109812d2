//! One sentence, decided twice.

use super::{Answer, Error, Solver};
use crate::{Decision, Limits, Sentence, certificate_json, decide_with};
use serde::{Deserialize, Serialize};

/// How another program's answer stands to the certified verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Outcome {
    /// It gave the same verdict.
    Agreed,
    /// It gave the opposite verdict.
    Disagreed,
    /// It handed in a certificate that fails, or that is for another statement.
    Rejected,
    /// See [`Answer::Unknown`].
    Unknown,
    /// See [`Answer::TimedOut`].
    TimedOut,
    /// See [`Answer::Crashed`].
    Crashed,
}

/// A sentence with its certified verdict, and what another program made of it.
#[derive(Debug)]
pub struct Comparison {
    sentence: Sentence,
    decision: Decision,
    hearing: Hearing,
}

/// The run that counts.
#[derive(Debug)]
struct Hearing {
    question: Sentence,
    outcome: Outcome,
    reason: Option<String>,
    certificate: Option<Vec<u8>>,
}

impl Solver {
    /// Decides `sentence` within `limits`, and then asks the program.
    ///
    /// A prover with [axioms](super::Encoding::has_axioms) gets the sentence, and if it does not
    /// prove that, the negation. The order does not depend on the verdict, so an unsound prover
    /// has its chance to prove what is false.
    pub fn compare(
        &self,
        sentence: &Sentence,
        k: u32,
        limits: &Limits,
    ) -> Result<Comparison, Error> {
        self.confront(sentence, decide_with(sentence, k, limits)?)
    }

    /// Asks the program about a sentence that is decided.
    pub(super) fn confront(
        &self,
        sentence: &Sentence,
        decision: Decision,
    ) -> Result<Comparison, Error> {
        let k = decision.k();
        let mut hearing = self.hear(sentence.clone(), k, decision.verdict())?;
        let is_open =
            |hearing: &Hearing| matches!(hearing.outcome, Outcome::Unknown | Outcome::TimedOut);
        if self.encoding().has_axioms() && is_open(&hearing) {
            let second = self.hear(!sentence.clone(), k, !decision.verdict())?;
            // If both are open, the one that had a proof to find says more.
            if !is_open(&second) || !decision.verdict() {
                hearing = second;
            }
        }
        Ok(Comparison {
            sentence: sentence.clone(),
            decision,
            hearing,
        })
    }

    fn hear(&self, question: Sentence, k: u32, truth: bool) -> Result<Hearing, Error> {
        let reply = self.ask(&question, k)?;
        let mut certificate = reply.certificate;
        let proved = (certificate.as_mut()).map(|file| proves(file, &question, k));
        let (outcome, reason) = match (reply.answer, proved) {
            (_, Some(Ok(verdict))) if verdict != truth => {
                let fault = format!("the verifier accepts both verdicts for k = {k}: {question}");
                return Err(crate::Error::Bug(fault).into());
            }
            (Answer::Verdict(verdict), _) if verdict != truth => (Outcome::Disagreed, None),
            // One that ended well has finished its certificate. One that crashed may not have.
            (_, Some(Err(reason))) if reply.exit_code == Some(0) => {
                (Outcome::Rejected, Some(reason))
            }
            (Answer::Crashed(reason), None | Some(Err(_))) => (Outcome::Crashed, Some(reason)),
            (_, Some(Err(reason))) => (Outcome::Rejected, Some(reason)),
            (Answer::Verdict(_), _) | (_, Some(Ok(_))) => (Outcome::Agreed, None),
            (Answer::Unknown, None) => (Outcome::Unknown, None),
            (Answer::TimedOut, None) => (Outcome::TimedOut, None),
        };
        Ok(Hearing {
            question,
            outcome,
            reason,
            certificate,
        })
    }
}

/// The verdict that a certificate proves about this very statement. One in JSON is first replaced
/// by its bytes.
fn proves(certificate: &mut Vec<u8>, sentence: &Sentence, k: u32) -> Result<bool, String> {
    if certificate_json::is_json(certificate) {
        *certificate =
            certificate_json::read(certificate, "{cert}").map_err(|why| why.to_string())?;
    }
    let verified = hered_verify::verify_bytes(certificate).map_err(|why| why.to_string())?;
    if verified.digest() != sentence.statement(k).digest() {
        return Err("it is for another sentence or k".to_owned());
    }
    Ok(verified.verdict())
}

impl Comparison {
    /// The sentence.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// hered's verdict, with its certificate.
    pub fn decision(&self) -> &Decision {
        &self.decision
    }

    /// How the other program did.
    pub fn outcome(&self) -> Outcome {
        self.hearing.outcome
    }

    /// What it was asked in the run that led to the outcome: the sentence, or its negation.
    pub fn question(&self) -> &Sentence {
        &self.hearing.question
    }

    /// How it crashed, or why its certificate was rejected.
    pub fn reason(&self) -> Option<&str> {
        self.hearing.reason.as_deref()
    }

    /// The certificate that it handed in, as bytes if it came as JSON that can be read. With
    /// [`Outcome::Agreed`], the verifier has accepted it.
    pub fn handed_in(&self) -> Option<&[u8]> {
        self.hearing.certificate.as_deref()
    }
}
