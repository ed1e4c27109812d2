//! Opens a table or a folder.

use super::error::{Error, unreadable};
use super::row::Row;
use super::{columns, folder};
use crate::printable::PathText;
use std::fs;
use std::path::{Path, PathBuf};

/// The problems of a table or a folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suite {
    /// The rows of a table in their order, or the problem files below a folder in the order of their
    /// paths. There is at least one.
    pub rows: Vec<Row>,
    /// What was left out or taken for something else, a line each: files, columns and title lines.
    pub warnings: Vec<String>,
    /// Where the includes of a row's sentence are, for [`ReadOptions::folder`](crate::ReadOptions::folder).
    pub folder: PathBuf,
}

impl Suite {
    /// Reads a table or lists a folder. The sentences are left unread.
    pub fn read(path: impl AsRef<Path>) -> Result<Suite, Error> {
        let path = path.as_ref();
        let mut warnings = Vec::new();
        let (rows, folder) = if path.is_dir() {
            (folder::rows(path, &mut warnings)?, path)
        } else {
            let bytes = fs::read(path).map_err(|reason| unreadable(path, reason))?;
            let beside = path.parent().unwrap_or(Path::new(""));
            let rows = columns::rows(&bytes, beside, &mut warnings);
            let unusable = |reason| Error::Unusable {
                path: path.to_owned(),
                reason,
            };
            (rows.map_err(unusable)?, beside)
        };
        let located = |warning| format!("{}: {warning}", PathText::of(path));
        Ok(Suite {
            rows,
            warnings: warnings.into_iter().map(located).collect(),
            folder: folder.to_owned(),
        })
    }
}

/// Only the [rows](Suite::rows) of [`Suite::read`].
pub fn read(path: impl AsRef<Path>) -> Result<Vec<Row>, Error> {
    Ok(Suite::read(path)?.rows)
}
