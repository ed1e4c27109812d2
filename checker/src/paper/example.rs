//! Concrete sets for the outer block of a true ∃ or a false ∀.

use super::{Set, Sets};
use crate::{Decision, Sentence, solver};
use hered_certs::{Predicate, Shape};
use rustc_hash::{FxHashMap, FxHashSet};

/// Sets for the outer quantifiers of a sentence: a witness for ∃, or a counterexample for ∀.
///
/// The solver finds them, and the certificate does not vouch for them: [`evaluate`](super::evaluate) does.
///
/// ```
/// let sentence: hered::Sentence = "exists x. forall y. y notin x".parse()?;
/// let decision = hered::decide_with(&sentence, 2, &hered::Limits::new())?;
/// let example = hered::paper::Example::of(&sentence, &decision).unwrap();
/// assert_eq!(example.values(), [("x", hered::paper::Set::EMPTY)]);
/// # Ok::<(), hered::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Example {
    sets: Sets,
    names: Vec<String>,
    tuple: Vec<Set>,
    universal: bool,
}

impl Example {
    /// The example behind the `decision` of `sentence`, if the sentence opens with a true ∃ or a
    /// false ∀, perhaps under a negation. The decision of another sentence gives none.
    pub fn of(sentence: &Sentence, decision: &Decision) -> Option<Example> {
        let formula = sentence.as_formula();
        let Predicate::Formula(id) = formula.root.predicate else {
            return None;
        };
        let shape = &formula.table[id.0 as usize].shape;
        let (Shape::Exists(block) | Shape::Forall(block)) = shape else {
            return None;
        };
        let example = decision.example.as_ref()?;
        if sentence.statement(decision.k()).digest() != decision.digest() {
            return None;
        }
        let mut sets = Sets::new();
        Some(Example {
            tuple: import(example, &mut sets),
            sets,
            names: distinct(&block.names),
            universal: matches!(shape, Shape::Forall(_)),
        })
    }

    /// The store that has the sets.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// Each variable of the block with its set. A name that repeats gets a prime.
    ///
    /// The block is that of the unfolded sentence, so `∀x ∀y (x ⊆ y)` has a third variable, for
    /// the member of x that is not in y.
    pub fn values(&self) -> Vec<(&str, Set)> {
        self.names
            .iter()
            .map(String::as_str)
            .zip(self.tuple.iter().copied())
            .collect()
    }

    /// Whether the block is universal, so that its body fails at the sets.
    pub fn is_counterexample(&self) -> bool {
        self.universal
    }
}

fn distinct(names: &[String]) -> Vec<String> {
    let mut taken: FxHashSet<String> = names.iter().cloned().collect();
    let mut seen = FxHashSet::default();
    let mut names = names.to_vec();
    for name in &mut names {
        if !seen.insert(name.clone()) {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
        }
    }
    names
}

/// The solver's tuple, as sets of `sets`.
pub(super) fn import(example: &solver::Example, sets: &mut Sets) -> Vec<Set> {
    let mut made = Vec::with_capacity(example.sets.len());
    for members in &example.sets {
        made.push(sets.set(members.iter().map(|&member| made[member])));
    }
    example.values.iter().map(|&value| made[value]).collect()
}

/// A tuple, as the solver takes it.
pub(super) fn export(tuple: &[Set], sets: &Sets) -> solver::Example {
    let closure = sets.closure(tuple);
    let places: FxHashMap<Set, usize> = closure.iter().copied().zip(0..).collect();
    let of = |sets: &[Set]| sets.iter().map(|set| places[set]).collect();
    solver::Example {
        sets: closure.iter().map(|&set| of(sets.members(set))).collect(),
        values: of(tuple),
    }
}
