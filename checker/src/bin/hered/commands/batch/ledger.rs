//! Names that wait to be written to the manifest.

use super::job::Decided;
use hered::archive::{self, Archive, Entry};
use hered::suite::{Row, Source};
use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

pub struct Ledger {
    archive: Archive,
    /// The input without the folders above it, which differ between machines.
    input: String,
    pending: Vec<Entry>,
    next_save: Instant,
}

const INTERVAL: Duration = Duration::from_secs(1);

impl Ledger {
    pub fn new(archive: Archive, input: &Path) -> Ledger {
        // `.` has no name of its own.
        let real = fs::canonicalize(input).unwrap_or_default();
        let name = input.file_name().or(real.file_name()).unwrap_or_default();
        Ledger {
            archive,
            input: name.to_string_lossy().into_owned(),
            pending: Vec::new(),
            next_save: Instant::now() + INTERVAL,
        }
    }

    pub fn add(&mut self, row: &Row, decided: &Decided) {
        let mut entry = Entry::new(&row.name, decided.digest, decided.k, decided.verdict);
        entry.source = self.input.clone();
        match row.task.as_ref().map(|task| &task.source) {
            Ok(Source::Text(text)) => entry.sentence = text.clone(),
            Ok(Source::File(file)) => {
                let file = file.file_name().unwrap_or_default().to_string_lossy();
                entry.source = format!("{}: {file}", self.input);
            }
            Err(_) => {}
        }
        self.pending.push(entry);
    }

    pub fn save(&mut self) -> Result<(), archive::Error> {
        self.archive.record(self.pending.iter().cloned())?;
        self.pending.clear();
        Ok(())
    }

    /// Saving writes the whole manifest, so it is kept to a twentieth of the time.
    pub fn save_now_and_then(&mut self) {
        let started = Instant::now();
        if started >= self.next_save && !self.pending.is_empty() {
            // The names stay pending, and the last save reports an error that persists.
            let _ = self.save();
            self.next_save = Instant::now() + INTERVAL.max(20 * started.elapsed());
        }
    }
}
