//! The table that gives names to an archive's certificates.

use super::entry::COLUMNS;
use super::{Archive, Entry, Error, ErrorKind, FlawKind, files};
use crate::Digest;
use crate::suite::table::Table;
use std::collections::BTreeSet;
use std::path::PathBuf;

/// The version of the layout that this release writes, and the newest that it reads.
pub const LAYOUT_VERSION: u32 = 1;

const TITLE: &str = "# hered archive";

/// An entry with its line number, or what is wrong with that line.
type Line = Result<(usize, Entry), Error>;

/// A manifest as it was read.
pub(super) struct Manifest {
    pub lines: Vec<Line>,
    /// Whether its last line lacks the line break.
    pub is_cut: bool,
}

impl Manifest {
    pub fn entries(self) -> Result<Vec<Entry>, Error> {
        let lines = self.lines.into_iter();
        lines.map(|line| line.map(|(_, entry)| entry)).collect()
    }

    /// The flaws that show in the file alone.
    pub fn flaws(&self) -> Vec<FlawKind> {
        let entries = || self.lines.iter().flatten().map(|(_, entry)| entry);
        let mut seen = BTreeSet::new();
        let repeated = entries()
            .filter(|entry| !seen.insert(entry.to_line()))
            .cloned();
        let cut = entries().next_back().filter(|_| self.is_cut).cloned();
        (repeated
            .map(FlawKind::Repeated)
            .chain(cut.map(FlawKind::CutShort)))
        .collect()
    }
}

impl Archive {
    /// The lines of the manifest, as it states them.
    pub fn entries(&self) -> Result<Vec<Entry>, Error> {
        self.manifest()?.entries()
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
        self.rewrite(|lines| lines.extend(new))
    }

    /// Changes the lines of the manifest, while no other writer can.
    pub(super) fn rewrite(&self, change: impl FnOnce(&mut BTreeSet<String>)) -> Result<(), Error> {
        let _lock = files::lock(&self.folder)?;
        let mut lines = self.written_lines()?.unwrap_or_default();
        change(&mut lines);
        let mut text = format!("{TITLE} {LAYOUT_VERSION}\n{}\n", COLUMNS.join("\t"));
        for line in &lines {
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

    pub(super) fn manifest(&self) -> Result<Manifest, Error> {
        let bytes = files::read(&self.manifest_path())?;
        let table = self.manifest_table(&bytes)?;
        let text = crate::read::decode(&bytes).unwrap_or_default();
        let fault = |line, reason: &str| self.manifest_error(format!("line {line}: {reason}"));
        let above = entries_above_the_header(&text);
        let above = above.map(|line| Err(fault(line, "an entry stands above the header")));
        let below = table
            .records()
            .map(|record| match Entry::from_record(&record) {
                Ok(entry) => Ok((record.line(), entry)),
                Err(reason) => Err(fault(record.line(), &reason)),
            });
        Ok(Manifest {
            lines: above.chain(below).collect(),
            is_cut: !text.ends_with(['\n', '\r']),
        })
    }

    fn manifest_table(&self, bytes: &[u8]) -> Result<Table, Error> {
        if let Some(version) = stated_version(bytes).filter(|&found| found > LAYOUT_VERSION) {
            return Err(Error::new(&self.manifest_path(), ErrorKind::Newer(version)));
        }
        // Writing the manifest again would lose any other column.
        let exact = |table: &Table| {
            table.columns().count() == COLUMNS.len()
                && (COLUMNS.iter()).all(|wanted| table.columns().any(|column| column == *wanted))
        };
        let table = Table::read(bytes, &["digest"]).ok().filter(exact);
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

/// The numbers of the lines that would pass for a title, but name a digest. Sorting the file
/// puts entries there.
fn entries_above_the_header(text: &str) -> impl Iterator<Item = usize> {
    let words = |line| str::split(line, |c: char| !c.is_ascii_alphanumeric());
    let has_digest = move |line| words(line).any(|word| word.parse::<Digest>().is_ok());
    let is_header = move |line| {
        !has_digest(line) && words(line).any(|word| word.eq_ignore_ascii_case("digest"))
    };
    let above = (1..).zip(text.lines().take_while(move |line| !is_header(line)));
    above.filter_map(move |(number, line)| has_digest(line).then_some(number))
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
