//! Another program, and how a sentence is put to it.

use super::command::Template;
use super::process::{self, Job};
use super::{Answer, Encoding, Error};
use crate::Sentence;
use serde::{Deserialize, Serialize};
use std::ffi::OsStr;
use std::path::Path;
use std::time::Duration;
use std::{fs, io};

/// Another program that answers questions about H_k, one a run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solver {
    command: Template,
    encoding: Encoding,
    timeout: Duration,
}

/// What one run of a [`Solver`] gave, and what it cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply {
    /// What the program said.
    pub answer: Answer,
    /// Its standard output. Of a flood, the start and the end.
    pub output: String,
    /// Its exit code, unless it was killed.
    pub exit_code: Option<i32>,
    /// What it wrote to `{cert}`, unchecked.
    pub certificate: Option<Vec<u8>>,
    /// How long it ran, by the wall clock.
    pub time: Duration,
    /// How long it had a processor, in its own code and in the system's.
    pub cpu_time: Duration,
    /// Its largest resident size in bytes. Linux starts this count at the caller's size.
    pub peak_memory: u64,
}

impl Solver {
    /// The program that `command` starts, with 10 seconds a run.
    ///
    /// The command is split into words with the shell's quotes, and no shell runs it.
    ///
    /// | In a word | Becomes |
    /// |---|---|
    /// | `{file}` | The path of the problem. Without it, the problem is on standard input |
    /// | `{k}` | k |
    /// | `{timeout}` | The time limit in whole seconds, rounded up |
    /// | `{cert}` | A path to which the program may write a certificate, as bytes or as JSON |
    pub fn new(command: &str, encoding: Encoding) -> Result<Solver, Error> {
        Solver::from_os_str(command.as_ref(), encoding)
    }

    /// As [`new`](Solver::new), for a command with a path that need not be UTF-8.
    pub fn from_os_str(command: &OsStr, encoding: Encoding) -> Result<Solver, Error> {
        Ok(Solver {
            command: Template::parse(command)?,
            encoding,
            timeout: Duration::from_secs(10),
        })
    }

    /// Kills each run after this much wall-clock time.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Solver {
        self.timeout = timeout;
        self
    }

    /// The first word of the command.
    pub fn program(&self) -> &str {
        self.command.program()
    }

    /// How sentences are written for it.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// How long a comparison may wait for the program: two runs, and the ends of their outputs.
    pub(super) fn longest_comparison(&self) -> Duration {
        (self.timeout.saturating_add(Duration::from_secs(2))).saturating_mul(2)
    }

    /// Runs the program once. When this returns, its whole process group is dead.
    pub fn ask(&self, sentence: &Sentence, k: u32) -> Result<Reply, Error> {
        let problem = self.encoding.write(sentence, k)?;
        self.in_scratch_folder(|scratch| {
            let file = scratch
                .join("problem")
                .with_extension(self.encoding.extension());
            fs::write(&file, problem)?;
            self.run(&file, k, scratch)
        })
    }

    /// As [`ask`](Solver::ask), for a problem that is written in this solver's encoding already.
    pub fn ask_file(&self, file: impl AsRef<Path>, k: u32) -> Result<Reply, Error> {
        self.in_scratch_folder(|scratch| self.run(file.as_ref(), k, scratch))
    }

    fn in_scratch_folder(
        &self,
        run: impl FnOnce(&Path) -> io::Result<Reply>,
    ) -> Result<Reply, Error> {
        let scratch = tempfile::Builder::new().prefix("hered-").tempdir();
        (scratch.and_then(|scratch| run(scratch.path()))).map_err(|reason| Error::Run {
            program: self.program().to_owned(),
            reason,
        })
    }

    fn run(&self, file: &Path, k: u32, scratch: &Path) -> io::Result<Reply> {
        let cert = scratch.join("problem.hcert");
        // Provers keep their limit in an int, some of them in milliseconds.
        let seconds = self.timeout.as_secs_f64().ceil().clamp(1.0, 2e6);
        let words = self.command.fill(&[
            ("{file}", file.as_ref()),
            ("{cert}", cert.as_ref()),
            ("{k}", k.to_string().as_ref()),
            ("{timeout}", seconds.to_string().as_ref()),
        ]);
        let run = process::run(&Job {
            words: &words,
            stdin: (!self.command.mentions("{file}")).then_some(file),
            timeout: self.timeout,
            scratch: Some(scratch),
        })?;
        let is_wanted = self.command.mentions("{cert}") && run.ending != process::Ending::TimedOut;
        Ok(Reply {
            answer: Answer::of(&run, self.encoding),
            certificate: is_wanted.then(|| handed_in(&cert)).flatten().transpose()?,
            time: run.time,
            cpu_time: run.cpu_time,
            peak_memory: run.peak_memory,
            exit_code: match run.ending {
                process::Ending::Exit(code) => Some(code),
                _ => None,
            },
            output: run.stdout,
        })
    }
}

fn handed_in(path: &Path) -> Option<io::Result<Vec<u8>>> {
    path.is_file().then(|| fs::read(path))
}
