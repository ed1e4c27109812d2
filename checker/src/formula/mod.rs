//! Core formulas: ∈, =, connectives and quantifiers, in a table shared up to renaming.
//!
//! The table is canonical, because a statement's digest is a hash of it. [`builder`] and
//! [`connectives`] say how.

mod axioms;
mod builder;
mod combine;
mod connectives;
mod draft;
pub(crate) mod json;
mod open;
mod sentence;
mod table;
mod term;

pub use axioms::Axiom;
pub(crate) use builder::Builder;
pub(crate) use draft::{Applied, Draft, Junction, Quantifier, Var};
pub use open::Formula;
pub use sentence::Sentence;
pub use term::Term;
