//! Grows covers in turns, since one can be short and quick to find while the other is neither.
//!
//! Effort is counted in the solver's steps, so the winner is the same on every run.

use super::cover::Cover;
use super::oracle::Oracle;
use super::phrase::Phrase;
use crate::paper::Error;
use crate::paper::defining_formula::Negation;

/// The steps that every cover may take, some hundredths of a second.
const FIRST_ALLOWANCE: u64 = 100_000;

/// The shortest phrase for the value `truth` among `best` and the covers that finish in time.
pub(super) fn shortest(
    covers: Vec<Cover>,
    mut best: Option<Phrase>,
    truth: bool,
    oracle: &mut Oracle,
) -> Result<Phrase, Error> {
    let (variables, purse) = (oracle.variables, oracle.purse);
    let length = |phrase: &Phrase| phrase.lines(Negation::Outside, variables).len();
    let mut runners: Vec<(u64, Cover)> = covers.into_iter().map(|cover| (0, cover)).collect();
    let mut most_steps = if best.is_some() {
        2 * FIRST_ALLOWANCE
    } else {
        u64::MAX
    };
    while let Some(place) = (0..runners.len()).min_by_key(|&place| runners[place].0) {
        let is_alone = runners.len() == 1 && best.is_none();
        let (steps, cover) = &mut runners[place];
        // Tidying seldom halves a cover.
        let is_too_long = best
            .as_ref()
            .is_some_and(|best| cover.length() > 2 * length(best) + 40);
        if is_too_long || *steps > most_steps {
            runners.remove(place);
            continue;
        }
        let allowance = if is_alone {
            u64::MAX
        } else {
            *steps + FIRST_ALLOWANCE
        };
        let before = purse.spent();
        let has_grown = purse.within(allowance, || cover.extend(oracle))?;
        *steps += purse.spent() - before;
        if has_grown == Some(false) {
            most_steps = 3 * *steps + FIRST_ALLOWANCE;
            let phrase = runners.remove(place).1.into_phrase(truth, oracle)?;
            best = best.into_iter().chain([phrase]).min_by_key(length);
        }
    }
    Ok(best.expect("a cover is dropped only for a phrase"))
}
