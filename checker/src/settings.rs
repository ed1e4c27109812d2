//! How the solver is to work, and who hears of what it does.

use crate::Statistics;
use crate::solver::{OptionError, Options};
use std::fmt;
use std::sync::Arc;

type Observer = Arc<dyn Fn(&Statistics) + Send + Sync>;

/// How to decide a sentence. [`Limits`](crate::Limits) say when to give up.
///
/// ```
/// use hered::{Limits, Settings};
///
/// let settings = Settings::new()
///     .unstable("recall", "off")?
///     .on_statistics(|statistics| eprintln!("{} steps", statistics.steps()));
/// let decision = settings.decide(&"∀x ∃y (x ∈ y)".parse()?, 2, &Limits::new())?;
/// assert!(decision.verdict());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Settings {
    pub(crate) options: Options,
    observer: Option<Observer>,
}

/// A switch or a tuning constant of the solver. Any release may change or remove it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnstableOption {
    /// The name that [`Settings::unstable`] takes.
    pub name: &'static str,
    /// `on`, `off` or a number.
    pub value: String,
    /// What it does, and why.
    pub help: &'static str,
}

impl Settings {
    /// The settings of [`decide()`](crate::decide()).
    pub fn new() -> Settings {
        Settings {
            options: Options::DEFAULT,
            observer: None,
        }
    }

    /// Sets one of the [`unstable_options`](Settings::unstable_options).
    ///
    /// **Unstable:** these are for experiments, and any release may change or remove them. None
    /// can make a verdict wrong. Each can change the certificate, and what is in reach.
    pub fn unstable(mut self, name: &str, value: &str) -> Result<Settings, OptionError> {
        self.options.set(name, value).map(|()| self)
    }

    /// Every option of the solver, with its value in these settings.
    pub fn unstable_options(&self) -> Vec<UnstableOption> {
        let option = |(name, value, help)| UnstableOption { name, value, help };
        self.options.list().into_iter().map(option).collect()
    }

    /// Calls `observer` on the computing thread whenever the steps of a long search have grown by
    /// a sixteenth, and when the search ends, even at a limit.
    #[must_use]
    pub fn on_statistics(
        mut self,
        observer: impl Fn(&Statistics) + Send + Sync + 'static,
    ) -> Settings {
        self.observer = Some(Arc::new(observer));
        self
    }

    pub(crate) fn report(&self, statistics: &Statistics) {
        if let Some(observer) = &self.observer {
            observer(statistics);
        }
    }
}

impl Default for Settings {
    fn default() -> Settings {
        Settings::new()
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Settings")
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
