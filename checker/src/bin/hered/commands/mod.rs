//! The subcommands. Each is a file with an `Args` and its `run`.

mod completions;

use crate::failure::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Command::Completions(args) => args.run(),
        }
    }
}
