//! How many rows run at once, where, and within which limits.

use super::lanes::{self, Event};
use super::worker::Watch;
use super::{Job, RowError};
use crate::{Limits, machine};
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::num::NonZero;
use std::thread;

/// How the rows of a [batch](crate::batch) or a [cross-check](crate::crosscheck::Crosscheck) are
/// run. A row that passes a limit, waits for a file that never comes, or panics costs only itself.
///
/// | Rows run | A row's memory is | A row that is given up |
/// |---|---|---|
/// | On threads, by default | The search's own estimate | Stops when its search next looks up, or its file ends |
/// | In [processes](Pool::processes) | Also what its process has | Is killed |
///
/// Only processes outlast a row for which the system refuses memory.
///
/// ```
/// use hered::{Limits, Pool};
/// use std::time::Duration;
///
/// let limits = Limits::new().timeout(Duration::from_secs(10));
/// let pool = Pool::new().jobs(4).limits(limits);
/// let isolated = pool.processes("hered", ["--worker"]);
/// ```
#[derive(Clone, Debug)]
pub struct Pool {
    jobs: usize,
    pub(crate) limits: Limits,
    command: Option<Vec<OsString>>,
}

impl Default for Pool {
    fn default() -> Pool {
        Pool::new()
    }
}

impl Pool {
    /// A thread for each core, and no time limit.
    pub fn new() -> Pool {
        Pool {
            jobs: thread::available_parallelism().map_or(1, NonZero::get),
            limits: Limits::new(),
            command: None,
        }
    }

    /// Runs so many rows at once, and at least one.
    #[must_use]
    pub fn jobs(mut self, jobs: usize) -> Pool {
        self.jobs = jobs.max(1);
        self
    }

    /// The limits of each row. Without one on memory, the jobs share
    /// [the default](machine::default_memory_cap). Cancelling ends all rows that are left.
    /// Progress is reported only from threads.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Pool {
        self.limits = limits;
        self
    }

    /// Runs the rows in processes of a program that calls [`serve_as_worker`](crate::serve_as_worker)
    /// when it gets these arguments. That may be the caller's own, or `hered --worker`.
    #[must_use]
    pub fn processes(
        mut self,
        program: impl AsRef<OsStr>,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Pool {
        let arguments = arguments.into_iter().map(|word| word.as_ref().to_owned());
        self.command = Some(
            [program.as_ref().into()]
                .into_iter()
                .chain(arguments)
                .collect(),
        );
        self
    }

    /// Does the caller's own `work` on each item, on plain threads and without limits. The results
    /// are in the order of the items.
    ///
    /// The calling thread passes each result to `finished` as it comes. The first error of either
    /// ends the run.
    ///
    /// ```
    /// let decide = |k| hered::decide("∀a ∃x (x = ⋃a)", k).map(|decision| decision.verdict());
    /// let verdicts = hered::Pool::new().map(0..3, decide, |_| Ok(()))?;
    /// assert_eq!(verdicts, [true, true, false]);
    /// # Ok::<(), hered::Error>(())
    /// ```
    pub fn map<T, R: Send, E: Send>(
        &self,
        items: impl IntoIterator<Item = T, IntoIter: Send>,
        work: impl Fn(T) -> Result<R, E> + Sync,
        mut finished: impl FnMut(&R) -> Result<(), E>,
    ) -> Result<Vec<R>, E> {
        let mut results = BTreeMap::new();
        let work = |(): &mut (), item, _: &_| work(item);
        lanes::drive(self.jobs, items.into_iter(), work, |event| {
            if let Event::Done(place, result) = event {
                finished(results.entry(place).or_insert(result?))?;
            }
            Ok(())
        })?;
        Ok(results.into_values().collect())
    }

    /// Does each job in a worker, until `listen` fails. A job's label comes back with its answer.
    pub(crate) fn run<L: Send, J: Job, E>(
        &self,
        jobs: impl Iterator<Item = (L, Result<J, RowError>)> + Send,
        listen: impl FnMut(Event<(L, Result<J::Answer, RowError>)>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut limits = self.limits.clone();
        let lanes = self.jobs.min(jobs.size_hint().1.unwrap_or(usize::MAX));
        (limits.max_memory).get_or_insert_with(|| machine::default_memory_cap(lanes));
        let work = |idle: &mut _, (label, job): (L, Result<J, RowError>), stop: &_| {
            let run = |job| Watch::new(&limits, stop).run(job, self.command.as_deref(), idle);
            (label, job.and_then(run))
        };
        lanes::drive(lanes, jobs, work, listen)
    }

    /// The answers to some jobs, in their order.
    pub(crate) fn answers<J: Job>(&self, jobs: Vec<J>) -> Vec<Result<J::Answer, RowError>> {
        let mut answers = BTreeMap::new();
        let Ok(()) = self.run(jobs.into_iter().map(|job| ((), Ok(job))), |event| {
            if let Event::Done(place, ((), answer)) = event {
                answers.insert(place, answer);
            }
            Ok::<_, std::convert::Infallible>(())
        });
        answers.into_values().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limit;
    use crate::pool::Shift;
    use serde::{Deserialize, Serialize};
    use std::time::Duration;

    #[derive(Serialize, Deserialize)]
    enum Act {
        Answer,
        Panic,
        Hang,
        HangAfterAnswering,
        TakeLongUntimed,
    }

    impl Job for Act {
        const KIND: &str = "act";

        type Answer = u8;

        fn run(self, shift: &Shift<u8>) -> Result<u8, RowError> {
            match self {
                Act::Answer => return Ok(1),
                Act::Panic => panic!("on purpose"),
                Act::Hang => {}
                Act::HangAfterAnswering => shift.so_far(2),
                Act::TakeLongUntimed => {
                    shift.stop_clock();
                    thread::sleep(Duration::from_secs(3));
                    return Ok(3);
                }
            }
            loop {
                thread::park();
            }
        }
    }

    #[test]
    fn a_thread_that_panics_or_hangs_costs_only_its_job() {
        use Act::*;
        let limits = Limits::new().timeout(Duration::from_secs(1));
        let jobs = vec![TakeLongUntimed, Panic, Hang, HangAfterAnswering, Answer];
        let answers = Pool::new().jobs(2).limits(limits).answers(jobs);
        let (bug, late) = (RowError::Bug("on purpose".into()), Limit::Time.into());
        assert_eq!(answers, [Ok(3), Err(bug), Err(late), Ok(2), Ok(1)]);
    }

    #[test]
    fn a_listener_that_fails_ends_the_jobs_that_have_no_limit() {
        let jobs = std::iter::repeat_with(|| ((), Ok(Act::Hang)));
        assert_eq!(Pool::new().run(jobs, |_| Err("enough")), Err("enough"));
    }
}
