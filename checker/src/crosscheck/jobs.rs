//! What a worker does for a cross-check.

use super::{Comparison, Error, Finding, Outcome, Solver, Trial};
use crate::pool::{Job, Shift};
use crate::printable::io_reason;
use crate::suite::Source;
use crate::{ReadOptions, RowError, Sentence};
use serde::{Deserialize, Serialize};

/// Decides a row, and asks the other program.
#[derive(Serialize, Deserialize)]
pub(crate) struct Compare {
    pub(super) source: Source,
    pub(super) k: u32,
    pub(super) options: ReadOptions,
    pub(super) solver: Solver,
}

/// The system's reason why the program cannot be started, for which no row is to blame.
#[derive(Serialize, Deserialize)]
pub(crate) struct CannotRun {
    pub program: String,
    pub reason: String,
}

impl Job for Compare {
    const KIND: &str = "compare";

    type Answer = Result<Trial, CannotRun>;

    fn run(self, shift: &Shift<Self::Answer>) -> Result<Self::Answer, RowError> {
        let problem = self.source.read(&self.options)?;
        let decision = problem.decide(self.k, &shift.left())?;
        let caveats = problem.caveats(decision.verdict());
        shift.restart_clock(self.solver.longest_comparison());
        let comparison = match self.solver.confront(problem.sentence(), decision) {
            Err(Error::Run { program, reason }) => {
                let reason = io_reason(&reason);
                return Ok(Err(CannotRun { program, reason }));
            }
            comparison => comparison?,
        };
        let outcome = comparison.outcome();
        Ok(Ok(Trial {
            outcome,
            reason: comparison.reason().map(str::to_owned),
            certified: outcome == Outcome::Agreed && comparison.handed_in().is_some(),
            inconclusive: !caveats.is_empty(),
            notes: [problem.warnings(), &caveats].concat(),
            finding: Finding::of(&comparison, self.solver.encoding())?,
        }))
    }
}

/// Cuts a finding down.
#[derive(Serialize, Deserialize)]
pub(crate) struct Shrink {
    pub(super) finding: Finding,
    pub(super) solver: Solver,
}

impl Job for Shrink {
    const KIND: &str = "shrink";

    type Answer = Finding;

    fn run(self, shift: &Shift<Finding>) -> Result<Finding, RowError> {
        let (solver, mut smallest) = (&self.solver, self.finding);
        shift.restart_clock(solver.longest_comparison());
        let (sentence, k) = (smallest.sentence.parse::<Sentence>()?, smallest.k);
        let outcome = match smallest.rejection {
            Some(_) => Outcome::Rejected,
            None => Outcome::Disagreed,
        };
        let keep = |smaller: Comparison| {
            if let Ok(Some(finding)) = Finding::of(&smaller, solver.encoding()) {
                shift.so_far(finding.clone());
                smallest = finding;
            }
        };
        solver.cut_down(&sentence, k, outcome, &shift.left(), keep)?;
        Ok(smallest)
    }
}

impl From<Error> for RowError {
    fn from(error: Error) -> RowError {
        match error {
            Error::Undecided(error) => error.into(),
            Error::Axioms(_) => RowError::TooLarge(error.to_string()),
            _ => RowError::Failed(error.to_string()),
        }
    }
}
