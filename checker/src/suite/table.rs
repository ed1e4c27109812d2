//! Tables as spreadsheets write and read them.
//!
//! A cell counts as quoted only if its quotes close where a cell can end. A CSV library would let
//! one stray quote swallow every row after it.

const DELIMITERS: [char; 3] = ['\t', ',', ';'];

/// A title or some notes may stand above the header, but not a whole other file.
const HEADER_SEARCH: usize = 50;

/// A header, and the text below it.
pub(crate) struct Table {
    text: String,
    delimiter: char,
    /// In lower case.
    columns: Vec<String>,
    /// The offset and the line number of the first row.
    body: (usize, usize),
    /// Whether the bytes are no Unicode, so that their code page is a guess.
    guessed: bool,
}

impl Table {
    /// The header is the first line with a cell that is one of `keys`, in any letter case.
    pub(crate) fn read(bytes: &[u8], keys: &[&str]) -> Result<Table, String> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err("this is a workbook or a zip file: save it as CSV in UTF-8".into());
        }
        let text = crate::read::decode(bytes).map_err(|error| error.to_string())?;
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let mut offset = 0;
        for (line, content) in (1..=HEADER_SEARCH).zip(text.split_inclusive('\n')) {
            offset += content.len();
            if let Some((delimiter, columns)) = header(content, keys) {
                let body = (offset, line + 1);
                return Ok(Table {
                    text,
                    delimiter,
                    columns,
                    body,
                    guessed: !bytes.contains(&0) && std::str::from_utf8(bytes).is_err(),
                });
            }
        }
        Err(format!(
            "expected a table whose header has a column `{}`, with tabs, commas or semicolons \
             between the columns",
            keys.join("` or `")
        ))
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(String::as_str)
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
        let (mut rest, mut next_line) = (&self.text[self.body.0..], self.body.1);
        let records = std::iter::from_fn(move || {
            let (line, start) = (next_line, rest);
            let cells = take_row(&mut rest, self.delimiter);
            next_line += start[..start.len() - rest.len()].matches('\n').count();
            (!start.is_empty()).then_some(Record {
                table: self,
                line,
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

    /// Whether the row might read otherwise in another code page.
    pub(crate) fn is_guessed(&self) -> bool {
        self.table.guessed && self.cells.iter().any(|cell| !cell.is_ascii())
    }

    /// A spare cell means that some cell was cut in two, and half a sentence may still parse.
    pub(crate) fn fits_header(&self) -> Result<(), String> {
        let (cells, columns) = (self.cells.len(), self.table.columns.len());
        if cells <= columns {
            return Ok(());
        }
        Err(format!(
            "the row has {cells} cells and the header {columns}: put double quotes around a cell \
             that contains {:?}",
            self.table.delimiter
        ))
    }

    fn is_header(&self) -> bool {
        self.cells.len() == self.table.columns.len()
            && (self.cells.iter().zip(self.table.columns()))
                .all(|(cell, column)| cell.eq_ignore_ascii_case(column))
    }
}

/// The delimiter and the columns, if this line is the header.
fn header(line: &str, keys: &[&str]) -> Option<(char, Vec<String>)> {
    DELIMITERS.into_iter().find_map(|delimiter| {
        let cells = take_row(&mut { line }, delimiter);
        let columns = Vec::from_iter(cells.iter().map(|cell| cell.to_lowercase()));
        let found = columns.iter().any(|column| keys.contains(&column.as_str()));
        found.then_some((delimiter, columns))
    })
}

/// Takes one row off `text`. Its cells are trimmed, and empty ones at the end are dropped.
fn take_row(text: &mut &str, delimiter: char) -> Vec<String> {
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
    (rest.is_empty() || rest.starts_with([delimiter, '\n']))
        .then(|| (inside[..end].replace("\"\"", "\""), rest))
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

/// Reads a k, also as `2.0` or `2,00`. Three zeros could be thousands, so they are refused.
pub(crate) fn whole_number(cell: &str) -> Result<u32, String> {
    let digits = match cell.split_once(['.', ',']) {
        Some((digits, "0" | "00")) => digits,
        _ => cell,
    };
    (digits.parse().ok().or_else(|| scientific(cell)))
        .ok_or_else(|| format!("k is `{cell}`: write plain digits, from 0 to {}", u32::MAX))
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
        let cell = String::from_iter(cell.as_ref().trim_matches(is_blank).chars().map(visible));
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

fn visible(c: char) -> char {
    match c {
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        // The other controls, line separators, and marks that reorder the text around them.
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_k_is_read_unless_digits_may_be_lost() {
        let read = ["125", "125.0", "1.25E+02", "1e+06"].map(whole_number);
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
