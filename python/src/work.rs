//! Runs a job on a thread of its own, so that Python stays in charge meanwhile.
//!
//! The caller waits without the interpreter's lock, and wakes now and then to let Ctrl-C through. A
//! job that is given up on is told to stop, and is not waited for: reading and verifying cannot be
//! interrupted, but they end by themselves.

use crate::failure::Failure;
use hered::{Limit, Limits, Vacuity};
use pyo3::prelude::*;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const LOOK_FOR_SIGNALS_EVERY: Duration = Duration::from_millis(50);

/// How long a job may take past its time to stop by itself, and so keep what it has found.
const GRACE: Duration = Duration::from_secs(1);

/// The caller's `timeout` and `max_memory`, and whether `cert_format` is 1.
#[derive(Clone, Copy, Default, FromPyObject)]
pub struct Allowance(Option<f64>, Option<u64>, bool);

/// An allowance whose time is running.
#[derive(Clone)]
pub struct Clock {
    deadline: Option<Instant>,
    limits: Limits,
}

impl Clock {
    fn start(allowance: Allowance, cancel: Arc<AtomicBool>) -> Clock {
        let Allowance(seconds, memory, format_1_only) = allowance;
        let time = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        // The solver only estimates its memory, and running out would end the interpreter.
        let memory = memory.unwrap_or_else(|| hered::machine::default_memory_cap(1) / 2);
        let limits = Limits::new().max_memory(memory).cancel_on(cancel);
        Clock {
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            limits: if format_1_only {
                limits.format_1_only()
            } else {
                limits
            },
        }
    }

    fn left(&self) -> Option<Duration> {
        (self.deadline).map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The limits for a search that starts now.
    pub fn limits(&self) -> Limits {
        self.left()
            .into_iter()
            .fold(self.limits.clone(), Limits::timeout)
    }

    /// The time for a remark on a verdict, which must not cost the verdict.
    pub fn time_for_notes(&self) -> Duration {
        Vacuity::time(self.left())
    }

    fn is_overdue(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| deadline.elapsed() > GRACE)
    }
}

/// The result of `job`, or the exception for its failure, its panic, or a signal.
pub fn run<T: Send + 'static>(
    py: Python,
    allowance: Allowance,
    job: impl FnOnce(&Clock) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let cancel = Arc::new(AtomicBool::new(false));
    let clock = Clock::start(allowance, cancel.clone());
    let (sender, receiver) = mpsc::channel();
    let own = clock.clone();
    let thread = thread::Builder::new()
        .name("hered".into())
        .stack_size(8 << 20);
    thread.spawn(move || {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| job(&own)));
        // Nobody listens once the job has been given up on.
        let _ = sender.send(outcome.unwrap_or_else(|panic| Err(Failure::panic(&*panic))));
    })?;
    let result = py.detach(move || {
        loop {
            match receiver.recv_timeout(LOOK_FOR_SIGNALS_EVERY) {
                Ok(outcome) => return Ok(outcome?),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Failure::bug("the job ended without a result").into());
                }
                Err(_) if clock.is_overdue() => return Err(Failure::from(Limit::Time).into()),
                // An interpreter that is shutting down has no signals to look for.
                Err(_) => Python::try_attach(|py| py.check_signals()).transpose()?,
            };
        }
    });
    cancel.store(true, Ordering::Relaxed);
    result
}

/// A job with a bug, for the tests. An optimised build lacks it.
#[cfg(debug_assertions)]
#[pyfunction]
pub fn panic_on_purpose(py: Python) -> PyResult<()> {
    run(py, Allowance::default(), |_| panic!("on purpose"))
}
