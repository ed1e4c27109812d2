//! The theory solver for S_k without quantifiers: what makes the facts a partial tc-structure.
//!
//! `equality` propagates eagerly. The rest is lazy, a final check: the `completion` sorts the
//! relevant facts by class, the `valuation` builds a set for each class, and where the axioms forbid
//! that, `conditions` adds the step that says so. Facts about `outer` nodes are never guessed but
//! looked up, in the `question`. `unfolding` ties connectives to their parts.

mod axioms;
mod completion;
pub(super) mod conditions;
mod equality;
mod images;
mod outer;
pub(super) mod question;
mod structure;
#[cfg(test)]
mod tests;
mod unfolding;
pub(super) mod valuation;

pub(super) use axioms::{biconditional_cases, connective_steps, difference, truism};
pub(super) use completion::{ClassId, Completion};
pub(super) use equality::{Cause, Classes, Congruence};
pub(super) use images::{image_step, source_steps};
pub(super) use structure::Structure;
pub(super) use unfolding::Unfolding;
