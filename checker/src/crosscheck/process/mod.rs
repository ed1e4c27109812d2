//! Runs a program with a time limit, measures it, and leaves no process behind.

#[cfg(unix)]
mod family;
#[cfg(unix)]
mod unix;

#[cfg(unix)]
pub use {family::Orphans, unix::run};

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

/// What to run.
pub struct Job<'a> {
    /// The program and its arguments.
    pub words: &'a [OsString],
    /// The file on its standard input, which is otherwise empty.
    pub stdin: Option<&'a Path>,
    /// When to kill it, by the wall clock.
    pub timeout: Duration,
    /// A temporary folder, which is removed if this process dies during the run.
    pub scratch: Option<&'a Path>,
}

/// What a program did.
#[derive(Debug)]
pub struct Run {
    /// How it ended.
    pub ending: Ending,
    /// Its output. Of a flood, the start and the end.
    pub stdout: String,
    /// Its messages, likewise.
    pub stderr: String,
    /// From its start to its end, by the wall clock.
    pub time: Duration,
    /// The largest resident size in bytes. Linux starts this count at the caller's size.
    pub peak_memory: u64,
}

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// By itself, with this code.
    Exit(i32),
    /// By this signal.
    Signal(i32),
    /// At the time limit.
    TimedOut,
}

/// Fails, because only Unix has the process groups that this relies on.
#[cfg(not(unix))]
pub fn run(_: &Job) -> std::io::Result<Run> {
    Err(std::io::ErrorKind::Unsupported.into())
}
