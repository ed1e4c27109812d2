//! Bounds on the time and memory of a computation, and ways to watch or cancel it.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

/// When a computation should give up. The default is never.
///
/// Time is counted afresh for each call that is given these limits.
///
/// ```
/// use std::time::Duration;
///
/// let limits = hered::Limits::new()
///     .timeout(Duration::from_secs(10))
///     .max_memory(1 << 30);
/// ```
#[derive(Clone, Default)]
pub struct Limits {
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_memory: Option<u64>,
    pub(crate) format_1_only: bool,
    cancel: Option<Arc<AtomicBool>>,
    observer: Option<Observer>,
}

impl Limits {
    /// No limits.
    pub fn new() -> Limits {
        Limits::default()
    }

    /// Gives up after this much wall-clock time.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Limits {
        self.timeout = Some(timeout);
        self
    }

    /// Gives up once the computation estimates its own tables at more than this many bytes.
    #[must_use]
    pub fn max_memory(mut self, bytes: u64) -> Limits {
        self.max_memory = Some(bytes);
        self
    }

    /// Keeps the solver to the rules of certificate format 1, which every release of the verifier
    /// reads. Without this, a certificate has format 2 if its proof uses a least witness or an image.
    /// With it, sentences that rest on foundation, separation or replacement cost more as k grows.
    ///
    /// ```
    /// use hered::{Limits, decide_with};
    ///
    /// let separation = "∀a,b ∃x (x = a ∩ b)".parse()?;
    /// let old = decide_with(&separation, 3, &Limits::new().format_1_only())?;
    /// let new = decide_with(&separation, 3, &Limits::new())?;
    /// assert_eq!((old.format_version(), new.format_version()), (1, 2));
    /// # Ok::<(), hered::Error>(())
    /// ```
    #[must_use]
    pub fn format_1_only(mut self) -> Limits {
        self.format_1_only = true;
        self
    }

    /// Gives up once `flag` is set, which any thread may do.
    #[must_use]
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Limits {
        self.cancel = Some(flag);
        self
    }

    /// Calls `observer` on the computing thread about every millisecond, so it should be quick.
    #[must_use]
    pub fn on_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Limits {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// The same limits, with the time that is left after `elapsed`.
    pub(crate) fn after(&self, elapsed: Duration) -> Limits {
        let mut limits = self.clone();
        limits.timeout = self.timeout.map(|time| time.saturating_sub(elapsed));
        limits
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        (self.cancel.as_ref()).is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Reports progress, and says whether a computation that has come so far may go on.
    pub(crate) fn check(&self, progress: Progress, elapsed: Duration) -> Result<(), Limit> {
        if let Some(observer) = &self.observer {
            observer(progress);
        }
        if self.is_cancelled() {
            Err(Limit::Cancelled)
        } else if self.max_memory.is_some_and(|cap| progress.memory > cap) {
            Err(Limit::Memory)
        } else if self.timeout.is_some_and(|timeout| elapsed >= timeout) {
            Err(Limit::Time)
        } else {
            Ok(())
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Limits")
            .field("timeout", &self.timeout)
            .field("max_memory", &self.max_memory)
            .field("format_1_only", &self.format_1_only)
            .field("cancel", &self.cancel)
            .finish_non_exhaustive()
    }
}

/// The reason why a computation gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Limit {
    /// See [`Limits::timeout`].
    #[error("the time limit was reached")]
    Time,
    /// See [`Limits::max_memory`].
    #[error("the memory limit was reached")]
    Memory,
    /// See [`Limits::cancel_on`].
    #[error("the computation was cancelled")]
    Cancelled,
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The steps of search so far. What counts as a step may change between releases.
    pub steps: u64,
    /// The lemmas learned so far.
    pub lemmas: u64,
    /// An estimate of the memory in use, in bytes.
    pub memory: u64,
}
