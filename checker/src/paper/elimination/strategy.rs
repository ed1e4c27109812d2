//! What to try when the plain way takes too long. Effort is counted in the solver's steps.

use super::Form;
use super::eliminator::{self, Eliminator};
use super::race::STEPS_PER_CHARACTER;
use super::write::Answer;
use crate::meter::Meter;
use crate::paper::{Error, Measure};
use crate::{Formula, Sentence, solver};

/// For a larger k, going through the members of a set one by one is out of reach.
const MOST_COUNTED: u32 = 64;

/// From this k on, a result for a small k is tried first.
const LARGE: u32 = 9;

/// The steps for each small k that stands in for a large one, beyond what the first took.
const LOOK_STEPS: u64 = 500_000;

/// The eliminator's patience in the first round.
const FIRST_PATIENCE: u64 = 100_000;

/// The length of a round, as a multiple of the patience.
const ROUND: u64 = 6;

pub(super) fn answer(
    formula: &Formula,
    k: u32,
    form: Form,
    meter: &Meter,
) -> Result<Answer, Error> {
    if k >= LARGE {
        match from_small_k(formula, k, form, meter) {
            Err(Error::TooLarge(_)) if k <= MOST_COUNTED => {}
            result => return result,
        }
    }
    in_rounds(formula, k, form, meter)
}

/// Tries the form itself, and then to start from a bounded result of another form, in rounds of
/// growing length.
fn in_rounds(formula: &Formula, k: u32, form: Form, meter: &Meter) -> Result<Answer, Error> {
    let variables = eliminator::variables(formula);
    let mut eliminator = Eliminator::new(k, &variables, formula.free.len(), meter);
    let others = [Form::Exists, Form::Forall].into_iter();
    let others = others.filter(|&other| other != form && form != Form::Free);
    let mut patience = FIRST_PATIENCE;
    loop {
        eliminator.patience = patience;
        let mut attempt = |formula: &Formula, form, steps: u64| {
            meter.within(steps, || eliminator.answer(formula, form))
        };
        let round = patience.saturating_mul(ROUND);
        if let Some(answer) = attempt(formula, form, round)? {
            return Ok(answer);
        }
        let mut bounded = Vec::new();
        for other in others.clone() {
            bounded.extend(attempt(formula, other, round / 4)?);
        }
        if let Some(answer) = bounded.into_iter().min_by_key(|it| it.text.len())
            && let Some(answer) = attempt(&answer.formula, form, round)?
        {
            let direct = attempt(
                formula,
                form,
                answer.text.len() as u64 * STEPS_PER_CHARACTER,
            )?;
            return Ok(direct
                .filter(|direct| direct.text.len() < answer.text.len())
                .unwrap_or(answer));
        }
        patience = patience.saturating_mul(3);
    }
}

/// A result for a small k whose proof holds for this one too.
///
/// The last k to try is above every size that the formula can name. A proof that still depends on
/// k there counts members, and one that is hard to find is taken to do so.
fn from_small_k(formula: &Formula, k: u32, form: Form, meter: &Meter) -> Result<Answer, Error> {
    let rank = Measure::of(formula).rank();
    let sizes = [2, 3, 4, rank, rank + formula.free.len() as u64 + 1];
    let (mut allowance, mut small) = (u64::MAX, 0);
    for size in sizes.map(|size| size.min(MOST_COUNTED.min(k - 1).into()) as u32) {
        if size <= small {
            continue;
        }
        small = size;
        let before = meter.steps();
        let look = meter.within(allowance, || {
            let answer = in_rounds(formula, small, form, meter)?;
            let claim = equivalence(formula, &answer.formula).statement(small);
            let solution = meter.ask(|poll| solver::solve(&claim, poll))?;
            let verified = hered_verify::v2::verify(&solution.certificate).map_err(Error::bug)?;
            Ok::<_, Error>(verified.range().contains(k).then_some(answer))
        })?;
        match look {
            Some(Some(answer)) => return Ok(answer),
            Some(None) => allowance = allowance.min(meter.steps() - before + LOOK_STEPS),
            None => break,
        }
    }
    Err(Error::too_large(format!(
        "a formula or a proof with a variable for each of {k} members, to judge by k <= {small}"
    )))
}

pub(super) fn equivalence(given: &Formula, result: &Formula) -> Sentence {
    Formula::iff(given.clone(), result.clone()).into_sentence()
}
