//! Spreads rows over the cores, so that a row which goes wrong costs only itself.
//!
//! The `lanes` take one row after another. A lane hands its row, as a `job`, to a `worker`, which
//! is a thread or a `process`. It then only watches the clock and the memory, and gives the worker
//! up if that passes a limit or dies. The next row gets a new one.

mod error;
mod job;
mod lanes;
mod process;
mod settings;
mod worker;

pub use error::RowError;
pub(crate) use error::question;
pub(crate) use job::{Job, Shift};
pub(crate) use lanes::Event;
pub(crate) use process::{Request, serve};
pub use settings::Pool;
