//! Printers: from core formulas back to text, for people and for other provers.
//!
//! Each printer follows a [`walk::Walk`] through the table, which names the variables and says
//! which formulas are printed once, as definitions.

mod fold;
mod json;
mod names;
mod notation;
mod smtlib;
mod text;
mod theory;
mod tptp;
mod walk;

pub use notation::Notation;
pub use theory::{Acyclicity, Theory, TheoryTooLarge};
