//! Tables as spreadsheets write and read them.

use super::cells::{is_blank, take_row, with_line_feeds};
use super::header::{Header, Names};
use crate::printable::printable;
use crate::read::{Foreign, decode, fence};

/// A header, and the text around it.
pub(crate) struct Table {
    text: String,
    header: Header,
    /// Whether the bytes are no Unicode, so that their code page is a guess.
    guessed: bool,
}

impl Table {
    /// The header is the first line with a cell that is one of `keys`, in any letter case.
    pub(crate) fn read(bytes: &[u8], keys: &[&str]) -> Result<Table, String> {
        Table::with_names(bytes, Names { keys, all: keys })
    }

    pub(super) fn with_names(bytes: &[u8], names: Names) -> Result<Table, String> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err("this is a workbook or a zip file: save it as CSV in UTF-8".into());
        }
        let text = fence::strip(decode(bytes).map_err(|error| error.to_string())?);
        let text = with_line_feeds(&text);
        let is_markup = text
            .trim_start_matches(is_blank)
            .starts_with(['{', '[', '<', '|']);
        let found = match text.trim_start_matches(is_blank).starts_with('|') {
            true => Some("a Markdown table"),
            false => Foreign::of_text(&text).map(|foreign| foreign.name),
        };
        // The lines of JSON or HTML may look like a header with odd headings.
        let header = Header::find(&text, names).filter(|header| {
            !(is_markup && found.is_some())
                || header
                    .headings
                    .iter()
                    .any(|it| names.keys.contains(&it.as_str()))
        });
        let Some(header) = header else {
            return Err(format!(
                "expected a table whose header has a column `{}`, with tabs, commas or semicolons \
                 between the columns{}",
                names.keys.join("` or `"),
                found.map_or(String::new(), |name| format!(", found {name}"))
            ));
        };
        let guessed = !bytes.contains(&0) && std::str::from_utf8(bytes).is_err();
        Ok(Table {
            text,
            header,
            guessed,
        })
    }

    /// Each heading as it is written, with the name of its column.
    pub(super) fn headings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.header
            .headings
            .iter()
            .map(String::as_str)
            .zip(self.columns())
    }

    /// The lines above the header that hold more than delimiters, with their numbers.
    pub(super) fn titles(&self) -> impl Iterator<Item = (usize, &str)> {
        let lines = self.text[..self.header.start].lines();
        let lines =
            lines.map(|line| line.trim_matches(|c| is_blank(c) || c == self.header.delimiter));
        (1..).zip(lines).filter(|(_, line)| !line.is_empty())
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        self.header.columns.iter().map(String::as_str)
    }

    pub(crate) fn refuse_repeated(&self, names: &[&str]) -> Result<(), String> {
        let count = |name: &str| self.columns().filter(|column| *column == name).count();
        match names.iter().find(|name| count(name) > 1) {
            Some(name) => Err(format!("the header has two columns `{name}`")),
            None => Ok(()),
        }
    }

    /// The rows, without empty ones and repetitions of the header.
    pub(crate) fn records(&self) -> impl Iterator<Item = Record<'_>> {
        let (above, rest) = self.text.split_at(self.header.end);
        let (mut rest, mut next_line) = (rest, above.matches('\n').count() + 1);
        let records = std::iter::from_fn(move || {
            let (line, start) = (next_line, rest);
            let cells = take_row(&mut rest, self.header.delimiter);
            let row = &start[..start.len() - rest.len()];
            next_line += row.matches('\n').count();
            (!start.is_empty()).then_some(Record {
                table: self,
                line,
                last_line: next_line - usize::from(row.ends_with('\n')),
                cells,
            })
        });
        records.filter(|record| !record.cells.is_empty() && !record.is_header())
    }
}

/// One row of a [`Table`].
pub(crate) struct Record<'a> {
    table: &'a Table,
    line: usize,
    last_line: usize,
    cells: Vec<String>,
}

impl Record<'_> {
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    /// The cell in this column, unless it is empty.
    pub(crate) fn cell(&self, column: &str) -> Option<&str> {
        let cell = (self.cells).get(self.table.columns().position(|name| name == column)?)?;
        (!cell.is_empty()).then_some(cell)
    }

    /// Each column with its cell.
    pub(super) fn cells(&self) -> impl Iterator<Item = (&str, &str)> {
        (self.table.columns()).zip(self.cells.iter().map(String::as_str))
    }

    /// Whether the row might read otherwise in another code page.
    pub(crate) fn is_guessed(&self) -> bool {
        self.table.guessed && self.cells.iter().any(|cell| !cell.is_ascii())
    }

    /// The last line of the row, if a cell outside `column` has line breaks and delimiters. Two stray
    /// quotes may then have swallowed other rows.
    pub(super) fn swallows_up_to(&self, column: &str) -> Option<usize> {
        let delimiter = self.table.header.delimiter;
        let mut others = self
            .cells
            .iter()
            .zip(self.table.columns())
            .filter(|&(_, name)| name != column);
        let is_suspect = others.any(|(cell, _)| cell.contains('\n') && cell.contains(delimiter));
        is_suspect.then_some(self.last_line)
    }

    /// A spare cell means that some cell was cut in two, and half a sentence may still parse.
    pub(crate) fn fits_header(&self) -> Result<(), String> {
        let (cells, columns) = (self.cells.len(), self.table.header.columns.len());
        let delimiter = self.table.header.delimiter;
        let joins = |cell: &String| cell.starts_with(delimiter) && cell.ends_with(delimiter);
        if cells < columns && self.cells.iter().any(joins) {
            return Err(
                "two quotes enclose several cells: write out what the ditto marks stand for".into(),
            );
        }
        if cells <= columns {
            return Ok(());
        }
        Err(format!(
            "the row has {cells} cells and the header {columns}: put double quotes around a cell \
             that contains {:?}",
            self.table.header.delimiter
        ))
    }

    fn is_header(&self) -> bool {
        let headings = &self.table.header.headings;
        self.cells.len() == headings.len()
            && (self.cells.iter().zip(headings))
                .all(|(cell, heading)| cell.eq_ignore_ascii_case(heading))
    }
}

/// Reads a k, also as `2.0` or `2,00`. Three zeros could be thousands, so they are refused.
pub(crate) fn whole_number(cell: &str) -> Result<u32, String> {
    // Some keyboards type digits at full width.
    let cell = &String::from_iter(cell.chars().map(narrow_digit));
    let digits = match cell.split_once(['.', ',']) {
        Some((digits, "0" | "00")) => digits,
        _ => cell,
    };
    (digits.parse().ok().or_else(|| scientific(cell)))
        .ok_or_else(|| format!("k is `{cell}`: write plain digits, from 0 to {}", u32::MAX))
}

fn narrow_digit(c: char) -> char {
    let digit = u32::from(c).checked_sub(u32::from('０'));
    digit
        .and_then(|digit| char::from_digit(digit, 10))
        .unwrap_or(c)
}

/// Reads `1e+06` or `1.25E+02`, but not `4.29E+09`, from which a spreadsheet has dropped digits.
fn scientific(cell: &str) -> Option<u32> {
    let (mantissa, exponent) = cell.split_once(['e', 'E'])?;
    let decimals = mantissa
        .split_once('.')
        .map_or("", |(_, decimals)| decimals);
    let is_exact = mantissa == "1" || decimals.len() >= exponent.parse().ok()?;
    let value = cell.parse::<f64>().ok().filter(|_| is_exact)?;
    (f64::from(value as u32) == value).then_some(value as u32)
}

/// Joins cells with tabs into one line that is safe in a spreadsheet and on a terminal.
///
/// A cell that could be taken for a formula gets an apostrophe in front. Control characters become
/// their pictures, such as `␊`.
///
/// ```
/// assert_eq!(hered::suite::tsv_line(["=1+1", "a\nb"]), "'=1+1\ta␊b");
/// ```
pub fn tsv_line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let cells = cells.into_iter().map(|cell| {
        let cell = printable(cell.as_ref().trim_matches(is_blank));
        if needs_apostrophe(&cell) {
            format!("'{cell}")
        } else {
            cell
        }
    });
    Vec::from_iter(cells).join("\t")
}

/// Undoes the apostrophe of [`tsv_line`].
pub(crate) fn without_apostrophe(cell: &str) -> &str {
    (cell
        .strip_prefix('\'')
        .filter(|rest| needs_apostrophe(rest)))
    .unwrap_or(cell)
}

/// A spreadsheet would take the quotes off `"=1"`, and some read full-width signs as ASCII.
fn needs_apostrophe(cell: &str) -> bool {
    let starters = ['=', '+', '-', '@', '"', '＝', '＋', '－', '＠'];
    cell.trim_start_matches('\'').starts_with(starters)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_k_is_read_unless_digits_may_be_lost() {
        let read = ["１２5", "125.0", "1.25E+02", "1e+06"].map(whole_number);
        assert_eq!(read, [125, 125, 125, 1_000_000].map(Ok));
        for cell in [
            "4.29E+09", "1e+10", "1e-1", "1.5e0", "-1e0", "1,000", "2.5", "",
        ] {
            assert!(whole_number(cell).is_err(), "{cell}");
        }
    }

    #[test]
    fn written_cells_are_no_formulas_and_read_back() {
        for cell in [
            "=A1",
            "+1",
            "-x",
            "@f",
            "\"=A1\"",
            "'=A1",
            "'tis",
            "a \"b\", c; d",
        ] {
            let line = tsv_line([cell, "end"]);
            assert!(!line.starts_with(['=', '+', '-', '@', '"']), "{line}");
            let cells = take_row(&mut line.as_str(), '\t');
            assert_eq!([without_apostrophe(&cells[0]), &cells[1]], [cell, "end"]);
        }
        assert_eq!(tsv_line([" \t=1\tx\r\x1b\u{202e}"]), "'=1␉x␍␛�");
    }
}
