//! The `hered` command: a thin shell over the library.
//!
//! `commands` has one file for each subcommand. They share the arguments in `args`, print through
//! `output`, fail with a `Failure`, and run under the limits that `guard` enforces.

mod args;
mod commands;
mod failure;
mod guard;
mod output;
mod units;

use clap::Parser;
use failure::{Failure, Outcome, Status};
use std::process::ExitCode;

/// Decides first-order sentences about H_k, the sets hereditarily of size at most k, and proves
/// each verdict with a certificate that hered-verify re-checks.
#[derive(Parser)]
#[command(name = "hered", version, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    guard::install();
    let outcome = match Cli::try_parse() {
        Ok(cli) => cli.command.run(),
        Err(message) => print_usage(&message),
    };
    ExitCode::from(outcome.unwrap_or_else(Failure::report) as u8)
}

/// Prints help, the version or a usage error.
fn print_usage(message: &clap::Error) -> Outcome {
    let printed = message.print();
    if message.use_stderr() {
        return Ok(Status::BadInput);
    }
    printed.map_err(Failure::stdout)?;
    Ok(Status::Success)
}
