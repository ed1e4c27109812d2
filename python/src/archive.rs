//! Archives, each named by its folder.

use crate::certificates::{Proved, parse_digest};
use crate::failure::Failure;
use crate::work::{self, Allowance};
use hered::archive::{Archive, Entry};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::thread::available_parallelism;

/// The columns of the manifest, in order.
type Line = (String, u32, bool, String, String, String);

fn on<T: Send + 'static>(
    py: Python,
    folder: PathBuf,
    job: impl FnOnce(Archive) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    work::run(py, Allowance::default(), |_| job(Archive::open(folder)?))
}

#[pyfunction]
pub fn archive_open(py: Python, folder: PathBuf, create: bool) -> PyResult<()> {
    let open = if create {
        Archive::create
    } else {
        Archive::open
    };
    work::run(py, Allowance::default(), move |_| {
        Ok(open(folder).map(drop)?)
    })
}

/// Each row has a name, a certificate, and the sentence as it was written or nothing.
#[pyfunction]
pub fn archive_add(
    py: Python,
    folder: PathBuf,
    rows: Vec<(String, Vec<u8>, String)>,
) -> PyResult<()> {
    on(py, folder, |archive| {
        let mut entries = Vec::new();
        let stored = rows.into_iter().try_for_each(|(name, bytes, sentence)| {
            let verified = archive.import_bytes(&bytes, &name)?;
            let mut entry = Entry::new(name, verified.digest(), verified.k(), verified.verdict());
            entry.sentence = sentence;
            entries.push(entry);
            Ok(())
        });
        // What was stored before a fault keeps its name.
        archive.record(entries)?;
        stored
    })
}

#[pyfunction]
pub fn archive_get(py: Python, folder: PathBuf, digest: &str) -> PyResult<Option<Proved>> {
    let digest = parse_digest(digest)?;
    on(py, folder, move |archive| {
        Ok((archive.read(digest)?).map(|(verified, bytes)| Proved::new(verified, bytes)))
    })
}

#[pyfunction]
pub fn archive_entries(py: Python, folder: PathBuf) -> PyResult<Vec<Line>> {
    let line = |it: Entry| {
        (
            it.name,
            it.k,
            it.verdict,
            it.digest.to_string(),
            it.source,
            it.sentence,
        )
    };
    on(py, folder, move |archive| {
        Ok(archive.entries()?.into_iter().map(line).collect())
    })
}

/// The archive's digest if it is sound, and its faults.
#[pyfunction]
pub fn archive_verify(py: Python, folder: PathBuf) -> PyResult<(Option<String>, Vec<String>)> {
    on(py, folder, |archive| {
        let report = archive.verify(available_parallelism().map_or(1, usize::from))?;
        let faults = report.faults().iter().map(ToString::to_string).collect();
        Ok((report.digest().map(|digest| digest.to_string()), faults))
    })
}
