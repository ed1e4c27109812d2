//! `hered crosscheck`.

mod finding;
mod other;
mod rows;
mod tally;

use super::generate::Stream;
use crate::args::{Jobs, Json, parse_k};
use crate::failure::{Failure, Outcome};
use finding::Finding;
use hered::Limits;
use hered::crosscheck::{Comparison, Error};
use other::Other;
use rows::{Row, Rows};
use std::path::PathBuf;
use std::sync::{Mutex, mpsc};
use std::time::Duration;
use std::{fs, thread};
use tally::Tally;

/// hered has at least this long for a sentence, however short the other program's limit.
const OWN_TIME: Duration = Duration::from_secs(10);

/// Shrinking has this many times as long as a sentence.
const SHRINKING: u32 = 6;

/// Compare another program's answers with certified verdicts
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("sentences").args(["count", "input"]).required(true))]
#[command(after_help = "Examples:
  hered crosscheck -k 2 --solver 'my-solver --bound {k} {file}' --count 300 --seed 5
  hered crosscheck -k 1 --solver cvc5 --count 1000
  hered crosscheck --solver 'my-prover {file}' --format tptp axioms.tsv

The first disagreement is shrunk to a small sentence, and saved with its certificate.

Exit codes: 0 something was compared, and all of it agrees; else the first that applies of 4 a bug,
1 a disagreement or a rejected certificate, 2 a bad row or usage, or only crashes, 3 nothing was
compared.")]
pub struct Args {
    /// A table or folder as for batch, a problem file, or a file or - with a sentence on each line
    #[arg(conflicts_with_all = ["seed", "alternations"])]
    input: Option<PathBuf>,
    /// The bound on the size of sets, for sentences that give none
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true, required_unless_present = "input")]
    k: Option<u32>,
    #[command(flatten)]
    other: Other,
    /// Generate this many sentences
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    #[command(flatten)]
    stream: Stream,
    /// The folder in which a disagreement is saved [default: the current one]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    json: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        #[cfg(unix)]
        let _orphans = hered::crosscheck::Orphans::adopt();
        self.other.solver(self.k.unwrap_or_default())?;
        let rows = match &self.input {
            Some(path) => rows::read(path, self.k)?,
            None => rows::generated(self.stream, self.count.unwrap_or_default(), self.k),
        };
        if let Some(out) = &self.out {
            fs::create_dir_all(out).map_err(|error| Failure::file("create", out, error))?;
        }
        let mut tally = self.compare_all(rows)?;
        let mut saved = Ok(());
        if let Some((name, first)) = tally.take_first_fault() {
            let solver = self.other.solver(first.decision().k())?;
            show_progress(format_args!("shrinking {name}"));
            let limits = self.limits(SHRINKING);
            let small = solver.shrink(first, &limits).map_err(failure)?;
            let finding = tally.finding.insert(Finding::new(name, &small));
            saved = finding.save(&small, &solver, &self.out.clone().unwrap_or_default());
        }
        self.json.print(&tally)?;
        // A disagreement matters more than a file that could not be written.
        saved.err().map(Failure::report);
        tally.conclude()
    }

    fn limits(&self, factor: u32) -> Limits {
        let time = self.other.timeout.max(OWN_TIME).saturating_mul(factor);
        let memory = hered::machine::default_memory_cap(self.jobs.count());
        Limits::new().timeout(time).max_memory(memory)
    }

    fn compare_all(&self, Rows { count, rows }: Rows) -> Result<Tally, Failure> {
        let (rows, limits) = (Mutex::new(rows.enumerate()), self.limits(1));
        let next = || rows.lock().ok()?.next();
        let compare = |(index, row): (usize, Row)| {
            let name = row.name.clone();
            (index, name, self.compare(row, &limits))
        };
        thread::scope(|scope| {
            let (sender, results) = mpsc::channel();
            for sender in vec![sender; self.jobs.count().min(count)] {
                let mut done = std::iter::from_fn(next).map(compare);
                let work = move || done.try_for_each(|result| sender.send(result).ok());
                let thread = thread::Builder::new().stack_size(8 << 20);
                let no_thread = |error| Failure::too_large(format!("cannot start a job: {error}"));
                thread.spawn_scoped(scope, work).map_err(no_thread)?;
            }
            let mut tally = Tally::default();
            for (index, name, result) in results {
                tally.count(index, name, result?);
                show_progress(tally.progress(count));
            }
            Ok(tally)
        })
    }

    /// A failure ends the run, and a row that is skipped does not.
    fn compare(&self, row: Row, limits: &Limits) -> Result<Result<Comparison, Skipped>, Failure> {
        let (sentence, k) = match row.read() {
            Ok(read) => read,
            Err(reason) => return Ok(Err(Skipped::Bad(reason))),
        };
        match self.other.solver(k)?.compare(&sentence, k, limits) {
            Ok(comparison) => Ok(Ok(comparison)),
            Err(Error::Undecided(hered::Error::Limit(limit))) => {
                Ok(Err(Skipped::Undecided(limit.to_string())))
            }
            Err(Error::Axioms(error)) => Ok(Err(Skipped::Undecided(error.to_string()))),
            Err(error) => Err(failure(error)),
        }
    }
}

/// Why the other program did not get a row.
enum Skipped {
    Bad(String),
    /// One of hered's own limits was reached.
    Undecided(String),
}

fn show_progress(status: impl std::fmt::Display) {
    if crate::progress::is_live() {
        crate::progress::show(status);
    }
}

fn failure(error: Error) -> Failure {
    match error {
        Error::Undecided(error) => error.into(),
        _ => Failure::bad_input(error),
    }
}
