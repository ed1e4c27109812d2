//! Surface syntax, as the readers find it, and its unfolding into core formulas.

mod class;
mod definitions;
mod diagnostic;
mod instances;
mod lower;
mod lowering;
mod places;
mod scope;
mod terms;
mod tree;
mod unbound;

pub(crate) use diagnostic::{Diagnostic, MAX_DEPTH, MAX_SIZE, Span, deeper, near_miss};
pub(crate) use lower::{lower, lower_terms};
pub(crate) use lowering::Free;
pub(crate) use places::SetPlaces;
pub(crate) use tree::{
    Binder, Binding, Comparison, Definition, Name, Node, NodeId, Prefix, Relation, SetOperator,
    Symbol, Syntax,
};
pub(crate) use unbound::inexpressible;
