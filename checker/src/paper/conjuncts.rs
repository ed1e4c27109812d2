//! Reads a block of quantifiers as "some values make all of these parts true".

use hered_certs::{Formula, Part, Predicate, Shape};

/// Flattening stops at this many parts, since shared definitions can hide exponentially many.
const MOST_PARTS: usize = 4096;

/// A block as `∃ȳ ⋀ parts`, or as the negation of that if it is universal.
#[derive(Clone, Debug)]
pub(super) struct Search {
    pub universal: bool,
    /// Entry i has the parts that need just the first i bound variables.
    pub ready: Vec<Vec<Part>>,
}

impl Search {
    /// `None` if `formula` is a connective.
    pub fn of(formulas: &[Formula], formula: &Formula) -> Option<Search> {
        let (block, universal) = match &formula.shape {
            Shape::Exists(block) => (block, false),
            Shape::Forall(block) => (block, true),
            _ => return None,
        };
        let mut body = block.body.clone();
        body.negated ^= universal;
        let mut ready = vec![Vec::new(); block.names.len() + 1];
        for part in conjuncts(formulas, body) {
            let slots = part.arguments.iter().map(|slot| slot.0 + 1).max();
            ready[slots.unwrap_or(0).saturating_sub(formula.arity) as usize].push(part);
        }
        Some(Search { universal, ready })
    }
}

/// Parts, over the variables of `whole`, whose conjunction is `whole`.
fn conjuncts(formulas: &[Formula], whole: Part) -> Vec<Part> {
    let mut found = Vec::new();
    let mut pending = vec![whole];
    let mut made = 1;
    while let Some(part) = pending.pop() {
        match operands(formulas, &part) {
            Some(operands) if made < MOST_PARTS => {
                made += operands.len();
                pending.extend(operands.into_iter().rev());
            }
            _ => found.push(part),
        }
    }
    found
}

/// The conjuncts of a true ∧, a false ∨ or a false →.
fn operands(formulas: &[Formula], part: &Part) -> Option<Vec<Part>> {
    let Predicate::Formula(id) = part.predicate else {
        return None;
    };
    let lift = |inner: &Part, negate: bool| Part {
        negated: inner.negated != negate,
        predicate: inner.predicate,
        arguments: arguments(inner, &part.arguments),
    };
    match (&formulas[id.0 as usize].shape, part.negated) {
        (Shape::And(parts), false) | (Shape::Or(parts), true) => {
            Some(parts.iter().map(|one| lift(one, part.negated)).collect())
        }
        (Shape::Implies([premise, conclusion]), true) => {
            Some(vec![lift(premise, false), lift(conclusion, true)])
        }
        _ => None,
    }
}

/// The values of a part's arguments, given the values of the variables around it.
pub(super) fn arguments<T: Copy>(part: &Part, values: &[T]) -> Vec<T> {
    let value = |slot: &hered_certs::Slot| values[slot.0 as usize];
    part.arguments.iter().map(value).collect()
}
