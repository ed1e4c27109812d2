//! How a verdict varies with k.

use crate::{Decision, Error, Limits, Sentence, decide_with};
use std::fmt;
use std::ops::RangeInclusive;

/// Decides the sentence in `text` for each k of a range, however long that takes.
///
/// ```
/// let scan = hered::scan("∀x ∀y ∃z (x ∈ z ∧ y ∈ z)", 0..=1000)?;
/// assert_eq!(scan.verdict(1), Some(false));
/// assert!(scan.to_string().ends_with("true for every k ≥ 2\n"));
/// # Ok::<(), hered::Error>(())
/// ```
pub fn scan(text: &str, ks: RangeInclusive<u32>) -> Result<Scan, Error> {
    let mut scan = Scan::new(text.parse()?, ks);
    while scan.advance(&Limits::new())? {}
    Ok(scan)
}

/// The verdicts on one sentence for a range of k, found from the least k up. It skips each k that
/// an earlier certificate covers.
///
/// [`Display`](fmt::Display) gives a line for each stretch of k with one verdict. If the last
/// stretch has no end, its decision also speaks of V_ω: see [`Decision::set_theory`].
#[derive(Debug)]
pub struct Scan {
    sentence: Sentence,
    decisions: Vec<Decision>,
    undecided: Option<RangeInclusive<u32>>,
}

impl Scan {
    /// A scan that has decided nothing yet.
    pub fn new(sentence: Sentence, ks: RangeInclusive<u32>) -> Scan {
        Scan {
            sentence,
            decisions: Vec::new(),
            undecided: (!ks.is_empty()).then_some(ks),
        }
    }

    /// Decides the least k that is undecided, and says whether any is left. After an error the
    /// scan is as it was.
    pub fn advance(&mut self, limits: &Limits) -> Result<bool, Error> {
        let Some((k, last)) = self.undecided().map(RangeInclusive::into_inner) else {
            return Ok(false);
        };
        let decision = decide_with(&self.sentence, k, limits)?;
        let range = decision.range();
        // This range ends after all earlier ones, so it covers those that start no sooner.
        (self.decisions).retain(|earlier| earlier.range().least() < range.least());
        self.decisions.push(decision);
        let covered = range.greatest().and_then(|k| u32::try_from(k).ok());
        self.undecided = covered.filter(|&k| k < last).map(|k| k + 1..=last);
        Ok(self.undecided.is_some())
    }

    /// The decisions in the order of k. No one's [range](Decision::range) lies within another's.
    pub fn decisions(&self) -> &[Decision] {
        &self.decisions
    }

    /// The verdict for `k`, if a certificate covers it. That may be outside the range asked for.
    pub fn verdict(&self, k: u32) -> Option<bool> {
        let covers = |decision: &&Decision| decision.range().contains(k);
        self.decisions.iter().find(covers).map(Decision::verdict)
    }

    /// The values of k that are still to be decided.
    pub fn undecided(&self) -> Option<RangeInclusive<u32>> {
        self.undecided.clone()
    }
}

impl fmt::Display for Scan {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // A range without an end keeps its own line, which one certificate proves.
        let joins = |low: &Decision, high: &Decision| {
            low.verdict() == high.verdict() && high.range().greatest().is_some()
        };
        for run in self.decisions.chunk_by(joins) {
            let (first, last) = (&run[0], &run[run.len() - 1]);
            let ks = interval(first.range().least(), last.range().greatest());
            writeln!(f, "{} for {ks}", first.verdict())?;
        }
        self.undecided.iter().try_for_each(|ks| {
            let last = (*ks.end() < u32::MAX).then_some(u64::from(*ks.end()));
            writeln!(f, "unknown for {}", interval((*ks.start()).into(), last))
        })
    }
}

/// Values of k, as they follow "for".
pub(crate) fn interval(least: u64, greatest: Option<u64>) -> String {
    match greatest {
        None => format!("every k ≥ {least}"),
        Some(greatest) if greatest == least => format!("k = {least}"),
        Some(greatest) => format!("{least} ≤ k ≤ {greatest}"),
    }
}
