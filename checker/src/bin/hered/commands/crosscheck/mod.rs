//! `hered crosscheck`.

mod finding;
mod other;
mod tally;

use super::generate::Stream;
use super::rows;
use crate::args::{Jobs, Json, Symbols, parse_k};
use crate::failure::{Failure, Outcome};
use crate::progress;
use crate::units::parse_size;
use crate::workers::{self, Workers};
use finding::Shrunk;
use hered::crosscheck::Crosscheck;
use hered::suite::{Row, Source, Suite};
use other::Other;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tally::Tally;

/// hered has at least this long for a sentence, however short the other program's limit.
const OWN_TIME: Duration = Duration::from_secs(10);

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
    /// Give up hered's own verdict on a sentence at this much memory [default: the cap of `check`,
    /// shared among the jobs]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<u64>,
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
    symbols: Symbols,
    #[command(flatten)]
    json: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        #[cfg(unix)]
        let _orphans = hered::crosscheck::Orphans::adopt();
        workers::guard_the_supervisor();
        self.other.solver(self.k.unwrap_or_default())?;
        let suite = self
            .input
            .as_deref()
            .map(|path| self.read(path))
            .transpose()?;
        let (rows, warnings) =
            (suite.map(|suite| (suite.rows, suite.warnings))).unwrap_or_default();
        if let Some(out) = &self.out {
            fs::create_dir_all(out).map_err(|error| Failure::file("create", out, error))?;
        }
        let ks = (rows.iter().flat_map(|row| &row.task)).filter_map(|task| task.k);
        let mut solvers = BTreeMap::new();
        for k in BTreeSet::from_iter(ks.chain(self.k)) {
            solvers.insert(k, self.other.solver(k)?);
        }

        let total = self.count.unwrap_or(rows.len());
        let (check, mut tally) = (self.check(total)?, Tally::new(warnings));
        let rows = rows.into_iter().chain(self.generated());
        check.run(
            rows,
            |k| solvers[&k].clone(),
            |place, row, trial| {
                tally.count(place, row, trial);
                show_progress(tally.progress(total));
                Ok::<(), Failure>(())
            },
        )?;
        let mut saved = Ok(());
        if let Some((name, first)) = tally.take_first_fault() {
            show_progress(format_args!("shrinking {}", hered::printable(&name)));
            let solver = &solvers[&first.k];
            let small = check.shrink(first, solver)?;
            let shrunk = tally.finding.insert(Shrunk::new(name, &small));
            saved = shrunk.save(&small, &self.out.clone().unwrap_or_default());
        }
        self.json.print(&tally)?;
        // A disagreement matters more than a file that could not be written.
        saved.err().map(Failure::report);
        tally.conclude()
    }

    fn check(&self, rows: usize) -> Result<Crosscheck, Failure> {
        let timeout = Some(self.other.timeout.max(OWN_TIME));
        let pool = Workers::new((self.jobs, rows, 1), timeout, self.max_memory).pool()?;
        let beside = self.input.as_deref().and_then(Path::parent);
        let options = beside
            .into_iter()
            .fold(self.symbols.options(), hered::ReadOptions::folder);
        let check = Crosscheck::new(pool).reading(options);
        Ok(self.k.into_iter().fold(check, Crosscheck::k))
    }

    fn read(&self, path: &Path) -> Result<Suite, Failure> {
        let suite = self.check(usize::MAX)?.read(path)?;
        rows::check(&suite, path, self.k)?;
        Ok(suite)
    }

    fn generated(&self) -> impl Iterator<Item = Row> + Send {
        let named = self.stream.named().take(self.count.unwrap_or_default());
        named.map(|(name, sentence)| Row::new(name, Source::Text(sentence.to_string())))
    }
}

fn show_progress(status: impl std::fmt::Display) {
    if progress::is_live() {
        progress::show(status);
    }
}
