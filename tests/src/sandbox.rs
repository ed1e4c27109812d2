//! Runs the binaries as a user does, in a temporary folder.

use crate::binaries::{FOLDER, binary};
use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fmt, fs, thread};

/// Runs `hered` in an empty folder of its own.
pub fn hered(args: &[&str]) -> Run {
    Sandbox::new().hered(args)
}

/// A temporary folder in which commands run, with both binaries on the `PATH`.
pub struct Sandbox(tempfile::TempDir);

impl Default for Sandbox {
    fn default() -> Sandbox {
        Sandbox::new()
    }
}

impl Sandbox {
    /// An empty folder, removed when this is dropped.
    pub fn new() -> Sandbox {
        Sandbox(tempfile::tempdir().unwrap())
    }

    /// The full path of a file in the folder.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and the folders above it.
    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Reads a file.
    #[track_caller]
    pub fn read(&self, name: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Runs `hered` with nothing on standard input.
    pub fn hered(&self, args: &[&str]) -> Run {
        Run::of(self.command(binary("hered")).args(args), b"")
    }

    /// Runs `hered` with `input` on standard input.
    pub fn hered_with_input(&self, args: &[&str], input: impl AsRef<[u8]>) -> Run {
        Run::of(self.command(binary("hered")).args(args), input.as_ref())
    }

    /// Runs `hered-verify`.
    pub fn verify(&self, args: &[&str]) -> Run {
        Run::of(self.command(binary("hered-verify")).args(args), b"")
    }

    /// Runs a line of bash.
    pub fn shell(&self, script: &str) -> Run {
        Run::of(self.command("bash").args(["-c", script]), b"")
    }

    /// A command set up to run in the folder, for a test that needs to start it by hand.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = std::iter::once(FOLDER.clone()).chain(env::split_paths(&inherited));
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command.env("PATH", env::join_paths(path).unwrap());
        command.env_remove("TPTP").env_remove("CLICOLOR_FORCE");
        command
    }
}

/// What a process did. Its `Display` is meant for snapshots.
#[derive(Debug)]
pub struct Run {
    /// The exit code, or -1 if a signal ended the process.
    pub code: i32,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

impl Run {
    fn of(command: &mut Command, input: &[u8]) -> Run {
        let piped = Stdio::piped;
        let command = command.stdin(piped()).stdout(piped()).stderr(piped());
        let mut child = command.spawn().expect("the program starts");
        let mut stdin = child.stdin.take().unwrap();
        thread::scope(|scope| {
            // The program may well exit without reading.
            scope.spawn(move || stdin.write_all(input));
            Run::from(child.wait_with_output().unwrap())
        })
    }

    /// Asserts the exit code.
    #[track_caller]
    pub fn exits(self, code: i32) -> Run {
        assert_eq!(self.code, code, "\n{self}");
        self
    }

    /// The first line of standard output, or nothing.
    pub fn first_line(&self) -> &str {
        self.stdout.lines().next().unwrap_or_default()
    }

    /// Standard output, read as JSON.
    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}\n{self}"))
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        Run {
            code: output.status.code().unwrap_or(-1),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "exit {}", self.code)?;
        for (name, text) in [("stdout", &self.stdout), ("stderr", &self.stderr)] {
            if !text.is_empty() {
                write!(f, "--- {name}\n{text}")?;
            }
        }
        Ok(())
    }
}
