//! One line of a manifest.

use crate::Digest;
use crate::suite::table::{Record, tsv_line, whole_number, without_apostrophe};

pub(super) const COLUMNS: [&str; 6] = ["name", "k", "verdict", "digest", "source", "sentence"];

/// A line of the manifest: one name of one certificate.
///
/// [`Archive::verify`](super::Archive::verify) checks `k` and `verdict` against the certificate.
/// The texts are only labels.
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

    pub(super) fn to_line(&self) -> String {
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

    /// The entry as it reads back from the manifest.
    pub(super) fn as_written(&self) -> Entry {
        let label = |text: &String| without_apostrophe(&tsv_line([text])).to_owned();
        Entry {
            name: label(&self.name),
            source: label(&self.source),
            sentence: label(&self.sentence),
            ..*self
        }
    }

    pub(super) fn from_record(record: &Record) -> Result<Entry, String> {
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
