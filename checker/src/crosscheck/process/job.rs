//! What to run, and what came of it.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

/// What to run.
#[cfg_attr(not(unix), expect(dead_code))]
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
    /// How long it had a processor, in its own code and in the system's.
    pub cpu_time: Duration,
    /// The largest resident size in bytes. Linux starts this count at the caller's size.
    pub peak_memory: u64,
}

/// How a program ended.
#[cfg_attr(not(unix), expect(dead_code))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// By itself, with this code.
    Exit(i32),
    /// By this signal.
    Signal(i32),
    /// At the time limit.
    TimedOut,
}
