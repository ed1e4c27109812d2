//! `hered scan`.

use crate::args::{CertFormat, Input, Json, LimitArgs, parse_k};
use crate::beyond::Beyond;
use crate::failure::{Failure, Outcome, Status};
use crate::json::Range;
use crate::{guard, output, vacuity};
use hered::{Decision, Error, Limit, Limits, Scan};
use serde::Serialize;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

/// Show how the verdict on a sentence varies with k
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered scan -k 0..8 -e 'forall x y. exists z. x in z & y in z'
  hered scan problem.hk -k 2.. --timeout 60

Verified certificates cover each k that gets a verdict. The limits are for the whole scan.

Exit codes: 0 every k is decided, 2 bad input or usage, 3 a limit was reached, 4 a bug in hered.")]
pub struct Args {
    /// The values of k, with both ends. Without a second end, go on until a certificate covers
    /// all greater k
    #[arg(short, value_name = "FROM..TO", value_parser = parse_range, default_value = "0..8")]
    #[arg(allow_hyphen_values = true)]
    k: RangeInclusive<u32>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    cert_format: CertFormat,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

fn parse_range(text: &str) -> Result<RangeInclusive<u32>, String> {
    let (from, to) = text.split_once("..").unwrap_or((text, text));
    let end = |text: &str, open| match text.trim() {
        "" if from.len() + to.len() > 0 => Ok(open),
        text => parse_k(text).map_err(|why| format!("{why} at each end, as in 0..8")),
    };
    let to = to.strip_prefix('=').unwrap_or(to);
    let range = end(from, 0)?..=end(to, u32::MAX)?;
    if range.is_empty() {
        return Err("the smaller end comes first, as in 0..8".into());
    }
    Ok(range)
}

impl Args {
    pub fn run(self) -> Outcome {
        let started = Instant::now();
        let left = || (self.limits.timeout).map(|time| time.saturating_sub(started.elapsed()));
        let limits = self.limits.enforce_for_verdict(self.format);
        let limits = self.cert_format.restrict(limits);
        let problem = self.input.problem()?;
        // Not every format has a meaning at k = 0.
        problem.statement(*self.k.start())?;
        let mut scan = Scan::new(problem.sentence().clone(), self.k.clone());
        let limit = finish(&mut scan, &limits, left)?;
        let mut notes = problem.notes().to_vec();
        let verdicts = BTreeSet::from_iter(scan.decisions().iter().map(Decision::verdict));
        let mut caveats = Vec::from_iter(verdicts.into_iter().flat_map(|it| problem.caveats(it)));
        caveats.dedup();
        for decision in scan.decisions() {
            let k = decision.k();
            let note = vacuity::note(&problem, (k, decision.verdict()), left(), &limits)?;
            notes.extend(note.map(|note| format!("at k = {k}: {note}")));
        }
        self.format.print(&Report {
            inconclusive: !caveats.is_empty(),
            warnings: problem.warnings(),
            ..Report::new(&scan, limit, [notes, caveats].concat())
        })?;
        Ok(limit.map_or(Status::Success, |limit| {
            output::note(guard::reason(limit).trim_end());
            Status::Limit
        }))
    }
}

/// Scans to the end or to a limit. The search stops itself before the guard would end the
/// process, so that the verdicts so far are kept.
fn finish(
    scan: &mut Scan,
    limits: &Limits,
    left: impl Fn() -> Option<Duration>,
) -> Result<Option<Limit>, Failure> {
    guard::set_clock(None);
    loop {
        let limits = limits.clone().max_memory(guard::spare_memory() / 2);
        match scan.advance(&left().into_iter().fold(limits, Limits::timeout)) {
            Ok(true) => {}
            Ok(false) => return Ok(None),
            Err(Error::Limit(limit)) => return Ok(Some(limit)),
            Err(error) => return Err(error.into()),
        }
    }
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(skip)]
    scan: &'a Scan,
    verdicts: Vec<Row>,
    undecided: Option<Undecided>,
    limit: Option<&'static str>,
    notes: Vec<String>,
    inconclusive: bool,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct Row {
    verdict: bool,
    range: Range,
    k: u32,
    digest: String,
    #[serde(flatten)]
    beyond: Beyond,
}

#[derive(Serialize)]
struct Undecided {
    least: u32,
    greatest: u32,
}

impl Report<'_> {
    fn new(scan: &Scan, limit: Option<Limit>, notes: Vec<String>) -> Report<'_> {
        let row = |decision: &Decision| Row {
            verdict: decision.verdict(),
            range: Range(decision.range()),
            k: decision.k(),
            digest: decision.digest().to_string(),
            beyond: Beyond::of(decision.verified()),
        };
        let undecided = scan.undecided().map(RangeInclusive::into_inner);
        Report {
            scan,
            verdicts: scan.decisions().iter().map(row).collect(),
            undecided: undecided.map(|(least, greatest)| Undecided { least, greatest }),
            limit: limit.map(|limit| match limit {
                Limit::Memory => "memory",
                _ => "time",
            }),
            notes,
            inconclusive: false,
            warnings: &[],
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.scan.fmt(f)?;
        (self.notes.iter()).try_for_each(|note| writeln!(f, "{note}"))?;
        self.verdicts.iter().try_for_each(|row| row.beyond.fmt(f))
    }
}
