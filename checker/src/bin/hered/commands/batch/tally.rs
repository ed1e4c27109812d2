//! What `batch` tells the user: a line for each row, a progress bar and a summary.

use crate::failure::Status;
use crate::workers::Workers;
use crate::{output, progress};
use hered::RowError;
use hered::batch::Answer;
use hered::suite::{Expected, Row, tsv_line};
use serde::Serialize;
use std::collections::BTreeMap;
use std::fmt;
use std::time::Instant;

#[derive(Serialize)]
pub struct Line {
    name: String,
    k: Option<u32>,
    result: &'static str,
    verdict: Option<bool>,
    digest: Option<String>,
    unexpected: bool,
    note: String,
    inconclusive: bool,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let k = self.k.map(|k| k.to_string()).unwrap_or_default();
        let digest = self.digest.as_deref().unwrap_or_default();
        f.write_str(&tsv_line([&self.name, &k, self.result, digest, &self.note]))
    }
}

const RESULTS: [&str; 4] = ["true", "false", "unknown", "error"];

pub struct Tally {
    rows: usize,
    workers: Workers,
    results: BTreeMap<&'static str, usize>,
    statuses: BTreeMap<Status, usize>,
    archived: usize,
    started: Instant,
    live: bool,
}

impl Tally {
    pub fn new(rows: usize, workers: Workers) -> Tally {
        Tally {
            rows,
            workers,
            results: BTreeMap::new(),
            statuses: BTreeMap::new(),
            archived: 0,
            started: Instant::now(),
            live: progress::is_live(),
        }
    }

    pub fn counted(&self) -> usize {
        self.results.values().sum()
    }

    /// Counts a row's answer, and gives its line. `k` is for a row without one.
    pub fn count(&mut self, row: &Row, k: Option<u32>, answer: &Answer) -> Line {
        let task = row.task.as_ref().ok();
        let expected = task.and_then(|task| task.expected);
        let (status, decided) = (judge(answer, expected), answer.as_ref().ok());
        let (result, mut notes) = match answer {
            Ok(decided) if decided.verdict => ("true", decided.notes.clone()),
            Ok(decided) => ("false", decided.notes.clone()),
            Err(error) if status == Status::Limit => ("unknown", vec![self.workers.explain(error)]),
            Err(error) => ("error", vec![error.to_string()]),
        };
        notes.extend_from_slice(&row.warnings);
        if status == Status::Negative {
            notes.insert(0, "MISMATCH with the expected answer".into());
        }
        *self.results.entry(result).or_default() += 1;
        *self.statuses.entry(status).or_default() += 1;
        self.archived += usize::from(decided.is_some_and(|decided| decided.archived));
        Line {
            name: row.name.clone(),
            k: task.and_then(|task| task.k.or(k)),
            result,
            verdict: decided.map(|decided| decided.verdict),
            digest: decided.map(|decided| decided.digest.to_string()),
            unexpected: status == Status::Negative,
            note: notes.join("; "),
            inconclusive: decided.is_some_and(|decided| decided.inconclusive),
        }
    }

    /// The exit code: that of the most serious row.
    pub fn status(&self) -> Status {
        let by_weight = [
            Status::Bug,
            Status::Negative,
            Status::BadInput,
            Status::Limit,
        ];
        let worst = (by_weight.into_iter()).find(|status| self.statuses.contains_key(status));
        worst.unwrap_or(Status::Success)
    }

    pub fn show_progress(&self, done: usize) {
        const WIDTH: usize = 30;
        if self.live {
            let bar = "#".repeat(WIDTH * done / self.rows.max(1));
            let seconds = self.started.elapsed().as_secs();
            progress::show(format_args!(
                "[{bar:-<WIDTH$}] {done}/{} rows, {seconds} s",
                self.rows
            ));
        }
    }
}

/// The exit code of one row.
fn judge(answer: &Answer, expected: Option<Expected>) -> Status {
    match (answer, expected) {
        (Ok(decided), Some(wanted)) if wanted != Expected::Verdict(decided.verdict) => {
            Status::Negative
        }
        (Ok(_), _) | (Err(RowError::Refused(_)), Some(Expected::Refusal)) => Status::Success,
        (Err(RowError::Limit(_) | RowError::TooLarge(_)), _) => Status::Limit,
        (Err(RowError::Bug(_)), _) => Status::Bug,
        (Err(_), _) => Status::BadInput,
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counts =
            RESULTS.map(|result| format!("{} {result}", self.results.get(result).unwrap_or(&0)));
        write!(
            f,
            "{}: {}",
            output::counted(self.rows, "row"),
            counts.join(", ")
        )?;
        if let Some(unexpected) = self.statuses.get(&Status::Negative) {
            write!(f, "; {unexpected} not as expected")?;
        }
        if self.archived > 0 {
            write!(f, "; {} already archived", self.archived)?;
        }
        write!(f, " ({:.1} s)", self.started.elapsed().as_secs_f64())
    }
}
