//! The subcommands. Each is a file with an `Args` and its `run`.

mod archive;
mod batch;
pub mod check;
mod completions;
mod convert;
mod crosscheck;
mod explain;
mod export;
mod flaws;
mod generate;
mod import;
mod man;
mod paper;
mod rows;
mod scan;
mod statement;

use crate::failure::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    Check(check::Args),
    Statement(statement::Args),
    Convert(convert::Args),
    Explain(explain::Args),
    Export(export::Args),
    Scan(scan::Args),
    Batch(batch::Args),
    Archive(archive::Args),
    Generate(generate::Args),
    Crosscheck(crosscheck::Args),
    Import(import::Args),
    #[command(flatten)]
    Paper(paper::Command),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    /// Completions and man pages describe the whole command line, which `hered` gives.
    pub fn run(self, hered: fn() -> clap::Command) -> Outcome {
        match self {
            Command::Check(args) => args.run(),
            Command::Statement(args) => args.run(),
            Command::Convert(args) => args.run(),
            Command::Explain(args) => args.run(),
            Command::Export(args) => args.run(),
            Command::Scan(args) => args.run(),
            Command::Batch(args) => args.run(),
            Command::Archive(args) => args.run(),
            Command::Generate(args) => args.run(),
            Command::Crosscheck(args) => args.run(),
            Command::Import(args) => args.run(),
            Command::Paper(command) => command.run(),
            Command::Completions(args) => args.run(hered),
            Command::Man(args) => args.run(hered),
        }
    }
}
