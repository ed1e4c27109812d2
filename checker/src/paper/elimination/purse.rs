//! The solver's steps over all questions of one elimination, and allowances of them.

use crate::limits::Budget;
use crate::paper::Error;
use crate::solver::{Effort, Interrupted, Poll};
use crate::{Limit, Limits, Progress};
use std::cell::Cell;

/// What it takes to put a question, in steps of the solver.
const STEPS_TO_ASK: u64 = 200;

pub(super) struct Purse<'a> {
    budget: Budget<'a>,
    spent: Cell<u64>,
    /// The solver is stopped once more than this is spent.
    most: Cell<u64>,
}

impl Purse<'_> {
    pub fn new(limits: &Limits) -> Purse<'_> {
        Purse {
            budget: limits.start(),
            spent: Cell::new(0),
            most: Cell::new(u64::MAX),
        }
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// The caller's limits, with only the time that is left.
    pub fn left(&self) -> Limits {
        self.budget.left()
    }

    /// Counts work that is not the solver's.
    pub fn pay(&self, steps: u64) -> Result<(), Error> {
        self.spent.set(self.spent() + steps);
        if self.spent() > self.most.get() {
            // The `within` that set the allowance takes this error.
            return Err(Limit::Cancelled.into());
        }
        Ok(self.budget.check(Progress {
            steps: self.spent(),
            ..Progress::default()
        })?)
    }

    /// The result of `work`, unless its questions take over `allowance` steps. Calls may nest.
    pub fn within<T>(
        &self,
        allowance: u64,
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let (own, outer) = (self.spent().saturating_add(allowance), self.most.get());
        self.most.set(own.min(outer));
        let result = work();
        self.most.set(outer);
        match result {
            Err(_) if own < self.spent() && self.spent() <= outer => Ok(None),
            _ => result.map(Some),
        }
    }

    pub fn ask<T>(
        &self,
        question: impl FnOnce(Poll) -> Result<T, Interrupted>,
    ) -> Result<T, Error> {
        self.pay(STEPS_TO_ASK)?;
        let before = self.spent();
        Ok(self.budget.run(|poll| {
            question(&mut |effort| {
                let steps = before + effort.steps;
                self.spent.set(steps);
                if steps > self.most.get() {
                    return Err(Interrupted);
                }
                poll(Effort { steps, ..effort })
            })
        })?)
    }
}
