//! Blocks that count: they ask for n different sets with one property, or for n − 1 sets that
//! include all with it.
//!
//! Where such a block has no witness, a proof by cases takes n! of them. But then the block of the
//! other kind has one, which is easy to find. That block joins the table of formulas, and
//! `pigeonhole` proves that the two contradict each other, in about n⁴ facts.

mod blocks;
pub mod pigeonhole;

pub use blocks::{Counts, find_counts};
