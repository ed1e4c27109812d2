//! Runs suites through hered and through each peer that is installed, one process a row.
//!
//! `suites` gives the rows and `peers` the other programs. `measure` runs them, `figures` sums up,
//! and `report` and `plot` write the results. `README.md` has the method.

mod figures;
mod measure;
mod peers;
mod plot;
mod report;
mod suites;

use clap::Parser;
use measure::{Bench, Measured};
use peers::Peer;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, thread};
use suites::Suite;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Measure hered beside each other prover that is installed
#[derive(Parser)]
#[command(after_help = "Example:
  cargo run -p hered-bench -- theorems.tsv qbf/suite.tsv --every 10 --timeout 10

Exit codes: 0 measured, 1 a disagreement or a fault in hered, 2 bad input or usage.")]
struct Args {
    /// Tables or folders, as for `hered batch` [default: a generated suite]
    suites: Vec<PathBuf>,
    /// Take only every N-th row. A list gives each suite its own N, and its last goes on
    #[arg(long, value_name = "N", value_delimiter = ',', default_value = "1")]
    every: Vec<NonZero<usize>>,
    /// The seconds that each program has for a row
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    timeout: Duration,
    /// How many rows run at once
    #[arg(long, short, value_name = "N", default_value = "1")]
    jobs: NonZero<usize>,
    /// The bound on the size of sets, for rows that give none
    #[arg(short, default_value = "2")]
    k: u32,
    /// The folder with hered and hered-verify [default: the release build, brought up to date]
    #[arg(long, value_name = "DIR")]
    bin_dir: Option<PathBuf>,
    /// Run only these peers, or `none` [default: all that are installed]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    peers: Option<Vec<String>>,
    /// The folder for report.md, rows.tsv and cactus.svg
    #[arg(long, value_name = "DIR", default_value = "target/bench")]
    out: PathBuf,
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
    let suites = suites::load(&args.suites, &args.every, args.k)?;
    let bench = Bench {
        peers: Peer::select(args.peers.as_deref(), args.timeout)?,
        binaries: args.bin_dir.clone().map_or_else(build_release, Ok)?,
        timeout: args.timeout,
    };
    let out = |error| format!("cannot write in {}: {error}", args.out.display());
    fs::create_dir_all(&args.out).map_err(out)?;
    let start_up = bench.start_up()?;
    let mut table = File::create(args.out.join("rows.tsv")).map_err(out)?;
    writeln!(table, "{}", report::HEADER)?;
    let mut results = Vec::new();
    for suite in &suites {
        let rows = measure_all(&bench, suite, args.jobs.get(), &mut table)?;
        results.push((suite.name.as_str(), rows));
    }
    let report = report::markdown(&bench, args.jobs.get(), start_up, &results)?;
    fs::write(args.out.join("report.md"), &report).map_err(out)?;
    let plot = plot::cactus(&bench, &results)?;
    fs::write(args.out.join("cactus.svg"), plot).map_err(out)?;
    io::stdout().write_all(report.as_bytes())?;
    eprintln!(
        "The report, the rows and the plot are in {}",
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
    let next = AtomicUsize::new(0);
    let take = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        Some((index, suite.rows.get(index)?))
    };
    let mut done = Vec::new();
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in vec![sender; jobs.min(suite.rows.len())] {
            let mut work = std::iter::from_fn(take);
            scope.spawn(move || {
                work.any(|(index, row)| sender.send((index, bench.measure(row))).is_err())
            });
        }
        for (index, measured) in results {
            let measured = measured?;
            table.write_all(report::lines(&suite.name, &measured).as_bytes())?;
            done.push((index, measured));
            if io::stderr().is_terminal() {
                eprint!(
                    "\r\x1b[K{}: {} of {}\r",
                    suite.name,
                    done.len(),
                    suite.rows.len()
                );
            }
        }
        Result::Ok(())
    })?;
    done.sort_by_key(|(index, _)| *index);
    Ok(done.into_iter().map(|(_, measured)| measured).collect())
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
