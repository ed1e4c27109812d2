//! What `batch` and a worker say to each other, as lines of JSON: the settings, then jobs and
//! answers in turn.

use crate::args::Reading;
use crate::json::as_text;
use hered::Digest;
use hered::suite::{Row, Source};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::time::Duration;

#[derive(Serialize, Deserialize)]
pub struct Settings {
    pub archive: OsString,
    pub timeout: Option<Duration>,
    pub max_memory: u64,
    pub reading: Reading,
}

#[derive(Serialize, Deserialize)]
pub enum Job {
    Text(u32, String),
    File(u32, OsString),
}

impl Job {
    /// The job for a row, or what is wrong with the row.
    pub fn of(row: &Row) -> Result<Job, String> {
        let task = row.task.as_ref()?;
        let k = task.k.ok_or("the row has no k: fill it in, or add -k K")?;
        Ok(match &task.source {
            Source::Text(text) => Job::Text(k, text.clone()),
            Source::File(path) => Job::File(k, path.into()),
        })
    }
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Decided(Decided),
    /// A limit was reached.
    Unknown(String),
    /// The reader refused the sentence.
    Refused(String),
    /// The row is malformed, or a file cannot be read or written.
    Failed(String),
    Bug(String),
}

#[derive(Serialize, Deserialize)]
pub struct Decided {
    pub k: u32,
    pub verdict: bool,
    #[serde(with = "as_text")]
    pub digest: Digest,
    /// Whether the archive had the certificate already.
    pub archived: bool,
    /// What the user should know besides the verdict.
    pub notes: Vec<String>,
}
