//! What goes to stderr.

use crate::progress;
use std::fmt::Display;
use std::io::{self, Write};

/// Writes a line to stderr. If that fails, there is nowhere left to say so.
pub fn note(message: impl Display) {
    let line = format!("{}{message}\n", progress::erase());
    let _ = io::stderr().write_all(line.as_bytes());
}

pub fn warning(message: impl Display) {
    labelled("warning", "1;33", message);
}

pub fn error(message: impl Display) {
    labelled("error", "1;31", message);
}

fn labelled(label: &str, style: &str, message: impl Display) {
    // A message may quote its input.
    let message = Vec::from_iter(message.to_string().split('\n').map(hered::printable)).join("\n");
    if colour_on_stderr() {
        note(format_args!("\x1b[{style}m{label}:\x1b[0m {message}"));
    } else {
        note(format_args!("{label}: {message}"));
    }
}

/// Whether messages may be coloured. Results on stdout never are.
pub fn colour_on_stderr() -> bool {
    progress::is_live() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
