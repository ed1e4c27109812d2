//! The pool of `batch` and `crosscheck`, whose workers are this program.

use crate::args::{CertFormat, Jobs};
use crate::failure::Failure;
use crate::guard::{self, OnLimit};
use hered::{Limits, Pool, RowError, machine};
use std::path::Path;
use std::time::Duration;

/// The argument that makes this program a worker.
pub const FLAG: &str = "--worker";

pub fn serve() -> ! {
    hered::serve_as_worker(guard::set_memory_cap)
}

/// Holds this process, which has the whole input, to the default cap on memory. The user's limits
/// are for the rows.
pub fn guard_the_supervisor() {
    guard::arm(None, None, OnLimit::Silence);
}

/// How many rows run at once, and the limits of each.
#[derive(Clone, Copy)]
pub struct Workers {
    jobs: usize,
    timeout: Option<Duration>,
    max_memory: u64,
    cert_format: CertFormat,
}

impl Workers {
    /// Without `max_memory`, they share the machine's with those of so many `runs` in all.
    pub fn new(
        (jobs, rows, runs): (Jobs, usize, usize),
        timeout: Option<Duration>,
        max_memory: Option<u64>,
    ) -> Workers {
        let jobs = jobs.count().min(rows).max(1);
        let share = || machine::default_memory_cap(jobs.saturating_mul(runs));
        Workers {
            jobs,
            timeout,
            max_memory: max_memory.unwrap_or_else(share),
            cert_format: CertFormat::default(),
        }
    }

    pub fn writing(mut self, cert_format: CertFormat) -> Workers {
        self.cert_format = cert_format;
        self
    }

    pub fn pool(self) -> Result<Pool, Failure> {
        let program = std::env::current_exe()
            .map_err(|error| Failure::file("start", Path::new("the workers"), error))?;
        let limits = self
            .cert_format
            .restrict(Limits::new().max_memory(self.max_memory));
        let limits = self.timeout.into_iter().fold(limits, Limits::timeout);
        let pool = Pool::new().jobs(self.jobs).limits(limits);
        Ok(pool.processes(program, [FLAG]))
    }

    /// Why a row has no verdict, with the option that would change that.
    pub fn explain(self, error: &RowError) -> String {
        match error {
            RowError::Limit(limit) => guard::describe(*limit, self.timeout, self.max_memory),
            _ => error.to_string(),
        }
    }
}
