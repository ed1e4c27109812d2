//! `hered archive verify`.

use crate::args::{Jobs, Json, LimitArgs};
use crate::commands::flaws;
use crate::failure::{Outcome, Status};
use crate::output::counted;
use hered::PathText;
use hered::archive::{self, Archive, Report};
use hered::suite::tsv_line;
use serde::Serialize;
use std::fmt;
use std::path::{Path, PathBuf};

/// Re-check every certificate, and print one digest for the whole archive
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered archive verify archive

Exit codes: 0 verified, 1 a file is damaged, missing or filed under another statement, 2 usage or
no archive, 3 a limit was reached.")]
pub struct Args {
    /// The archive
    dir: PathBuf,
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
        let report = Archive::open(&self.dir)?.verify(self.jobs.count())?;
        print(&self.dir, &report, self.format)
    }
}

/// Prints the digest of the archive, or its faults.
pub fn print(dir: &Path, report: &Report, format: Json) -> Outcome {
    let digest = report.digest().map(|digest| digest.to_string());
    let summary = Summary {
        verified: digest.is_some(),
        certificates: report.verified().len(),
        digest,
        faults: report.faults().iter().map(Fault::from).collect(),
    };
    format.print(&summary)?;
    flaws::report(dir, report.flaws(), |_| false);
    Ok(match summary.verified {
        true => Status::Success,
        false => Status::Negative,
    })
}

#[derive(Serialize)]
struct Summary {
    verified: bool,
    certificates: usize,
    digest: Option<String>,
    faults: Vec<Fault>,
}

#[derive(Serialize)]
pub struct Fault {
    file: PathText,
    reason: String,
}

impl From<&archive::Error> for Fault {
    fn from(error: &archive::Error) -> Fault {
        Fault {
            file: PathText::of(error.path()),
            reason: error.kind().to_string(),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&tsv_line([format!("{}: {}", self.file, self.reason)]))
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(digest) = &self.digest {
            let certificates = counted(self.certificates, "certificate");
            return writeln!(f, "VERIFIED {certificates}\ndigest: {digest}");
        }
        writeln!(f, "REJECTED with {}", counted(self.faults.len(), "fault"))?;
        (self.faults.iter()).try_for_each(|fault| writeln!(f, "{fault}"))
    }
}
