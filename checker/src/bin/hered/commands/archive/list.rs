//! `hered archive list`.

use crate::args::{Json, LimitArgs};
use crate::failure::{Failure, Outcome, Status};
use crate::json::as_text;
use crate::output;
use hered::Digest;
use hered::archive::{Archive, Entry};
use hered::suite::tsv_line;
use serde::Serialize;
use std::path::PathBuf;

/// Print the manifest's name, k, verdict, digest and source of each entry, without verifying
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered archive list archive | cut -f 1-3")]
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
        Ok(Status::Success)
    }
}

#[derive(Serialize)]
struct Line<'a> {
    name: &'a str,
    k: u32,
    verdict: bool,
    #[serde(with = "as_text")]
    digest: Digest,
    source: &'a str,
    sentence: &'a str,
    file: String,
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
        let file = archive.path(*digest).display().to_string();
        serde_json::to_string(&Line {
            name,
            k: *k,
            verdict: *verdict,
            digest: *digest,
            source,
            sentence,
            file,
        })
    };
    output::stream(|out| (entries.iter()).try_for_each(|entry| writeln!(out, "{}", line(entry)?)))
}
