//! The problem files below a folder.

use super::error::{Error, unreadable};
use super::row::{Row, Source};
use crate::Format;
use crate::printable::{PathText, printable};
use std::fs;
use std::path::{Path, PathBuf};

/// How many of the skipped files a warning names.
const NAMED: usize = 10;

pub(super) fn rows(folder: &Path, warnings: &mut Vec<String>) -> Result<Vec<Row>, Error> {
    let (mut rows, mut skipped) = (Vec::new(), Vec::new());
    for path in entries(folder)? {
        let parts = path.strip_prefix(folder).unwrap_or(&path).iter();
        let name = Vec::from_iter(parts.map(|part| String::from(PathText::of(part)))).join("/");
        match why_skipped(&path) {
            Some(why) => skipped.push((why, name)),
            None => rows.push(Row::new(name, Source::File(path))),
        }
    }
    skipped.sort_by_key(|&(why, _)| why);
    warnings.extend(skipped.chunk_by(|a, b| a.0 == b.0).map(warning));
    if rows.is_empty() {
        let expected = "expected files that end in .hk, .p, .qdimacs or .cnf".to_owned();
        return Err(Error::Unusable {
            path: folder.to_owned(),
            reason: [&[expected], &warnings[..]].concat().join("; "),
        });
    }
    Ok(rows)
}

/// What is below `top`, in order. Hidden folders and links to folders are not entered.
fn entries(top: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut entries, mut folders) = (Vec::new(), vec![top.to_owned()]);
    while let Some(folder) = folders.pop() {
        let failed = |reason| unreadable(&folder, reason);
        for entry in fs::read_dir(&folder).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            match entry.file_type().map_err(failed)?.is_dir() && !is_hidden(&entry.path()) {
                true => folders.push(entry.path()),
                false => entries.push(entry.path()),
            }
        }
    }
    entries.sort();
    Ok(entries)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn why_skipped(path: &Path) -> Option<&'static str> {
    if is_hidden(path) {
        Some("hidden files and folders")
    } else if path.is_dir() {
        Some("links to folders, which may form a loop")
    } else if path
        .extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("ax"))
    {
        Some("axiom files, which are there to be included")
    } else {
        Format::of_file(path)
            .is_none()
            .then_some("files whose ending names no format")
    }
}

/// Names the files that are skipped for one reason.
fn warning(skipped: &[(&str, String)]) -> String {
    let names = Vec::from_iter(skipped.iter().take(NAMED).map(|(_, name)| printable(name)));
    let more = match skipped.len() - names.len() {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    format!("skipped {}: {}{more}", skipped[0].0, names.join(", "))
}
