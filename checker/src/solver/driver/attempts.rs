//! The attempts on a sentence that is not decided at once. None wins everywhere, so they take turns.
//!
//! They share one oracle, and so its lemmas. Each round has more steps than the last, and one
//! attempt is the complete procedure on the sentence as it is written.

use super::portfolio::{Attempt, Portfolio};
use crate::solver::base::{Interrupted, Literal, Oracle};
use crate::solver::rewriting::Rewritten;

/// The verdict, and whether the oracle has it for the rewritten sentence or for the written one.
pub fn decide(
    oracle: &mut Oracle,
    portfolio: &Portfolio,
    written: &Literal,
    rewritten: &Rewritten,
) -> Result<(bool, bool), Interrupted> {
    let options = oracle.options;
    let (minor, major) = (
        options.first_attempt,
        options.first_attempt * options.major_share,
    );
    let is_deep = oracle.formulas.alternations(written) >= options.many_alternations;
    let (short, long) = if rewritten.gains >= options.telling_gain || is_deep {
        (major, minor)
    } else {
        (minor, major)
    };
    let (deductive, eagerness) = match oracle.k {
        k if k < options.large_k => (options.first_deduction, options.growth.div_ceil(2)),
        k if k <= options.hopeless_k => (major / 2, options.growth.div_ceil(2)),
        _ => (major / 2, options.growth),
    };
    let deductive = u64::from(options.deductive) * deductive;
    let mut attempts = [
        (Attempt::Deductive, deductive, eagerness),
        (Attempt::Short, short, options.growth),
        (Attempt::Long, long, options.growth),
    ];
    attempts[1..].sort_by_key(|it| std::cmp::Reverse(it.1));
    loop {
        for (attempt, steps, growth) in attempts.iter_mut().filter(|it| it.1 > 0) {
            log::debug!("a {attempt:?} attempt of {steps} steps");
            portfolio.attempt.set(*attempt);
            let is_rewritten = *attempt != Attempt::Long;
            let sentence = if is_rewritten {
                &rewritten.sentence
            } else {
                written
            };
            if let Some(verdict) = oracle.within(*steps, |oracle| oracle.holds(sentence, &[]))? {
                log::info!("the attempt {attempt:?} wins");
                return Ok((verdict, is_rewritten));
            }
            *steps = steps.saturating_add(*steps / 4 * *growth + 1);
        }
    }
}

/// The verdict on the rewritten sentence, if deduction finds it in a few steps.
pub fn deduce_briefly(
    oracle: &mut Oracle,
    portfolio: &Portfolio,
    rewritten: &Rewritten,
) -> Result<Option<(bool, bool)>, Interrupted> {
    portfolio.attempt.set(Attempt::Deductive);
    let verdict = oracle.within(oracle.options.brief_attempt, |oracle| {
        oracle.holds(&rewritten.sentence, &[])
    })?;
    Ok(verdict.map(|verdict| (verdict, true)))
}
