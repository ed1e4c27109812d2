//! A cross-check of many rows.

use super::jobs::CannotRun;
use super::{Compare, Error, Finding, Shrink, Solver, Trial};
use crate::pool::{Event, question};
use crate::suite::{self, Expected, Row, Suite};
use crate::{Pool, ReadOptions, RowError};
use std::io;
use std::path::Path;

/// Shrinking has this many times as long as a row.
const SHRINKING: u32 = 6;

/// Compares many rows in a [`Pool`], so that one which hered cannot decide costs only itself.
///
/// The pool's limits are for hered's own verdict. The other program has its [`Solver::timeout`].
///
/// ```
/// use hered::crosscheck::{Crosscheck, Encoding, Error, Solver};
/// use hered::suite::{Row, Source};
///
/// # if cfg!(not(unix)) { return Ok(()); }
/// let optimist = Solver::new("echo true", Encoding::Hk)?;
/// let rows = [Row::new("loop", Source::Text("∀x ∃y (x ∈ y ∧ y ∈ x)".into()))];
/// let (check, mut findings) = (Crosscheck::new(hered::Pool::new()).k(2), Vec::new());
/// check.run(rows, |_k| optimist.clone(), |_place, _row, trial| {
///     findings.extend(trial.ok().and_then(|trial| trial.finding));
///     Ok::<(), Error>(())
/// })?;
/// assert_eq!(check.shrink(findings.remove(0), &optimist)?.sentence, "false");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Crosscheck {
    pool: Pool,
    k: Option<u32>,
    options: ReadOptions,
}

impl Crosscheck {
    /// A cross-check whose rows run in this pool.
    pub fn new(pool: Pool) -> Crosscheck {
        let (k, options) = (None, ReadOptions::new());
        Crosscheck { pool, k, options }
    }

    /// The k for rows that give none.
    #[must_use]
    pub fn k(mut self, k: u32) -> Crosscheck {
        self.k = Some(k);
        self
    }

    /// How the rows' sentences are read.
    #[must_use]
    pub fn reading(mut self, options: ReadOptions) -> Crosscheck {
        self.options = options;
        self
    }

    /// The rows of an input that [`Suite::recognise`] takes. Those that expect a refusal have no
    /// verdict to compare, and are left out.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Suite, suite::Error> {
        let mut suite = Suite::recognise(path, &self.options, &self.pool)?;
        let is_refusal = |task: &suite::Task| task.expected == Some(Expected::Refusal);
        (suite.rows).retain(|row| !row.task.as_ref().is_ok_and(is_refusal));
        Ok(suite)
    }

    /// Decides each row, and puts it to the `solver` for its k. As a row finishes, `observe` gets
    /// its place among the rows, the row, and what came of it.
    ///
    /// # Errors
    /// If the program cannot be started, or `observe` fails.
    pub fn run<E: From<Error>>(
        &self,
        rows: impl IntoIterator<Item = Row, IntoIter: Send>,
        solver: impl Fn(u32) -> Solver + Sync,
        mut observe: impl FnMut(usize, Row, Result<Trial, RowError>) -> Result<(), E>,
    ) -> Result<(), E> {
        let jobs = rows.into_iter().map(|row| {
            let job = question(&row, self.k).map(|(source, k)| Compare {
                source,
                k,
                options: self.options.clone(),
                solver: solver(k),
            });
            (row, job)
        });
        self.pool.run(jobs, |event| match event {
            Event::Done(_, (_, Ok(Err(CannotRun { program, reason })))) => {
                let reason = io::Error::other(reason);
                Err(Error::Run { program, reason }.into())
            }
            Event::Done(place, (row, Ok(Ok(trial)))) => observe(place, row, Ok(trial)),
            Event::Done(place, (row, Err(error))) => observe(place, row, Err(error)),
            Event::Tick => Ok(()),
        })
    }

    /// Cuts a finding down as [`Solver::shrink`] does, in six times the time of a row. Whatever
    /// stops that early, the result is the smallest so far.
    ///
    /// # Errors
    /// Only for a bug in hered.
    pub fn shrink(&self, finding: Finding, solver: &Solver) -> Result<Finding, Error> {
        let mut pool = self.pool.clone();
        pool.limits.timeout = (pool.limits.timeout).map(|time| time.saturating_mul(SHRINKING));
        let job = Shrink {
            finding: finding.clone(),
            solver: solver.clone(),
        };
        match pool.answers(vec![job]).remove(0) {
            Err(RowError::Bug(fault)) => Err(crate::Error::Bug(fault).into()),
            smallest => Ok(smallest.unwrap_or(finding)),
        }
    }
}
