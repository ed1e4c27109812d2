//! Where lines end in the formats whose grammar knows only the line feed.
//!
//! An editor may also break a line at a form feed or at U+2028. In these formats they are spaces,
//! so they end no comment and no row.

use std::borrow::Cow;

use super::decode::as_it_looks;
use crate::syntax::{Diagnostic, Span};

/// Besides the line feed, the characters at which some editors break a line.
pub(super) const BREAKS: [char; 6] = ['\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

/// The text as it looks. A carriage return alone ends a line only where most lines end so.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    let looks = as_it_looks(text, &BREAKS);
    match looks.matches('\r').count() > 2 * looks.matches('\n').count() {
        true => Cow::Owned(looks.replace('\r', "\n")),
        false => looks,
    }
}

/// Looks at a line comment that starts at `offset`, with one of `marks`, for text that an editor
/// may show on a line of its own. That gives a warning, or after a carriage return a refusal, since
/// the file may mix two kinds of line end.
pub(super) fn check_comment(
    comment: &str,
    offset: usize,
    marks: &[char],
) -> Result<Option<Diagnostic>, Diagnostic> {
    let (mut warning, mut rest) = (None, comment);
    while let Some(at) = rest.find(BREAKS) {
        let (breaks, after) = rest[at..].split_at(rest[at..].len() - rest[at..].trim_start().len());
        let start = offset + comment.len() - after.len();
        let span = Span::new(start, offset + comment.len());
        rest = after;
        if after.is_empty() || after.starts_with(marks) {
            continue;
        }
        if breaks.contains('\r') {
            let message = "a carriage return (U+000D) may or may not end the comment before this";
            return Err(
                Diagnostic::new(span, message).help("save the file with one kind of line end")
            );
        }
        let code = breaks.chars().next().map_or(0, u32::from);
        let message = format!("U+{code:04X} does not end a line, so this is part of a comment");
        warning.get_or_insert(Diagnostic::new(span, message));
    }
    Ok(warning)
}
