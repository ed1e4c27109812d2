//! Bounded formulas (Definition 2.3), evaluated by running through members.

use super::conjuncts::{Search, arguments};
use super::evaluation::tuple_for;
use super::{Error, Set, Sets};
use crate::stack;
use hered_certs::{Formula, FormulaId, Part, Predicate, Shape};
use rustc_hash::FxHashMap;

/// The connectives to look through for a quantifier's range: those of `∀t (t ∈ y ↔ t = a ∨ t = b)`.
const RANGE_DEPTH: u32 = 2;

/// The truth value of a bounded formula at the given sets, by the definition of truth alone.
///
/// It is the same in every H_k that has these sets. It is an error if the evaluation meets a
/// quantifier whose variable is not said to be a member of an earlier one, or equal to one. So
/// `y = {a, b}` counts as bounded.
///
/// ```
/// use hered::paper::{Sets, evaluate_bounded};
///
/// let mut sets = Sets::new();
/// let two = sets.parse("{{}, {{}}}")?;
/// let transitive = "forall y in x. forall z in y. z in x".parse()?;
/// assert!(evaluate_bounded(&transitive, &sets, &[("x", two)])?);
/// # Ok::<(), hered::paper::Error>(())
/// ```
pub fn evaluate_bounded(
    formula: &crate::Formula,
    sets: &Sets,
    values: &[(&str, Set)],
) -> Result<bool, Error> {
    let mut evaluator = Evaluator {
        formulas: &formula.table,
        sets,
        known: FxHashMap::default(),
    };
    let holds = evaluator.part(&formula.root, &tuple_for(formula, values)?);
    holds.ok_or_else(|| Error::invalid("the formula has an unbounded quantifier"))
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
            Predicate::Formula(id) => stack::grow(|| self.formula(id, at))?,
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
        let scope: Vec<Option<Set>> = values.iter().copied().map(Some).chain([None]).collect();
        for member in ready[1]
            .iter()
            .find_map(|part| self.range(part, &scope, RANGE_DEPTH))?
        {
            values.push(member);
            let found = stack::grow(|| self.some_members(&ready[1..], values))?;
            values.pop();
            if found {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Sets among which the one variable without a value must lie, if `part` is to hold.
    fn range(&self, part: &Part, scope: &[Option<Set>], depth: u32) -> Option<Vec<Set>> {
        let at = arguments(part, scope);
        let operands = match (part.predicate, part.negated, &at[..]) {
            (Predicate::Member, false, &[None, Some(set)]) => {
                return Some(self.sets.members(set).to_vec());
            }
            (Predicate::Equal, false, &[None, Some(set)] | &[Some(set), None]) => {
                return Some(vec![set]);
            }
            (Predicate::Formula(id), negated, _) => {
                match (&self.formulas[id.0 as usize].shape, negated) {
                    (shape @ Shape::Or(_), false) | (shape @ Shape::Iff(_), true) => shape.parts(),
                    _ => return None,
                }
            }
            _ => return None,
        };
        let depth = depth.checked_sub(1)?;
        let ranges = operands
            .iter()
            .map(|operand| self.range(operand, &at, depth));
        Some(ranges.collect::<Option<Vec<_>>>()?.concat())
    }
}
