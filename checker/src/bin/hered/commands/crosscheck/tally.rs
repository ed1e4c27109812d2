//! The counts of a cross-check, and its exit code.

use super::finding::Shrunk;
use crate::failure::{Failure, Outcome, Status};
use crate::output::{self, counted};
use hered::RowError;
use hered::crosscheck::{self, Finding, Trial};
use hered::suite::{Row, tsv_line};
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;
use std::fmt;

/// Of each kind of row, this many are named in the text. JSON has them all.
const NAMED: usize = 3;

#[derive(Default, Serialize)]
pub struct Tally {
    sentences: usize,
    compared: usize,
    agreed: usize,
    /// The certificates that the other program handed in, and that were accepted.
    certificates: usize,
    disagreed: Kind,
    rejected: Kind,
    unknown: Kind,
    timed_out: Kind,
    crashed: Kind,
    undecided: Kind,
    bad: Kind,
    pub finding: Option<Shrunk>,
    /// Rows of any kind that the reader has something to say about.
    noted: Kind,
    /// Whether some verdict may not carry over to its file's problem.
    inconclusive: bool,
    warnings: Vec<String>,
    #[serde(skip)]
    bug: Option<String>,
    #[serde(skip)]
    first_fault: Option<(usize, String, Finding)>,
}

/// Rows by their place in the input.
#[derive(Default)]
struct Kind(BTreeMap<usize, Entry>);

#[derive(Serialize)]
struct Entry {
    name: String,
    reason: Option<String>,
}

impl Serialize for Kind {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_seq(self.0.values())
    }
}

impl Tally {
    /// A tally with the reader's warnings about the whole input.
    pub fn new(warnings: Vec<String>) -> Tally {
        Tally {
            warnings,
            ..Tally::default()
        }
    }

    pub fn count(&mut self, place: usize, row: Row, trial: Result<Trial, RowError>) {
        self.sentences += 1;
        let (name, mut notes) = (row.name, row.warnings);
        notes.extend(trial.iter().flat_map(|trial| trial.notes.clone()));
        if !notes.is_empty() {
            let (name, reason) = (name.clone(), Some(notes.join("; ")));
            self.noted.0.insert(place, Entry { name, reason });
        }
        let (kind, reason) = match trial {
            Ok(trial) => {
                let reason = trial.reason.clone();
                (self.classify(place, &name, trial), reason)
            }
            Err(RowError::Refused(reason) | RowError::Failed(reason)) => {
                (Some(&mut self.bad), Some(reason))
            }
            Err(error) => {
                if let RowError::Bug(fault) = &error {
                    self.bug.get_or_insert_with(|| format!("{name}: {fault}"));
                }
                (Some(&mut self.undecided), Some(error.to_string()))
            }
        };
        kind.map(|kind| kind.0.insert(place, Entry { name, reason }));
        self.compared = self.agreed + self.disagreed.0.len();
    }

    fn classify(&mut self, place: usize, name: &str, trial: Trial) -> Option<&mut Kind> {
        use crosscheck::Outcome::*;
        self.certificates += usize::from(trial.certified);
        self.inconclusive |= trial.inconclusive;
        let is_first = (self.first_fault.as_ref()).is_none_or(|first| place < first.0);
        if let Some(finding) = trial.finding.filter(|_| is_first) {
            self.first_fault = Some((place, name.to_owned(), finding));
        }
        Some(match trial.outcome {
            Agreed => {
                self.agreed += 1;
                return None;
            }
            Disagreed => &mut self.disagreed,
            Rejected => &mut self.rejected,
            TimedOut => &mut self.timed_out,
            Crashed => &mut self.crashed,
            _ => &mut self.unknown,
        })
    }

    /// The first row, in the order of the input, with a wrong answer or a bad certificate.
    pub fn take_first_fault(&mut self) -> Option<(String, Finding)> {
        let (_, name, finding) = self.first_fault.take()?;
        Some((name, finding))
    }

    pub fn progress(&self, total: usize) -> String {
        let (done, agreed, disagreed) = (self.sentences, self.agreed, self.disagreed.0.len());
        format!("{done} of {total}: {agreed} agreed, {disagreed} disagreed")
    }

    pub fn conclude(&self) -> Outcome {
        let only_crashes = self.crashed.0.len() == self.sentences;
        if let Some(fault) = &self.bug {
            Err(Failure::bug(fault))
        } else if self.finding.is_some() {
            Ok(Status::Negative)
        } else if !self.bad.0.is_empty() {
            output::error(format_args!(
                "{} could not be read",
                counted(self.bad.0.len(), "row")
            ));
            Ok(Status::BadInput)
        } else if self.compared > 0 {
            Ok(Status::Success)
        } else if self.sentences == 0 {
            Err(Failure::bad_input(
                "nothing was compared, as there are no sentences",
            ))
        } else if only_crashes {
            let advice = "check the command, and that it reads this --format";
            Err(Failure::bad_input(format!(
                "nothing was compared: {advice}"
            )))
        } else {
            Err(Failure::too_large("nothing was compared"))
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (sentences, compared) = (counted(self.sentences, "sentence"), self.compared);
        let (agreed, disagreed) = (self.agreed, self.disagreed.0.len());
        writeln!(
            f,
            "{sentences}, {compared} compared: {agreed} agreed, {disagreed} disagreed"
        )?;
        if self.certificates > 0 {
            writeln!(
                f,
                "{} handed in and verified",
                counted(self.certificates, "certificate")
            )?;
        }
        self.rejected.write(f, "with a rejected certificate")?;
        self.unknown.write(f, "unknown to the other program")?;
        self.timed_out.write(f, "timed out")?;
        self.crashed.write(f, "crashed")?;
        self.undecided.write(f, "past hered's own limits")?;
        self.bad.write(f, "unreadable")?;
        self.finding
            .iter()
            .try_for_each(|found| write!(f, "\n{found}"))?;
        self.noted.write(f, "with a note")
    }
}

impl Kind {
    fn write(&self, f: &mut fmt::Formatter, label: &str) -> fmt::Result {
        if self.0.is_empty() {
            return Ok(());
        }
        // As cells, they hold no control characters.
        let named = || self.0.values().take(NAMED);
        let names = Vec::from_iter(named().map(|entry| tsv_line([&entry.name])));
        let more = if self.0.len() > NAMED {
            " and others"
        } else {
            ""
        };
        writeln!(f, "{} {label}: {}{more}", self.0.len(), names.join(", "))?;
        let mut last = None;
        for (name, reason) in names.iter().zip(named().map(|entry| entry.reason.as_ref())) {
            if reason != last {
                (reason.iter())
                    .try_for_each(|reason| writeln!(f, "  {name}: {}", tsv_line([reason])))?;
            }
            last = reason;
        }
        Ok(())
    }
}
