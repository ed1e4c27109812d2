//! The `hered` command: a thin shell over the library.
//!
//! `commands` has one file for each subcommand. They share the arguments in `args`, print through
//! `output`, fail with a `Failure`, and run under the limits that `guard` enforces.

mod args;
mod beyond;
mod commands;
mod failure;
mod files;
mod groups;
mod guard;
mod json;
mod messages;
mod output;
mod programs;
mod progress;
mod statistics;
mod status;
mod trace;
mod units;
mod vacuity;
mod workers;

use clap::{CommandFactory, FromArgMatches, Parser};
use commands::{Command, check};
use failure::{Failure, Outcome, Status};
use std::ffi::OsString;
use std::process::ExitCode;

const VERSION: &str = concat!(
    env!("CARGO_PKG_VERSION"),
    "\nreads and writes: certificate format 1 or 2, archive layout 1",
    "\nreads: hk, TPTP (FOF and CNF), QDIMACS, JSON"
);

/// Decides first-order sentences about H_k, the sets hereditarily of size at most k, and proves
/// each verdict with a certificate that hered-verify re-checks.
#[derive(Parser)]
#[command(name = "hered", version = VERSION, arg_required_else_help = true)]
#[command(after_help = "Examples:
  hered check -k 2 -e 'forall x y. exists z. x in z & y in z' --cert pairs.hcert
  hered-verify pairs.hcert
  hered batch axioms.tsv --out archive

Exit codes: 0 done, 1 not the answer that was expected, 2 bad input or usage, 3 a limit was
reached, 4 a bug in hered.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Describing every command to clap takes longer than deciding an easy sentence does.
#[derive(Parser)]
#[command(name = "hered")]
enum OnlyCheck {
    Check(check::Args),
}

fn main() -> ExitCode {
    let outcome = guard::protect(run, |panic| Failure::bug(panic).report());
    ExitCode::from(outcome.unwrap_or_else(Failure::report) as u8)
}

fn run() -> Outcome {
    let first = std::env::args_os().nth(1).unwrap_or_default();
    let parsed = match first.to_str() {
        // No subcommand, so that it stays out of help, completions and suggestions.
        Some(workers::FLAG) => workers::serve(),
        Some("verify") => {
            let message = "the verifier is a program of its own: run `hered-verify CERT`";
            return Err(Failure::bad_input(message));
        }
        Some("check") => OnlyCheck::try_parse().map(|OnlyCheck::Check(args)| Command::Check(args)),
        _ => parse(std::env::args_os()),
    };
    trace::start();
    parsed.map_or_else(print_usage, |command| command.run(Cli::command))
}

fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Command, clap::Error> {
    let matches = groups::grouped(Cli::command()).try_get_matches_from(arguments)?;
    Cli::from_arg_matches(&matches).map(|cli| cli.command)
}

/// Prints help, the version or a usage error.
fn print_usage(message: clap::Error) -> Outcome {
    // clap quotes an argument as it is, so it gets them again in a form that is safe to show.
    let shown = std::env::args_os().map(|argument| hered::PathText::of(argument).to_string());
    let again = parse(shown.map(OsString::from)).err();
    let message = (again.filter(|again| again.kind() == message.kind())).unwrap_or(message);
    let printed = message.print();
    if message.use_stderr() {
        return Ok(Status::BadInput);
    }
    printed.map_err(Failure::stdout)?;
    Ok(Status::Success)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn without_limits(command: &clap::Command) -> Vec<String> {
        if command.has_subcommands() {
            return command.get_subcommands().flat_map(without_limits).collect();
        }
        let takes = |flag| (command.get_arguments()).any(|option| option.get_long() == Some(flag));
        let lacks_one = !takes("timeout") || !takes("max-memory");
        Vec::from_iter(lacks_one.then(|| command.get_name().to_owned()))
    }

    #[test]
    fn every_command_that_reads_input_or_can_run_long_takes_the_limits() {
        assert_eq!(without_limits(&Cli::command()), ["completions", "man"]);
    }
}
