//! The definitions, lemmas and algorithms of Jeřábek's *The theory of hereditarily bounded sets*.
//!
//! | In the paper | Here |
//! |---|---|
//! | The sets of H_k, and truth at them | [`Sets`], [`evaluate`], [`evaluate_term`], [`evaluate_bounded`], [`Example`] |
//! | The axioms (2.1, 2.18) | [`Axiom`](crate::Axiom), [`foundation`], [`induction`] |
//! | tc_m and tc-structures (2.3, 2.6, 3.3 to 3.7) | [`TcStructure`], [`Description`], [`WrittenFormula`] |
//! | ~_n and Duplicator's strategy (2.7 to 2.10, 3.10) | [`Game`], [`generic_points`] |
//! | t_k and its growth (2.12, 2.13, 3.11, 3.12) | [`deciding_depth`], [`depth_bound`], [`Measure`] |
//! | Quantifier elimination (2.15, 2.16) | [`eliminate`] |
//! | No finite axiomatisation (3.5) | [`CycleModel`] |
//! | Figures 1 and 2, and the case k = 1 (3.8, 3.13, 3.14) | [`Engine`] |
//!
//! The manual's page `docs/paper.md` goes through every numbered item.

mod bounded;
mod bounds;
mod conjuncts;
mod cycle_model;
mod defining_formula;
mod elimination;
mod engines;
mod error;
mod evaluation;
mod example;
mod game;
mod oversized;
mod sets;
mod tc_structure;
mod value;
mod well_foundedness;

pub use bounded::evaluate_bounded;
pub use bounds::{
    Magnitude, Measure, Tower, deciding_depth, depth_bound, growth_constant, simple_depth_bound,
};
pub use cycle_model::CycleModel;
pub use defining_formula::{Language, WrittenFormula};
pub use elimination::{Elimination, Form, eliminate};
pub use engines::Engine;
pub use error::Error;
pub use evaluation::evaluate;
pub use example::Example;
pub use game::{Equivalence, Game, Reply, Side, generic_points};
pub use oversized::Oversized;
pub use sets::{Set, SetError, Sets};
pub use tc_structure::{Condition, Description, Node, Structures, TcStructure, Violation};
pub use value::{Value, evaluate_term};
pub use well_foundedness::{foundation, induction};
