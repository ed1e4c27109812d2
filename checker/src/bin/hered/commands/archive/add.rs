//! `hered archive add`.

use super::list;
use crate::args::{Json, LimitArgs};
use crate::failure::{Failure, Outcome, Status};
use crate::output;
use hered::archive::{Archive, Entry, ErrorKind};
use std::path::PathBuf;

/// Verify certificate files, and copy them into an archive
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered archive add archive pair.hcert --name pairing

Exit codes: 0 all added, 1 a certificate is rejected, 2 usage or a file that cannot be read or
written. The other certificates are added in any case.")]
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
            let file = self.dir.display();
            return Err(Failure::bad_input(format!(
                "{file} is a file: name the archive first"
            )));
        }
        let archive = Archive::create(&self.dir)?;
        let (mut entries, mut status) = (Vec::new(), Status::Success);
        for file in &self.certificates {
            match archive.import(file) {
                Ok(verified) => {
                    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
                    let name = self.name.as_deref().unwrap_or(&stem);
                    let mut entry =
                        Entry::new(name, verified.digest(), verified.k(), verified.verdict());
                    entry.source = file
                        .file_name()
                        .unwrap_or_default()
                        .to_string_lossy()
                        .into();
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
        archive.record(entries.iter().cloned())?;
        list::print(&archive, &entries, self.format)?;
        Ok(status)
    }
}
