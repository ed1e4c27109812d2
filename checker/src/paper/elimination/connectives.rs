//! Eliminates in a formula as a whole and in the operands of its connectives, and keeps the shorter.

use super::cover::Cover;
use super::oracle::Oracle;
use super::phrase::Phrase;
use super::purse::Purse;
use super::{Form, race};
use crate::paper::Error;
use crate::paper::conjuncts::arguments;
use crate::paper::defining_formula::Negation;
use crate::{Formula, stack};
use hered_certs::{Part, Predicate, Shape};

/// So many connectives are taken apart. Shared definitions can hide exponentially many.
const MOST_CONNECTIVES: usize = 300;

pub(super) struct Eliminator<'a> {
    k: u32,
    form: Form,
    whole: &'a Formula,
    purse: &'a Purse<'a>,
    /// How many have been taken apart.
    connectives: usize,
}

impl Eliminator<'_> {
    /// The result for `whole`, in the input language.
    pub fn text(whole: &Formula, k: u32, form: Form, purse: &Purse) -> Result<String, Error> {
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
        let mut oracle = Oracle::new(self.k, formula.at(variables), variables, self.purse);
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
