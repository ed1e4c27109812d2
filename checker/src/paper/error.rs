//! Why a tool of the paper gives no result.

use super::SetError;
use crate::{Limit, ReadError};
use std::fmt::Display;

/// Why a tool of the paper gives no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A set cannot be read, is not in H_k, or is too deep to store.
    #[error(transparent)]
    Set(#[from] SetError),
    /// The arguments make no sense. The text says why.
    #[error("{0}")]
    Invalid(String),
    /// The job cannot finish, and was refused. The text says what it would need.
    #[error("this is too large: it would need {0}")]
    TooLarge(String),
    /// A limit was reached, or reading or deciding failed.
    #[error(transparent)]
    Core(#[from] crate::Error),
}

impl Error {
    pub(super) fn invalid(reason: impl Display) -> Error {
        Error::Invalid(reason.to_string())
    }

    pub(super) fn too_large(need: impl Display) -> Error {
        Error::TooLarge(need.to_string())
    }

    pub(super) fn bug(fault: impl Display) -> Error {
        Error::Core(crate::Error::Bug(fault.to_string()))
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Error {
        Error::Core(limit.into())
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Error {
        Error::Core(error.into())
    }
}
