//! One job on a thread or in a process, and the watch that its lane keeps over it.

use super::RowError;
use super::job::{Job, Message, perform};
use super::lanes::TICK;
use super::process::Process;
use crate::machine::resident_memory;
use crate::{Limit, Limits};
use std::ffi::OsString;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How long a worker may take to begin, which does not count against the row.
const STARTING: Duration = Duration::from_secs(60);

/// As much as a main thread has.
const STACK: usize = 8 << 20;

/// What a lane knows of the job that it waits for.
pub(super) struct Watch<'a, J: Job> {
    limits: &'a Limits,
    stop: &'a AtomicBool,
    so_far: Option<J::Answer>,
}

/// How the wait for a job ended.
enum End<A> {
    Answered(Result<A, RowError>),
    /// The worker is still at it.
    GivenUp(Limit),
    Died,
}

impl<'a, J: Job> Watch<'a, J> {
    pub fn new(limits: &'a Limits, stop: &'a AtomicBool) -> Watch<'a, J> {
        Watch {
            limits,
            stop,
            so_far: None,
        }
    }

    /// Does the job on a new thread, or in the lane's `idle` process of this `command`.
    pub fn run(
        mut self,
        job: J,
        command: Option<&[OsString]>,
        idle: &mut Option<Process<J::Answer>>,
    ) -> Result<J::Answer, RowError> {
        let answer = match command {
            _ if self.is_cancelled() => Err(Limit::Cancelled.into()),
            Some(command) => self.in_process(&job, command, idle),
            None => self.on_thread(job),
        };
        match answer {
            Err(error @ RowError::Bug(_)) => Err(error),
            answer => answer.or_else(|error| self.so_far.ok_or(error)),
        }
    }

    fn in_process(
        &mut self,
        job: &J,
        command: &[OsString],
        idle: &mut Option<Process<J::Answer>>,
    ) -> Result<J::Answer, RowError> {
        let alive = idle.take_if(Process::is_alive);
        let mut process = alive.map_or_else(|| Process::start(command), Ok)?;
        process.send(job, self.limits)?;
        let (cap, mut resident) = (self.limits.max_memory.unwrap_or(u64::MAX), 0);
        let end = self.wait(&process.messages, || {
            resident = resident_memory(process.id()).unwrap_or(0);
            resident > cap
        });
        match end {
            End::Answered(answer) => {
                // An allocator keeps what it once had, and the next row would be charged for that.
                *idle = (resident < cap / 4).then_some(process);
                answer
            }
            End::GivenUp(limit) => Err(limit.into()),
            End::Died => Err(process.autopsy()),
        }
    }

    /// A thread cannot be killed. One that is given up is left behind, and told to stop.
    fn on_thread(&mut self, job: J) -> Result<J::Answer, RowError> {
        let (given_up, (sender, messages)) = (Arc::<AtomicBool>::default(), mpsc::channel());
        let limits = self.limits.clone().cancel_on(Arc::clone(&given_up));
        let work = move || perform(job, &limits, &|message| drop(sender.send(message)));
        let thread = (thread::Builder::new().stack_size(STACK).spawn(work))
            .map_err(|error| RowError::Lost(format!("cannot start a thread: {error}")))?;
        let end = self.wait(&messages, || false);
        given_up.store(true, Ordering::Relaxed);
        match end {
            End::Answered(answer) => answer,
            End::GivenUp(limit) => Err(limit.into()),
            End::Died => {
                let panic = thread.join().err();
                let text = panic.as_ref().and_then(|panic| {
                    let owned = panic.downcast_ref::<String>().map(String::as_str);
                    owned.or(panic.downcast_ref::<&str>().copied())
                });
                Err(RowError::Bug(text.unwrap_or("a panic").to_owned()))
            }
        }
    }

    fn wait(
        &mut self,
        messages: &Receiver<Message<J::Answer>>,
        mut is_too_large: impl FnMut() -> bool,
    ) -> End<J::Answer> {
        let from_now = |time: Option<Duration>| Instant::now().checked_add(time?);
        let mut deadline = from_now(self.limits.timeout.map(|_| STARTING));
        loop {
            match messages.recv_timeout(TICK) {
                Ok(Message::Clock(time)) => deadline = from_now(time),
                Ok(Message::SoFar(answer)) => self.so_far = Some(answer),
                Ok(Message::Done(answer)) => return End::Answered(answer),
                Err(RecvTimeoutError::Disconnected) => return End::Died,
                Err(_) if self.is_cancelled() => return End::GivenUp(Limit::Cancelled),
                Err(_) if is_too_large() => return End::GivenUp(Limit::Memory),
                Err(_) if deadline.is_some_and(|end| Instant::now() >= end) => {
                    return End::GivenUp(Limit::Time);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    fn is_cancelled(&self) -> bool {
        self.stop.load(Ordering::Relaxed) || self.limits.is_cancelled()
    }
}
