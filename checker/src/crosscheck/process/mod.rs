//! Runs a program with a time limit, measures it, and leaves no process behind.

#[cfg(unix)]
mod family;
mod job;
#[cfg(unix)]
mod unix;
#[cfg(not(unix))]
mod unsupported;

pub use job::{Ending, Job, Run};
#[cfg(not(unix))]
pub use unsupported::run;
#[cfg(unix)]
pub use {family::Orphans, unix::run};
