//! Blocks that ask for n different sets with one property.
//!
//! If there are fewer, a proof by cases takes n! of them. But then a sentence that is easy to
//! prove holds: "some n − 1 sets include all with the property". That sentence joins the table of
//! formulas, and `pigeonhole` proves that it contradicts the block, in about n⁴ facts.

mod blocks;
pub mod pigeonhole;

pub use blocks::{Counts, find_counts};
