//! Many problems at once, from a table or a folder.
//!
//! A table is TSV or CSV as spreadsheets save it, with a column `sentence` or `file` and optionally
//! `name`, `k` and `expected`. A fault in one row spoils only that row.
//!
//! ```no_run
//! use hered::{Limits, ReadOptions, suite};
//!
//! for row in suite::read("suite.tsv")? {
//!     let task = row.task?;
//!     let problem = task.source.read(&ReadOptions::new())?;
//!     let decision = problem.decide(task.k.unwrap_or(2), &Limits::new())?;
//!     println!("{} {}", row.name, decision.verdict());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod columns;
mod folder;
mod lines;
pub(crate) mod table;

pub use lines::from_lines;
pub use table::tsv_line;

use crate::{MAX_INPUT_BYTES, Problem, ReadError, ReadOptions};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// A row of a table, or a file of a folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// Its `name` cell, or else its file, or else `line-N`. Names need not differ.
    pub name: String,
    /// What to decide, or what is wrong with the row.
    pub task: Result<Task, String>,
    /// Doubts about the row that did not stop the reader, a line each.
    pub warnings: Vec<String>,
}

/// A sentence that is yet to be read, with what its row says about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Task {
    /// The bound on the size of sets, if the row gives one.
    pub k: Option<u32>,
    /// Where the sentence is.
    pub source: Source,
    /// The answer, if the row gives one.
    pub expected: Option<Expected>,
}

/// Where a sentence is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// In the row itself.
    Text(String),
    /// In this file. A table's paths are relative to the table, and are joined to its folder here.
    File(PathBuf),
}

impl Source {
    /// Reads the sentence.
    pub fn read(&self, options: &ReadOptions) -> Result<Problem, Error> {
        Ok(match self {
            Source::Text(text) => crate::read(text.as_bytes(), &options.clone().name("sentence"))?,
            Source::File(path) => {
                // One byte more than the readers take is enough for them to refuse.
                let (mut bytes, most) = (Vec::new(), MAX_INPUT_BYTES as u64 + 1);
                let read =
                    File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
                read.map_err(|reason| unreadable(path, reason))?;
                crate::read(&bytes, &options.clone().path(path))?
            }
        })
    }
}

/// What a row says that its answer is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected {
    /// `true` or `false`.
    Verdict(bool),
    /// `error`: the sentence must be refused.
    Refusal,
}

/// Why there are no rows at all, or a row has no sentence.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A row's text or file is not a sentence.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A file or a folder cannot be read.
    #[error("cannot read {}: {}", path.display(), crate::error::io_reason(reason))]
    #[non_exhaustive]
    Unreadable {
        /// Which.
        path: PathBuf,
        /// Why.
        reason: io::Error,
    },
    /// It is no table of problems, or it holds none.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    Unusable {
        /// The table or folder.
        path: PathBuf,
        /// What was expected.
        reason: String,
    },
}

/// The rows of a table in their order, or the problem files below a folder in the order of their
/// paths. There is at least one.
pub fn read(path: impl AsRef<Path>) -> Result<Vec<Row>, Error> {
    let path = path.as_ref();
    if path.is_dir() {
        return folder::rows(path);
    }
    let bytes = fs::read(path).map_err(|reason| unreadable(path, reason))?;
    let beside = path.parent().unwrap_or(Path::new(""));
    columns::rows(&bytes, beside).map_err(|reason| Error::Unusable {
        path: path.to_owned(),
        reason,
    })
}

fn unreadable(path: &Path, reason: io::Error) -> Error {
    let path = path.to_owned();
    Error::Unreadable { path, reason }
}
