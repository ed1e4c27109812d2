//! What has been proved about the formulas before any search, for `deduction` to use.

use super::lemma::TheoremId;
use super::literal::{Literal, Tuple};
use hered_certs::{FormulaId, Predicate};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Background {
    /// Theorems over the variables 0, 1, …, to be applied wherever all facts but the last hold.
    pub laws: Vec<Law>,
    /// For each formula that defines a set, the claim that there is such a set.
    pub terms: FxHashMap<FormulaId, Existence>,
    /// For a block, promises over its parameters whose images may be its witness.
    pub images: FxHashMap<FormulaId, Vec<Literal>>,
    /// The formula of `p = ⟨x, y⟩`. The laws say all that is usually needed of it.
    pub pair: Option<Predicate>,
}

/// Literals that cannot all hold, by a theorem.
#[derive(Clone)]
pub struct Law {
    pub id: TheoremId,
    pub facts: Vec<Literal>,
    /// Those of the facts, in order of first occurrence.
    pub variables: Tuple<u32>,
    /// Whether it may lead nowhere, and so has to wait for its turn.
    pub is_guess: bool,
}

/// Its literals are over the parameters of the definition.
pub struct Existence {
    pub promise: Literal,
    /// The denial of that promise, and perhaps a condition under which the set exists.
    pub law: Option<Law>,
}
