//! When to restart, and when to forget learned steps.
//!
//! Conflicts are counted in *rounds*, and a round ends when the caller changes the problem. Within
//! a round the gaps between restarts grow without bound, which keeps the search finite.

use crate::solver::options::Options;

#[derive(Default)]
pub struct Restarts {
    /// Whether to restart before anything else. The caller may set it too.
    pub due: bool,
    pub conflicts_in_round: u64,
    reductions: usize,
}

impl Restarts {
    pub fn count_conflict(&mut self, options: &Options) {
        self.conflicts_in_round += 1;
        let doublings = (self.conflicts_in_round / options.restart_growth)
            .max(1)
            .ilog2();
        self.due |= (self.conflicts_in_round).is_multiple_of(options.restart_gap << doublings);
    }

    /// Whether so many learned steps are too many. If so, more may be kept from now on.
    pub fn calls_for_reduction(&mut self, learned: usize, options: &Options) -> bool {
        let due = learned > options.learned_limit + self.reductions * (options.learned_limit / 8);
        self.reductions += usize::from(due);
        due
    }
}
