//! What one process did.

use hered::crosscheck::{Answer, Reply};

pub struct Attempt {
    pub answer: Answer,
    /// By the wall clock.
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub memory: u64,
    /// The solver's steps, if hered was asked for them.
    pub steps: Option<u64>,
}

impl From<Reply> for Attempt {
    fn from(reply: Reply) -> Attempt {
        Attempt {
            answer: reply.answer,
            seconds: reply.time.as_secs_f64(),
            cpu_seconds: reply.cpu_time.as_secs_f64(),
            memory: reply.peak_memory,
            steps: None,
        }
    }
}

impl Attempt {
    pub fn verdict(&self) -> Option<bool> {
        match self.answer {
            Answer::Verdict(verdict) => Some(verdict),
            _ => None,
        }
    }

    /// Its time, if it solved the row.
    pub fn solved(&self) -> Option<f64> {
        self.verdict().map(|_| self.seconds)
    }
}
