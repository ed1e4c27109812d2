//! The work on one row, and what it tells its lane on the way.

use super::RowError;
use crate::Limits;
use crate::meter::Meter;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// A search stops itself on time. The lane's clock is for the other phases, and allows this much
/// more, so that even the shortest limit leaves time to find a row in an archive.
const GRACE: Duration = Duration::from_millis(500);

/// Work that can be sent to another process. [`crate::serve_as_worker`] must list each kind.
pub(crate) trait Job: Serialize + DeserializeOwned + Send + 'static {
    const KIND: &str;

    type Answer: Serialize + DeserializeOwned + Send + 'static;

    fn run(self, shift: &Shift<Self::Answer>) -> Result<Self::Answer, RowError>;
}

/// What a worker tells its lane.
#[derive(Serialize, Deserialize)]
pub(super) enum Message<A> {
    /// Give me up after this long from now, or never.
    Clock(Option<Duration>),
    /// This is the answer, unless a better one follows.
    SoFar(A),
    Done(Result<A, RowError>),
}

/// A worker's time on one job.
pub(crate) struct Shift<'a, A> {
    timeout: Option<Duration>,
    meter: Meter<'a>,
    send: &'a dyn Fn(Message<A>),
}

impl<A> Shift<'_, A> {
    /// The row's limits, with only the time that is left.
    pub fn left(&self) -> Limits {
        self.meter.left()
    }

    /// Lets what follows take as long as it needs.
    pub fn stop_clock(&self) {
        if self.timeout.is_some() {
            (self.send)(Message::Clock(None));
        }
    }

    /// Allows what follows the time of a whole row, and `extra`.
    pub fn restart_clock(&self, extra: Duration) {
        if let Some(timeout) = self.timeout {
            let time = timeout.saturating_add(extra).saturating_add(GRACE);
            (self.send)(Message::Clock(Some(time)));
        }
    }

    /// Hands in an answer that stands if the job goes wrong from here on.
    pub fn so_far(&self, answer: A) {
        (self.send)(Message::SoFar(answer));
    }
}

/// Does a job on this thread. The last message has its answer.
pub(super) fn perform<J: Job>(job: J, limits: &Limits, send: &dyn Fn(Message<J::Answer>)) {
    let shift = Shift {
        timeout: limits.timeout,
        meter: Meter::start(limits),
        send,
    };
    shift.restart_clock(Duration::ZERO);
    send(Message::Done(job.run(&shift)));
}
