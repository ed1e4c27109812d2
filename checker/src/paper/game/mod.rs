//! The Ehrenfeucht–Fraïssé game on two tuples of H_k (Theorems 2.10 and 3.11).

mod distinguishing_formula;
mod equivalence;
mod extension_lemma;
mod generic_points;
mod position;
mod side;

pub(super) use distinguishing_formula::distinguish;
pub use equivalence::Equivalence;
pub(super) use equivalence::equivalence;
pub use extension_lemma::Reply;
pub use generic_points::generic_points;
pub use position::Game;
pub use side::Side;
