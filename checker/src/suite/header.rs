//! Finds the header of a table, and what its cells stand for.

use std::cmp::Reverse;

use super::cells::take_row;

const DELIMITERS: [char; 3] = ['\t', ',', ';'];

/// A title or some notes may stand above the header, but not a whole other file.
const SEARCHED_LINES: usize = 50;

/// Words that leave the meaning of a heading as it is, as in `value of k` or `expected result`.
const FILLERS: [&str; 17] = [
    "the",
    "of",
    "value",
    "values",
    "result",
    "results",
    "verdict",
    "answer",
    "outcome",
    "truth",
    "bound",
    "parameter",
    "text",
    "problem",
    "test",
    "input",
    "path",
];

/// The names of columns that a reader knows.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    /// A header has at least one of these.
    pub keys: &'a [&'a str],
    pub all: &'a [&'a str],
}

pub(super) struct Header {
    pub delimiter: char,
    /// As they are written.
    pub headings: Vec<String>,
    /// For each heading the known name that it stands for, or else itself in lower case.
    pub columns: Vec<String>,
    /// Its place in the text.
    pub start: usize,
    pub end: usize,
}

impl Header {
    /// The first row with a key, unless that may be a title and a better one follows.
    pub fn find(text: &str, names: Names) -> Option<Header> {
        let ends = text.match_indices('\n').map(|(end, _)| end + 1);
        let starts = std::iter::once(0).chain(ends).take(SEARCHED_LINES);
        let mut best: Option<Header> = None;
        for start in starts {
            for delimiter in DELIMITERS {
                let header = Header::at(text, start, delimiter, names);
                let has_key = header
                    .columns
                    .iter()
                    .any(|column| names.keys.contains(&column.as_str()));
                if has_key
                    && best
                        .as_ref()
                        .is_none_or(|best| header.fit(names) > best.fit(names))
                {
                    best = Some(header);
                }
            }
            if best.as_ref().is_some_and(|best| best.fit(names).0 > 1) {
                break;
            }
        }
        best
    }

    fn at(text: &str, start: usize, delimiter: char, names: Names) -> Header {
        let mut rest = &text[start..];
        let headings = take_row(&mut rest, delimiter);
        let mut columns = Vec::from_iter(headings.iter().map(|heading| heading.to_lowercase()));
        for index in 0..columns.len() {
            let Some(meant) = meant(&columns[index], names.all) else {
                continue;
            };
            // Beside a column `sentence`, a `file name` is only a remark.
            let rivals = if names.keys.contains(&meant) {
                names.keys
            } else {
                &[meant][..]
            };
            if !columns
                .iter()
                .any(|column| rivals.contains(&column.as_str()))
            {
                columns[index] = meant.to_owned();
            }
        }
        Header {
            delimiter,
            headings,
            columns,
            start,
            end: text.len() - rest.len(),
        }
    }

    /// How many columns are known, how many of those are spelt as expected, and how many are not known.
    fn fit(&self, names: Names) -> (usize, usize, Reverse<usize>) {
        let count = |cells: &[String]| {
            let is_there = |name: &&&str| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
            names.all.iter().filter(is_there).count()
        };
        let known = count(&self.columns);
        (
            known,
            count(&self.headings),
            Reverse(self.columns.len() - known),
        )
    }
}

/// The name that a heading in lower case stands for.
fn meant<'a>(heading: &str, names: &[&'a str]) -> Option<&'a str> {
    let before_remark = heading.split(['(', '[']).next().unwrap_or_default();
    let words = before_remark.split(|c: char| !c.is_alphanumeric());
    let words = Vec::from_iter(words.filter(|word| !word.is_empty() && !FILLERS.contains(word)));
    let word = match words[..] {
        ["file", "name"] | ["filename" | "files"] => "file",
        ["sentences" | "formula"] => "sentence",
        ["expect" | "expectation"] => "expected",
        [word] => word,
        _ => return None,
    };
    names.iter().copied().find(|&name| name == word)
}
