//! The table that gives names to an archive's certificates.

use super::{Archive, Error, ErrorKind, files};
use crate::Digest;
use crate::suite::table::{Record, Table, tsv_line, whole_number, without_apostrophe};
use std::collections::BTreeSet;
use std::path::PathBuf;

/// The version of the layout that this release writes, and the newest that it reads.
pub const LAYOUT_VERSION: u32 = 1;

const TITLE: &str = "# hered archive";
const COLUMNS: [&str; 6] = ["name", "k", "verdict", "digest", "source", "sentence"];

/// An entry with its line number, or what is wrong with that line.
type Line = Result<(usize, Entry), Error>;

/// A line of the manifest: one name of one certificate.
///
/// [`Archive::verify`] checks `k` and `verdict` against the certificate. The texts are only labels.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// What the user calls the statement.
    pub name: String,
    /// The bound on the size of sets.
    pub k: u32,
    /// Whether the sentence holds in H_k.
    pub verdict: bool,
    /// The digest of the statement.
    pub digest: Digest,
    /// The file that the statement came from, or nothing.
    pub source: String,
    /// The sentence as it was written, or nothing.
    pub sentence: String,
}

impl Entry {
    /// An entry without `source` and `sentence`.
    pub fn new(name: impl Into<String>, digest: Digest, k: u32, verdict: bool) -> Entry {
        Entry {
            name: name.into(),
            k,
            verdict,
            digest,
            source: String::new(),
            sentence: String::new(),
        }
    }

    fn to_line(&self) -> String {
        let (k, verdict) = (self.k.to_string(), self.verdict.to_string());
        let digest = self.digest.to_string();
        tsv_line([
            &self.name,
            &k,
            &verdict,
            &digest,
            &self.source,
            &self.sentence,
        ])
    }

    fn from_record(record: &Record) -> Result<Entry, String> {
        record.fits_header()?;
        let [name, k, verdict, digest, source, sentence] =
            COLUMNS.map(|column| without_apostrophe(record.cell(column).unwrap_or_default()));
        Ok(Entry {
            name: name.to_owned(),
            k: whole_number(k)?,
            verdict: (verdict.to_lowercase().parse()).or(Err("expected true or false"))?,
            digest: digest.parse().map_err(|error| format!("{error}"))?,
            source: source.to_owned(),
            sentence: sentence.to_owned(),
        })
    }
}

impl Archive {
    /// The lines of the manifest, as it states them.
    pub fn entries(&self) -> Result<Vec<Entry>, Error> {
        let lines = self.manifest_lines()?.into_iter();
        lines.map(|line| line.map(|(_, entry)| entry)).collect()
    }

    /// Adds entries to the manifest, but for those that it has. Store their certificates first.
    ///
    /// This writes the whole manifest again, so pass many entries at once. A manifest that is
    /// damaged is an error, and stays as it is.
    pub fn record(&self, entries: impl IntoIterator<Item = Entry>) -> Result<(), Error> {
        files::sweep(&self.folder);
        let new = BTreeSet::from_iter(entries.into_iter().map(|entry| entry.to_line()));
        // Looking first lets a finished run be repeated on an archive that is read-only.
        if self
            .written_lines()?
            .is_some_and(|old| old.is_superset(&new))
        {
            return Ok(());
        }
        let _lock = files::lock(&self.folder)?;
        let mut text = format!("{TITLE} {LAYOUT_VERSION}\n{}\n", COLUMNS.join("\t"));
        for line in self.written_lines()?.unwrap_or_default().union(&new) {
            text.extend([line, "\n"]);
        }
        files::sync_folder(&self.folder);
        files::write_durably(&self.manifest_path(), text.as_bytes())?;
        files::sync_folder(&self.folder);
        Ok(())
    }

    pub(super) fn manifest_path(&self) -> PathBuf {
        self.folder.join("manifest.tsv")
    }

    pub(super) fn manifest_error(&self, reason: String) -> Error {
        Error::new(&self.manifest_path(), ErrorKind::Manifest(reason))
    }

    pub(super) fn manifest_lines(&self) -> Result<Vec<Line>, Error> {
        let table = self.manifest_table()?;
        let lines = table.records().map(|record| {
            let line = record.line();
            match Entry::from_record(&record) {
                Ok(entry) => Ok((line, entry)),
                Err(reason) => Err(self.manifest_error(format!("line {line}: {reason}"))),
            }
        });
        Ok(lines.collect())
    }

    fn manifest_table(&self) -> Result<Table, Error> {
        let path = self.manifest_path();
        let bytes = files::read(&path)?;
        if let Some(version) = stated_version(&bytes).filter(|&found| found > LAYOUT_VERSION) {
            return Err(Error::new(&path, ErrorKind::Newer(version)));
        }
        // Writing the manifest again would lose any other column.
        let exact = |table: &Table| {
            table.columns().count() == COLUMNS.len()
                && (COLUMNS.iter()).all(|wanted| table.columns().any(|column| column == *wanted))
        };
        let table = Table::read(&bytes, &["digest"]).ok().filter(exact);
        let reason = || format!("expected a header with just {}", COLUMNS.join(", "));
        table.ok_or_else(|| self.manifest_error(reason()))
    }

    fn written_lines(&self) -> Result<Option<BTreeSet<String>>, Error> {
        match self.entries() {
            Ok(entries) => Ok(Some(entries.iter().map(Entry::to_line).collect())),
            Err(error) if matches!(error.kind(), ErrorKind::Missing) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

/// The version in the first line. A later layout may change everything below that line.
fn stated_version(manifest: &[u8]) -> Option<u32> {
    let start = String::from_utf8_lossy(&manifest[..manifest.len().min(64)]);
    let rest = start.split_once(TITLE)?.1.trim_start();
    rest.split(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}
