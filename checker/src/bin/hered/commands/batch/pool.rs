//! Hands jobs to worker processes, and replaces a worker that dies.

use super::job::{Answer, Job, Settings};
use super::worker;
use crate::failure::{Failure, Status};
use serde::Serialize;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

/// The answers, each with the index of its job, in the order in which they are found.
pub struct Pool(Receiver<(usize, Answer)>);

impl Pool {
    /// The next answer, if it comes within `patience`. Call it only while one is due.
    pub fn next(&self, patience: Duration) -> Result<Option<(usize, Answer)>, Failure> {
        match self.0.recv_timeout(patience) {
            Ok(answer) => Ok(Some(answer)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(Failure::bug("a row was left undone")),
        }
    }
}

struct Queue {
    program: PathBuf,
    settings: Settings,
    jobs: Vec<Result<Job, String>>,
    next: AtomicUsize,
}

pub fn start(
    jobs: Vec<Result<Job, String>>,
    settings: Settings,
    workers: usize,
) -> Result<Pool, Failure> {
    let cannot_start = |error| Failure::file("start", Path::new("the workers"), error);
    let queue = Arc::new(Queue {
        program: env::current_exe().map_err(cannot_start)?,
        settings,
        jobs,
        next: AtomicUsize::new(0),
    });
    let (sender, receiver) = mpsc::channel();
    for _ in 0..workers {
        let (queue, sender) = (Arc::clone(&queue), sender.clone());
        let serve = move || queue.answers().try_for_each(|answer| sender.send(answer));
        thread::Builder::new().spawn(serve).map_err(cannot_start)?;
    }
    Ok(Pool(receiver))
}

impl Queue {
    /// Takes one job after another for a worker of its own.
    fn answers(&self) -> impl Iterator<Item = (usize, Answer)> {
        let mut worker = None;
        std::iter::from_fn(move || {
            let index = self.next.fetch_add(1, Ordering::Relaxed);
            let answer = match self.jobs.get(index) {
                Some(Ok(job)) => (self.answer(&mut worker, job)).unwrap_or_else(|error| {
                    Answer::Failed(format!("cannot run a worker: {error}"))
                }),
                Some(Err(reason)) => Answer::Failed(reason.clone()),
                None => {
                    worker.take().map(Worker::finish);
                    return None;
                }
            };
            Some((index, answer))
        })
    }

    fn answer(&self, idle: &mut Option<Worker>, job: &Job) -> io::Result<Answer> {
        let mut worker = match idle.take() {
            Some(worker) => worker,
            None => Worker::start(&self.program, &self.settings)?,
        };
        let Ok(answer) = worker.ask(job) else {
            return worker.finish();
        };
        *idle = Some(worker);
        Ok(answer)
    }
}

struct Worker {
    process: Child,
    jobs: ChildStdin,
    answers: BufReader<ChildStdout>,
}

impl Worker {
    fn start(program: &Path, settings: &Settings) -> io::Result<Worker> {
        let mut process = (Command::new(program).arg(worker::FLAG))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let mut worker = Worker {
            jobs: process.stdin.take().expect("stdin is piped"),
            answers: BufReader::new(process.stdout.take().expect("stdout is piped")),
            process,
        };
        // If it has died already, the first job finds that out.
        let _ = worker.send(settings);
        Ok(worker)
    }

    fn send(&mut self, message: &impl Serialize) -> io::Result<()> {
        let line = serde_json::to_string(message)? + "\n";
        self.jobs.write_all(line.as_bytes())
    }

    fn ask(&mut self, job: &Job) -> io::Result<Answer> {
        self.send(job)?;
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        Ok(serde_json::from_str(&line)?)
    }

    /// Lets the process end, and tells what that means for a job that it has not answered.
    fn finish(self) -> io::Result<Answer> {
        drop(self.jobs);
        let output = self.process.wait_with_output()?;
        let last_words = String::from_utf8_lossy(&output.stderr).trim().to_owned();
        Ok(match output.status.code() {
            Some(code) if code == Status::Limit as i32 => Answer::Unknown(last_words),
            Some(_) => Answer::Bug(last_words),
            None => Answer::Failed(format!("its worker was killed ({})", output.status)),
        })
    }
}
