//! `[--stats] [--unstable NAME=VALUE]...`.

use super::Json;
use crate::failure::Failure;
use crate::guard::{self, Postscript};
use crate::output;
use crate::statistics::{Figures, bottleneck_line};
use clap::error::ErrorKind;
use hered::{Decision, Settings, Statistics};
use std::ffi::OsStr;

/// A search of fewer steps ends in milliseconds, and is not made to pay for printing a formula.
const BARELY_BEGUN: u64 = 2_000;

#[derive(clap::Args)]
pub struct Solving {
    /// Also print the solver's counters, and the subformulas that took the most work
    #[arg(long, conflicts_with = "engine")]
    stats: bool,
    /// UNSTABLE: set an option of the solver. `--unstable help` lists them
    #[arg(long, hide = true, value_name = "NAME=VALUE", value_parser = Assignment)]
    #[arg(conflicts_with = "engine")]
    unstable: Vec<(String, String)>,
}

impl Solving {
    /// Settings that keep the guard supplied with what to say of the search at a limit.
    pub fn settings(&self, format: Json) -> Result<Settings, Failure> {
        let mut assignments = self.unstable.iter();
        let settings = assignments.try_fold(Settings::new(), |settings, (name, value)| {
            let advice = "`--unstable help` lists the options";
            (settings.unstable(name, value))
                .map_err(|error| Failure::bad_input(format!("{error}: {advice}")))
        })?;
        let stats = self.stats;
        Ok(settings.on_statistics(move |statistics| {
            if stats || statistics.steps() >= BARELY_BEGUN {
                guard::leave(postscript(statistics, stats, format));
            }
        }))
    }

    /// What is to be printed after a verdict.
    pub fn figures(&self, decision: &Decision) -> Option<Figures> {
        self.stats.then(|| decision.statistics().into())
    }
}

fn postscript(statistics: &Statistics, stats: bool, format: Json) -> Postscript {
    let stdout = match stats.then(|| Figures::from(statistics)) {
        Some(figures) if format.json => (output::json_line(&figures))
            .map(|json| format!(",\"statistics\":{json}"))
            .unwrap_or_default(),
        Some(figures) => figures.to_string(),
        None => String::new(),
    };
    let stderr = bottleneck_line(statistics);
    Postscript { stdout, stderr }
}

/// Reads `NAME=VALUE`. It answers `help` itself, so that this needs no other argument.
#[derive(Clone)]
struct Assignment;

impl clap::builder::TypedValueParser for Assignment {
    type Value = (String, String);

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        let text = text.to_string_lossy();
        match text.split_once('=') {
            Some((name, value)) => Ok((name.into(), value.into())),
            None if text == "help" => Err(as_help(option_list())),
            None => {
                let message = "--unstable takes NAME=VALUE, or `help` to list the options\n";
                Err(clap::Error::raw(ErrorKind::InvalidValue, message))
            }
        }
    }
}

/// clap makes an error that prints as help only for a command's `--help`.
fn as_help(text: String) -> clap::Error {
    let command = clap::Command::new("").override_help(text);
    (command.try_get_matches_from(["", "--help"])).expect_err("help ends the parsing")
}

fn option_list() -> String {
    let heading = "The solver's options and their defaults. Any release may change or remove them.";
    let options = Settings::new().unstable_options().into_iter();
    let lines = options.map(|it| format!("{}={}\n    {}\n", it.name, it.value, it.help));
    format!("{heading}\n\n{}", String::from_iter(lines))
}
