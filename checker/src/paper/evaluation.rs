//! The truth of any formula at given sets, as a sentence that pins the sets down by their members.

use super::{Error, Set, Sets};
use crate::formula::{Builder, Var};
use crate::{Decision, Formula, Limits, Sentence};
use rustc_hash::FxHashMap;

/// The sentence has a quantifier for each set in the transitive closure of the values.
const MOST_SETS: usize = 100_000;

/// Decides `formula` in H_k, with the given set for each of its free variables.
///
/// The certificate is for the sentence `∃s0 (s0 = ∅ ∧ ∃s1 (s1 = {s0} ∧ … φ))`, which builds the
/// values from ∅. A value for a variable that does not occur must be in H_k too, and has no effect.
///
/// ```
/// use hered::paper::{Sets, evaluate};
///
/// let mut sets = Sets::new();
/// let two = sets.parse("{{}, {{}}}")?;
/// let has_proper_superset = "exists y. x ⊊ y".parse()?;
/// let at = |k| evaluate(&has_proper_superset, k, &sets, &[("x", two)], &hered::Limits::new());
/// assert!(!at(2)?.verdict() && at(3)?.verdict());
/// # Ok::<(), hered::paper::Error>(())
/// ```
pub fn evaluate(
    formula: &Formula,
    k: u32,
    sets: &Sets,
    values: &[(&str, Set)],
    limits: &Limits,
) -> Result<Decision, Error> {
    sets.check_all(k, &values.iter().map(|value| value.1).collect::<Vec<_>>())?;
    let sentence = pinned(formula, sets, &tuple_for(formula, values)?)?;
    Ok(crate::decide_with(&sentence, k, limits)?)
}

/// The set for each free variable of `formula`, in order.
pub(super) fn tuple_for(formula: &Formula, values: &[(&str, Set)]) -> Result<Vec<Set>, Error> {
    let mut by_name = FxHashMap::default();
    for &(name, set) in values {
        if by_name
            .insert(name, set)
            .is_some_and(|earlier| earlier != set)
        {
            return Err(Error::invalid(format!("{name} is given two values")));
        }
    }
    let value = |name: &String| {
        let missing = || Error::invalid(format!("the free variable {name} has no value"));
        by_name.get(&**name).copied().ok_or_else(missing)
    };
    formula.free_variables().iter().map(value).collect()
}

fn pinned(formula: &Formula, sets: &Sets, tuple: &[Set]) -> Result<Sentence, Error> {
    let closure = sets.closure(tuple);
    if closure.len() > MOST_SETS {
        return Err(Error::too_large(format!(
            "a sentence with {} quantifiers",
            closure.len()
        )));
    }
    let mut builder = Builder::default();
    let variable = |(index, &set)| match tuple.iter().position(|&value| value == set) {
        Some(place) => (set, builder.fresh(&formula.free_variables()[place])),
        None => (set, builder.fresh(&format!("s{index}"))),
    };
    let variables: FxHashMap<Set, Var> = closure.iter().enumerate().map(variable).collect();
    let of = |sets: &[Set]| -> Vec<Var> { sets.iter().map(|set| variables[set]).collect() };
    let mut body = builder.import(formula, &of(tuple));
    for set in closure.iter().rev() {
        let pin = builder.set_of(variables[set], &of(sets.members(*set)));
        let both = builder.and([pin, body]);
        body = builder.exists(&[variables[set]], both);
    }
    Ok(builder.finish(body).into_sentence())
}
