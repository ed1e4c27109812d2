//! Paths and other text from outside, in a form that is safe to show.

use serde::{Serialize, Serializer};
use std::ffi::OsStr;
use std::fmt::{self, Write};

/// The text without any character that steers a terminal or breaks a line.
///
/// Those of ASCII become their pictures, and the others U+FFFD.
///
/// ```
/// assert_eq!(hered::printable("a\n\x1b[1m∈\u{202e}"), "a␊␛[1m∈�");
/// ```
pub fn printable(text: &str) -> String {
    let visible = |c| match c {
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        // The other controls, line separators, and marks that reorder the text around them.
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => c,
    };
    text.chars().map(visible).collect()
}

/// A path as text. Each byte that is not UTF-8 is written like `\xE9`, so that such paths differ.
///
/// It displays as [`printable`] text, for a person. It serialises as it is, for a program.
///
/// ```
/// let path = hered::PathText::of("a\tb.hk");
/// assert_eq!((&*path.to_string(), path.as_str()), ("a␉b.hk", "a\tb.hk"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathText(String);

impl PathText {
    /// The text of a path, or of a part of one.
    pub fn of(path: impl AsRef<OsStr>) -> PathText {
        let mut text = String::new();
        for chunk in path.as_ref().as_encoded_bytes().utf8_chunks() {
            text += chunk.valid();
            for byte in chunk.invalid() {
                let _ = write!(text, "\\x{byte:02X}");
            }
        }
        PathText(text)
    }

    /// The text with its control characters.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<PathText> for String {
    fn from(path: PathText) -> String {
        path.0
    }
}

impl fmt::Display for PathText {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&printable(&self.0))
    }
}

impl Serialize for PathText {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(&self.0)
    }
}

/// The system's words for an error, without its number.
pub(crate) fn io_reason(error: &std::io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text
}

/// Text for the content of an HTML element.
pub(crate) fn html_text(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
