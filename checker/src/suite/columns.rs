//! What the cells of a table of problems mean.

use super::table::{Record, Table, whole_number};
use super::{Expected, Row, Source, Task};
use std::path::Path;

const COLUMNS: [&str; 5] = ["name", "k", "sentence", "file", "expected"];
const GUESSED: &str = "read as Windows-1252: if that is wrong, save the table as UTF-8";

/// Reads a table whose `file` cells are relative to `folder`.
pub(super) fn rows(bytes: &[u8], folder: &Path) -> Result<Vec<Row>, String> {
    let table = Table::read(bytes, &["sentence", "file"])?;
    table.refuse_repeated(&COLUMNS)?;
    let rows = Vec::from_iter(table.records().map(|record| row(record, folder)));
    if rows.is_empty() {
        return Err("the table has no rows below its header".into());
    }
    Ok(rows)
}

fn row(record: Record, folder: &Path) -> Row {
    let name = record.cell("name").or(record.cell("file"));
    let line = record.line();
    Row {
        name: name.map_or_else(|| format!("line-{line}"), str::to_owned),
        task: task(&record, folder).map_err(|reason| format!("line {line}: {reason}")),
        warnings: Vec::from_iter(record.is_guessed().then(|| GUESSED.into())),
    }
}

fn task(record: &Record, folder: &Path) -> Result<Task, String> {
    record.fits_header()?;
    let source = match (record.cell("sentence"), record.cell("file")) {
        (Some(text), None) => Source::Text(text.to_owned()),
        (None, Some(file)) => Source::File(folder.join(file)),
        (None, None) => return Err("expected a sentence or a file".into()),
        (Some(_), Some(_)) => return Err("expected a sentence or a file, not both".into()),
    };
    Ok(Task {
        k: record.cell("k").map(whole_number).transpose()?,
        source,
        expected: expected(record.cell("expected").unwrap_or("?"))?,
    })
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
        rows(table.as_ref(), Path::new("suite")).unwrap()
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
            let error = rows(table.as_bytes(), Path::new("")).unwrap_err();
            assert!(error.contains(reason), "{error}");
        }
    }
}
