//! A predicate at variables, with a sign: the piece that formulas and lemmas are made of.

use hered_certs::{Part, Predicate};
use smallvec::SmallVec;

/// The arguments of one atom.
pub type Tuple<T> = SmallVec<[T; 4]>;

/// Says that a predicate holds, or fails, at some variables of a formula or of a lemma.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub holds: bool,
    pub predicate: Predicate,
    pub variables: Tuple<u32>,
}

impl Literal {
    /// Says that `part` has the truth value `value`.
    pub fn of(part: &Part, value: bool) -> Literal {
        Literal {
            holds: value != part.negated,
            predicate: part.predicate,
            variables: part.arguments.iter().map(|slot| slot.0).collect(),
        }
    }

    /// The arguments, when variable i stands for `scope[i]`.
    pub fn at<T: Copy>(&self, scope: &[T]) -> Tuple<T> {
        self.variables.iter().map(|&v| scope[v as usize]).collect()
    }
}
