//! `hered batch`.
//!
//! Rows are decided in worker processes, so that one which exhausts its memory or hangs while it is
//! read costs only that row. The workers store certificates; this process prints, and keeps the
//! manifest.

mod job;
mod ledger;
mod pool;
mod shard;
mod tally;
pub mod worker;

use crate::args::{Jobs, Json, Reading, parse_k};
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::units::{parse_seconds, parse_size};
use hered::archive::Archive;
use hered::suite::{self, Row};
use job::{Answer, Job, Settings};
use ledger::Ledger;
use shard::Shard;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;
use tally::{Line, Tally};

/// Decide many sentences on all cores, and keep their certificates in an archive
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered batch axioms.tsv --out archive --timeout 10
  hered batch problems/ -k 2 --out archive --shard 3/8

Each row prints one line: name, k, result, digest and a note, between tabs.
Run again, it decides only the rows whose certificate is missing.

Exit codes: 0 every row as expected; else the first that applies of 4 a bug, 1 an unexpected
answer, 2 a bad row or usage, 3 a row reached a limit.")]
pub struct Args {
    /// A folder of problem files, or a TSV or CSV table with the columns name, k, sentence or
    /// file, and optionally expected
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
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        let rows = self.rows()?;
        let mut ledger = Ledger::new(Archive::create(&self.out)?, &self.input);
        let mut tally = Tally::new(rows.len());
        let printed = self.decide_all(&rows, &mut ledger, &mut tally);
        let recorded = ledger.save();
        printed?;
        output::note(&tally);
        recorded?;
        Ok(tally.status())
    }

    /// This shard's rows, with `-k` filled in.
    fn rows(&self) -> Result<Vec<Row>, Failure> {
        let mut rows = suite::read(&self.input).map_err(Failure::bad_input)?;
        let ks = Vec::from_iter(
            rows.iter()
                .filter_map(|row| Some(row.task.as_ref().ok()?.k)),
        );
        if self.k.is_none() && !ks.is_empty() && ks.iter().all(Option::is_none) {
            let input = self.input.display();
            return Err(Failure::bad_input(format!("{input} gives no k: add -k K")));
        }
        if self
            .k
            .is_some_and(|k| ks.iter().flatten().any(|&own| own != k))
        {
            output::warning("rows that give their own k keep it; -k is for the others");
        }
        for task in rows.iter_mut().flat_map(|row| &mut row.task) {
            task.k = task.k.or(self.k);
        }
        Ok(self.shard.unwrap_or_default().select(rows))
    }

    /// Prints each row as soon as all before it are done.
    fn decide_all(
        &self,
        rows: &[Row],
        ledger: &mut Ledger,
        tally: &mut Tally,
    ) -> Result<(), Failure> {
        let jobs = self.jobs.count().min(rows.len()).max(1);
        let settings = Settings {
            archive: self.out.clone().into(),
            timeout: self.timeout,
            max_memory: (self.max_memory)
                .unwrap_or_else(|| hered::machine::default_memory_cap(jobs)),
            reading: self.reading.clone(),
        };
        let pool = pool::start(rows.iter().map(Job::of).collect(), settings, jobs)?;
        let mut waiting: BTreeMap<usize, Line> = BTreeMap::new();
        let mut printed = 0;
        while printed < rows.len() {
            if let Some((index, answer)) = pool.next(Duration::from_millis(100))? {
                if let Answer::Decided(decided) = &answer {
                    ledger.add(&rows[index], decided);
                }
                waiting.insert(index, tally.count(&rows[index], answer));
            }
            while let Some(line) = waiting.remove(&printed) {
                self.format.print(&line)?;
                printed += 1;
            }
            ledger.save_now_and_then();
            tally.show_progress();
        }
        Ok(())
    }
}
