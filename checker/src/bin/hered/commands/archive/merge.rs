//! `hered archive merge`.

use super::verify::Fault;
use crate::args::{Jobs, Json, LimitArgs};
use crate::commands::flaws;
use crate::failure::{Outcome, Status};
use crate::output::{self, counted};
use hered::PathText;
use hered::archive::Archive;
use serde::Serialize;
use std::fmt;
use std::path::PathBuf;

/// Verify other archives, and copy their certificates and names into one
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered archive merge archive shard-*

Exit codes: 0 all merged, 1 an archive has a fault (all that is sound is merged), 2 usage or a folder
that cannot be read or written, 3 a limit was reached.")]
pub struct Args {
    /// The archive that is added to, and created if need be
    dir: PathBuf,
    /// The archives to copy from, which stay as they are
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let sources = Result::<Vec<_>, _>::from_iter(self.sources.iter().map(Archive::open))?;
        let archive = Archive::create(&self.dir)?;
        let (mut status, mut entries) = (Status::Success, Vec::new());
        for (source, path) in sources.iter().zip(&self.sources) {
            let report = archive.merge(source, self.jobs.count())?;
            let merged = Merged {
                source: PathText::of(path),
                certificates: report.verified().len(),
                faults: report.faults().iter().map(Fault::from).collect(),
            };
            for fault in &merged.faults {
                output::error(fault);
                status = Status::Negative;
            }
            flaws::report(path, report.flaws(), |_| false);
            entries.extend_from_slice(report.entries());
            self.format.print(&merged)?;
        }
        if flaws::report(&self.dir, &archive.mend(&entries)?, flaws::misleads) {
            status = Status::Negative;
        }
        Ok(status)
    }
}

#[derive(Serialize)]
struct Merged {
    source: PathText,
    certificates: usize,
    faults: Vec<Fault>,
}

impl fmt::Display for Merged {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let certificates = counted(self.certificates, "certificate");
        write!(f, "merged {certificates} from {}", self.source)
    }
}
