//! What the other parts speak of.
//!
//! There are three levels. `formulas` have variables. The `terms` of a search or a projection are
//! nodes, which stand for sets, and atoms on them; its `log` has the steps proved about these. The
//! `universe` has the sets themselves, and the `oracle` evaluates formulas at them.

mod answers;
mod background;
mod formulas;
mod index;
mod interner;
mod lemma;
mod literal;
mod log;
mod matches;
mod oracle;
mod outline;
mod terms;
mod universe;

pub(super) use background::{Background, Existence, Law};
pub(super) use formulas::{Conjunct, Entry, Formulas, Kind};
pub(super) use index::{Idx, IndexVec, index_types};
pub(super) use interner::Interner;
pub(super) use lemma::{
    AnswerId, Citation, Lemma, LemmaId, Recipe, SearchId, Source, Style, Term, TheoremId,
};
pub(super) use literal::{Literal, Tuple, map_tuple};
pub(super) use log::{Derivation, Log, Subproof, Why, distinct};
pub(super) use oracle::{BlockSolver, Oracle};
pub(crate) use oracle::{Effort, Interrupted, Poll, Report};
pub(super) use outline::Outline;
pub(super) use terms::Terms;
pub(super) use universe::{Universe, Value};
