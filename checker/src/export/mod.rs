//! From core formulas back to text, for people and for other provers.
//!
//! In hered's own language, [`mod@fold`] makes an [`Expr`] of each entry of the table, with the notation
//! that it unfolds from, and the one [`Printer`] writes that. The writers of TPTP and SMT-LIB have
//! no notation to fold, and follow a [`walk::Walk`] through the table.

mod expr;
mod fold;
mod form;
mod json;
mod names;
mod notation;
mod printer;
mod smtlib;
mod stated;
mod text;
mod theory;
mod tptp;
mod walk;

pub(crate) use expr::{Binding, Entries, Expr, Relation};
pub(crate) use fold::{Meaning, Reach, Vocabulary, fold, meaning};
pub(crate) use form::Fixity;
pub use notation::Notation;
pub(crate) use printer::{
    Brackets, Place, Printer, Scope, Style, Variables, fixity, phrases_in, unmarked,
};
pub use theory::{Acyclicity, Theory, TheoryTooLarge};
