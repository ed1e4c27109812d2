//! One run of a program, in a process group of its own.

use super::family::Group;
use super::{Ending, Job, Run};
use rustix::io::retry_on_intr;
use rustix::process::{Pid, WaitId, WaitIdOptions, waitid};
use std::fs::File;
use std::io::{self, PipeWriter, Read};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How much of each end of an output is kept.
const KEPT: usize = 1 << 20;

/// How long to wait for the end of an output, which a process that got away may hold open.
const LINGER: Duration = Duration::from_secs(1);

/// Runs a program to its end or to its time limit, and then kills whatever it started.
pub fn run(job: &Job) -> io::Result<Run> {
    let mut group = Group::new(job.scratch)?;
    let ((stdout, stdout_end), (stderr, stderr_end)) = (Capture::start()?, Capture::start()?);
    let mut command = Command::new(&job.words[0]);
    command
        .args(&job.words[1..])
        .process_group(group.id().as_raw_pid());
    command.stdout(stdout_end).stderr(stderr_end);
    command.stdin(match job.stdin {
        Some(path) => File::open(path)?.into(),
        None => Stdio::null(),
    });
    let started = Instant::now();
    let child = Pid::from_child(&command.spawn()?);
    drop(command);
    group.include(child);
    let (time, timed_out) = thread::scope(|scope| {
        let (running, ended) = mpsc::channel::<()>();
        let (group, timeout) = (&group, job.timeout.saturating_sub(started.elapsed()));
        let timer = thread::Builder::new().spawn_scoped(scope, move || {
            let late = ended.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout);
            late.then(|| group.kill_descendants()).is_some()
        })?;
        await_end(child)?;
        let time = started.elapsed();
        drop(running);
        io::Result::Ok((time, timer.join().unwrap_or(true)))
    })?;
    let (status, peak_memory, cpu_time) = group.finish()?;
    let ending = match status.signal() {
        _ if timed_out => Ending::TimedOut,
        Some(signal) => Ending::Signal(signal),
        None => Ending::Exit(status.code().unwrap_or_default()),
    };
    Ok(Run {
        ending,
        stdout: stdout.finish(),
        stderr: stderr.finish(),
        time,
        cpu_time,
        peak_memory,
    })
}

/// Leaves the child a zombie, so that its number cannot pass to another before it is signalled.
fn await_end(child: Pid) -> io::Result<()> {
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
    retry_on_intr(|| waitid(WaitId::Pid(child), options))?;
    Ok(())
}

/// An output that is being read, so that its writer never blocks.
struct Capture {
    bytes: Arc<Mutex<Vec<u8>>>,
    ended: Receiver<()>,
}

impl Capture {
    fn start() -> io::Result<(Capture, PipeWriter)> {
        let (mut reader, writer) = io::pipe()?;
        let (reading, ended) = mpsc::channel();
        let bytes = Arc::new(Mutex::new(Vec::new()));
        let shared = Arc::clone(&bytes);
        thread::Builder::new().spawn(move || {
            let _reading = reading;
            let mut chunk = [0; 16 << 10];
            loop {
                match reader.read(&mut chunk) {
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Ok(0) | Err(_) => return,
                    Ok(length) => keep(&shared, &chunk[..length]),
                }
            }
        })?;
        Ok((Capture { bytes, ended }, writer))
    }

    fn finish(self) -> String {
        let _ = self.ended.recv_timeout(LINGER);
        let bytes = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

fn keep(bytes: &Mutex<Vec<u8>>, more: &[u8]) {
    let mut bytes = bytes.lock().unwrap_or_else(PoisonError::into_inner);
    bytes.extend_from_slice(more);
    if bytes.len() > 3 * KEPT {
        // The mark keeps the two halves of lines from spelling an answer.
        let middle = KEPT..bytes.len() - KEPT;
        bytes.splice(middle, *b"[...]");
    }
}
