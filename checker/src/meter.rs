//! Counts the work of a computation, and holds it to the caller's limits.

use crate::solver::{Effort, Interrupted, Poll};
use crate::{Limit, Limits, Progress};
use std::cell::Cell;
use std::time::Instant;

/// About a millisecond of look-ups in a table.
const CHECK_EVERY: u64 = 1 << 14;

/// What it takes to put a question to the solver, in its steps.
const STEPS_TO_ASK: u64 = 200;

/// [`Limits`] whose clock is running. The parts of one computation share it.
pub(crate) struct Meter<'a> {
    limits: &'a Limits,
    started: Instant,
    steps: Cell<u64>,
    kept: Cell<u64>,
    next_check: Cell<u64>,
    /// The innermost [`Meter::within`] stops its work after this step.
    last_step: Cell<u64>,
}

impl Meter<'_> {
    /// Starts the clock.
    pub fn start(limits: &Limits) -> Meter<'_> {
        Meter {
            limits,
            started: Instant::now(),
            steps: Cell::new(0),
            kept: Cell::new(0),
            next_check: Cell::new(0),
            last_step: Cell::new(u64::MAX),
        }
    }

    /// The steps so far. Unlike the time, they are the same on every run.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// The same limits, with only the time that is left.
    pub fn left(&self) -> Limits {
        self.limits.after(self.started.elapsed())
    }

    /// Counts memory that stays in use.
    pub fn keep(&self, bytes: usize) {
        self.kept.set(self.kept.get() + bytes as u64);
    }

    /// Counts `steps`, and now and then looks at the limits. It is cheap enough for an inner loop.
    pub fn work(&self, steps: usize) -> Result<(), Limit> {
        self.count_to(self.steps() + steps as u64)?;
        if self.steps() < self.next_check.get() {
            return Ok(());
        }
        self.check()
    }

    /// Reports progress, and says whether the computation may go on.
    pub fn check(&self) -> Result<(), Limit> {
        self.check_with(0, 0)
    }

    /// Runs a search of the solver, counts its steps, and interrupts it at a limit.
    pub fn ask<T>(&self, search: impl FnOnce(Poll) -> Result<T, Interrupted>) -> Result<T, Limit> {
        self.count_to(self.steps() + STEPS_TO_ASK)?;
        self.check()?;
        let (before, mut reached) = (self.steps(), Limit::Cancelled);
        let result = search(&mut |effort: Effort| {
            self.count_to(before + effort.steps)
                .and_then(|()| self.check_with(effort.lemmas, effort.bytes))
                .map_err(|limit| {
                    reached = limit;
                    Interrupted
                })
        });
        result.map_err(|Interrupted| reached)
    }

    /// The result of `work`, unless it takes over `allowance` steps. Calls may nest.
    pub fn within<T, E>(
        &self,
        allowance: u64,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        let (own, outer) = (self.steps().saturating_add(allowance), self.last_step.get());
        self.last_step.set(own.min(outer));
        let result = work();
        self.last_step.set(outer);
        match result {
            Err(_) if own < self.steps() && self.steps() <= outer => Ok(None),
            _ => result.map(Some),
        }
    }

    fn count_to(&self, steps: u64) -> Result<(), Limit> {
        self.steps.set(steps);
        if steps > self.last_step.get() {
            // The `within` that set the allowance takes this error.
            return Err(Limit::Cancelled);
        }
        Ok(())
    }

    /// As [`Meter::check`], while a search holds so many lemmas and bytes.
    fn check_with(&self, lemmas: u64, bytes: u64) -> Result<(), Limit> {
        self.next_check.set(self.steps() + CHECK_EVERY);
        let progress = Progress {
            steps: self.steps(),
            lemmas,
            memory: self.kept.get() + bytes,
        };
        self.limits.check(progress, self.started.elapsed())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_allowance_stops_only_its_own_work() {
        let limits = Limits::new();
        let meter = Meter::start(&limits);
        let inner_ends = meter.within(100, || meter.within(10, || meter.work(11)));
        assert_eq!(inner_ends, Ok(Some(None)));
        let outer_ends = meter.within(10, || meter.within(100, || meter.work(11)));
        assert_eq!(outer_ends, Ok(None));
        assert_eq!(meter.within(10, || meter.work(10)), Ok(Some(())));
        assert_eq!(meter.steps(), 32);
    }

    #[test]
    fn an_allowance_passes_the_callers_limit_on() {
        let limits = Limits::new().max_memory(10);
        let meter = Meter::start(&limits);
        meter.keep(11);
        assert_eq!(meter.within(100, || meter.work(1)), Err(Limit::Memory));
    }
}
