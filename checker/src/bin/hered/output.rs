//! Printing that never panics. Use these functions, not `println!`.

use crate::failure::Failure;
use crate::guard;
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};

/// Writes a result to stdout, with a final newline if it lacks one.
///
/// It is written in one piece, so that a reader like `head -1` does not break the pipe.
pub fn print(result: impl Display) -> Result<(), Failure> {
    let mut text = result.to_string();
    if !text.ends_with('\n') {
        text.push('\n');
    }
    stream(|out| out.write_all(text.as_bytes()))
}

/// Writes a result to stdout as one line of JSON.
pub fn print_json(result: &impl Serialize) -> Result<(), Failure> {
    print(serde_json::to_string(result).map_err(Failure::bug)?)
}

/// Lets `write` produce a long result on stdout, through a buffer.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    guard::before_output();
    let mut out = BufWriter::new(io::stdout().lock());
    (write(&mut out).and_then(|()| out.flush())).map_err(Failure::stdout)
}

/// Writes a line to stderr. If that fails, there is nowhere left to say so.
pub fn note(message: impl Display) {
    let line = format!("{}{message}\n", guard::erase_progress());
    let _ = io::stderr().write_all(line.as_bytes());
}

pub fn warning(message: impl Display) {
    labelled("warning", "1;33", message);
}

pub fn error(message: impl Display) {
    labelled("error", "1;31", message);
}

fn labelled(label: &str, style: &str, message: impl Display) {
    if colour_on_stderr() {
        note(format_args!("\x1b[{style}m{label}:\x1b[0m {message}"));
    } else {
        note(format_args!("{label}: {message}"));
    }
}

/// Whether stderr is a terminal on which a line can be drawn again.
pub fn stderr_is_live() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Whether messages may be coloured. Results on stdout never are.
pub fn colour_on_stderr() -> bool {
    stderr_is_live() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
