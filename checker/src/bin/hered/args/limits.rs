//! `[--timeout SECONDS] [--max-memory SIZE]`.

use super::Json;
use crate::guard::{self, OnLimit};
use crate::units::{parse_seconds, parse_size};
use hered::Limits;
use std::time::Duration;

#[derive(Clone, Copy, clap::Args)]
pub struct LimitArgs {
    /// Give up after this many seconds, which may be fractional
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
    /// Give up at this much memory, such as 512M or 4G [default: 3/4 of what the machine allows]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_memory: Option<u64>,
}

impl LimitArgs {
    /// From now on the process ends with exit 3 at a limit, whatever it is doing. Call it once,
    /// before reading the input. The result feeds the progress line: pass it to the library.
    pub fn enforce(self) -> Limits {
        self.arm(OnLimit::Silence)
    }

    /// As `enforce`, for a command that prints a verdict: at a limit it prints `unknown`.
    pub fn enforce_for_verdict(self, format: Json) -> Limits {
        let on_limit = if format.json {
            OnLimit::UnknownAsJson
        } else {
            OnLimit::Unknown
        };
        self.arm(on_limit)
    }

    fn arm(self, on_limit: OnLimit) -> Limits {
        guard::set_clock(self.timeout);
        guard::arm(self.timeout, self.max_memory, on_limit)
    }
}
