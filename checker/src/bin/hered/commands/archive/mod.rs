//! `hered archive`.

mod add;
mod find;
mod list;
mod merge;
mod path;
mod query;
mod report;
mod verify;

use crate::failure::Outcome;
pub use query::is_match;

/// Verify, list, search and combine archives of certificates
#[derive(clap::Args)]
#[command(
    after_help = "An archive is a folder that `hered batch` or `hered archive add` has filled.

Examples:
  hered archive verify archive
  hered archive find archive pairing
  hered archive report archive --html supplement.html
  hered archive merge archive shard-1 shard-2"
)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Verify(verify::Args),
    List(list::Args),
    Add(add::Args),
    Find(find::Args),
    Path(path::Args),
    Report(report::Args),
    Merge(merge::Args),
}

impl Args {
    pub fn run(self) -> Outcome {
        match self.command {
            Command::Verify(args) => args.run(),
            Command::List(args) => args.run(),
            Command::Add(args) => args.run(),
            Command::Find(args) => args.run(),
            Command::Path(args) => args.run(),
            Command::Report(args) => args.run(),
            Command::Merge(args) => args.run(),
        }
    }
}
