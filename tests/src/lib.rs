//! Support shared by the integration tests.

mod binaries;
pub mod manual;
mod sandbox;

pub use binaries::{binary, installed, workspace_root};
pub use sandbox::{Run, Sandbox, hered};
