//! The process that decides rows for `batch`. Its protocol is private.

use super::job::{Answer, Decided, Job, Settings};
use crate::failure::{Failure, Outcome, Status};
use crate::guard::{self, OnLimit};
use crate::{output, vacuity};
use hered::archive::{self, Archive};
use hered::suite::{self, Source};
use hered::{Error, Limits, Problem, ReadError, ReadOptions};
use serde::de::DeserializeOwned;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{io, process, thread};

pub const FLAG: &str = "--batch-worker";

/// The search stops itself on time. The watchdog is for the other phases, and allows this much
/// more, so that even the shortest limit leaves time to find a row in the archive.
const GRACE: Duration = Duration::from_millis(500);

pub fn run() -> Outcome {
    let lines = lines_until_hang_up();
    let settings: Settings = receive(&lines)?;
    let limits = guard::arm(
        settings.timeout,
        Some(settings.max_memory),
        OnLimit::Silence,
    );
    let archive = Archive::open(&settings.archive);
    let options = settings.reading.options();
    loop {
        guard::set_clock(None);
        let job = receive(&lines)?;
        let started = Instant::now();
        guard::set_clock(settings.timeout.map(|time| time.saturating_add(GRACE)));
        let left = || (settings.timeout).map(|time| time.saturating_sub(started.elapsed()));
        let answer = match &archive {
            Ok(archive) => {
                decide(job, &options, archive, &limits, left).map_or_else(|no| no, Answer::Decided)
            }
            Err(error) => Answer::Failed(error.to_string()),
        };
        guard::set_clock(None);
        output::print_json(&answer)?;
    }
}

/// The lines of stdin. At its end `batch` is done or dead, and this process ends in mid-search.
fn lines_until_hang_up() -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        for line in io::stdin().lines().map_while(Result::ok) {
            let _ = sender.send(line);
        }
        process::exit(Status::Success as i32)
    });
    receiver
}

fn receive<T: DeserializeOwned>(lines: &Receiver<String>) -> Result<T, Failure> {
    serde_json::from_str(&lines.recv().map_err(Failure::bug)?).map_err(Failure::bug)
}

fn decide(
    job: Job,
    options: &ReadOptions,
    archive: &Archive,
    limits: &Limits,
    left: impl Fn() -> Option<Duration>,
) -> Result<Decided, Answer> {
    let (k, problem) = read(job, options)?;
    let digest = problem.statement(k)?.digest();
    let mut notes = [problem.warnings(), problem.notes()].concat();
    if archive.path(digest).exists() {
        // What is archived counts, however long it takes to verify.
        guard::set_clock(None);
    }
    let (verdict, archived) = match archive.get(digest) {
        Ok(Some(verified)) => (verified.verdict(), true),
        Err(error) if !error.is_damage() => return Err(error.into()),
        found => {
            let limits = left().into_iter().fold(limits.clone(), Limits::timeout);
            let decision = problem.decide(k, &limits)?;
            guard::set_clock(None);
            archive.insert(&decision)?;
            notes.extend(found.err().map(|_| "replaced a damaged certificate".into()));
            (decision.verdict(), false)
        }
    };
    notes.extend(vacuity::note(&problem, (k, verdict), left(), limits)?);
    Ok(Decided {
        k,
        verdict,
        digest,
        archived,
        notes,
    })
}

fn read(job: Job, options: &ReadOptions) -> Result<(u32, Problem), Answer> {
    let (k, source) = match job {
        Job::Text(k, text) => (k, Source::Text(text)),
        Job::File(k, path) => (k, Source::File(path.into())),
    };
    match source.read(options) {
        Ok(problem) => Ok((k, problem)),
        Err(suite::Error::Read(error)) => Err(error.into()),
        Err(error) => Err(Answer::Failed(error.to_string())),
    }
}

impl From<ReadError> for Answer {
    fn from(error: ReadError) -> Answer {
        if error.is_limit() {
            Answer::Unknown(error.to_string())
        } else {
            Answer::Refused(error.to_string())
        }
    }
}

impl From<Error> for Answer {
    fn from(error: Error) -> Answer {
        match error {
            Error::Limit(limit) => Answer::Unknown(guard::reason(limit).trim().to_owned()),
            Error::Read(error) => error.into(),
            _ => Answer::Bug(error.to_string()),
        }
    }
}

impl From<archive::Error> for Answer {
    fn from(error: archive::Error) -> Answer {
        Answer::Failed(error.to_string())
    }
}
