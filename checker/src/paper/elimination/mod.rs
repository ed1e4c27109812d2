//! Quantifier elimination (Theorem 2.15 and Remark 2.16).
//!
//! The paper lists every tc-structure of depth t_k(rank) in which the formula holds. This lists
//! partial ones: the `oracle` finds sets that no case covers yet and a `case` that forces the
//! formula there; that is cut down and put in the asked-for language as a `cube`; cubes make up a
//! `cover`. The shortest `phrase` wins the `race` among the formula's cover, its negation's, and
//! those of its parts.

mod case;
mod cover;
mod cube;
mod oracle;
mod phrase;
mod purse;
mod race;

use super::conjuncts::arguments;
use super::defining_formula::Negation;
use super::{Error, Measure};
use crate::{Decision, Formula, Limits, stack};
use cover::Cover;
use hered_certs::{Part, Predicate, Shape};
use oracle::Oracle;
use phrase::Phrase;
use purse::Purse;
use std::fmt;

/// So many connectives are taken apart. Shared definitions can hide exponentially many.
const MOST_CONNECTIVES: usize = 300;

/// For a larger k, a result that counts members is out of reach, and only gets a trial.
const MOST_COUNTED: u32 = 200;

/// The solver's steps for a look at small k, and for a trial, where large sets make them slow.
const LOOK_STEPS: u64 = 1_000_000;
const TRIAL_STEPS: u64 = 30_000;

/// The kind of formula that [`eliminate`] gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A Boolean combination of bounded existential formulas, with only ∈ and =.
    #[default]
    Boolean,
    /// Literals under ∧, ∨ and bounded ∃, where `y = {}` and `y = {a, …}` count as atoms.
    Exists,
    /// Literals under ∧, ∨ and bounded ∀, in the same language.
    Forall,
    /// Equations between terms made of `{}` and `{·}`, without quantifiers. Only for k = 1.
    Free,
}

/// The result of [`eliminate`]. It prints as the formula, in the input language.
#[derive(Debug)]
pub struct Elimination {
    text: String,
    formula: Formula,
    equivalence: Decision,
}

impl Elimination {
    /// The formula, as it is read back from its text.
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
/// Finding it and certifying the equivalence are each held to `limits`.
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
    let purse = Purse::new(limits);
    let text = if k > MOST_COUNTED && grows_with_k(formula, k, form, &purse)? {
        let trial = purse.within(TRIAL_STEPS, || Eliminator::text(formula, k, form, &purse))?;
        trial.ok_or_else(|| {
            Error::too_large(format!("a formula of about {k} quantifiers or more"))
        })?
    } else {
        Eliminator::text(formula, k, form, &purse)?
    };
    let result: Formula = text.parse()?;
    let claim = Formula::iff(formula.clone(), result.clone()).into_sentence();
    let equivalence = crate::decide_with(&claim, k, limits)?;
    if !equivalence.verdict() {
        return Err(Error::bug(format!("the result is not equivalent: {text}")));
    }
    Ok(Elimination {
        text,
        formula: result,
        equivalence,
    })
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

struct Eliminator<'a> {
    k: u32,
    form: Form,
    whole: &'a Formula,
    purse: &'a Purse<'a>,
    /// How many have been taken apart.
    connectives: usize,
}

impl Eliminator<'_> {
    fn text(whole: &Formula, k: u32, form: Form, purse: &Purse) -> Result<String, Error> {
        let mut eliminator = Eliminator {
            k,
            form,
            whole,
            purse,
            connectives: 0,
        };
        let (phrase, negation) = match form {
            Form::Forall => (
                eliminator.phrase(&whole.root, false)?.negated(),
                Negation::Inside,
            ),
            _ => (eliminator.phrase(&whole.root, true)?, Negation::Outside),
        };
        Ok(phrase.lines(negation, whole.free_variables()))
    }

    /// Whether the form is closed under negation. If not, phrases are existential.
    fn can_negate(&self) -> bool {
        matches!(self.form, Form::Boolean | Form::Free)
    }

    /// A phrase that says that `part`, whose variables are those of the whole, has this value.
    fn phrase(&mut self, part: &Part, truth: bool) -> Result<Phrase, Error> {
        let variables = self.whole.free_variables();
        let by_parts = stack::grow(|| self.by_parts(part, truth))?;
        let formula = Formula {
            root: part.clone(),
            ..self.whole.clone()
        };
        let mut oracle = Oracle::new(self.k, formula.apply(variables), variables, self.purse);
        let mut covers = vec![Cover::new(truth, self.form)];
        covers.extend(self.can_negate().then(|| Cover::new(!truth, self.form)));
        race::shortest(covers, by_parts, truth, &mut oracle)
    }

    /// If `part` is a connective, the same connective of the phrases for its operands.
    fn by_parts(&mut self, part: &Part, truth: bool) -> Result<Option<Phrase>, Error> {
        let (Predicate::Formula(id), ..MOST_CONNECTIVES) = (part.predicate, self.connectives)
        else {
            return Ok(None);
        };
        self.connectives += 1;
        let (truth, can_negate) = (truth != part.negated, self.can_negate());
        let shape = &self.whole.table[id.0 as usize].shape;
        let mut phrase = |operand: &Part, truth| {
            let arguments = arguments(operand, &part.arguments);
            self.phrase(
                &Part {
                    arguments,
                    ..*operand
                },
                truth,
            )
        };
        Ok(Some(match shape {
            Shape::And(parts) | Shape::Or(parts) => {
                let phrases: Result<Vec<_>, _> =
                    parts.iter().map(|part| phrase(part, truth)).collect();
                Phrase::junction(matches!(shape, Shape::And(_)) == truth, phrases?)
            }
            Shape::Implies([left, right]) => {
                Phrase::junction(!truth, [phrase(left, !truth)?, phrase(right, truth)?])
            }
            Shape::Iff([left, right]) if can_negate => {
                Phrase::Iff([phrase(left, true)?, phrase(right, truth)?].into())
            }
            Shape::Iff([left, right]) => {
                let with_left =
                    Phrase::junction(true, [phrase(left, true)?, phrase(right, truth)?]);
                let without =
                    Phrase::junction(true, [phrase(left, false)?, phrase(right, !truth)?]);
                Phrase::junction(false, [with_left, without])
            }
            Shape::Forall(_) | Shape::Exists(_) => return Ok(None),
        }))
    }
}
