//! What to try when the plain way would take too long. Effort is counted in the solver's steps.

use super::Form;
use super::connectives::Eliminator;
use super::purse::Purse;
use crate::Formula;
use crate::paper::{Error, Measure};

/// For a larger k, a result that counts members is out of reach, and only gets a trial.
const MOST_COUNTED: u32 = 200;

/// The solver's steps for a look at small k, and for a trial, where large sets make them slow.
const LOOK_STEPS: u64 = 1_000_000;
const TRIAL_STEPS: u64 = 30_000;

/// The steps after which the Boolean form is made from one of the others instead.
const DIRECT_STEPS: u64 = 2_000_000;

/// The result, in the input language.
pub(super) fn text(formula: &Formula, k: u32, form: Form, purse: &Purse) -> Result<String, Error> {
    let direct = || Eliminator::text(formula, k, form, purse);
    if k > MOST_COUNTED && grows_with_k(formula, k, form, purse)? {
        let need = || Error::too_large(format!("a formula of about {k} quantifiers or more"));
        return purse.within(TRIAL_STEPS, direct)?.ok_or_else(need);
    } else if form != Form::Boolean {
        return direct();
    }
    // The expanded language needs no counting, so it is the cheaper place to simplify a formula.
    let mut allowance = DIRECT_STEPS;
    loop {
        if let Some(text) = purse.within(allowance, direct)? {
            return Ok(text);
        }
        let mut simpler = Vec::new();
        for form in [Form::Exists, Form::Forall] {
            simpler.extend(purse.within(allowance, || Eliminator::text(formula, k, form, purse))?);
        }
        if let Some(text) = simpler.into_iter().min_by_key(String::len) {
            return Eliminator::text(&text.parse()?, k, form, purse);
        }
        allowance = allowance.saturating_mul(4);
    }
}

/// Whether the result seems to count members up to k, as it does just above the sizes that the
/// formula can name.
fn grows_with_k(formula: &Formula, k: u32, form: Form, purse: &Purse) -> Result<bool, Error> {
    let closed = formula.clone().into_sentence().statement(k);
    let small = Measure::of(&closed).rank().min(MOST_COUNTED.into()) as u32;
    let quantifiers = |k| -> Result<usize, Error> {
        let text = Eliminator::text(formula, k, form, purse)?;
        Ok(text
            .matches("exists ")
            .chain(text.matches("forall "))
            .count())
    };
    let counts = purse.within(LOOK_STEPS, || {
        Ok([quantifiers(small)?, quantifiers(small + 1)?])
    })?;
    Ok(counts.is_some_and(|[fewer, more]| fewer < more))
}
