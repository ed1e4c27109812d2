//! Only Unix has the process groups that running another program relies on.

use super::{Job, Run};
use std::io;

pub fn run(_: &Job) -> io::Result<Run> {
    Err(io::ErrorKind::Unsupported.into())
}
