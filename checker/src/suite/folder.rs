//! The problem files below a folder.

use super::{Error, Row, Source, Task, unreadable};
use crate::Format;
use std::fs;
use std::path::{Path, PathBuf};

pub(super) fn rows(folder: &Path) -> Result<Vec<Row>, Error> {
    let mut files = problem_files(folder)?;
    if files.is_empty() {
        return Err(Error::Unusable {
            path: folder.to_owned(),
            reason: "expected files that end in .hk, .p, .qdimacs or .cnf".into(),
        });
    }
    files.sort();
    Ok(files.into_iter().map(|file| row(folder, file)).collect())
}

fn row(folder: &Path, file: PathBuf) -> Row {
    let parts = file.strip_prefix(folder).unwrap_or(&file).iter();
    Row {
        name: Vec::from_iter(parts.map(|part| part.to_string_lossy())).join("/"),
        task: Ok(Task {
            k: None,
            source: Source::File(file),
            expected: None,
        }),
        warnings: Vec::new(),
    }
}

/// Skips hidden files, and links to folders, which may form a loop.
fn problem_files(top: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut files, mut folders) = (Vec::new(), vec![top.to_owned()]);
    while let Some(folder) = folders.pop() {
        let failed = |reason| unreadable(&folder, reason);
        for entry in fs::read_dir(&folder).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            let path = entry.path();
            if entry.file_type().map_err(failed)?.is_dir() {
                folders.push(path);
            } else if is_problem(&path) {
                files.push(path);
            }
        }
    }
    Ok(files)
}

/// TPTP's `.ax` files are there to be included.
fn is_problem(file: &Path) -> bool {
    let is_axioms = (file.extension()).is_some_and(|ending| ending.eq_ignore_ascii_case("ax"));
    Format::of_path(file).is_some() && !is_axioms
}
