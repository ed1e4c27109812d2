//! `hered archive add`.

use super::list;
use crate::args::{Json, LimitArgs};
use crate::commands::flaws;
use crate::failure::{Failure, Outcome, Status};
use crate::output;
use hered::PathText;
use hered::archive::{Archive, Entry, ErrorKind};
use std::path::PathBuf;

/// Verify certificate files, and copy them into an archive
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered archive add archive pair.hcert --name pairing

Exit codes: 0 all added, 1 a certificate is rejected or contradicts the manifest, 2 usage or a file
that cannot be read or written, 3 a limit was reached. A bad file does not keep the others out.")]
pub struct Args {
    /// The archive, which is created if need be
    dir: PathBuf,
    /// The certificates
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// Their name in the manifest [default: each file's, without its ending]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        if self.dir.is_file() {
            let file = PathText::of(&self.dir);
            return Err(Failure::bad_input(format!(
                "{file} is a file: name the archive first"
            )));
        }
        let archive = Archive::create(&self.dir)?;
        let (mut entries, mut status) = (Vec::new(), Status::Success);
        for file in &self.certificates {
            match archive.import(file) {
                Ok(verified) => {
                    let stem = PathText::of(file.file_stem().unwrap_or_default());
                    let name = self.name.as_deref().unwrap_or(stem.as_str());
                    let mut entry =
                        Entry::new(name, verified.digest(), verified.k(), verified.verdict());
                    entry.source = PathText::of(file.file_name().unwrap_or_default()).into();
                    entries.push(entry);
                }
                Err(error) => {
                    status = status.max(match error.kind() {
                        ErrorKind::Rejected(_) | ErrorKind::Newer(_) => Status::Negative,
                        _ => Status::BadInput,
                    });
                    output::error(error);
                }
            }
        }
        let found = archive.mend(&entries)?;
        list::print(&archive, &entries, self.format)?;
        if flaws::report(&self.dir, &found, flaws::misleads) {
            status = status.max(Status::Negative);
        }
        Ok(status)
    }
}
