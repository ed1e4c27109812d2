//! What can be wrong with a file of an archive.

use crate::printable::io_reason;
use crate::{Digest, PathText, Rejection};
use std::io;
use std::path::{Path, PathBuf};

/// A file, and what is wrong with it.
#[derive(Debug, thiserror::Error)]
#[error("{}: {kind}", PathText::of(path))]
pub struct Error {
    path: PathBuf,
    kind: ErrorKind,
}

/// What is wrong with a file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The folder has neither a manifest nor a certificate.
    #[error("not an archive: it has no manifest.tsv and no certificates")]
    NotAnArchive,
    /// The file should be there and is not.
    #[error("missing")]
    Missing,
    /// The verifier rejects the certificate.
    #[error("damaged: {0}")]
    Rejected(Rejection),
    /// The certificate is sound, but for the statement with this digest.
    #[error("filed under another statement: its own digest is {0}")]
    Misfiled(Digest),
    /// The manifest is malformed or disagrees with a certificate.
    #[error("damaged: {0}")]
    Manifest(String),
    /// The certificate or manifest has this version, which a later release wrote.
    #[error("its version, {0}, is newer than this release reads: use a newer hered")]
    Newer(u32),
    /// The system refused to read it.
    #[error("cannot be read: {}", io_reason(.0))]
    Unreadable(io::Error),
    /// The system refused to write it.
    #[error("cannot be written: {}", io_reason(.0))]
    Unwritable(io::Error),
}

impl Error {
    /// The file or folder.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is wrong with it.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// Whether this is a certificate that is of no use where it stands, and may be replaced.
    pub fn is_damage(&self) -> bool {
        matches!(self.kind, ErrorKind::Rejected(_) | ErrorKind::Misfiled(_))
    }

    pub(super) fn new(path: &Path, kind: ErrorKind) -> Error {
        let path = path.to_owned();
        Error { path, kind }
    }

    pub(super) fn reading(path: &Path) -> impl Fn(io::Error) -> Error {
        move |error| Error::new(path, ErrorKind::Unreadable(error))
    }

    pub(super) fn writing(path: &Path) -> impl Fn(io::Error) -> Error {
        move |error| Error::new(path, ErrorKind::Unwritable(error))
    }
}
