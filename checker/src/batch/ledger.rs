//! Names that wait to be written to the manifest.

use super::Decided;
use crate::PathText;
use crate::archive::{self, Archive, Entry, Flaw};
use crate::suite::{Row, Source};
use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct Ledger<'a> {
    archive: &'a Archive,
    /// The input without the folders above it, which differ between machines.
    input: Option<String>,
    entries: Vec<Entry>,
    /// So many of the entries are in the manifest.
    saved: usize,
    next_save: Instant,
}

impl Ledger<'_> {
    pub fn new<'a>(archive: &'a Archive, input: Option<&Path>) -> Ledger<'a> {
        // `.` has no name of its own.
        let name = |input: &Path| match input.file_name() {
            Some(_) => file_name(input),
            None => file_name(&fs::canonicalize(input).unwrap_or_default()),
        };
        Ledger {
            archive,
            input: input.map(name),
            entries: Vec::new(),
            saved: 0,
            next_save: Instant::now() + INTERVAL,
        }
    }

    pub fn add(&mut self, row: &Row, decided: &Decided) {
        let mut entry = Entry::new(&row.name, decided.digest, decided.k, decided.verdict);
        let mut source = Vec::from_iter(self.input.clone());
        match row.task.as_ref().map(|task| &task.source) {
            Ok(Source::Text(text)) => entry.sentence = text.clone(),
            Ok(Source::File(file)) => source.push(file_name(file)),
            Err(_) => {}
        }
        entry.source = source.join(": ");
        self.entries.push(entry);
    }

    /// Saving writes the whole manifest, so it is kept to a twentieth of the time.
    pub fn save_now_and_then(&mut self) {
        let started = Instant::now();
        if started >= self.next_save && self.saved < self.entries.len() {
            // `close` reports an error that persists.
            if (self.archive.record(self.entries[self.saved..].to_vec())).is_ok() {
                self.saved = self.entries.len();
            }
            self.next_save = Instant::now() + INTERVAL.max(20 * started.elapsed());
        }
    }

    pub fn close(self) -> Result<Vec<Flaw>, archive::Error> {
        self.archive.mend(&self.entries)
    }
}

fn file_name(path: &Path) -> String {
    PathText::of(path.file_name().unwrap_or_default()).into()
}
