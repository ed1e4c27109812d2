//! The library's errors, as the exceptions of `hered.errors`.

use hered::paper::{self, SetError};
use hered::{Limit, ReadError, Rejection, archive};
use pyo3::{PyErr, import_exception};
use std::any::Any;
use std::fmt::Display;

import_exception!(hered.errors, ArchiveError);
import_exception!(hered.errors, BugError);
import_exception!(hered.errors, InputError);
import_exception!(hered.errors, LimitError);
import_exception!(hered.errors, RejectedError);

/// An exception that is not yet made, so any thread may hold it.
pub struct Failure(PyErr);

impl Failure {
    pub fn input(message: impl Display) -> Failure {
        Failure(InputError::new_err((message.to_string(),)))
    }

    pub fn rejected(reason: impl Display) -> Failure {
        Failure(RejectedError::new_err(reason.to_string()))
    }

    pub fn bug(fault: impl Display) -> Failure {
        let advice = "This is a bug in hered. Please report it with the call and its input.";
        Failure(BugError::new_err(format!("{fault}\n{advice}")))
    }

    pub fn panic(payload: &(dyn Any + Send)) -> Failure {
        let owned = || payload.downcast_ref::<String>().map(String::as_str);
        let message = payload.downcast_ref::<&str>().copied().or_else(owned);
        Failure::bug(format_args!("panic: {}", message.unwrap_or("no message")))
    }

    fn too_large(message: impl Display) -> Failure {
        Failure(LimitError::new_err((message.to_string(), "size")))
    }
}

/// The arguments of the `LimitError` for a limit.
pub fn describe(limit: Limit) -> (String, &'static str) {
    let name = if limit == Limit::Memory {
        "memory"
    } else {
        "time"
    };
    (limit.to_string(), name)
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> PyErr {
        failure.0
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        Failure(LimitError::new_err(describe(limit)))
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        if error.is_limit() {
            return Failure::too_large(error);
        }
        // Python puts the name of the exception where the command line has `error:`.
        let drawn = error.render(false);
        let message = drawn.trim_start_matches("error: ").trim_end().to_owned();
        let (line, column) = error.position().unzip();
        Failure(InputError::new_err((message, line, column)))
    }
}

impl From<hered::Error> for Failure {
    fn from(error: hered::Error) -> Failure {
        match error {
            hered::Error::Read(error) => error.into(),
            hered::Error::Limit(limit) => limit.into(),
            _ => Failure::bug(error),
        }
    }
}

impl From<paper::Error> for Failure {
    fn from(error: paper::Error) -> Failure {
        use paper::Error::{Core, Set, TooLarge};
        match error {
            Core(error) => error.into(),
            TooLarge(_) | Set(SetError::TooDeep { .. }) => Failure::too_large(error),
            _ => Failure::input(error),
        }
    }
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Failure {
        Failure::rejected(rejection)
    }
}

impl From<archive::Error> for Failure {
    fn from(error: archive::Error) -> Failure {
        Failure(ArchiveError::new_err(error.to_string()))
    }
}
