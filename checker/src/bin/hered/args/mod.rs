//! Arguments that several commands share, for `#[command(flatten)]`.

mod input;
mod limits;
mod options;
mod reading;
mod solving;

pub use input::{Input, read_file};
pub use limits::LimitArgs;
pub use options::{Bound, CertFormat, CertPath, Expect, Jobs, Json, parse_jobs, parse_k};
pub use reading::{Reading, Symbols};
pub use solving::Solving;
