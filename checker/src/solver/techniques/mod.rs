//! What is done about quantifiers, one method to a file. Each has a switch in `Options`.
//!
//! A *promise* is a claim that a block has a witness, and a *denial* a claim that it has none. Only
//! `breach` is needed for completeness; the others make proofs shorter.

mod allowance;
mod breach;
pub(super) mod counting;
mod deduction;
pub(super) mod definitions;
pub(super) mod differences;
mod habits;
mod instances;
mod landmarks;
pub(super) mod uniqueness;
mod witnesses;

pub(super) use allowance::Allowance;
pub(super) use breach::{Breach, Scene};
pub(super) use deduction::Deduction;
pub(super) use habits::Habits;
pub(super) use instances::{Instances, suits_instance};
pub(super) use landmarks::Landmarks;
pub(super) use witnesses::Witnesses;
