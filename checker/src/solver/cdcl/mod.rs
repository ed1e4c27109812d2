//! Conflict-driven clause learning with relevancy, under assumptions. It knows no set theory.
//!
//! To this part a fact is a literal and a step is a clause with its signs flipped: a list of facts
//! that cannot all hold. The caller chooses what to split on, guided by the `agenda` and by `vmtf`,
//! and may add atoms and steps at any time. A [`Theory`] propagates beside the steps.

mod agenda;
mod analysis;
mod engine;
mod restarts;
#[cfg(test)]
mod tests;
mod trail;
mod vmtf;
mod watches;

pub(super) use agenda::Task;
pub(super) use analysis::{Refutation, Theory};
pub(super) use engine::Cdcl;
pub(super) use trail::{PREMISES, Reason, Trail};
