//! Why there is no verdict.

use crate::{Limit, ReadError};
use std::io;

/// Why there is no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a sentence.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A limit was reached first.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// A fault in hered, such as a certificate that the verifier rejects. Please report it.
    #[error("{0}")]
    Bug(String),
}

/// The system's words for an error, without its number.
pub(crate) fn io_reason(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
}
