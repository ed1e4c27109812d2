//! What can be wrong with a manifest that is well formed.

use super::Entry;
use crate::printable;
use std::fmt;

/// Something that is wrong with a manifest, although it can be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flaw {
    /// What is wrong.
    pub kind: FlawKind,
    /// Whether [`Archive::mend`](super::Archive::mend) has put it right.
    pub mended: bool,
}

/// What is wrong with a manifest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlawKind {
    /// The certificate of this entry has another k or verdict.
    Contradicted(Entry),
    /// The certificate of this entry is not there.
    Missing(Entry),
    /// This entry's sentence, read without options, is not the statement of its certificate.
    OtherSentence(Entry),
    /// This entry stands on several lines.
    Repeated(Entry),
    /// This entry lacks the end of its line.
    CutShort(Entry),
    /// So many certificates have no entry. A killed writer leaves some, and so do lost lines.
    Unnamed(usize),
}

impl FlawKind {
    /// The entry that has the flaw.
    pub fn entry(&self) -> Option<&Entry> {
        use FlawKind::*;
        match self {
            Contradicted(entry) | Missing(entry) | OtherSentence(entry) => Some(entry),
            Repeated(entry) | CutShort(entry) => Some(entry),
            Unnamed(_) => None,
        }
    }
}

impl Flaw {
    /// Whether this keeps the archive from verifying. The other flaws are only about labels.
    pub fn is_fault(&self) -> bool {
        !self.mended && matches!(self.kind, FlawKind::Contradicted(_) | FlawKind::Missing(_))
    }
}

impl From<FlawKind> for Flaw {
    fn from(kind: FlawKind) -> Flaw {
        let mended = false;
        Flaw { kind, mended }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (entry, flaw) = match &self.kind {
            FlawKind::Unnamed(1) => return write!(f, "the manifest has no name for 1 certificate"),
            FlawKind::Unnamed(count) => {
                return write!(f, "the manifest has no name for {count} certificates");
            }
            FlawKind::Contradicted(entry @ Entry { k, verdict, .. }) => (
                entry,
                &*format!("says k={k} {verdict}, which its certificate does not"),
            ),
            FlawKind::Missing(entry @ Entry { digest, .. }) => {
                (entry, &*format!("names {digest}.hcert, which is missing"))
            }
            FlawKind::OtherSentence(entry) => (
                entry,
                "has a sentence that, read alone, is not that of its certificate",
            ),
            FlawKind::Repeated(entry) => (entry, "stands more than once"),
            FlawKind::CutShort(entry) => (entry, "is cut short"),
        };
        let done = if self.mended { "mended: " } else { "" };
        write!(
            f,
            "{done}the manifest's entry `{}` {flaw}",
            printable(&entry.name)
        )
    }
}
