//! Tells the kinds of input apart. That takes reading sentences, so workers do it.

use super::{Crosscheck, Probe};
use crate::suite::{self, Error, Expected, Row, Source, Suite};
use crate::{Format, MAX_INPUT_BYTES, PathText, RowError};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// A typo in the first line should spoil that line only, so a few are tried.
const TRIED: usize = 5;

impl Crosscheck {
    /// The rows of a table, a folder, one problem file, or a file with a sentence on each line.
    /// `-` is standard input. Rows that expect a refusal have no verdict to compare, and are left out.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Suite, Error> {
        let mut suite = self.read_all(path.as_ref())?;
        let is_refusal = |task: &suite::Task| task.expected == Some(Expected::Refusal);
        (suite.rows).retain(|row| !row.task.as_ref().is_ok_and(is_refusal));
        Ok(suite)
    }

    fn read_all(&self, path: &Path) -> Result<Suite, Error> {
        let lines = || {
            let rows = lines(path)?;
            let is_sentence = |row| self.refusals(std::slice::from_ref(row)) == 0;
            rows.iter().take(TRIED).any(is_sentence).then_some(rows)
        };
        let is_pipe = path
            .metadata()
            .is_ok_and(|it| !it.is_file() && !it.is_dir());
        let rows = if path == "-" || is_pipe {
            // A pipe can be read only once, so it is not tried as a table first.
            lines().ok_or_else(|| Error::Unusable {
                path: path.to_owned(),
                reason: "expected a sentence on each line".into(),
            })?
        } else if path.is_file() && Format::of_file(path).is_some() {
            self.problem_file(path)?
        } else {
            match Suite::read(path) {
                Ok(suite) => return Ok(suite),
                Err(no_table) => lines().ok_or(no_table)?,
            }
        };
        Ok(Suite {
            rows,
            warnings: Vec::new(),
            folder: path.parent().unwrap_or(path).to_owned(),
        })
    }

    fn problem_file(&self, path: &Path) -> Result<Vec<Row>, Error> {
        let source = Source::File(path.to_owned());
        let whole = vec![Row::new(PathText::of(path), source.clone())];
        if self.refusals(&whole) == 0 {
            return Ok(whole);
        }
        // One line of a faulty sentence may well be a sentence, so all must be.
        match lines(path).filter(|rows| !rows.is_empty() && self.refusals(rows) == 0) {
            Some(rows) => Ok(rows),
            // A worker has met this error within the limits, but cannot hand over its excerpt.
            None => source.read(&self.options).map(|_| whole),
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

fn lines(path: &Path) -> Option<Vec<Row>> {
    let input: Box<dyn Read> = match path == "-" {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).ok()?),
    };
    let (mut bytes, most) = (Vec::new(), MAX_INPUT_BYTES as u64 + 1);
    input.take(most).read_to_end(&mut bytes).ok()?;
    suite::each_line(&bytes)
}
