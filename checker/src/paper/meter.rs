//! Counts the work of a long loop, and holds it to the caller's limits.

use crate::limits::Budget;
use crate::{Limit, Limits, Progress};

/// About a millisecond of work.
const CHECK_EVERY: u64 = 1 << 14;

pub(super) struct Meter<'a> {
    budget: Budget<'a>,
    progress: Progress,
    next_check: u64,
}

impl Meter<'_> {
    pub fn start(limits: &Limits) -> Meter<'_> {
        Meter {
            budget: limits.start(),
            progress: Progress::default(),
            next_check: 0,
        }
    }

    /// Counts `steps`, each about as long as a look-up in a table.
    pub fn work(&mut self, steps: usize) -> Result<(), Limit> {
        self.progress.steps += steps as u64;
        if self.progress.steps < self.next_check {
            return Ok(());
        }
        self.next_check = self.progress.steps + CHECK_EVERY;
        self.budget.check(self.progress)
    }

    /// Counts memory that stays in use.
    pub fn keep(&mut self, bytes: usize) {
        self.progress.memory += bytes as u64;
    }

    pub fn steps(&self) -> u64 {
        self.progress.steps
    }
}
