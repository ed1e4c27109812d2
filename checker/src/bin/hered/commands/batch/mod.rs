//! `hered batch`.

mod shard;
mod tally;

use super::{flaws, rows};
use crate::args::{CertFormat, Jobs, Json, Reading, parse_jobs, parse_k};
use crate::failure::{Failure, Outcome, Status};
use crate::output;
use crate::units::{parse_seconds, parse_size};
use crate::workers::{self, Workers};
use hered::archive::{Archive, Flaw, FlawKind};
use hered::batch::Batch;
use hered::suite::Suite;
use shard::Shard;
use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;
use tally::Tally;

/// Decide many sentences on all cores, and keep their certificates in an archive
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered batch axioms.tsv --out archive --timeout 10
  hered batch problems/ -k 2 --out archive --shard 3/8
  hered generate | hered batch - -k 2 --out archive

Each row prints one line: name, k, result, digest and a note, between tabs.
Run again, it decides only the rows whose certificate is missing.

Exit codes: 0 every row as expected; else the first that applies of 4 a bug, 1 an unexpected
answer, 2 a bad row or usage, 3 a row reached a limit, 2 a damaged manifest.")]
pub struct Args {
    /// A folder of problem files; a TSV or CSV table with the columns name, k, sentence or file,
    /// and optionally expected; or a text with a sentence on each line. - is standard input
    input: PathBuf,
    /// The archive, which is created if need be
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The bound on the size of sets, for rows that give none
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<u32>,
    #[command(flatten)]
    jobs: Jobs,
    /// Give up on a row after this many seconds, which may be fractional
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Give up on a row at this much memory [default: the cap of `check`, shared among the jobs]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<u64>,
    /// Take only every N-th row, starting with the I-th (I counts from 1)
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// So many runs share this machine, so each takes that share of the default memory
    #[arg(long, value_name = "RUNS", value_parser = parse_jobs, default_value = "1")]
    side_by_side: NonZero<usize>,
    #[command(flatten)]
    cert_format: CertFormat,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        workers::guard_the_supervisor();
        let sharers = (self.jobs, usize::MAX, self.side_by_side.get());
        let readers = Workers::new(sharers, self.timeout, self.max_memory).pool()?;
        let suite = Suite::recognise(&self.input, &self.reading.options(), &readers)?;
        rows::check(&suite, &self.input, self.k)?;
        let rows = self.shard.unwrap_or_default().select(suite.rows);
        let sharers = (self.jobs, rows.len(), self.side_by_side.get());
        let workers = Workers::new(sharers, self.timeout, self.max_memory);
        let batch = Batch::new(&Archive::create(&self.out)?)
            .pool(workers.writing(self.cert_format).pool()?)
            .input(&self.input)
            .reading(self.reading.options());
        let batch = self.k.into_iter().fold(batch, Batch::k);

        let mut tally = Tally::new(rows.len(), workers);
        let report = batch.run_with(&rows, |answers, done| {
            for (row, answer) in rows.iter().zip(answers).skip(tally.counted()) {
                self.format.print(&tally.count(row, self.k, answer))?;
            }
            tally.show_progress(done);
            Ok::<(), Failure>(())
        });
        if tally.counted() == rows.len() {
            output::note(&tally);
        }
        let is_damaged = self.report_flaws(report?.flaws);
        Ok(match tally.status() {
            Status::Success if is_damaged => Status::BadInput,
            status => status,
        })
    }

    /// Says whether the archive is left with a fault.
    fn report_flaws(&self, mut found: Vec<Flaw>) -> bool {
        if self.shard.is_none() {
            return flaws::report(&self.out, &found, Flaw::is_fault);
        }
        // Other shards may be about to supply a name or a certificate.
        found.retain(|flaw| !matches!(flaw.kind, FlawKind::Unnamed(_)));
        flaws::report(&self.out, &found, flaws::misleads)
    }
}
