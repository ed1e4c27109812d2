//! The small options.

use crate::failure::{Failure, Status};
use crate::{files, output};
use hered::Limits;
use serde::Serialize;
use std::fmt::Display;
use std::num::NonZero;
use std::path::{Path, PathBuf};

/// `-k K`.
#[derive(Clone, Copy, clap::Args)]
pub struct Bound {
    /// The bound on the size of sets, from 0 to 4294967295
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true)]
    pub k: u32,
}

pub fn parse_k(text: &str) -> Result<u32, String> {
    let expected = |_| format!("expected a whole number from 0 to {}", u32::MAX);
    text.trim().parse().map_err(expected)
}

/// `--json`.
#[derive(Clone, Copy, clap::Args)]
pub struct Json {
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
}

impl Json {
    /// Prints a result in the form that was asked for.
    pub fn print(self, result: &(impl Serialize + Display)) -> Result<(), Failure> {
        if self.json {
            output::print_json(result)
        } else {
            output::print(result)
        }
    }
}

/// `--jobs N`.
#[derive(Clone, Copy, clap::Args)]
pub struct Jobs {
    /// How many cores to use [default: all]
    #[arg(long, short, value_name = "N", value_parser = parse_jobs)]
    jobs: Option<NonZero<usize>>,
}

impl Jobs {
    pub fn count(self) -> usize {
        let all = || std::thread::available_parallelism().ok();
        self.jobs.or_else(all).map_or(1, NonZero::get)
    }
}

pub fn parse_jobs(text: &str) -> Result<NonZero<usize>, &'static str> {
    text.parse().or(Err("expected a whole number from 1 on"))
}

/// `--cert PATH`.
#[derive(clap::Args)]
pub struct CertPath {
    /// Write the certificate here. Without a verdict, an older file stays as it was
    #[arg(long, value_name = "PATH")]
    pub cert: Option<PathBuf>,
}

impl CertPath {
    /// Fails before the work, if it is plain that `write` would after it.
    pub fn check(&self, input: Option<&Path>) -> Result<(), Failure> {
        if self.cert.as_deref() == Some(Path::new("-")) {
            let message = "standard output is for the verdict: give --cert a file or a named pipe";
            return Err(Failure::bad_input(message));
        }
        (self.cert.iter()).try_for_each(|path| files::check_writable(path, input))
    }

    pub fn write(&self, certificate: &[u8]) -> Result<(), Failure> {
        (self.cert.iter()).try_for_each(|path| files::write(path, certificate))
    }
}

/// `--cert-format N`.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct CertFormat {
    /// The latest certificate format that may be used. Format 1 has no rule for foundation,
    /// separation or replacement, and every release of hered-verify reads it [default: 2]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=2))]
    cert_format: Option<u32>,
}

impl CertFormat {
    pub fn restrict(self, limits: Limits) -> Limits {
        match self.cert_format {
            Some(1) => limits.format_1_only(),
            _ => limits,
        }
    }
}

/// `--expect true|false`.
#[derive(Clone, Copy, clap::Args)]
pub struct Expect {
    /// Exit with 1 if the verdict is the other one
    #[arg(long, value_name = "VERDICT")]
    expect: Option<bool>,
}

impl Expect {
    pub fn is_given(self) -> bool {
        self.expect.is_some()
    }

    pub fn compare(self, verdict: bool) -> Status {
        if self.expect != Some(!verdict) {
            return Status::Success;
        }
        output::error(format_args!(
            "expected {}, but the verdict is {verdict}",
            !verdict
        ));
        Status::Negative
    }
}
