//! Evaluates formulas from the oracle's table alone, as it stood at some time.

use crate::solver::base::{AnswerId, Entry, Kind, LemmaId, Literal, Oracle, Tuple, Value};
use crate::stack::grow;
use hered_certs::{FormulaId, Predicate};
use rustc_hash::FxHashMap;

/// Only the answers and lemmas before these count as known.
pub type Horizon = (AnswerId, LemmaId);

pub struct Known {
    horizon: Horizon,
    remembered: FxHashMap<(FormulaId, Tuple<Value>), Option<bool>>,
}

impl Known {
    pub fn new(horizon: Horizon) -> Known {
        let remembered = FxHashMap::default();
        Known {
            horizon,
            remembered,
        }
    }

    pub fn lemma(&self, oracle: &Oracle, answer: AnswerId) -> Option<LemmaId> {
        oracle.answers[answer]
            .lemma
            .filter(|&id| id < self.horizon.1)
    }

    /// Whether a literal holds, as far as the known answers tell.
    pub fn holds(
        &mut self,
        oracle: &mut Oracle,
        literal: &Literal,
        scope: &[Value],
    ) -> Option<bool> {
        let values = literal.at(scope);
        let truth = match literal.predicate {
            Predicate::Formula(id) => self.formula(oracle, id, values),
            predicate => oracle.universe.primitive(predicate, &values),
        };
        truth.map(|truth| truth == literal.holds)
    }

    fn formula(
        &mut self,
        oracle: &mut Oracle,
        id: FormulaId,
        values: Tuple<Value>,
    ) -> Option<bool> {
        let entry = &oracle.formulas[id];
        if let Kind::Block { .. } = entry.kind {
            let answer = oracle
                .answers
                .find(id, &values)
                .filter(|&answer| answer < self.horizon.0);
            return answer.map(|answer| oracle.answers[answer].truth);
        }
        if entry.cost <= oracle.options.remember_above {
            return self.connective(oracle, entry, &values);
        }
        let key = (id, values);
        self.remembered.get(&key).copied().unwrap_or_else(|| {
            let truth = grow(|| self.connective(oracle, entry, &key.1));
            self.remembered.insert(key, truth);
            truth
        })
    }

    fn connective(&mut self, oracle: &mut Oracle, entry: &Entry, values: &[Value]) -> Option<bool> {
        let Kind::Junction { value } = entry.kind else {
            return Some(
                self.holds(oracle, &entry.parts[0], values)?
                    == self.holds(oracle, &entry.parts[1], values)?,
            );
        };
        let mut truth = Some(value);
        for &index in &entry.order {
            match self.holds(oracle, &entry.parts[index as usize], values) {
                Some(true) => {}
                Some(false) => return Some(!value),
                None => truth = None,
            }
        }
        truth
    }
}
