//! Where the sentences come from.

use crate::commands::generate::Stream;
use crate::failure::Failure;
use crate::output;
use hered::suite::{self, Expected, Source};
use hered::{Format, ReadOptions, Sentence};
use std::fs;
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
    let mut rows = if path.is_file() && Format::of_path(path).is_some() {
        let source = Source::File(path.to_owned());
        let several = lines(path).filter(|_| source.read(&ReadOptions::new()).is_err());
        several.unwrap_or_else(|| vec![unread(path.display().to_string(), source)])
    } else {
        lines(path).map_or_else(|| table(path), Ok)?
    };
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

/// A row for each line, if the file starts as the output of `generate` does.
fn lines(path: &Path) -> Option<Vec<Row>> {
    // A pipe can be read only once.
    let text = path.is_file().then(|| fs::read_to_string(path).ok())??;
    let lines = (1..).zip(text.lines());
    let mut lines = lines.filter(|(_, line)| !line.trim().is_empty()).peekable();
    lines.peek()?.1.parse::<Sentence>().ok()?;
    let row = |(number, line): (u64, &str)| {
        unread(format!("line-{number}"), Source::Text(line.to_owned()))
    };
    Some(lines.map(row).collect())
}

fn table(path: &Path) -> Result<Vec<Row>, Failure> {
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
    let rows = suite::read(path).map_err(Failure::bad_input)?;
    Ok(rows.into_iter().filter_map(row).collect())
}

fn unread(name: String, source: Source) -> Row {
    let (k, content) = (None, Content::Unread(source));
    Row { name, k, content }
}
