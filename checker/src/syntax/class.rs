//! The value of a term while it is unfolded.

use super::NodeId;
use crate::formula::{Applied, Var};

/// What a term stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Class {
    /// The value of a variable.
    Set(Var),
    /// `{element | condition}`.
    Shared(Var, Applied),
    /// A term that is not unfolded yet. It is good only in the scope where it stands.
    Term(NodeId),
}
