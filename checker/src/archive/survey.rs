//! Passes over a whole archive: verifying it, and merging it into another.

use super::inspection::other_sentence;
use super::{Archive, Entry, Error, ErrorKind, Flaw, FlawKind};
use crate::{Digest, Pool, Verified};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// What a pass over an archive found.
#[derive(Debug)]
pub struct Report {
    sound: BTreeMap<Digest, Verified>,
    entries: Vec<Entry>,
    faults: Vec<Error>,
    flaws: Vec<Flaw>,
}

impl Report {
    /// What the sound certificates prove, in the order of their digests.
    pub fn verified(&self) -> impl ExactSizeIterator<Item = &Verified> {
        self.sound.values()
    }

    /// The sound certificates that the manifest does not name. A killed writer leaves some.
    pub fn unnamed(&self) -> impl Iterator<Item = &Verified> {
        let named = BTreeSet::from_iter(self.entries.iter().map(|entry| entry.digest));
        (self.verified()).filter(move |verified| !named.contains(&verified.digest()))
    }

    /// Each file that is damaged, missing or filed under another statement.
    pub fn faults(&self) -> &[Error] {
        &self.faults
    }

    /// What is wrong with the manifest's labels. That is no fault, as no verdict rests on them.
    pub fn flaws(&self) -> &[Flaw] {
        &self.flaws
    }

    /// The entries that a sound certificate bears out.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The digest of all statements with their verdicts, unless there is a fault.
    ///
    /// It does not depend on names, nor on which proofs were found.
    pub fn digest(&self) -> Option<Digest> {
        let mut text = String::from("hered archive 1\n");
        for (statement, verified) in &self.sound {
            text += &format!("{statement} {}\n", verified.verdict());
        }
        self.faults.is_empty().then(|| Digest::of(text.as_bytes()))
    }
}

impl Archive {
    /// Re-checks every certificate on `jobs` threads, and the manifest against them.
    pub fn verify(&self, jobs: usize) -> Result<Report, Error> {
        self.survey(jobs, |_, _| Ok(()))
    }

    /// Verifies `source` on `jobs` threads, and copies all that is sound in it, with its names.
    ///
    /// The report is that of `source`: its faults were left behind.
    pub fn merge(&self, source: &Archive, jobs: usize) -> Result<Report, Error> {
        let report = source.survey(jobs, |statement, bytes| self.store(statement, bytes))?;
        self.record(report.entries.iter().cloned())?;
        Ok(report)
    }

    /// Verifies the archive, and hands each sound certificate to `visit`.
    pub(super) fn survey(
        &self,
        jobs: usize,
        visit: impl Fn(Digest, &[u8]) -> Result<(), Error> + Sync,
    ) -> Result<Report, Error> {
        // The manifest goes first: a running writer names only what is there already.
        let (mut flaws, lines) = match self.manifest() {
            Ok(manifest) => (manifest.flaws(), manifest.lines),
            Err(error) if matches!(error.kind(), ErrorKind::Newer(_)) => return Err(error),
            Err(error) => (Vec::new(), vec![Err(error)]),
        };
        let mut files = BTreeSet::from_iter(self.certificate_files()?);
        files.extend((lines.iter().flatten()).map(|(_, entry)| self.path(entry.digest)));
        let check = |file: &PathBuf| match self.load(file) {
            Ok((verified, bytes)) => visit(verified.digest(), &bytes).map(|()| Ok(verified)),
            Err(fault) => Ok(Err(fault)),
        };
        let mut report = Report {
            sound: BTreeMap::new(),
            entries: Vec::new(),
            faults: Vec::new(),
            flaws: Vec::new(),
        };
        let pool = Pool::new().jobs(jobs);
        for outcome in pool.map(&files, check, |_| Ok(()))? {
            match outcome {
                Ok(verified) => drop(report.sound.insert(verified.digest(), verified)),
                Err(fault) => report.faults.push(fault),
            }
        }
        for line in lines {
            match line.and_then(|(line, entry)| self.confirm(line, entry, &report)) {
                Ok(entry) => report.entries.extend(entry),
                Err(fault) => report.faults.push(fault),
            }
        }
        let read = pool.map(
            &report.entries,
            |entry| Ok(other_sentence(entry)),
            |_| Ok(()),
        )?;
        flaws.extend(read.into_iter().flatten());
        let unnamed = report.unnamed().count();
        flaws.extend(
            (unnamed > 0 && report.faults.is_empty()).then_some(FlawKind::Unnamed(unnamed)),
        );
        report.flaws = flaws.into_iter().map(Flaw::from).collect();
        Ok(report)
    }

    /// The entry, if a sound certificate bears it out. Without one, that file has its own fault.
    fn confirm(&self, line: usize, entry: Entry, report: &Report) -> Result<Option<Entry>, Error> {
        let Some(verified) = report.sound.get(&entry.digest) else {
            return Ok(None);
        };
        let (k, verdict) = (verified.k(), verified.verdict());
        if (entry.k, entry.verdict) == (k, verdict) {
            return Ok(Some(entry));
        }
        Err(self.manifest_error(format!(
            "line {line} says k={} {}, but its certificate proves k={k} {verdict}",
            entry.k, entry.verdict
        )))
    }
}
