//! What `batch` tells the user: a line for each row, a progress bar and a summary.

use super::job::Answer;
use crate::failure::Status;
use crate::output;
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
    results: BTreeMap<&'static str, usize>,
    statuses: BTreeMap<Status, usize>,
    archived: usize,
    started: Instant,
    live: bool,
}

impl Tally {
    pub fn new(rows: usize) -> Tally {
        Tally {
            rows,
            results: BTreeMap::new(),
            statuses: BTreeMap::new(),
            archived: 0,
            started: Instant::now(),
            live: crate::progress::is_live(),
        }
    }

    /// Counts a row's answer, and gives its line.
    pub fn count(&mut self, row: &Row, answer: Answer) -> Line {
        let task = row.task.as_ref().ok();
        let expected = task.and_then(|task| task.expected);
        let status = judge(&answer, expected);
        let (result, decided, mut notes) = match answer {
            Answer::Decided(mut decided) => {
                let notes = std::mem::take(&mut decided.notes);
                (
                    if decided.verdict { "true" } else { "false" },
                    Some(decided),
                    notes,
                )
            }
            Answer::Unknown(why) => ("unknown", None, vec![why]),
            Answer::Refused(why) | Answer::Failed(why) => ("error", None, vec![why]),
            Answer::Bug(why) => ("error", None, vec!["a bug in hered".into(), why]),
        };
        notes.extend_from_slice(&row.warnings);
        if status == Status::Negative {
            notes.insert(0, "MISMATCH with the expected answer".into());
        }
        *self.results.entry(result).or_default() += 1;
        *self.statuses.entry(status).or_default() += 1;
        self.archived += usize::from(decided.as_ref().is_some_and(|decided| decided.archived));
        Line {
            name: row.name.clone(),
            k: task.and_then(|task| task.k),
            result,
            verdict: decided.as_ref().map(|decided| decided.verdict),
            digest: decided.map(|decided| decided.digest.to_string()),
            unexpected: status == Status::Negative,
            note: notes.join("; "),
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

    pub fn show_progress(&self) {
        const WIDTH: usize = 30;
        if self.live {
            let done: usize = self.results.values().sum();
            let bar = "#".repeat(WIDTH * done / self.rows.max(1));
            let seconds = self.started.elapsed().as_secs();
            crate::progress::show(format_args!(
                "[{bar:-<WIDTH$}] {done}/{} rows, {seconds} s",
                self.rows
            ));
        }
    }
}

/// The exit code of one row.
fn judge(answer: &Answer, expected: Option<Expected>) -> Status {
    match (answer, expected) {
        (Answer::Decided(decided), Some(wanted))
            if wanted != Expected::Verdict(decided.verdict) =>
        {
            Status::Negative
        }
        (Answer::Decided(_), _) | (Answer::Refused(_), Some(Expected::Refusal)) => Status::Success,
        (Answer::Refused(_) | Answer::Failed(_), _) => Status::BadInput,
        (Answer::Unknown(_), _) => Status::Limit,
        (Answer::Bug(_), _) => Status::Bug,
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
