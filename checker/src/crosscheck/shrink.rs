//! Cuts a sentence down for as long as the other program keeps failing on it.
//!
//! Each round lists the cuts, and takes the first, by the size of what it leaves, with which the
//! failure stays. A sentence that failed to fail is not tried again.

use super::tree::{Name, Operator, Tree};
use super::{Comparison, Error, Outcome, Solver};
use crate::formula::{Junction, Quantifier};
use crate::meter::Meter;
use crate::{Limits, Sentence};
use std::collections::HashSet;

/// The most sentences that are tried, so that a large one does not take for ever.
const MAX_TRIALS: usize = 2000;

impl Solver {
    /// A comparison with the same outcome, for a sentence as small as cutting this one gives.
    ///
    /// `limits` bound the whole of it, and at a limit the result is the smallest so far. At most
    /// 2,000 sentences are tried. An agreement is returned as it is, and so is a sentence of over
    /// 20,000 subformulas, or over 200 deep, once its definitions are written out.
    pub fn shrink(&self, mut smallest: Comparison, limits: &Limits) -> Result<Comparison, Error> {
        let (k, outcome) = (smallest.decision().k(), smallest.outcome());
        let sentence = smallest.sentence().clone();
        self.cut_down(&sentence, k, outcome, limits, |smaller| smallest = smaller)?;
        Ok(smallest)
    }

    /// Hands `keep` ever smaller comparisons that have the outcome which `sentence` had.
    pub(super) fn cut_down(
        &self,
        sentence: &Sentence,
        k: u32,
        outcome: Outcome,
        limits: &Limits,
        mut keep: impl FnMut(Comparison),
    ) -> Result<(), Error> {
        let tree = Tree::of(sentence).filter(|_| outcome != Outcome::Agreed);
        let meter = Meter::start(limits);
        let mut tried = HashSet::new();
        let mut failure = None;
        let mut still_fails = |tree: &Tree| {
            if tried.len() >= MAX_TRIALS || meter.check().is_err() {
                return None;
            }
            let sentence = tree.sentence();
            if !tried.insert(sentence.statement(k).digest()) {
                return Some(false);
            }
            match self.compare(&sentence, k, &meter.left()) {
                Ok(comparison) if comparison.outcome() == outcome => keep(comparison),
                Ok(_) | Err(Error::Undecided(crate::Error::Limit(_))) => return Some(false),
                Err(error) => failure = Some(error),
            }
            failure.is_none().then_some(true)
        };
        tree.map(|tree| minimise(tree, &mut still_fails));
        failure.map_or(Ok(()), Err)
    }
}

/// Shrinks while `keeps` accepts a smaller tree. It stops early by giving no answer.
fn minimise(mut tree: Tree, keeps: &mut impl FnMut(&Tree) -> Option<bool>) -> Option<Tree> {
    'rounds: loop {
        let size = tree.size();
        let mut cuts = Vec::new();
        list_cuts(&tree, &mut Vec::new(), &mut Vec::new(), size, &mut cuts);
        cuts.sort_by_key(|cut| std::cmp::Reverse(cut.saving));
        for cut in cuts {
            let smaller = cut.apply(&tree).simplified();
            if smaller.size() < size && keeps(&smaller)? {
                tree = smaller;
                continue 'rounds;
            }
        }
        return Some(tree);
    }
}

/// A change to the subformula that `path` leads to.
struct Cut {
    path: Vec<usize>,
    change: Change,
    /// About how many subformulas go.
    saving: usize,
}

#[derive(Clone, Copy)]
enum Change {
    /// It becomes the whole sentence, with this quantifier for its free variables.
    Alone(Quantifier),
    Truth(bool),
    /// It gives way to this operand.
    Operand(usize),
    /// It loses its quantifier, and this outer variable stands for the one that it bound.
    Instance(Name),
}

fn list_cuts(
    tree: &Tree,
    path: &mut Vec<usize>,
    scope: &mut Vec<Name>,
    whole: usize,
    cuts: &mut Vec<Cut>,
) {
    let (size, outer) = (tree.size(), scope.len());
    let mut add = |change, saving| {
        let path = path.clone();
        cuts.push(Cut {
            path,
            change,
            saving,
        });
    };
    add(Change::Alone(Quantifier::Forall), whole - size);
    add(Change::Alone(Quantifier::Exists), whole - size);
    add(Change::Truth(true), size);
    add(Change::Truth(false), size);
    if let Operator::Bind(_, name) = tree.operator {
        (scope.iter()).for_each(|&other| add(Change::Instance(other), 1));
        scope.push(name);
    } else {
        let parts = tree.parts.iter().enumerate();
        parts.for_each(|(index, part)| add(Change::Operand(index), size - part.size()));
    }
    for (index, part) in tree.parts.iter().enumerate() {
        path.push(index);
        list_cuts(part, path, scope, whole, cuts);
        path.pop();
    }
    scope.truncate(outer);
}

impl Cut {
    fn apply(&self, tree: &Tree) -> Tree {
        let mut whole = tree.clone();
        let (mut place, mut binders) = (&mut whole, Vec::new());
        for &index in &self.path {
            binders.extend(place.bound());
            place = &mut place.parts[index];
        }
        match self.change {
            Change::Alone(quantifier) => {
                let bind = |body, name| Operator::Bind(quantifier, name).of([body]);
                return binders.into_iter().rev().fold(place.clone(), bind);
            }
            Change::Truth(value) => *place = Tree::truth(value),
            Change::Operand(index) => *place = place.parts.swap_remove(index),
            Change::Instance(new) => {
                let old = place.bound().unwrap_or(new);
                *place = place.parts.remove(0);
                place.rename(old, new);
            }
        }
        whole
    }
}

impl Tree {
    fn size(&self) -> usize {
        1 + self.parts.iter().map(Tree::size).sum::<usize>()
    }

    fn bound(&self) -> Option<Name> {
        match self.operator {
            Operator::Bind(_, name) => Some(name),
            _ => None,
        }
    }

    fn mentions(&self, name: Name) -> bool {
        match self.operator {
            Operator::Member(left, right) | Operator::Equal(left, right) => {
                left == name || right == name
            }
            _ => self.parts.iter().any(|part| part.mentions(name)),
        }
    }

    fn rename(&mut self, old: Name, new: Name) {
        if let Operator::Member(left, right) | Operator::Equal(left, right) = &mut self.operator {
            let places = [left, right].into_iter().filter(|name| **name == old);
            places.for_each(|name| *name = new);
        }
        self.parts.iter_mut().for_each(|part| part.rename(old, new));
    }

    /// An equivalent tree without idle quantifiers, and without `true` or `false` as an operand.
    fn simplified(self) -> Tree {
        let mut parts = Vec::from_iter(self.parts.into_iter().map(Tree::simplified));
        let truth = |index: usize| parts.get(index).and_then(Tree::as_truth);
        match (self.operator, truth(0), truth(1)) {
            (Operator::Not, ..) => !parts.remove(0),
            (Operator::Bind(_, name), ..) if !parts[0].mentions(name) => parts.remove(0),
            (Operator::Implies, Some(false), _) | (Operator::Implies, _, Some(true)) => {
                Tree::truth(true)
            }
            (Operator::Implies | Operator::Iff, Some(true), _) => parts.remove(1),
            (Operator::Implies | Operator::Iff, _, Some(false)) => !parts.remove(0),
            (Operator::Iff, Some(false), _) => !parts.remove(1),
            (Operator::Iff, _, Some(true)) => parts.remove(0),
            (Operator::Join(junction), ..) => {
                let neutral = junction == Junction::And;
                parts.retain(|part| part.as_truth() != Some(neutral));
                match parts.iter().position(|part| part.as_truth().is_some()) {
                    Some(decisive) => parts.swap_remove(decisive),
                    None if parts.len() == 1 => parts.remove(0),
                    None => self.operator.of(parts),
                }
            }
            (operator, ..) => operator.of(parts),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Sentence, decide_with};

    fn holds(tree: &Tree, k: u32) -> bool {
        let decision = decide_with(&tree.sentence(), k, &Limits::new());
        decision.unwrap().verdict()
    }

    fn tree(text: &str) -> Tree {
        Tree::of(&text.parse::<Sentence>().unwrap()).unwrap()
    }

    #[test]
    fn padding_goes_and_the_difference_between_two_bounds_stays() {
        let padded = tree(
            "(∃a ∀b (b ∉ a)) ↔ ∀p,x,y ∃z,q (p ∈ q ∧ (z ∈ z ∨ x ∈ z) ∧ (p = p → y ∈ z) ∧ z ∉ x)",
        );
        let small = minimise(padded, &mut |tree| Some(holds(tree, 1) != holds(tree, 2)));
        assert_eq!(
            small.unwrap().sentence().to_string(),
            "forall x y. exists z. x in z & y in z"
        );
    }

    #[test]
    fn simplifying_keeps_the_truth_value() {
        let operands = ["true", "false", "(∃x (x ∈ x))", "(∀x,y (x = x))"];
        for sign in ["∧", "∨", "→", "↔"] {
            for (left, right) in operands.iter().flat_map(|a| operands.map(|b| (a, b))) {
                let tree = tree(&format!("¬({left} {sign} {right})"));
                let simple = tree.clone().simplified();
                assert_eq!(holds(&simple, 1), holds(&tree, 1), "{left} {sign} {right}");
            }
        }
    }

    #[test]
    fn a_sentence_that_unfolds_too_far_has_no_tree() {
        let step = |n| format!("def d{n}(a) := d{0}(a) <-> d{0}(a);", n - 1);
        let steps = String::from_iter((1..=40).map(step));
        let text = format!("def d0(a) := a in a; {steps} forall x. d40(x)");
        assert_eq!(Tree::of(&text.parse().unwrap()), None);
    }
}
