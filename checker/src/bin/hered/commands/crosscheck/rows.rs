//! Where the sentences come from.

use crate::commands::generate::Stream;
use crate::failure::Failure;
use crate::output;
use hered::suite::{self, Expected, Source};
use hered::{Format, MAX_INPUT_BYTES, ReadOptions, Sentence};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub struct Rows {
    pub count: usize,
    pub rows: Box<dyn Iterator<Item = Row> + Send>,
}

pub struct Row {
    pub name: String,
    k: Option<u32>,
    content: Content,
}

enum Content {
    Ready(Sentence),
    Unread(Source),
    Malformed(String),
}

impl Row {
    fn is_readable(&self) -> bool {
        matches!(&self.content, Content::Unread(source) if source.read(&ReadOptions::new()).is_ok())
    }

    /// The sentence and its k, or what is wrong with the row.
    pub fn read(self) -> Result<(Sentence, u32), String> {
        let k = self.k.ok_or("the row has no k: fill it in, or add -k K");
        match self.content {
            Content::Ready(sentence) => Ok((sentence, k?)),
            Content::Malformed(fault) => Err(fault),
            Content::Unread(source) => {
                let problem = (source.read(&ReadOptions::new())).map_err(|e| e.to_string())?;
                problem.statement(k?).map_err(|error| error.to_string())?;
                Ok((problem.into_sentence(), k?))
            }
        }
    }
}

pub fn generated(stream: Stream, count: usize, k: Option<u32>) -> Rows {
    let row = move |(name, sentence)| Row {
        name,
        k,
        content: Content::Ready(sentence),
    };
    let rows = Box::new(stream.named().take(count).map(row));
    Rows { count, rows }
}

pub fn read(path: &Path, k: Option<u32>) -> Result<Rows, Failure> {
    let mut rows = rows_of(path)?;
    if k.is_some() && rows.iter().any(|row| row.k.is_some() && row.k != k) {
        output::warning("rows that give their own k keep it; -k is for the others");
    }
    rows.iter_mut().for_each(|row| row.k = row.k.or(k));
    let is_malformed = |row: &Row| matches!(row.content, Content::Malformed(_));
    if rows.iter().all(|row| row.k.is_none()) && !rows.iter().all(is_malformed) {
        let path = path.display();
        return Err(Failure::bad_input(format!("{path} gives no k: add -k K")));
    }
    let (count, rows) = (rows.len(), Box::new(rows.into_iter()));
    Ok(Rows { count, rows })
}

fn rows_of(path: &Path) -> Result<Vec<Row>, Failure> {
    if path == "-"
        || path
            .metadata()
            .is_ok_and(|it| !it.is_file() && !it.is_dir())
    {
        // A pipe can be read only once, so it is not tried as a table first.
        let expected = || format!("{}: expected a sentence on each line", path.display());
        return lines(path).ok_or_else(|| Failure::bad_input(expected()));
    }
    if path.is_file() && Format::of_path(path).is_some() {
        let source = Source::File(path.to_owned());
        let row = match source.read(&ReadOptions::new()) {
            Ok(_) => unread(path.display().to_string(), source),
            // One line of a faulty sentence may well be a sentence, so all must be.
            Err(error) => {
                return lines(path)
                    .filter(|rows| rows.iter().all(Row::is_readable))
                    .ok_or_else(|| unreadable(error));
            }
        };
        return Ok(vec![row]);
    }
    table(path).or_else(|no_table| lines(path).ok_or(no_table))
}

fn unreadable(error: suite::Error) -> Failure {
    match error {
        suite::Error::Read(error) => error.into(),
        _ => Failure::bad_input(error),
    }
}

fn lines(path: &Path) -> Option<Vec<Row>> {
    let input: Box<dyn Read> = match path == "-" {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).ok()?),
    };
    let (mut bytes, most) = (Vec::new(), MAX_INPUT_BYTES as u64 + 1);
    input.take(most).read_to_end(&mut bytes).ok()?;
    suite::from_lines(&bytes).map(comparable)
}

fn table(path: &Path) -> Result<Vec<Row>, Failure> {
    suite::read(path)
        .map(comparable)
        .map_err(Failure::bad_input)
}

fn comparable(rows: Vec<suite::Row>) -> Vec<Row> {
    let row = |suite::Row { name, task, .. }| match task {
        // A row that must be refused has no verdict to compare.
        Ok(task) if task.expected == Some(Expected::Refusal) => None,
        Ok(task) => Some(Row {
            k: task.k,
            ..unread(name, task.source)
        }),
        Err(fault) => Some(Row {
            name,
            k: None,
            content: Content::Malformed(fault),
        }),
    };
    rows.into_iter().filter_map(row).collect()
}

fn unread(name: String, source: Source) -> Row {
    let (k, content) = (None, Content::Unread(source));
    Row { name, k, content }
}
