//! `hered archive list`.

use crate::args::{Json, LimitArgs};
use crate::commands::flaws;
use crate::failure::{Failure, Outcome, Status};
use crate::output;
use hered::PathText;
use hered::archive::{Archive, Entry};
use hered::suite::tsv_line;
use serde::Serialize;
use std::path::PathBuf;

/// Print the manifest's name, k, verdict, digest and source of each entry
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered archive list archive | cut -f 1-3

Exit codes: 0 listed, 1 a certificate contradicts its entry, 2 usage or a manifest that cannot be
read, 3 a limit was reached.")]
pub struct Args {
    /// The archive
    dir: PathBuf,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let archive = Archive::open(&self.dir)?;
        print(&archive, &archive.entries()?, self.format)?;
        Ok(
            match flaws::report(&self.dir, &archive.inspect()?, flaws::misleads) {
                true => Status::Negative,
                false => Status::Success,
            },
        )
    }
}

#[derive(Serialize)]
struct Line<'a> {
    name: &'a str,
    k: u32,
    verdict: bool,
    digest: String,
    source: &'a str,
    sentence: &'a str,
    file: PathText,
}

/// Prints a line for each entry.
pub fn print(archive: &Archive, entries: &[Entry], format: Json) -> Result<(), Failure> {
    let line = |entry: &Entry| {
        let Entry {
            name,
            k,
            verdict,
            digest,
            source,
            sentence,
            ..
        } = entry;
        if !format.json {
            let cells = [
                name,
                &k.to_string(),
                &verdict.to_string(),
                &digest.to_string(),
                source,
            ];
            return Ok(tsv_line(cells));
        }
        let file = PathText::of(archive.path(*digest));
        output::json_line(&Line {
            name,
            k: *k,
            verdict: *verdict,
            digest: digest.to_string(),
            source,
            sentence,
            file,
        })
    };
    output::stream(|out| (entries.iter()).try_for_each(|entry| writeln!(out, "{}", line(entry)?)))
}
