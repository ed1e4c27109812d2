//! Grows covers in turns, since one can be short and quick to find while the other is neither.
//!
//! Effort is counted in the solver's steps, so the winner is the same on every run.

use super::Form;
use super::cover::Cover;
use super::oracle::Oracle;
use super::phrase::Phrase;
use crate::Formula;
use crate::meter::Meter;
use crate::paper::Error;

/// The steps of a first turn, some hundredths of a second.
const FIRST_TURN: u64 = 30_000;

/// A long phrase is taken only after a long search for a short one.
pub(super) const STEPS_PER_CHARACTER: u64 = 100;

/// The search for a short phrase for one formula. It can go on after it ran out of steps.
pub(super) struct Race<'a> {
    oracle: Oracle<'a>,
    form: Form,
    /// Covers of the formula and of its negation, each with the steps that it has taken.
    runners: Vec<(u64, Cover)>,
    /// The shortest phrase so far, after its length.
    best: Option<(usize, Phrase)>,
    /// A runner is stopped here, since another has finished.
    most_steps: u64,
}

impl<'a> Race<'a> {
    pub fn new(
        k: u32,
        formula: Formula,
        variables: &'a [String],
        form: Form,
        meter: &'a Meter<'a>,
    ) -> Race<'a> {
        let mut runners = vec![(0, Cover::new(true, form))];
        runners.extend((form != Form::Exists).then(|| (0, Cover::new(false, form))));
        Race {
            oracle: Oracle::new(k, formula, variables, meter),
            form,
            runners,
            best: None,
            most_steps: u64::MAX,
        }
    }

    pub fn is_for(&self, formula: &Formula, variables: &[String], form: Form) -> bool {
        let own = &self.oracle;
        (self.form, own.variables.len(), &own.phi) == (form, variables.len(), formula)
    }

    /// Enters a phrase that was found in another way.
    pub fn offer(&mut self, phrase: Option<Phrase>) {
        let measured = phrase.map(|phrase| (phrase.length(self.oracle.variables), phrase));
        let both = measured.into_iter().chain(self.best.take());
        self.best = both.min_by_key(|(length, _)| *length);
    }

    /// The shortest phrase, if the race is over.
    pub fn winner(&self) -> Option<Phrase> {
        let (_, phrase) = self.best.as_ref().filter(|_| self.runners.is_empty())?;
        Some(phrase.clone())
    }

    /// Lets the covers grow until they have taken so many steps. If there is then a phrase, the race
    /// is over.
    pub fn run(&mut self, most_steps: u64) -> Result<Option<Phrase>, Error> {
        let meter = self.oracle.meter;
        let length = self.best.as_ref().map_or(0, |(length, _)| *length as u64);
        let share = most_steps.max(length * STEPS_PER_CHARACTER) / self.runners.len().max(1) as u64;
        while let Some(place) = (0..self.runners.len()).min_by_key(|&place| self.runners[place].0) {
            let is_alone = self.runners.len() == 1 && self.best.is_none();
            let (steps, cover) = &mut self.runners[place];
            let left = share.min(self.most_steps).saturating_sub(*steps);
            // Tidying seldom halves a cover.
            if (self.best.as_ref()).is_some_and(|(length, _)| cover.length() > 2 * length + 40) {
                self.runners.remove(place);
                continue;
            } else if left == 0 {
                break;
            }
            let turn = if is_alone { left } else { *steps + FIRST_TURN };
            let before = meter.steps();
            let has_grown = meter.within(turn.min(left), || cover.extend(&mut self.oracle));
            *steps += meter.steps() - before;
            if has_grown? == Some(false) {
                meter.within(3 * *steps + 4 * FIRST_TURN, || cover.tidy(&mut self.oracle))?;
                self.most_steps = 3 * *steps + 2 * FIRST_TURN;
                let (_, cover) = self.runners.remove(place);
                self.offer(Some(cover.into_phrase(self.oracle.variables)));
            }
        }
        if self.best.is_some() {
            self.runners.clear();
        }
        Ok(self.winner())
    }
}
