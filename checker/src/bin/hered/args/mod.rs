//! Arguments that several commands share, for `#[command(flatten)]`.

mod input;
mod limits;

pub use input::Input;
pub use limits::LimitArgs;

use crate::failure::Failure;
use crate::output;
use serde::Serialize;
use std::fmt::Display;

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
