//! From a sentence to a verdict that the verifier has confirmed.

use crate::meter::Meter;
use crate::solver::{self, Example};
use crate::{Digest, Error, KRange, Limits, Problem, Sentence, Settings, Statistics, Verified};
use hered_certs::Statement;
use hered_certs::v2::{self, Certificate};
use std::fmt;

/// Decides whether the sentence in `text` holds in H_k, however long that takes.
///
/// ```
/// let decision = hered::decide("∀x ∀y ∃z (x ∈ z ∧ y ∈ z)", 2)?;
/// assert!(decision.verdict());
///
/// // Anyone can check the certificate, with nothing but the verifier.
/// let verified = hered_verify::verify_bytes(decision.certificate())?;
/// assert_eq!(verified.digest(), decision.digest());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decide(text: &str, k: u32) -> Result<Decision, Error> {
    decide_with(&text.parse()?, k, &Limits::new())
}

/// Decides whether `sentence` holds in H_k, unless a limit is reached first.
///
/// The limits are checked about every millisecond until there is a certificate. Verifying that is
/// not interrupted, and takes time near linear in its size.
///
/// ```
/// use hered::{Error, Limits, Sentence};
/// use std::time::Duration;
///
/// let sentence: Sentence = "exists x. x in x".parse()?;
/// match hered::decide_with(&sentence, 3, &Limits::new().timeout(Duration::from_secs(60))) {
///     Ok(decision) => assert!(!decision.verdict()),
///     Err(Error::Limit(limit)) => println!("unknown: {limit}"),
///     Err(error) => return Err(error),
/// }
/// # Ok::<(), Error>(())
/// ```
pub fn decide_with(sentence: &Sentence, k: u32, limits: &Limits) -> Result<Decision, Error> {
    Settings::new().decide(sentence, k, limits)
}

impl Problem {
    /// As [`decide_with`] for this problem's sentence, but it refuses a k at which that sentence
    /// does not mean what the file does: see [`Problem::statement`].
    ///
    /// ```
    /// use hered::{Limits, ReadOptions};
    ///
    /// let problem = hered::read(b"p cnf 1 1\ne 1 0\n1 0\n", &ReadOptions::new())?;
    /// assert!(problem.decide(1, &Limits::new())?.verdict());
    /// assert!(problem.decide(0, &Limits::new()).is_err());
    /// # Ok::<(), hered::Error>(())
    /// ```
    pub fn decide(&self, k: u32, limits: &Limits) -> Result<Decision, Error> {
        Settings::new().decide_problem(self, k, limits)
    }
}

impl Settings {
    /// As [`decide_with`], with these settings.
    pub fn decide(&self, sentence: &Sentence, k: u32, limits: &Limits) -> Result<Decision, Error> {
        self.decide_statement(sentence.statement(k), limits)
    }

    /// As [`Problem::decide`], with these settings.
    pub fn decide_problem(
        &self,
        problem: &Problem,
        k: u32,
        limits: &Limits,
    ) -> Result<Decision, Error> {
        self.decide_statement(problem.statement(k)?, limits)
    }

    fn decide_statement(&self, statement: Statement, limits: &Limits) -> Result<Decision, Error> {
        let start = Statistics::new(statement);
        start.log_blocks();
        let (statement, mut statistics) = (start.statement(), start.clone());
        let mut report = |figures| {
            statistics = start.with(figures);
            log::info!("{statistics:?}");
            self.report(&statistics);
        };
        let mut options = self.options.clone();
        options.format_2 &= !limits.format_1_only;
        let solution = Meter::start(limits)
            .ask(|poll| solver::solve_with(statement, &options, &mut report, poll))?;
        let (certificate, verified) = self_check(solution.certificate, statement.digest())?;
        Ok(Decision {
            verified,
            certificate,
            statistics,
            example: solution.example,
        })
    }
}

/// Checks the very bytes that the caller gets, against the statement that the caller asked about.
fn self_check(certificate: Certificate, asked: Digest) -> Result<(Vec<u8>, Verified), Error> {
    let bytes = v2::encode(&certificate);
    drop(certificate);
    let fault = match hered_verify::verify_bytes(&bytes) {
        Ok(verified) if verified.digest() == asked => return Ok((bytes, verified)),
        Ok(_) => "it is for another statement".to_owned(),
        Err(rejection) => rejection.to_string(),
    };
    Err(Error::Bug(format!(
        "the solver's certificate fails: {fault}"
    )))
}

/// A verdict with its certificate, which the verifier has accepted.
pub struct Decision {
    verified: Verified,
    certificate: Vec<u8>,
    statistics: Statistics,
    pub(crate) example: Option<Example>,
}

impl Decision {
    /// Whether the sentence holds in H_k.
    pub fn verdict(&self) -> bool {
        self.verified.verdict()
    }

    /// The k that was asked about.
    pub fn k(&self) -> u32 {
        self.verified.k()
    }

    /// Values of k, the one asked about among them, for which the certificate proves this verdict.
    pub fn range(&self) -> KRange {
        self.verified.range()
    }

    /// If the certificate never uses the bound k, then the sentence has the same verdict in V_ω,
    /// the hereditarily finite sets, and in every model of this theory.
    ///
    /// ```
    /// let pairs = hered::decide("∀x ∀y ∃z (x ∈ z ∧ y ∈ z)", 2)?;
    /// assert_eq!(pairs.set_theory(), Some(hered::SetTheory::Zf));
    /// assert_eq!(hered::decide("∀a ∃x (x = ⋃a)", 2)?.set_theory(), None);
    /// # Ok::<(), hered::Error>(())
    /// ```
    pub fn set_theory(&self) -> Option<crate::SetTheory> {
        self.verified.set_theory()
    }

    /// All that the verifier found.
    pub fn verified(&self) -> Verified {
        self.verified
    }

    /// The format version of the certificate's file.
    pub fn format_version(&self) -> u32 {
        self.verified.format_version()
    }

    /// The digest of k and the sentence.
    pub fn digest(&self) -> Digest {
        self.verified.digest()
    }

    /// The contents of the certificate's `.hcert` file. The same input gives the same bytes.
    pub fn certificate(&self) -> &[u8] {
        &self.certificate
    }

    /// What the solver did to find the verdict and its proof.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

impl fmt::Debug for Decision {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Decision")
            .field("verified", &self.verified)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_self_check_catches_a_wrong_verdict_and_a_wrong_statement() {
        let decision = decide("forall x. x notin x", 2).unwrap();
        let sound = v2::decode(decision.certificate()).unwrap();
        assert!(self_check(sound.clone(), decision.digest()).is_ok());

        let (mut flipped, mut other_k) = (sound.clone(), sound);
        flipped.verdict = false;
        other_k.statement.k = 3;
        for faulty in [flipped, other_k] {
            let result = self_check(faulty, decision.digest());
            assert!(matches!(result, Err(Error::Bug(_))), "{result:?}");
        }
    }
}
