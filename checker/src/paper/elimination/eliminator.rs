//! Eliminates in a formula as a whole and in its parts, and keeps the shorter result.

use super::form::{Form, LONGEST};
use super::members;
use super::phrase::Phrase;
use super::race::Race;
use super::split::{Split, opposite};
use super::write::Answer;
use crate::meter::Meter;
use crate::paper::Error;
use crate::paper::defining_formula::Negation;
use crate::{Formula, stack};

/// So many nested bounded quantifiers are taken apart.
const DEEPEST: usize = 16;

/// Its work is kept when it runs out of steps, so it goes on from there when asked again.
pub(super) struct Eliminator<'a> {
    k: u32,
    meter: &'a Meter<'a>,
    /// The free variables, and then a spare one for each bounded quantifier that can be entered.
    variables: &'a [String],
    free: usize,
    races: Vec<Race<'a>>,
    /// The steps that the parts of a formula get before the whole is tried, and that the whole gets.
    pub patience: u64,
}

/// The variables for an [`Eliminator`] of `formula`.
pub(super) fn variables(formula: &Formula) -> Vec<String> {
    let names = (1..).map(|number| format!("t{number}"));
    let spare = names
        .filter(|name| !formula.free.contains(name))
        .take(DEEPEST);
    formula.free.iter().cloned().chain(spare).collect()
}

impl<'a> Eliminator<'a> {
    pub fn new(k: u32, variables: &'a [String], free: usize, meter: &'a Meter<'a>) -> Self {
        Eliminator {
            k,
            meter,
            variables,
            free,
            races: Vec::new(),
            patience: 0,
        }
    }

    pub fn answer(&mut self, formula: &Formula, form: Form) -> Result<Answer, Error> {
        let (phrase, negation) = match form {
            Form::Forall => (
                (self.phrase(&opposite(formula.clone()), self.free, Form::Exists)?).negated(),
                Negation::Inside,
            ),
            _ => (self.phrase(formula, self.free, form)?, Negation::Outside),
        };
        Ok(phrase.answer(negation, &self.variables[..self.free]))
    }

    /// A phrase for `formula`, in the first `scope` variables.
    fn phrase(&mut self, formula: &Formula, scope: usize, form: Form) -> Result<Phrase, Error> {
        let (meter, patience) = (self.meter, self.patience);
        let place = self.race(formula, scope, form);
        if let Some(phrase) = self.races[place].winner() {
            return Ok(phrase);
        }
        meter.work(formula.table.len())?;
        let split = Split::of(formula).filter(|_| !formula.free.is_empty());
        let by_parts = |this: &mut Self| match &split {
            Some(split) => stack::grow(|| this.by_parts(split, scope, form)),
            None => Ok(None),
        };
        let quick = meter.within(patience, || by_parts(self))?.flatten();
        self.races[place].offer(quick);
        if let Some(phrase) = self.races[place].run(patience)? {
            return Ok(phrase);
        }
        let slow = by_parts(self)?;
        let steps = if slow.is_some() { patience } else { u64::MAX };
        self.races[place].offer(slow);
        Ok((self.races[place].run(steps)?).expect("a race without a limit has a winner"))
    }

    fn race(&mut self, formula: &Formula, scope: usize, form: Form) -> usize {
        let variables = &self.variables[..scope];
        let is_same = |race: &Race| race.is_for(formula, variables, form);
        self.races.iter().position(is_same).unwrap_or_else(|| {
            let race = Race::new(self.k, formula.clone(), variables, form, self.meter);
            self.races.push(race);
            self.races.len() - 1
        })
    }

    /// The phrase that is put together from those of the parts, unless it would be far too long.
    fn by_parts(
        &mut self,
        split: &Split,
        scope: usize,
        form: Form,
    ) -> Result<Option<Phrase>, Error> {
        let mut phrase = |part: &Formula| self.phrase(part, scope, form);
        let whole = match split {
            Split::Junction { all, parts } => {
                let phrases: Result<Vec<_>, _> = parts.iter().map(phrase).collect();
                Some(Phrase::junction(*all, phrases?))
            }
            Split::Iff(sides) if form == Form::Exists => {
                let [left, right] = sides;
                let both = Phrase::junction(true, [phrase(left)?, phrase(right)?]);
                let [left, right] = &sides.clone().map(opposite);
                let neither = Phrase::junction(true, [phrase(left)?, phrase(right)?]);
                Some(Phrase::junction(false, [both, neither]))
            }
            Split::Iff([left, right]) => Some(Phrase::Iff([phrase(left)?, phrase(right)?].into())),
            Split::Members { .. } if form == Form::Free || scope == self.variables.len() => None,
            Split::Members {
                all,
                member,
                set,
                body,
            } => {
                let body = body.rename(member, &self.variables[scope]);
                let body = self.phrase(&body, scope + 1, form)?;
                let set = self.variables.iter().position(|name| name == set);
                let range = members::Range {
                    k: self.k,
                    scope,
                    set: set.expect("a bound is a variable in scope"),
                };
                range.quantified(*all, body, form)
            }
        };
        let whole = whole.filter(|whole| whole.size() <= LONGEST);
        let size = whole.as_ref().map_or(0, Phrase::size);
        self.meter.work(size)?;
        Ok(whole)
    }
}
