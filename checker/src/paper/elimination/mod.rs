//! Quantifier elimination (Theorem 2.15 and Remark 2.16).
//!
//! The paper lists every tc-structure of depth t_k(rank) in which the formula holds. This lists
//! partial ones: the `oracle` finds sets that no case covers yet and a `case` that forces the
//! formula there; that is cut down and put in the asked-for language as a `cube`; cubes make up a
//! `cover`. The shortest `phrase` wins the `race` among the formula's cover, its negation's, and
//! what the `eliminator` puts together from the parts into which the formula can be `split`.

mod case;
mod counting;
mod cover;
mod cube;
mod eliminator;
mod form;
mod members;
mod oracle;
mod phrase;
mod race;
mod split;
mod strategy;
mod write;

pub use form::Form;

use super::Error;
use crate::meter::Meter;
use crate::{Decision, Formula, Limits};
use std::fmt;

/// The result of [`eliminate`]. It prints as the formula, in the input language.
#[derive(Debug)]
pub struct Elimination {
    text: String,
    formula: Formula,
    equivalence: Decision,
}

impl Elimination {
    /// The formula that its text reads as.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The certified truth of `∀x̄ (given ↔ result)`.
    pub fn equivalence(&self) -> &Decision {
        &self.equivalence
    }
}

impl fmt::Display for Elimination {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A formula of the given form that is equivalent to `formula` in H_k.
///
/// What is found to be out of reach fails with [`Error::TooLarge`].
///
/// ```
/// use hered::paper::{Form, eliminate};
///
/// let formula = "exists y. x in y & y in z".parse()?;
/// let result = eliminate(&formula, 1, Form::Free, &hered::Limits::new())?;
/// assert_eq!(result.to_string(), "z = {{x}}");
/// # Ok::<(), hered::paper::Error>(())
/// ```
pub fn eliminate(
    formula: &Formula,
    k: u32,
    form: Form,
    limits: &Limits,
) -> Result<Elimination, Error> {
    if form == Form::Free && k != 1 {
        return Err(Error::invalid(format!(
            "the form without quantifiers is for k = 1, not k = {k}"
        )));
    }
    if let Some(name) = formula.free.iter().find(|name| !is_readable(name)) {
        return Err(Error::invalid(format!(
            "{name:?} cannot be written as the name of a variable"
        )));
    }
    let meter = Meter::start(limits);
    let write::Answer {
        text,
        formula: result,
    } = strategy::answer(formula, k, form, &meter)?;
    let claim = strategy::equivalence(formula, &result);
    let equivalence = crate::decide_with(&claim, k, &meter.left())?;
    if !equivalence.verdict() {
        return Err(Error::bug(format!("the result is not equivalent: {text}")));
    }
    Ok(Elimination {
        text,
        formula: result,
        equivalence,
    })
}

/// The result's text has to be readable, and so its variables.
fn is_readable(name: &str) -> bool {
    let equation = format!("{name} = {name}").parse::<Formula>();
    equation.is_ok_and(|equation| equation.free == [name])
}
