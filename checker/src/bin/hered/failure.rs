//! How a command ends: its exit code, and the message if it failed.

use crate::{guard, messages};
use hered::{Limit, PathText, ReadError, archive, crosscheck, suite};
use std::fmt::Display;
use std::io;
use std::path::Path;

pub use crate::status::Status;

pub type Outcome = Result<Status, Failure>;

/// Why a command has no result.
#[derive(Debug)]
pub enum Failure {
    /// A sentence for stderr, without `error:` or a full stop.
    Message(Status, String),
    Read(ReadError),
    Limit(Limit),
}

impl Failure {
    /// Exit 1.
    pub fn negative(message: impl Display) -> Failure {
        Failure::Message(Status::Negative, message.to_string())
    }

    /// Exit 2.
    pub fn bad_input(message: impl Display) -> Failure {
        Failure::Message(Status::BadInput, message.to_string())
    }

    /// Exit 3, for a job that is refused because it cannot finish.
    pub fn too_large(message: impl Display) -> Failure {
        Failure::Message(Status::Limit, message.to_string())
    }

    /// Exit 4.
    pub fn bug(message: impl Display) -> Failure {
        let advice = "This is a bug in hered. Please report it with the command and its input.";
        Failure::Message(Status::Bug, format!("{message}\n{advice}"))
    }

    /// Exit 2, with "cannot `verb` `path`: why".
    pub fn file(verb: &str, path: &Path, error: io::Error) -> Failure {
        let reason = plain(&error);
        Failure::bad_input(format!("cannot {verb} {}: {reason}", PathText::of(path)))
    }

    /// Exit 2, for a closed pipe or a full disk.
    pub fn stdout(error: io::Error) -> Failure {
        Failure::file("write to", Path::new("standard output"), error)
    }

    /// Tells the user, and gives the exit code.
    pub fn report(self) -> Status {
        guard::disarm();
        match self {
            Failure::Message(status, message) => {
                if status == Status::Limit {
                    guard::print_unknown(guard::TOO_LARGE);
                }
                messages::error(message);
                status
            }
            Failure::Read(error) if error.is_limit() => Failure::too_large(error).report(),
            Failure::Read(error) => {
                messages::note(error.render(messages::colour_on_stderr()).trim_end());
                Status::BadInput
            }
            Failure::Limit(limit) => {
                guard::announce(limit);
                Status::Limit
            }
        }
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        Failure::Limit(limit)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        Failure::Read(error)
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

impl From<archive::Error> for Failure {
    fn from(error: archive::Error) -> Failure {
        Failure::bad_input(error)
    }
}

impl From<suite::Error> for Failure {
    fn from(error: suite::Error) -> Failure {
        match error {
            suite::Error::Read(error) => error.into(),
            _ => Failure::bad_input(error),
        }
    }
}

impl From<crosscheck::Error> for Failure {
    fn from(error: crosscheck::Error) -> Failure {
        match error {
            crosscheck::Error::Undecided(error) => error.into(),
            _ => Failure::bad_input(error),
        }
    }
}

/// The system's words for an error, without its number.
fn plain(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
}
