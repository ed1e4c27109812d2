//! The rows to measure.

use crate::Result;
use hered::crosscheck::Generator;
use hered::suite::{self, Expected, Source};
use std::num::NonZero;
use std::path::{Path, PathBuf};

pub struct Suite {
    pub name: String,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: String,
    pub k: u32,
    pub source: Source,
    pub expected: Option<bool>,
}

/// Every n-th row of each suite, starting with the first.
pub fn load(paths: &[PathBuf], every: &[NonZero<usize>], k: u32) -> Result<Vec<Suite>> {
    let mut suites = match paths {
        [] => vec![generated()],
        _ => (paths.iter().map(|path| read(path, k))).collect::<Result<_>>()?,
    };
    for (index, suite) in suites.iter_mut().enumerate() {
        let step = every.get(index).or(every.last()).map_or(1, |n| n.get());
        suite.rows = suite.rows.drain(..).step_by(step).collect();
    }
    Ok(suites)
}

fn read(path: &Path, k: u32) -> Result<Suite> {
    let mut rows = Vec::new();
    for suite::Row { name, task, .. } in suite::read(path)? {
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
    Ok(Suite { name, rows })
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
    Suite { name, rows }
}
