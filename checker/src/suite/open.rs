//! Opens a table or a folder.

use super::error::{Error, unreadable};
use super::row::Row;
use super::{columns, folder};
use crate::MAX_INPUT_BYTES;
use crate::printable::PathText;
use std::fs::File;
use std::io::{self, Read};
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
    /// Reads a table or lists a folder. The sentences are left unread. `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> Result<Suite, Error> {
        let path = path.as_ref();
        if !path.is_dir() {
            return Suite::of_table(&contents(path)?, path);
        }
        let mut warnings = Vec::new();
        let rows = folder::rows(path, &mut warnings)?;
        Ok(Suite::of_rows(rows, path).warned(path, warnings))
    }

    /// The table whose `bytes` are from `path`.
    pub(crate) fn of_table(bytes: &[u8], path: &Path) -> Result<Suite, Error> {
        let (beside, mut warnings) = (path.parent().unwrap_or(Path::new("")), Vec::new());
        let unusable = |reason| Error::Unusable {
            path: path.to_owned(),
            reason,
        };
        let rows = columns::rows(bytes, beside, &mut warnings).map_err(unusable)?;
        Ok(Suite::of_rows(rows, beside).warned(path, warnings))
    }

    pub(crate) fn of_rows(rows: Vec<Row>, folder: &Path) -> Suite {
        Suite {
            rows,
            warnings: Vec::new(),
            folder: folder.to_owned(),
        }
    }

    fn warned(mut self, path: &Path, warnings: Vec<String>) -> Suite {
        let located = |warning| format!("{}: {warning}", PathText::of(path));
        self.warnings.extend(warnings.into_iter().map(located));
        self
    }
}

/// The bytes of a file, or of standard input for `-`. One byte more than the readers take is
/// enough for them to refuse an endless input.
pub(crate) fn contents(path: &Path) -> Result<Vec<u8>, Error> {
    let (mut bytes, most) = (Vec::new(), MAX_INPUT_BYTES as u64 + 1);
    let read = match path == "-" {
        true => io::stdin().take(most).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map(|_| bytes)
        .map_err(|reason| unreadable(path, reason))
}

/// Only the [rows](Suite::rows) of [`Suite::read`].
pub fn read(path: impl AsRef<Path>) -> Result<Vec<Row>, Error> {
    Ok(Suite::read(path)?.rows)
}
