//! `hered archive report`.

use super::verify;
use crate::args::{Jobs, Json, LimitArgs};
use crate::failure::{Failure, Outcome};
use crate::files;
use hered::PathText;
use hered::archive::Archive;
use std::path::PathBuf;

/// Verify an archive, and list its statements, verdicts and ranges on one web page
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered archive report archive --html supplement.html

It prints what `archive verify` prints. An archive with a fault gets no page.

Exit codes: 0 written, 1 a file is damaged, missing or filed under another statement, 2 usage, no
archive or a page that cannot be written, 3 a limit was reached.")]
pub struct Args {
    /// The archive
    dir: PathBuf,
    /// Where to write the page
    #[arg(long, value_name = "FILE")]
    html: PathBuf,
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
        let archive = Archive::open(&self.dir)?;
        files::check_writable(&self.html, Some(&self.dir.join("manifest.tsv")))?;
        if self.html.extension().is_some_and(|it| it == "hcert") {
            let page = PathText::of(&self.html);
            return Err(Failure::bad_input(format!(
                "{page} is a name for a certificate: give the page another"
            )));
        }
        let catalogue = archive.catalogue(self.jobs.count())?;
        if let Some(page) = catalogue.to_html() {
            files::write(&self.html, page.as_bytes())?;
        }
        verify::print(&self.dir, catalogue.report(), self.format)
    }
}
