//! Finds the axioms of a TPTP problem that are false in H_k, and so make its verdict vacuous.

use std::time::{Duration, Instant};

use crate::{Error, Limit, Limits, Problem, Sentence, decide_with};

/// What each axiom gets at first. The time grows by rounds, so that a hard axiom starves no other.
const FIRST_SLICE: Duration = Duration::from_millis(20);

const LONGEST: Duration = Duration::from_secs(10);

/// What is known of a problem's axioms in H_k. See [`Problem::vacuity`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vacuity {
    k: u32,
    verdict: bool,
    false_axioms: Vec<String>,
    undecided: Vec<String>,
    /// Whether some constants satisfy all the axioms, if that is known.
    satisfiable: Option<bool>,
}

impl Problem {
    /// Decides each TPTP axiom that is a premise of the sentence, for about `time` in all,
    /// unless the sentence's own `verdict` shows already that they are satisfiable. A
    /// time-out in `limits` is ignored. The other formats have no axioms.
    ///
    /// # Errors
    /// If it is cancelled, or for a bug. An axiom that takes too much is [`Vacuity::undecided`].
    pub fn vacuity(
        &self,
        k: u32,
        verdict: bool,
        time: Duration,
        limits: &Limits,
    ) -> Result<Vacuity, Error> {
        let started = Instant::now();
        let remaining = || time.saturating_sub(started.elapsed());
        let decide = |slice: Duration, sentence: &dyn Fn() -> Sentence| {
            let slice = slice.min(remaining());
            match (!slice.is_zero())
                .then(|| decide_with(&sentence(), k, &limits.clone().timeout(slice)))
            {
                Some(Ok(decision)) => Ok(Some(decision.verdict())),
                None | Some(Err(Error::Limit(Limit::Time | Limit::Memory))) => Ok(None),
                Some(Err(error)) => Err(error),
            }
        };
        let Some(premises) = self.premises().filter(|p| p.has_conjecture == verdict) else {
            return Ok(Vacuity {
                k,
                verdict,
                satisfiable: Some(true),
                false_axioms: Vec::new(),
                undecided: Vec::new(),
            });
        };
        let mut verdicts = vec![None; premises.names().count()];
        for slice in std::iter::successors(Some(FIRST_SLICE), |slice| slice.checked_mul(4)) {
            // Once one is false the verdict is vacuous, and the hard ones can be left.
            if !verdicts.contains(&None) || verdicts.contains(&Some(false)) || slice / 4 >= time {
                break;
            }
            for (index, verdict) in verdicts.iter_mut().enumerate().filter(|(_, v)| v.is_none()) {
                *verdict = decide(slice, &|| premises.satisfiable(index))?;
            }
        }
        let satisfiable = match verdicts.iter().min() {
            _ if verdicts.contains(&Some(false)) => Some(false),
            Some(None) => None,
            _ if premises.share_constants() => decide(time, &|| premises.satisfiable_together())?,
            _ => Some(true),
        };
        let named = |wanted| {
            let names = premises.names().zip(&verdicts);
            names
                .filter(|&(_, &verdict)| verdict == wanted)
                .map(|(name, _)| name.to_owned())
                .collect()
        };
        Ok(Vacuity {
            k,
            verdict,
            false_axioms: named(Some(false)),
            undecided: named(None),
            satisfiable,
        })
    }
}

impl Vacuity {
    /// The time to give [`Problem::vacuity`] if a run has so much `left`. The check comes after the
    /// verdict, and must not cost it.
    pub fn time(left: Option<Duration>) -> Duration {
        left.map_or(LONGEST, |left| LONGEST.min(left / 10 * 9))
    }

    /// Whether no constants satisfy all the axioms in H_k, if that was decided.
    pub fn is_vacuous(&self) -> Option<bool> {
        self.satisfiable.map(|satisfiable| !satisfiable)
    }

    /// The names of the axioms that are false in H_k, whatever sets their constants are.
    pub fn false_axioms(&self) -> &[String] {
        &self.false_axioms
    }

    /// The names of the axioms that were not decided.
    pub fn undecided(&self) -> &[String] {
        &self.undecided
    }

    /// A line to go beside the verdict, unless the axioms are known to be satisfiable.
    pub fn note(&self) -> Option<String> {
        let k = self.k;
        let subject = match (self.satisfiable, &self.false_axioms[..]) {
            (Some(true), _) => return None,
            (None, _) if !self.verdict => return None,
            (None, _) => {
                return Some(format!(
                    "the axioms were not all decided in H_{k}, so the verdict may be vacuous"
                ));
            }
            (_, []) => "the axioms together are".to_owned(),
            (_, [one]) => format!("the axiom {one} is"),
            (_, all) => format!("the axioms {} are", all.join(", ")),
        };
        let so = if self.verdict {
            ", so the verdict is vacuous"
        } else {
            ""
        };
        Some(format!("{subject} false in H_{k}{so}"))
    }
}
