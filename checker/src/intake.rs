//! Tells a table, a list of sentences and a single problem apart. That takes reading sentences,
//! which may pass a limit, so a pool's workers do it.

use crate::pool::{Job, Shift};
use crate::suite::{self, Error, Row, Source, Suite};
use crate::{Format, PathText, Pool, ReadOptions, RowError};
use serde::{Deserialize, Serialize};
use std::path::Path;

/// A typo in the first line should spoil that line only, so a few are tried.
const TRIED: usize = 5;

impl Suite {
    /// The rows of a table, a folder, one problem, or a text with a sentence on each line.
    /// `-` is standard input.
    pub fn recognise(
        path: impl AsRef<Path>,
        options: &ReadOptions,
        pool: &Pool,
    ) -> Result<Suite, Error> {
        let path = path.as_ref();
        if path.is_dir() {
            return Suite::read(path);
        }
        let folder = path.parent().unwrap_or(path);
        let options = options.clone().folder(folder);
        let intake = Intake { options, pool };
        let rows = if path.is_file() && Format::of_file(path).is_some() {
            let whole = Row::new(PathText::of(path), Source::File(path.to_owned()));
            if intake.refusals(std::slice::from_ref(&whole)) > 0 {
                return intake.despite_ending(path, whole);
            }
            vec![whole]
        } else {
            let bytes = suite::contents(path)?;
            match Suite::of_table(&bytes, path) {
                Ok(table) => return Ok(table),
                Err(no_table) => {
                    (intake.sentences(&bytes, path)).ok_or_else(|| or_lines(no_table))?
                }
            }
        };
        Ok(Suite::of_rows(rows, folder))
    }
}

struct Intake<'a> {
    options: ReadOptions,
    pool: &'a Pool,
}

impl Intake<'_> {
    /// A file that ends like one problem, and is none.
    fn despite_ending(&self, path: &Path, whole: Row) -> Result<Suite, Error> {
        let (bytes, folder) = (suite::contents(path)?, path.parent().unwrap_or(path));
        // One line of a faulty sentence may well be a sentence, so all must be.
        let is_list = |rows: &Vec<Row>| !rows.is_empty() && self.refusals(rows) == 0;
        if let Some(rows) = suite::each_line(&bytes).filter(is_list) {
            return Ok(Suite::of_rows(rows, folder));
        }
        Suite::of_table(&bytes, path).or_else(|_| {
            // A worker has met this error within the limits, but cannot hand over its excerpt.
            Source::File(path.to_owned()).read(&self.options)?;
            Ok(Suite::of_rows(vec![whole], folder))
        })
    }

    /// A row for each line, unless the lines are one problem together.
    fn sentences(&self, bytes: &[u8], path: &Path) -> Option<Vec<Row>> {
        let lines = suite::each_line(bytes).filter(|lines| !lines.is_empty())?;
        let first = &lines[..lines.len().min(TRIED)];
        let refused = self.refusals(first);
        let text = crate::read::decode(bytes).ok()?;
        // Each formula of a TPTP problem would pass for a problem.
        let is_tptp = Format::of_text(&text) == Format::Tptp;
        if refused == 0 && !is_tptp {
            return Some(lines);
        }
        let whole = vec![Row::new(PathText::of(path), Source::Text(text.into()))];
        match is_tptp || self.refusals(&whole) == 0 {
            true => Some(whole),
            false => (refused < first.len()).then_some(lines),
        }
    }

    /// How many of the rows are no sentences. One that passes a limit may well be one.
    fn refusals(&self, rows: &[Row]) -> usize {
        let tasks = rows.iter().flat_map(|row| &row.task);
        let probes = tasks.map(|task| Probe {
            source: task.source.clone(),
            options: self.options.clone(),
        });
        let answers = self.pool.answers(probes.collect()).into_iter();
        (answers.filter(|answer| matches!(answer, Err(RowError::Refused(_) | RowError::Failed(_)))))
            .count()
    }
}

/// Adds to a table's refusal that no line is a sentence either.
fn or_lines(mut error: Error) -> Error {
    if let Error::Unusable { reason, .. } = &mut error
        && reason.ends_with("between the columns")
    {
        reason.push_str(", or else a sentence on each line");
    }
    error
}

/// Reads a sentence, only to see whether it is one.
#[derive(Serialize, Deserialize)]
pub(crate) struct Probe {
    source: Source,
    options: ReadOptions,
}

impl Job for Probe {
    const KIND: &str = "probe";

    type Answer = ();

    fn run(self, _: &Shift<()>) -> Result<(), RowError> {
        Ok(self.source.read(&self.options).map(drop)?)
    }
}
