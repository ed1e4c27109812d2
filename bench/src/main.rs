//! Runs suites through hered and through each peer that is installed, one process a row.
//!
//! `suites` gives the rows, `contender` a build of hered and `peers` the other programs. `measure`
//! runs them, `figures` sums up, and `report`, `comparison`, `techniques` and `plot` write the
//! results. `README.md` has the method.

mod attempt;
mod comparison;
mod contender;
mod error;
mod figures;
mod measure;
mod peers;
mod plot;
mod report;
mod suites;
mod techniques;

use clap::Parser;
use contender::Contender;
use error::Result;
use hered::Pool;
use measure::{Bench, Measured};
use peers::Peer;
use std::env;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Duration;
use suites::{Selection, Suite};

/// Measure hered beside each other prover that is installed
#[derive(Parser)]
#[command(after_help = "Examples:
  cargo run -p hered-bench -- theorems.tsv qbf/suite.tsv --every 10 --timeout 10
  cargo run -p hered-bench -- theorems.tsv --peers none --baseline-unstable recall=off
  cargo run -p hered-bench -- theorems.tsv --peers none --each-off
  cargo run -p hered-bench -- theorems.tsv --peers none --where basis=proof --at 2,4,8,16

Exit codes: 0 measured, 1 a disagreement or a fault in hered, 2 bad input or usage.")]
struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The seconds that each program has for a row
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    timeout: Duration,
    /// How many rows run at once
    #[arg(long, short, value_name = "N", default_value = "1")]
    jobs: NonZero<usize>,
    /// The folder with hered and hered-verify [default: the release build, brought up to date]
    #[arg(long, value_name = "DIR")]
    bin_dir: Option<PathBuf>,
    /// Set an option of the solver. `hered check --unstable help` lists them
    #[arg(long, value_name = "NAME=VALUE")]
    unstable: Vec<String>,
    /// Compare row by row with the hered in this folder
    #[arg(long, value_name = "DIR")]
    baseline: Option<PathBuf>,
    /// Set an option of the baseline, which without --baseline is the same build
    #[arg(long, value_name = "NAME=VALUE")]
    baseline_unstable: Vec<String>,
    /// Run each row again with each technique of the solver off, or with each of these
    #[arg(long, value_name = "NAMES", value_delimiter = ',', num_args = 0.., require_equals = true)]
    each_off: Option<Vec<String>>,
    /// Run only these peers, or `none` [default: all that are installed]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    peers: Option<Vec<String>>,
    /// The folder for the report, the tables and the plots
    #[arg(long, value_name = "DIR", default_value = "target/bench")]
    out: PathBuf,
}

impl Args {
    fn bench(&self) -> Result<Bench> {
        let peers = Peer::select(self.peers.as_deref(), self.timeout)?;
        let folder = self.bin_dir.clone().map_or_else(build_release, Ok)?;
        let compares = self.baseline.is_some() || !self.baseline_unstable.is_empty();
        let other = self.baseline.as_ref().unwrap_or(&folder);
        let baseline = compares.then(|| Contender::new(other, &self.baseline_unstable));
        let (hered, baseline) = (
            Contender::new(&folder, &self.unstable)?,
            baseline.transpose()?,
        );
        let variants = match &self.each_off {
            Some(names) => hered.each_off(names)?,
            None => Vec::new(),
        };
        Ok(Bench {
            counts_steps: (compares || !variants.is_empty())
                && baseline.iter().chain([&hered]).all(|it| it.has_stats),
            variants,
            hered,
            baseline,
            peers,
            timeout: self.timeout,
        })
    }
}

fn parse_seconds(text: &str) -> Result<Duration> {
    let time = Duration::try_from_secs_f64(text.parse()?)?;
    Ok((Some(time).filter(|time| !time.is_zero())).ok_or("expected more than 0")?)
}

fn main() -> ExitCode {
    run(&Args::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run(args: &Args) -> Result<ExitCode> {
    let suites = args.selection.load()?;
    let bench = args.bench()?;
    let out = |error| format!("cannot write in {}: {error}", args.out.display());
    fs::create_dir_all(&args.out).map_err(out)?;
    let start_up = bench.start_up()?;
    let mut table = File::create(args.out.join("rows.tsv")).map_err(out)?;
    writeln!(table, "{}", report::HEADER)?;
    let mut results = Vec::new();
    for suite in &suites {
        let rows = measure_all(&bench, suite, args.jobs.get(), &mut table)?;
        results.push((suite, rows));
    }
    let report = report::markdown(&bench, args.jobs.get(), start_up, &results)?;
    let compared = (bench.baseline.is_some()).then(|| comparison::table(&results));
    let grown = (args.selection.at.len() > 1).then(|| plot::growth(&bench, &results));
    for (name, contents) in [
        ("report.md", Some(report.clone())),
        ("cactus.svg", Some(plot::cactus(&bench, &results)?)),
        ("comparison.tsv", compared),
        ("growth.svg", grown.transpose()?),
    ] {
        match contents {
            Some(contents) => fs::write(args.out.join(name), contents).map_err(out)?,
            // That of an earlier run would pass for this one's.
            None => _ = fs::remove_file(args.out.join(name)),
        }
    }
    io::stdout().write_all(report.as_bytes())?;
    eprintln!(
        "The report, the tables and the plots are in {}",
        args.out.display()
    );
    let mut rows = results.iter().flat_map(|(_, rows)| rows);
    Ok(u8::from(rows.any(|row| row.fault().is_some())).into())
}

/// Each row goes into the table at once, so that an interrupted run leaves what it measured.
fn measure_all(
    bench: &Bench,
    suite: &Suite,
    jobs: usize,
    table: &mut File,
) -> Result<Vec<Measured>> {
    let (title, mut done) = (suite.title(), 0);
    let measure = |(turn, row)| bench.measure(row, turn);
    let pool = Pool::new().jobs(jobs);
    pool.map(suite.rows.iter().enumerate(), measure, |measured| {
        done += 1;
        if io::stderr().is_terminal() {
            eprint!("\r\x1b[K{title}: {done} of {}\r", suite.rows.len());
        }
        Ok(table.write_all(report::lines(&title, measured).as_bytes())?)
    })
}

fn build_release() -> Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let target = env::var_os("CARGO_TARGET_DIR").map_or(root.join("target"), PathBuf::from);
    let target = std::path::absolute(target)?;
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "-p", "hered", "-p", "hered-verify"]);
    cargo.arg("--target-dir").arg(&target).current_dir(root);
    if !cargo.status()?.success() {
        return Err("the release build failed".into());
    }
    Ok(target.join("release"))
}
