//! Names the cause of a refusal, where that lies in the input as a whole.

use super::error::ReadError;
use super::foreign::Foreign;
use super::format::{Format, lacks_dimacs_header};

/// How UTF-8's `∀`, `≠`, `→`, `⊆` and `⟨` start when they are taken for Windows-1252.
const GARBLED: [&str; 5] = ["âˆ", "â‰", "â†", "âŠ", "âŸ"];

/// Improves the `error` of reading `bytes`, which decode to `text`, in `format`.
pub(super) fn with_cause(error: ReadError, bytes: &[u8], text: &str, format: Format) -> ReadError {
    if error.is_limit() {
        return error;
    }
    if let Some(mishap) = hered_certs::mishap(bytes) {
        let help = "give `hered-verify` or `hered explain` the certificate as it was written";
        return ReadError::new(format!("the input is a certificate: {mishap}"), Some(help));
    }
    let is_evident = format != Format::Hk && Format::of_text(text) == format;
    if let Some(foreign) = Foreign::of_text(text).filter(|_| !is_evident) {
        return foreign.into();
    }
    if format != Format::Qdimacs && lacks_dimacs_header(text) {
        let help = "put the line `p cnf VARIABLES CLAUSES` before the quantifiers and clauses";
        return ReadError::new("the input is DIMACS without its header", Some(help));
    }
    match encoding(&error, bytes, text).filter(|_| format == Format::Hk) {
        Some(cause) => error.with_help(format!("{cause}; type the signs again, and save as UTF-8")),
        None => error,
    }
}

/// How the text's encoding may have caused the error.
fn encoding(error: &ReadError, bytes: &[u8], text: &str) -> Option<&'static str> {
    let has_signs = text.contains(|c| matches!(c, '\u{2190}'..='\u{27FF}'));
    let is_guessed = !bytes.contains(&0) && std::str::from_utf8(bytes).is_err();
    if GARBLED.iter().any(|start| text.contains(start)) {
        Some("the encoding is garbled, as UTF-8 was once opened as Windows-1252")
    } else if error.marked().contains('?') && !has_signs {
        Some("saving in an ANSI encoding turns signs such as ∀ and ∈ into `?`")
    } else if error.marked().contains(char::REPLACEMENT_CHARACTER) && text.contains('\u{FFFD}') {
        Some("a sign was lost in a change of encoding")
    } else if is_guessed && !error.marked().is_ascii() {
        Some("the input is not UTF-8, so its encoding was taken to be Windows-1252")
    } else {
        None
    }
}
