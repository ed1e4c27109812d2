//! Why a row has no verdict.

use crate::suite::{self, Row, Source};
use crate::{Error, Limit, ReadError};
use serde::{Deserialize, Serialize};

/// Why one row of many has no verdict. The other rows go on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum RowError {
    /// It reached a limit of its [`Pool`](crate::Pool).
    #[error(transparent)]
    Limit(#[from] Limit),
    /// It is past a fixed limit on size.
    #[error("{0}")]
    TooLarge(String),
    /// The reader refused its sentence.
    #[error("{0}")]
    Refused(String),
    /// It is malformed, or a file cannot be read or written.
    #[error("{0}")]
    Failed(String),
    /// Its worker could not be started, or was killed.
    #[error("{0}")]
    Lost(String),
    /// A fault in hered, such as a panic. Please report it.
    #[error("a bug in hered; {0}")]
    Bug(String),
}

/// The sentence of a row with its own k, or else with `k`.
pub(crate) fn question(row: &Row, k: Option<u32>) -> Result<(Source, u32), RowError> {
    let task = row.task.clone().map_err(RowError::Failed)?;
    let no_k = || RowError::Failed("the row has no k: fill it in, or add -k K".into());
    Ok((task.source, task.k.or(k).ok_or_else(no_k)?))
}

impl From<ReadError> for RowError {
    fn from(error: ReadError) -> RowError {
        match error.is_limit() {
            true => RowError::TooLarge(error.to_string()),
            false => RowError::Refused(error.to_string()),
        }
    }
}

impl From<Error> for RowError {
    fn from(error: Error) -> RowError {
        match error {
            Error::Limit(limit) => limit.into(),
            Error::Read(error) => error.into(),
            Error::Bug(fault) => RowError::Bug(fault),
        }
    }
}

impl From<suite::Error> for RowError {
    fn from(error: suite::Error) -> RowError {
        match error {
            suite::Error::Read(error) => error.into(),
            _ => RowError::Failed(error.to_string()),
        }
    }
}
