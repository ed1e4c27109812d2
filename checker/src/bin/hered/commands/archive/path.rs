//! `hered archive path`.

use super::query::Query;
use crate::args::{Json, LimitArgs};
use crate::failure::{Outcome, Status};
use crate::output;
use hered::PathText;
use std::collections::BTreeSet;
use std::io::{self, IsTerminal};

/// Print the file of a certificate, for another command to read
#[derive(clap::Args)]
#[command(
    override_usage = "hered archive path [--json] <DIR> <NAME|DIGEST>
       hered archive path [OPTIONS] <DIR> -k <K> <FILE|-e <TEXT>>",
    after_help = "Example:
  hered-verify \"$(hered archive path archive pairing)\"

It verifies the certificate first. A name that several statements have gives a line for each.

Exit codes: 0 found, 1 not found or damaged, 2 bad input or usage, 3 a limit was reached."
)]
pub struct Args {
    #[command(flatten)]
    query: Query,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let (archive, mut entries) = self.query.answer()?;
        let mut seen = BTreeSet::new();
        entries.retain(|entry| seen.insert(entry.digest));
        output::stream(|out| {
            for file in entries.iter().map(|entry| archive.path(entry.digest)) {
                let text = PathText::of(&file);
                if self.format.json {
                    write!(out, "{{\"file\":{}}}", output::json_line(&text)?)?;
                } else if io::stdout().is_terminal() {
                    write!(out, "{text}")?;
                } else {
                    // The next command needs the very bytes.
                    out.write_all(file.as_os_str().as_encoded_bytes())?;
                }
                writeln!(out)?;
            }
            Ok(())
        })?;
        Ok(Status::Success)
    }
}
