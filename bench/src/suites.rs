//! The rows to measure.

use crate::error::Result;
use hered::crosscheck::Generator;
use hered::suite::{self, Expected, Source};
use std::collections::BTreeSet;
use std::num::NonZero;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Selection {
    /// Tables or folders, as for `hered batch` [default: a generated suite]
    suites: Vec<PathBuf>,
    /// Take only the rows with this value in a further column of their table
    #[arg(long = "where", value_name = "COLUMN=VALUE", value_parser = parse_filter)]
    #[arg(requires = "suites")]
    filters: Vec<(String, String)>,
    /// Take only every N-th of those rows. A list gives each suite its own N, and its last goes on
    #[arg(long, value_name = "N", value_delimiter = ',', default_value = "1")]
    every: Vec<NonZero<usize>>,
    /// The bound on the size of sets, for rows that give none
    #[arg(short, default_value = "2")]
    k: u32,
    /// Measure each row at each of these k, in place of its own
    #[arg(long, value_name = "K", value_delimiter = ',')]
    pub at: Vec<u32>,
}

fn parse_filter(text: &str) -> Result<(String, String)> {
    let (column, value) = text.split_once('=').ok_or("expected COLUMN=VALUE")?;
    Ok((column.to_lowercase(), value.to_owned()))
}

pub struct Suite {
    pub name: String,
    /// The k that has replaced the rows' own.
    pub at: Option<u32>,
    pub rows: Vec<Row>,
}

#[derive(Clone)]
pub struct Row {
    pub name: String,
    pub k: u32,
    pub source: Source,
    pub expected: Option<bool>,
}

impl Suite {
    pub fn title(&self) -> String {
        let at = self.at.map(|k| format!(" at k = {k}"));
        format!("{}{}", self.name, at.unwrap_or_default())
    }

    fn at(&self, k: u32) -> Suite {
        let moved = |row: &Row| Row {
            k,
            expected: row.expected.filter(|_| row.k == k),
            ..row.clone()
        };
        Suite {
            name: self.name.clone(),
            at: Some(k),
            rows: self.rows.iter().map(moved).collect(),
        }
    }
}

impl Selection {
    /// With `--at`, each suite comes once for each k, in increasing order.
    pub fn load(&self) -> Result<Vec<Suite>> {
        let read = |path: &PathBuf| read(path, self.k, &self.filters);
        let mut suites = match &self.suites[..] {
            [] => vec![generated()],
            paths => paths.iter().map(read).collect::<Result<_>>()?,
        };
        for (index, suite) in suites.iter_mut().enumerate() {
            let every = self.every.get(index).or(self.every.last());
            let step = every.map_or(1, |n| n.get());
            suite.rows = suite.rows.drain(..).step_by(step).collect();
        }
        if self.at.is_empty() {
            return Ok(suites);
        }
        let bounds = &BTreeSet::from_iter(&self.at);
        let copies = (suites.iter()).flat_map(|suite| bounds.iter().map(|&&k| suite.at(k)));
        Ok(copies.collect())
    }
}

fn read(path: &Path, k: u32, filters: &[(String, String)]) -> Result<Suite> {
    let mut chosen = suite::read(path)?;
    for filter @ (column, value) in filters {
        chosen.retain(|row| row.others.contains(filter));
        if chosen.is_empty() {
            let path = path.display();
            return Err(format!(
                "{path}: no row is left with {value:?} in a further column {column:?}"
            )
            .into());
        }
    }
    let mut rows = Vec::new();
    for suite::Row { name, task, .. } in chosen {
        let task = task.map_err(|fault| format!("{}: {name}: {fault}", path.display()))?;
        let expected = match task.expected {
            None => None,
            Some(Expected::Verdict(verdict)) => Some(verdict),
            // A row that must be refused has no time to measure.
            Some(_) => continue,
        };
        rows.push(Row {
            name,
            k: task.k.unwrap_or(k),
            source: task.source,
            expected,
        });
    }
    let is_anonymous = path.file_stem().is_some_and(|stem| stem == "suite");
    let folder = path.parent().and_then(Path::file_name);
    let name = folder.filter(|_| is_anonymous).or(path.file_stem());
    let name = name.unwrap_or(path.as_os_str()).display().to_string();
    Ok(Suite {
        name,
        at: None,
        rows,
    })
}

/// Ten sentences for each of k = 1, 2, 3 and each of 1 to 4 alternations.
fn generated() -> Suite {
    let mut rows = Vec::new();
    for (k, alternations) in (1..=3).flat_map(|k| (1..=4).map(move |n| (k, n))) {
        let generator = Generator::new((10 * k + alternations).into());
        let sentences = (1..=10).zip(generator.alternations(alternations));
        rows.extend(sentences.map(|(index, sentence)| Row {
            name: format!("k{k}-a{alternations}-{index}"),
            k,
            source: Source::Text(sentence.to_string()),
            expected: None,
        }));
    }
    let name = "generated".to_owned();
    Suite {
        name,
        at: None,
        rows,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn load(filter: &str, at: &[u32]) -> Result<Vec<Suite>> {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("table.csv");
        let table = "name,k,expected,Basis,sentence\n\
            a,2,true,proof,true\nb,2,true,search,true\nc,2,true,proof,true\nd,3,true,proof,true";
        std::fs::write(&path, table)?;
        let selection = Selection {
            suites: vec![path],
            filters: vec![parse_filter(filter)?],
            every: vec![NonZero::new(2).unwrap()],
            k: 2,
            at: at.to_vec(),
        };
        selection.load()
    }

    #[test]
    fn rows_are_filtered_and_then_sampled_and_expect_nothing_at_another_k() {
        let suites = load("BASIS=proof", &[9, 3]).unwrap();
        let rows = (suites.iter()).flat_map(|suite| &suite.rows);
        let rows = Vec::from_iter(rows.map(|row| (&*row.name, row.k, row.expected)));
        let expected = [
            ("a", 3, None),
            ("d", 3, Some(true)),
            ("a", 9, None),
            ("d", 9, None),
        ];
        assert_eq!(rows, expected);
        assert_eq!(suites[1].title(), "table at k = 9");
    }

    #[test]
    fn a_filter_that_leaves_no_row_is_refused() {
        for filter in ["basis=luck", "base=proof", "basis"] {
            assert!(load(filter, &[]).is_err(), "{filter}");
        }
    }
}
