//! Printing that never panics. Use these functions, not `println!`.

use crate::failure::Failure;
use crate::guard;
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};

pub use crate::messages::{error, note, warning};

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
    print(json_line(result).map_err(Failure::bug)?)
}

/// JSON with an escape for each character that could steer a terminal or break the line.
pub fn json_line(value: &impl Serialize) -> serde_json::Result<String> {
    let json = serde_json::to_string(value)?;
    let shown = hered::printable(&json);
    if shown == json {
        return Ok(json);
    }
    let escaped = json
        .chars()
        .zip(shown.chars())
        .map(|(c, shown)| match c == shown {
            true => c.to_string(),
            false => format!("\\u{:04x}", u32::from(c)),
        });
    Ok(escaped.collect())
}

/// Lets `write` produce a long result on stdout, through a buffer.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    guard::before_output();
    let mut out = BufWriter::new(io::stdout().lock());
    (write(&mut out).and_then(|()| out.flush())).map_err(Failure::stdout)
}

/// "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
