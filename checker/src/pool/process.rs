//! Both ends of a worker process. It gets a line of JSON for each job, and answers with marked
//! lines. Whatever else it prints is kept as its last words. The protocol is private to a release.

use super::RowError;
use super::job::{Job, Message, perform};
use crate::{Limit, Limits, PathText};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, PipeReader, Write};
use std::process::{self, Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

const MARK: char = '\x1e';
const RELEASE: &str = env!("CARGO_PKG_VERSION");

/// The exit code of a worker that has reached its memory limit.
const OUT_OF_MEMORY: i32 = 3;

/// So many bytes of the last words are kept.
const LAST_WORDS: usize = 2000;

/// How long a killed process may take to end. One that waits for a dead file server never does.
const DYING: Duration = Duration::from_secs(5);

/// A job with its limits.
#[derive(Serialize, Deserialize)]
pub(crate) struct Request {
    release: String,
    kind: String,
    timeout: Option<Duration>,
    max_memory: Option<u64>,
    format_1_only: bool,
    job: serde_json::Value,
}

/// A running worker. Dropping it kills it.
pub(super) struct Process<A> {
    child: Child,
    pub messages: Receiver<Message<A>>,
    last_words: Receiver<String>,
}

impl<A: DeserializeOwned + Send + 'static> Process<A> {
    pub fn start(command: &[OsString]) -> Result<Process<A>, RowError> {
        let start = || {
            let (output, stdout) = io::pipe()?;
            let ((sender, messages), (ended, last_words)) = (mpsc::channel(), mpsc::channel());
            let reader = thread::Builder::new().stack_size(256 << 10);
            reader.spawn(move || ended.send(forward(output, &sender)))?;
            let child = (Command::new(&command[0]).args(&command[1..]))
                .stdin(Stdio::piped())
                .stderr(stdout.try_clone()?)
                .stdout(stdout)
                .spawn()?;
            Ok(Process {
                child,
                messages,
                last_words,
            })
        };
        start().map_err(|error| {
            let (program, why) = (
                PathText::of(&command[0]),
                crate::printable::io_reason(&error),
            );
            RowError::Lost(format!("cannot run the worker {program}: {why}"))
        })
    }
}

impl<A> Process<A> {
    pub fn id(&self) -> u32 {
        self.child.id()
    }

    pub fn is_alive(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(None))
    }

    pub fn send<J: Job>(&mut self, job: &J, limits: &Limits) -> Result<(), RowError> {
        let request = Request {
            release: RELEASE.into(),
            kind: J::KIND.into(),
            timeout: limits.timeout,
            max_memory: limits.max_memory,
            format_1_only: limits.format_1_only,
            job: serde_json::to_value(job).map_err(bug)?,
        };
        let line = serde_json::to_string(&request).map_err(bug)? + "\n";
        // If the process has died, the end of its messages tells.
        let _ = (self.child.stdin.as_mut()).map(|input| input.write_all(line.as_bytes()));
        Ok(())
    }

    /// What became of the job, now that the messages have ended without an answer.
    pub fn autopsy(&mut self) -> RowError {
        let said = self.last_words.recv().unwrap_or_default();
        match self.child.wait() {
            Ok(status) if status.code() == Some(OUT_OF_MEMORY) => Limit::Memory.into(),
            // So Rust's own allocator ends a process, and so does the crate that grows stacks.
            _ if said.contains("memory allocation of") || said.contains("allocate stack") => {
                Limit::Memory.into()
            }
            Ok(status) if status.code().is_some() => RowError::Bug(match said.trim() {
                "" => format!("its worker ended without an answer ({status})"),
                said => said.to_owned(),
            }),
            Ok(status) => RowError::Lost(format!("its worker was killed ({status})")),
            Err(error) => RowError::Lost(format!("its worker is gone: {error}")),
        }
    }
}

impl<A> Drop for Process<A> {
    fn drop(&mut self) {
        let _ = self.child.kill();
        if self.last_words.recv_timeout(DYING) != Err(mpsc::RecvTimeoutError::Timeout) {
            let _ = self.child.wait();
        }
    }
}

/// Passes a worker's messages on until it ends, and gives the end of what else it printed.
fn forward<A: DeserializeOwned>(output: PipeReader, messages: &Sender<Message<A>>) -> String {
    let mut said = String::new();
    for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line);
        let marked = line.split_once(MARK);
        match marked.and_then(|(_, json)| serde_json::from_str(json).ok()) {
            Some(message) => drop(messages.send(message)),
            None => said.extend([&*line, "\n"]),
        }
        said.drain(..said.ceil_char_boundary(said.len().saturating_sub(LAST_WORDS)));
    }
    said
}

impl Request {
    pub fn max_memory(&self) -> Option<u64> {
        self.max_memory
    }

    /// Does the job if it is a `J`, and otherwise gives the request back.
    pub fn perform<J: Job>(self) -> Result<(), Request> {
        if self.kind != J::KIND {
            return Err(self);
        }
        let mut limits = Limits::new();
        (limits.timeout, limits.max_memory) = (self.timeout, self.max_memory);
        limits.format_1_only = self.format_1_only;
        match serde_json::from_value::<J>(self.job) {
            Ok(job) => perform(job, &limits, &tell),
            Err(error) => tell::<()>(Message::Done(Err(bug(error)))),
        }
        Ok(())
    }
}

/// Hands each request on standard input to `perform`. At the end of that input the pool is done or
/// dead, and this process ends, even in mid-search.
pub(crate) fn serve(perform: impl Fn(Request) -> Result<(), Request>) -> ! {
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        for line in io::stdin().lines().map_while(Result::ok) {
            let _ = sender.send(line);
        }
        process::exit(0)
    });
    for line in lines {
        let request = serde_json::from_str::<Request>(&line).ok();
        let request = request.filter(|request| request.release == RELEASE);
        if request.is_none_or(|request| perform(request).is_err()) {
            let fault = format!("its worker is of another release, {RELEASE}");
            tell::<()>(Message::Done(Err(RowError::Lost(fault))));
        }
    }
    process::exit(0)
}

fn tell<A: Serialize>(message: Message<A>) {
    let json = serde_json::to_string(&message).expect("a message is plain data");
    let mut output = io::stdout().lock();
    // If this fails, the pool is dead, and the input is about to end.
    let _ = (output.write_all(format!("{MARK}{json}\n").as_bytes())).and_then(|()| output.flush());
}

fn bug(error: serde_json::Error) -> RowError {
    RowError::Bug(error.to_string())
}
