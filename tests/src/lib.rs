//! Support shared by the integration tests.

mod binaries;
mod hard;
pub mod imports;
pub mod manual;
mod processes;
mod sandbox;

pub use binaries::{binary, installed, workspace_root};
pub use hard::hard_sentence;
pub use processes::{eventually, has_ended, workers_of};
pub use sandbox::{Run, Sandbox, hered};
