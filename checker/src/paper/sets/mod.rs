//! Concrete hereditarily finite sets.
//!
//! A set is stored once, so equality is a comparison of indices and a set whose written form is
//! exponentially long stays small. Nothing here recurses over a set, however deep.

mod form;
mod read;
mod store;
mod write;

pub(super) use store::mix;
pub use store::{Set, SetError, Sets};

#[cfg(test)]
mod tests;
