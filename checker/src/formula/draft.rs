//! Formulas under construction.

use std::collections::VecDeque;

use hered_certs::{Part, Predicate};
use smallvec::{SmallVec, smallvec};

/// A variable of a [`Builder`](super::Builder). Each binder has its own, so none is captured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Var(pub u32);

/// A connective with any number of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Junction {
    And,
    Or,
}

/// The kind of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Forall,
    Exists,
}

/// An atom or a formula of the table, applied to variables and possibly negated.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Applied {
    pub negated: bool,
    pub predicate: Predicate,
    pub arguments: SmallVec<[Var; 4]>,
}

impl Applied {
    /// A part of a formula whose slots hold the variables `scope`.
    pub fn of(part: &Part, scope: &[Var]) -> Applied {
        Applied {
            negated: part.negated,
            predicate: part.predicate,
            arguments: part.arguments.iter().map(|s| scope[s.0 as usize]).collect(),
        }
    }

    /// The same predicate at other variables.
    pub fn rename(&self, new_name: impl FnMut(Var) -> Var) -> Applied {
        Applied {
            negated: self.negated,
            predicate: self.predicate,
            arguments: self.arguments.iter().copied().map(new_name).collect(),
        }
    }

    /// The same predicate with `new` in the place of `old`.
    pub fn replace(&self, old: Var, new: Var) -> Applied {
        self.rename(|var| if var == old { new } else { var })
    }
}

/// A formula whose outermost operator is not in the table yet, so that it can still merge with
/// an operator of the same kind around it.
#[derive(Clone, Debug)]
pub(crate) enum Draft {
    /// Merges with nothing.
    Sealed(Applied),
    /// Has two or more operands.
    Junction(Junction, VecDeque<Applied>),
    /// Binds one or more variables.
    Block(Quantifier, VecDeque<Var>, Applied),
}

impl Draft {
    /// `element ∈ set`.
    pub fn member(element: Var, set: Var) -> Draft {
        Draft::atom(Predicate::Member, element, set)
    }

    /// `left = right`.
    pub fn equal(left: Var, right: Var) -> Draft {
        Draft::atom(Predicate::Equal, left, right)
    }

    fn atom(predicate: Predicate, left: Var, right: Var) -> Draft {
        Draft::Sealed(Applied {
            negated: false,
            predicate,
            arguments: smallvec![left, right],
        })
    }
}

impl From<Applied> for Draft {
    fn from(applied: Applied) -> Draft {
        Draft::Sealed(applied)
    }
}
