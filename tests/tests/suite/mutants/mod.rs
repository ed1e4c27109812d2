//! Mutated certificates. A mutant is either rejected, or its claim is confirmed by deciding its
//! printed sentence again at both ends of its range of k. `HERED_MUTANTS` sets how many are tried,
//! and `HERED_SEED` which.

pub mod mutate;
pub mod seeds;

use hered::{Error, Limits, Sentence};
use hered_certs::v2::encode;
use hered_verify::{Verified, print_sentence, verify_bytes};
use std::collections::{HashMap, HashSet};
use std::time::Duration;

/// Answers by sentence and k. `None` if the solver ran out of time.
#[derive(Default)]
struct Oracle(HashMap<(String, u32), Option<bool>>);

impl Oracle {
    fn decide(&mut self, text: &str, k: u32, limits: &Limits) -> Option<bool> {
        *self.0.entry((text.into(), k)).or_insert_with(|| {
            let sentence: Sentence = text.parse().unwrap_or_else(|error| panic!("{error}"));
            match hered::decide_with(&sentence, k, limits) {
                Ok(decision) => Some(decision.verdict()),
                Err(Error::Limit(_)) => None,
                Err(error) => panic!("{text} at k = {k}: {error}"),
            }
        })
    }

    /// A range without an end is tried a little above its start, and at the greatest k there is.
    /// Only there may the solver give up.
    fn confirms(&mut self, text: &str, claim: Verified) -> bool {
        let least = claim.range().least() as u32;
        let greatest = claim.range().greatest().map(|k| k as u32);
        let ends = [least, greatest.unwrap_or(least + 2)];
        let briefly = Limits::new().timeout(Duration::from_millis(200));
        let mut agrees = |k| self.decide(text, k, &Limits::new()) == Some(claim.verdict());
        ends.into_iter().all(&mut agrees)
            && (greatest.is_some()
                || self.decide(text, u32::MAX, &briefly) != Some(!claim.verdict()))
    }
}

#[test]
fn a_mutant_is_rejected_or_true() {
    let count: usize = std::env::var("HERED_MUTANTS").map_or(4000, |count| count.parse().unwrap());
    let seed = std::env::var("HERED_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut random, mut oracle) = (fastrand::Rng::with_seed(seed), Oracle::default());
    let seeds = seeds::certificates(count / 200, &mut random);
    let (mut accepted, mut of_format_2, mut sentences) = (0, 0, HashSet::new());
    for (index, seed) in seeds.iter().cycle().take(count).enumerate() {
        let mutant = mutate::mutant(seed, &mut random);
        let Ok(claim) = verify_bytes(&encode(&mutant)) else {
            continue;
        };
        let text = print_sentence(&mutant.statement).unwrap();
        assert!(
            oracle.confirms(&text, claim),
            "mutant {index} proves a falsehood: {claim:?}\n{text}\n{mutant:?}"
        );
        accepted += 1;
        of_format_2 += usize::from(claim.format_version() == 2);
        sentences.insert(text);
    }
    let gave_up = oracle.0.values().filter(|answer| answer.is_none()).count();
    println!(
        "{count} mutants of {} certificates: {accepted} accepted, {of_format_2} of them in \
         format 2, for {} sentences; {} decisions, of which {gave_up} gave up at k = 2^32 - 1",
        seeds.len(),
        sentences.len(),
        oracle.0.len()
    );
    assert!(
        0 < of_format_2 && accepted < count / 2,
        "the mutations are too weak or too strong"
    );
}
