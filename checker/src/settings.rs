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

    /// Keeps the solver to the rules of certificate format 1, which every release of the verifier
    /// reads. Without this, a certificate has format 2 if its proof uses a least witness or an image.
    /// With it, sentences that rest on foundation, separation or replacement cost more as k grows.
    ///
    /// ```
    /// use hered::{Limits, Settings};
    ///
    /// let separation = "∀a,b ∃x (x = a ∩ b)".parse()?;
    /// let old = Settings::new().format_1_only().decide(&separation, 3, &Limits::new())?;
    /// let new = Settings::new().decide(&separation, 3, &Limits::new())?;
    /// assert_eq!((old.format_version(), new.format_version()), (1, 2));
    /// # Ok::<(), hered::Error>(())
    /// ```
    #[must_use]
    pub fn format_1_only(mut self) -> Settings {
        self.options.format_2 = false;
        self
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
