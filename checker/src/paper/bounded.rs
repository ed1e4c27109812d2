//! Bounded formulas (Definition 2.3), evaluated by running through members.

use super::conjuncts::{Search, arguments};
use super::{Set, Sets};
use hered_certs::{Formula, FormulaId, Part, Predicate, Shape};
use rustc_hash::FxHashMap;

/// The truth value of a bounded formula at `values`, by the definition of truth alone.
///
/// The formula is `part`, over the table `formulas`, and `values[i]` is the set for its slot i.
/// The answer is the same in every H_k that has these sets. It is `None` if the evaluation meets a
/// quantifier whose variable is not said to be a member of an earlier one.
pub fn evaluate_bounded(
    formulas: &[Formula],
    part: &Part,
    sets: &Sets,
    values: &[Set],
) -> Option<bool> {
    let mut evaluator = Evaluator {
        formulas,
        sets,
        known: FxHashMap::default(),
    };
    evaluator.part(part, values)
}

struct Evaluator<'a> {
    formulas: &'a [Formula],
    sets: &'a Sets,
    known: FxHashMap<(FormulaId, Vec<Set>), bool>,
}

impl Evaluator<'_> {
    fn part(&mut self, part: &Part, values: &[Set]) -> Option<bool> {
        let at = arguments(part, values);
        let holds = match part.predicate {
            Predicate::Member => self.sets.contains(at[1], at[0]),
            Predicate::Equal => at[0] == at[1],
            Predicate::Closed => return None,
            Predicate::Formula(id) => super::deeper(|| self.formula(id, at))?,
        };
        Some(holds != part.negated)
    }

    fn formula(&mut self, id: FormulaId, at: Vec<Set>) -> Option<bool> {
        let key = (id, at);
        if let Some(&holds) = self.known.get(&key) {
            return Some(holds);
        }
        let (formula, at) = (&self.formulas[id.0 as usize], &key.1);
        let holds = match &formula.shape {
            Shape::And(parts) => self.all(parts, at, true)?,
            Shape::Or(parts) => !self.all(parts, at, false)?,
            Shape::Implies([left, right]) => !self.part(left, at)? || self.part(right, at)?,
            Shape::Iff([left, right]) => self.part(left, at)? == self.part(right, at)?,
            Shape::Forall(_) | Shape::Exists(_) => {
                let search = Search::of(self.formulas, formula)?;
                self.some_members(&search.ready, &mut at.clone())? != search.universal
            }
        };
        self.known.insert(key, holds);
        Some(holds)
    }

    fn all(&mut self, parts: &[Part], values: &[Set], truth: bool) -> Option<bool> {
        for part in parts {
            if self.part(part, values)? != truth {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Whether `values` extends so that all the parts in `ready` hold.
    fn some_members(&mut self, ready: &[Vec<Part>], values: &mut Vec<Set>) -> Option<bool> {
        let holds = self.all(&ready[0], values, true)?;
        if !holds || ready.len() == 1 {
            return Some(holds);
        }
        let next = values.len();
        let bound = ready[1].iter().find(|part| {
            let is_membership = part.predicate == Predicate::Member && !part.negated;
            is_membership && (part.arguments[1].0 as usize) < next
        })?;
        for &member in self.sets.members(values[bound.arguments[1].0 as usize]) {
            values.push(member);
            let found = super::deeper(|| self.some_members(&ready[1..], values))?;
            values.pop();
            if found {
                return Some(true);
            }
        }
        Some(false)
    }
}
