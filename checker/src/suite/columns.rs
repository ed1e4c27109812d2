//! What the cells of a table of problems mean.

use super::header::Names;
use super::row::{Expected, Row, Source, Task};
use super::table::{Record, Table, whole_number, without_apostrophe};
use crate::printable::printable;
use std::path::Path;

const COLUMNS: [&str; 5] = ["name", "k", "sentence", "file", "expected"];
const NAMES: Names = Names {
    keys: &["sentence", "file"],
    all: &COLUMNS,
};
const DITTO_MARKS: [&str; 6] = ["\"", "''", "”", "“", "″", "〃"];
const GUESSED: &str = "read as Windows-1252: if that is wrong, save the table as UTF-8";

/// The columns by which an archive's manifest is known.
const MANIFEST: [&str; 3] = ["verdict", "digest", "source"];

/// Reads a table whose `file` cells are relative to `folder`.
pub(super) fn rows(
    bytes: &[u8],
    folder: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<Row>, String> {
    let table = Table::with_names(bytes, NAMES)?;
    table.refuse_repeated(&COLUMNS)?;
    let is_manifest = MANIFEST
        .iter()
        .all(|&name| table.columns().any(|column| column == name));
    let cells = |record| Cells {
        record,
        is_manifest,
    };
    let rows = Vec::from_iter(table.records().map(|record| cells(record).row(folder)));
    if rows.is_empty() {
        return Err("the table has no rows below its header".into());
    }
    warnings.extend(
        left_out(&table, is_manifest)
            .iter()
            .map(|warning| printable(warning)),
    );
    Ok(rows)
}

/// The titles and columns that are ignored, and the headings that are taken for others.
fn left_out(table: &Table, is_manifest: bool) -> Vec<String> {
    let titles = table
        .titles()
        .filter(|(_, line)| !line.starts_with('#') && !line.contains("sep="));
    let titles = titles.map(|(number, line)| {
        format!("line {number} is above the header, and ignored: {line:.40}")
    });
    let (mut warnings, mut ignored) = (Vec::from_iter(titles), Vec::new());
    for (number, (heading, column)) in (1..).zip(table.headings()) {
        if COLUMNS.contains(&column) {
            let is_renamed = !heading.eq_ignore_ascii_case(column);
            warnings.extend(
                is_renamed.then(|| format!("the column `{heading}` is read as `{column}`")),
            );
        } else if heading.is_empty() {
            ignored.push(format!("number {number}, which has no heading"));
        } else if !(is_manifest && MANIFEST.contains(&column)) {
            ignored.push(format!("`{heading:.40}`"));
        }
    }
    if !ignored.is_empty() {
        let (ignored, known) = (ignored.join(", "), COLUMNS.join(", "));
        warnings.push(format!(
            "ignored columns: {ignored} (those that count are {known})"
        ));
    }
    warnings
}

struct Cells<'a> {
    record: Record<'a>,
    is_manifest: bool,
}

impl Cells<'_> {
    fn get(&self, column: &str) -> Option<&str> {
        let cell = self.record.cell(column);
        match self.is_manifest {
            true if column == "expected" => cell.or(self.record.cell("verdict")),
            true => cell.map(without_apostrophe),
            false => cell,
        }
    }

    fn row(&self, folder: &Path) -> Row {
        let name = self.get("name").or(self.get("file"));
        let line = self.record.line();
        let swallowed = self.record.swallows_up_to("sentence");
        let swallowed = swallowed
            .map(|last| format!("a pair of quotes makes one row of lines {line} to {last}"));
        let guessed = self.record.is_guessed().then(|| GUESSED.into());
        Row {
            name: name.map_or_else(|| format!("line-{line}"), str::to_owned),
            task: self
                .task(folder)
                .map_err(|reason| format!("line {line}: {reason}")),
            warnings: swallowed.into_iter().chain(guessed).collect(),
            others: (self.record.cells())
                .filter(|(column, cell)| !COLUMNS.contains(column) && !cell.is_empty())
                .map(|(column, cell)| (column.to_owned(), cell.to_owned()))
                .collect(),
        }
    }

    fn task(&self, folder: &Path) -> Result<Task, String> {
        self.record.fits_header()?;
        let is_ditto = |column: &&str| {
            self.get(column)
                .is_some_and(|cell| DITTO_MARKS.contains(&cell))
        };
        if let Some(column) = COLUMNS[1..].iter().copied().find(is_ditto) {
            return Err(format!(
                "`{column}` is a ditto mark: write out what it stands for"
            ));
        }
        let source = match (self.get("sentence"), self.get("file")) {
            (Some(text), None) => Source::Text(self.sentence(text)?),
            (None, Some(file)) => Source::File(folder.join(file)),
            (None, None) if self.is_manifest => {
                return Err("the manifest has no sentence for this row, only its digest".into());
            }
            (None, None) => return Err("expected a sentence or a file".into()),
            (Some(_), Some(_)) => return Err("expected a sentence or a file, not both".into()),
        };
        Ok(Task {
            k: self.get("k").map(whole_number).transpose()?,
            source,
            expected: expected(self.get("expected").unwrap_or("?"))?,
        })
    }

    /// hered writes the line breaks of a cell as pictures. Left so, they would end no comment.
    fn sentence(&self, cell: &str) -> Result<String, String> {
        if self.is_manifest && cell.contains(char::REPLACEMENT_CHARACTER) {
            return Err(
                "the manifest has lost a character of this sentence, perhaps a line break".into(),
            );
        }
        let control = |c: char| match c {
            '␉'..='␍' => char::from_u32(u32::from(c) - 0x2400).unwrap_or(c),
            _ => c,
        };
        Ok(cell.chars().map(control).collect())
    }
}

fn expected(cell: &str) -> Result<Option<Expected>, String> {
    match cell.to_lowercase().as_str() {
        "true" => Ok(Some(Expected::Verdict(true))),
        "false" => Ok(Some(Expected::Verdict(false))),
        "error" => Ok(Some(Expected::Refusal)),
        "?" | "unknown" => Ok(None),
        _ => Err(format!(
            "`expected` is `{cell}`: write true, false, error or ?, or leave it empty"
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(table: impl AsRef<[u8]>) -> Vec<Row> {
        rows(table.as_ref(), Path::new("suite"), &mut Vec::new()).unwrap()
    }

    #[test]
    fn spreadsheets_give_the_rows_of_the_plain_table() {
        let plain = read("name\tk\texpected\tsentence\nrosé\t2\ttrue\tforall x, y. x = y\n");
        let task = Task {
            k: Some(2),
            source: Source::Text("forall x, y. x = y".into()),
            expected: Some(Expected::Verdict(true)),
        };
        assert_eq!((&*plain[0].name, &plain[0].task), ("rosé", &Ok(task)));
        let csv = "\u{feff}Name,K,Expected,Sentence\r\nrosé,2.0,TRUE,\"forall x, y. x = y\"\r\n";
        let utf16 = Vec::from_iter(csv.encode_utf16().flat_map(u16::to_le_bytes));
        for table in [
            csv.as_bytes(),
            &utf16,
            b"sep=;\nMy problems;;;\n;;;\nname;k;expected;sentence;\nros\xe9;2;true;forall x, y. x = y;",
            b"sentence\t k \tnote\tname\texpected\r\rforall x, y. x = y\t2\t\t\"ros\xc3\xa9\"\ttrue\r",
        ] {
            let mut rows = read(table);
            let warnings = std::mem::take(&mut rows[0].warnings);
            assert_eq!(rows, plain, "{}", String::from_utf8_lossy(table));
            assert_eq!(warnings == [GUESSED], table.starts_with(b"sep="));
        }
    }

    #[test]
    fn a_bad_row_spoils_only_itself() {
        let rows = read(
            "k,sentence,expected\n2,forall x, y. x = y,true\n-1,true\n1.000,true\n2,true,ja\n2,\n\
             2,\"true\n2,\"a,\"\"b\nc\"\n,false",
        );
        let read = Vec::from_iter(rows.iter().map(|row| match &row.task {
            Ok(task) => format!("{} {:?} {:?}", row.name, task.k, task.source),
            Err(reason) => reason.clone(),
        }));
        let starts = [
            "line 2: the row has 4 cells and the header 3",
            "line 3: k is `-1`",
            "line 4: k is `1.000`",
            "line 5: `expected` is `ja`",
            "line 6: expected a sentence or a file",
            r#"line-7 Some(2) Text("\"true")"#,
            r#"line-8 Some(2) Text("a,\"b\nc")"#,
            r#"line-10 None Text("false")"#,
        ];
        assert_eq!(read.len(), starts.len(), "{read:#?}");
        for (row, start) in read.iter().zip(starts) {
            assert!(row.starts_with(start), "{row}");
        }
    }

    #[test]
    fn a_table_of_one_column_has_no_delimiter() {
        let rows = read("sentence\ndef p(a, b) := a = b; true\n\"{a, b}\"");
        let sources = rows.into_iter().map(|row| row.task.unwrap().source);
        let texts = ["def p(a, b) := a = b; true", "{a, b}"].map(|text| Source::Text(text.into()));
        assert_eq!(Vec::from_iter(sources), texts);
    }

    #[test]
    fn files_are_relative_to_the_table() {
        let row = read("file\na.p").remove(0);
        assert_eq!(row.name, "a.p");
        assert_eq!(row.task.unwrap().source, Source::File("suite/a.p".into()));
    }

    #[test]
    fn what_is_no_table_is_refused() {
        for (table, reason) in [
            ("", "expected a table"),
            ("forall x. x = x", "expected a table"),
            ("name,sentence\n\n", "no rows"),
            ("k,sentence,K\n1,true,2", "two columns `k`"),
            ("PK\x03\x04\0\0", "save it as CSV"),
        ] {
            let error = rows(table.as_bytes(), Path::new(""), &mut Vec::new()).unwrap_err();
            assert!(error.contains(reason), "{error}");
        }
    }
}
