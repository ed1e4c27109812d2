//! A run over all rows. The workers store the certificates, and the caller's thread their names.

use super::ledger::Ledger;
use super::{Answer, Decide};
use crate::archive::{self, Archive, Flaw};
use crate::pool::{Event, question};
use crate::suite::Row;
use crate::{Pool, ReadOptions, RowError};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// How rows are decided into an archive. See [the module](crate::batch) for an example.
#[derive(Clone, Debug)]
pub struct Batch {
    archive: Archive,
    pool: Pool,
    k: Option<u32>,
    options: ReadOptions,
    input: Option<PathBuf>,
}

/// What came of a [`Batch`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// The answer to each row, in their order.
    pub answers: Vec<Answer>,
    /// What was wrong with the manifest. See [`Archive::mend`].
    pub flaws: Vec<Flaw>,
}

impl Batch {
    /// A batch into this archive, with [the default pool](Pool::new).
    pub fn new(archive: &Archive) -> Batch {
        Batch {
            archive: archive.clone(),
            pool: Pool::new(),
            k: None,
            options: ReadOptions::new(),
            input: None,
        }
    }

    /// Where the rows run, and within which limits.
    #[must_use]
    pub fn pool(mut self, pool: Pool) -> Batch {
        self.pool = pool;
        self
    }

    /// The k for rows that give none.
    #[must_use]
    pub fn k(mut self, k: u32) -> Batch {
        self.k = Some(k);
        self
    }

    /// How the rows' sentences are read.
    #[must_use]
    pub fn reading(mut self, options: ReadOptions) -> Batch {
        self.options = options;
        self
    }

    /// The table or folder that the rows are from. The manifest names it as their source, and a
    /// sentence in a cell finds its includes beside it.
    #[must_use]
    pub fn input(mut self, path: impl AsRef<Path>) -> Batch {
        self.input = Some(path.as_ref().to_owned());
        self
    }

    /// Decides the rows, and names them in the manifest.
    ///
    /// # Errors
    /// Only if the manifest cannot be read or written. What goes wrong with a row is its answer.
    pub fn run(&self, rows: &[Row]) -> Result<Report, archive::Error> {
        self.run_with(rows, |_, _| Ok(()))
    }

    /// As [`run`](Batch::run), while `observe` follows it on the calling thread.
    ///
    /// After each row, and some times a second, it gets the answers of the first rows up to one
    /// that is not done, and how many are done in all. If it fails, the run ends, and the rows that
    /// are done are named.
    pub fn run_with<E: From<archive::Error>>(
        &self,
        rows: &[Row],
        mut observe: impl FnMut(&[Answer], usize) -> Result<(), E>,
    ) -> Result<Report, E> {
        let mut ledger = Ledger::new(&self.archive, self.input.as_deref());
        let (mut answers, mut early) = (Vec::new(), BTreeMap::new());
        let beside = self.input.as_deref().and_then(Path::parent);
        let options = beside
            .into_iter()
            .fold(self.options.clone(), ReadOptions::folder);
        let jobs = rows.iter().map(|row| (row, self.job(row, &options)));
        let observed = self.pool.run(jobs, |event| {
            if let Event::Done(place, (row, answer)) = event {
                answer.iter().for_each(|decided| ledger.add(row, decided));
                early.insert(place, answer);
            }
            while let Some(answer) = early.remove(&answers.len()) {
                answers.push(answer);
            }
            ledger.save_now_and_then();
            observe(&answers, answers.len() + early.len())
        });
        let flaws = ledger.close();
        observed?;
        Ok(Report {
            answers,
            flaws: flaws?,
        })
    }

    fn job(&self, row: &Row, options: &ReadOptions) -> Result<Decide, RowError> {
        let (source, k) = question(row, self.k)?;
        Ok(Decide {
            source,
            k,
            options: options.clone(),
            archive: self.archive.folder().to_owned(),
        })
    }
}
