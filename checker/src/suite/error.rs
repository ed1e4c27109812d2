//! Why a table, a folder or a row cannot be read.

use crate::ReadError;
use crate::printable::{PathText, io_reason};
use std::io;
use std::path::{Path, PathBuf};

/// Why there are no rows at all, or a row has no sentence.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A row's text or file is not a sentence.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A file or a folder cannot be read.
    #[error("cannot read {}: {}", PathText::of(path), io_reason(reason))]
    #[non_exhaustive]
    Unreadable {
        /// Which.
        path: PathBuf,
        /// Why.
        reason: io::Error,
    },
    /// It is no table of problems, or it holds none.
    #[error("{}: {reason}", PathText::of(path))]
    #[non_exhaustive]
    Unusable {
        /// The table or folder.
        path: PathBuf,
        /// What was expected.
        reason: String,
    },
}

pub(super) fn unreadable(path: &Path, reason: io::Error) -> Error {
    let path = path.to_owned();
    Error::Unreadable { path, reason }
}
