//! Decides first-order sentences about H_k, the sets hereditarily of size at most k.

mod limits;
mod solver;

pub use limits::{Limit, Limits, Progress};
pub mod paper;
