//! The conditions that generated sentences are made of.

use crate::crosscheck::tree::{Name, Operator, Tree};
use crate::formula::{Junction, Quantifier};

/// What joins a second game to the first, if anything, with weights.
pub(super) const CONNECTIVES: [(Option<Operator>, usize); 4] = [
    (None, 18),
    (Some(Operator::Iff), 2),
    (Some(Operator::Join(Junction::And)), 1),
    (Some(Operator::Join(Junction::Or)), 1),
];

/// How a new set stands to an old one. The last three speak of a third as well.
#[derive(Clone, Copy)]
pub(super) enum Tie {
    Holds,
    Lacks,
    In,
    NotIn,
    Differs,
    Superset,
    Subset,
    Exceeds,
    HoldsAnother,
    Meets,
    Disjoint,
    Above,
    Sibling,
    HoldsBoth,
    Adjunction,
    Pair,
}

impl Tie {
    /// Whether it needs the old set to have a member.
    pub fn looks_inside(self) -> bool {
        matches!(self, Tie::In | Tie::Meets)
    }

    /// Whether it gives the new set a member.
    pub fn inhabits(self) -> bool {
        use Tie::*;
        matches!(
            self,
            Holds | Exceeds | HoldsAnother | Meets | Above | HoldsBoth | Adjunction | Pair
        )
    }

    /// The condition. It may bind `t`.
    pub fn between(self, [new, old, third, t]: [Name; 4]) -> Tree {
        let every = |operator: Operator, parts: [Tree; 2]| {
            Operator::Bind(Quantifier::Forall, t).of([operator.of(parts)])
        };
        let some = |parts: [Tree; 2]| Operator::Bind(Quantifier::Exists, t).of([all(parts)]);
        let either = |parts: [Tree; 2]| Operator::Join(Junction::Or).of(parts);
        match self {
            Tie::Holds => member(old, new),
            Tie::Lacks => !member(old, new),
            Tie::In => member(new, old),
            Tie::NotIn => !member(new, old),
            Tie::Differs => !equal(new, old),
            Tie::Superset => every(Operator::Implies, [member(t, old), member(t, new)]),
            Tie::Subset => every(Operator::Implies, [member(t, new), member(t, old)]),
            Tie::Exceeds => some([member(t, new), !member(t, old)]),
            Tie::HoldsAnother => some([member(t, new), !equal(t, old)]),
            Tie::Meets => some([member(t, new), member(t, old)]),
            Tie::Disjoint => every(Operator::Implies, [member(t, new), !member(t, old)]),
            Tie::Above => some([member(t, new), member(old, t)]),
            Tie::Sibling => some([member(old, t), member(new, t)]),
            Tie::HoldsBoth if third == old => member(old, new),
            Tie::HoldsBoth => all([member(old, new), member(third, new)]),
            Tie::Adjunction => every(
                Operator::Iff,
                [member(t, new), either([member(t, old), equal(t, third)])],
            ),
            Tie::Pair if third == old => every(Operator::Iff, [member(t, new), equal(t, old)]),
            Tie::Pair => every(
                Operator::Iff,
                [member(t, new), either([equal(t, old), equal(t, third)])],
            ),
        }
    }
}

/// That `set` has this many members or more, unless that is 0. It binds the names from `first` on.
pub(super) fn at_least(members: usize, set: Name, first: Name) -> Option<Tree> {
    let levels = (first.0..first.0 + members).rev();
    levels.fold(None, |inner, level| {
        let distinct = (first.0..level).map(|earlier| !equal(Name(level), Name(earlier)));
        let parts = std::iter::once(member(Name(level), set)).chain(distinct);
        Some(Operator::Bind(Quantifier::Exists, Name(level)).of([all(parts.chain(inner))]))
    })
}

pub(super) fn all(parts: impl IntoIterator<Item = Tree>) -> Tree {
    Operator::Join(Junction::And).of(parts)
}

fn member(element: Name, set: Name) -> Tree {
    Operator::Member(element, set).of([])
}

fn equal(left: Name, right: Name) -> Tree {
    Operator::Equal(left, right).of([])
}
