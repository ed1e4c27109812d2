//! Why there is no verdict.

use crate::{Limit, ReadError};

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
