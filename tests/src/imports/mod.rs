//! Finds circles of imports among the modules of a crate.
//!
//! An import leads to the file that defines the item, through any re-exports. So a `mod.rs` that only
//! declares and re-exports lies on no circle. Unit tests are left out.

mod circles;
mod modules;

pub use circles::circles;
