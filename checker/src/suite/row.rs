//! One problem of many.

use super::error::{Error, unreadable};
use crate::{MAX_INPUT_BYTES, Problem, ReadOptions};
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

/// A row of a table, or a file of a folder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// Its `name` cell, or else its file, or else `line-N`. Names need not differ.
    pub name: String,
    /// What to decide, or what is wrong with the row.
    pub task: Result<Task, String>,
    /// Doubts about the row that did not stop the reader, a line each.
    pub warnings: Vec<String>,
    /// Its further cells that are not empty, each after its column's name in lower case.
    pub others: Vec<(String, String)>,
}

impl Row {
    /// A row with neither a k nor an expected answer.
    pub fn new(name: impl Into<String>, source: Source) -> Row {
        Row {
            name: name.into(),
            task: Ok(Task {
                k: None,
                source,
                expected: None,
            }),
            warnings: Vec::new(),
            others: Vec::new(),
        }
    }
}

/// A sentence that is yet to be read, with what its row says about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Source {
    /// In the row itself.
    Text(String),
    /// In this file. A table's paths are relative to the table, and are joined to its folder here.
    File(#[serde(with = "crate::any_path")] PathBuf),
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Expected {
    /// `true` or `false`.
    Verdict(bool),
    /// `error`: the sentence must be refused.
    Refusal,
}
