//! Certified preprocessing: rewrites the sentence to an equivalent one that is easier to decide.
//!
//! Unfolded notation is full of detours. `⟨x, y⟩ ∈ R⁻¹` says that some set is that pair and is a
//! pair ⟨u, v⟩ with `⟨v, u⟩ ∈ R`, and every search would find out anew that u is x. Here that is
//! done once for each formula, bottom up, by the `rules`. What they know of terms is in `pairs`,
//! `functions` (a formula has at most one solution) `existence` (it has one) and `descriptions`.
//! Last, `naming` gives deep terms variables. The `background` collects laws about the result for
//! deduction: those of pairs, `ordinals` and `unions`, conditions of `smallness`, and guesses of
//! `images`.
//!
//! Each rewrite is a theorem with a `script`: the few instances that make it a ground tautology.
//! The `prover` turns a script into steps, and only for theorems that the certificate needs.

mod assumptions;
mod background;
mod descriptions;
mod existence;
mod functions;
mod images;
mod naming;
mod ordinals;
mod pair_scopes;
mod pairs;
mod prover;
mod rules;
mod script;
mod simplify;
mod smallness;
mod table;
mod unions;
mod workshop;

pub(super) use prover::prove;
pub(super) use script::Theorems;
pub(super) use simplify::{Rewritten, rewrite};
