//! Surface syntax, as the readers find it, and its unfolding into core formulas.

mod definitions;
mod diagnostic;
mod lower;
mod scope;
mod terms;
mod tree;
mod unbound;

pub(crate) use diagnostic::{Diagnostic, MAX_DEPTH, MAX_SIZE, Span, deeper, near_miss};
pub(crate) use lower::{Free, lower};
pub(crate) use tree::{
    Binder, Binding, Definition, Name, Node, NodeId, Prefix, Relation, SetOperator, Symbol, Syntax,
};
