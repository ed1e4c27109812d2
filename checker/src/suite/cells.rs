//! Splits the text of a table into cells.
//!
//! A cell counts as quoted only if its quotes close where a cell can end. A CSV library would let
//! one stray quote swallow every row after it.

/// The text with `\n` after each row. The first line's end shows whether a carriage return alone
/// ends a row, or belongs to a cell.
pub(super) fn with_line_feeds(text: &str) -> String {
    let first_end = text.find(['\r', '\n']).map_or("", |end| &text[end..]);
    let text = text.replace("\r\n", "\n");
    match first_end.starts_with('\r') && !first_end.starts_with("\r\n") {
        true => text.replace('\r', "\n"),
        false => text,
    }
}

/// Takes one row off `text`. Its cells are trimmed, and empty ones at the end are dropped.
pub(super) fn take_row(text: &mut &str, delimiter: char) -> Vec<String> {
    let mut cells = Vec::new();
    loop {
        let (cell, rest) = quoted_cell(text, delimiter).unwrap_or_else(|| {
            let (cell, rest) = text.split_at(text.find([delimiter, '\n']).unwrap_or(text.len()));
            (cell.to_owned(), rest)
        });
        cells.push(cell.trim_matches(is_blank).to_owned());
        *text = rest.get(1..).unwrap_or_default();
        if !rest.starts_with(delimiter) {
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            return cells;
        }
    }
}

/// The contents of the quoted cell that `text` starts with, and what follows it.
fn quoted_cell(text: &str, delimiter: char) -> Option<(String, &str)> {
    let padding = |c| is_blank(c) && c != delimiter && c != '\n';
    let inside = text.trim_start_matches(padding).strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end..].starts_with("\"\"") {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let rest = inside[end + 1..].trim_start_matches(padding);
    let ends_cell = rest.is_empty() || rest.starts_with([delimiter, '\n']);
    (ends_cell && !are_ditto_marks(inside[..end].trim_matches(padding), delimiter))
        .then(|| (inside[..end].replace("\"\"", "\""), rest))
}

/// Whether the two quotes around this text are cells of their own, for "as above".
fn are_ditto_marks(between: &str, delimiter: char) -> bool {
    let (opens_alone, closes_alone) =
        (between.starts_with(delimiter), between.ends_with(delimiter));
    match between.contains('\n') {
        true => opens_alone || (between.starts_with('\n') && closes_alone),
        // `","` is a usual way to write a comma.
        false => opens_alone && closes_alone && delimiter == '\t',
    }
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}
