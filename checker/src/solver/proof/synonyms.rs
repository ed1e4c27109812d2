//! Leaves out the rewrites that the proof does not profit from.
//!
//! A rewritten formula that no step takes apart could be any formula. So the one that it came from
//! stands for it, and the theorems between the two, with all those about their parts, are needless.

use crate::solver::base::{Derivation, Literal, TheoremId, Why};
use hered_certs::v2::Rule;
use hered_certs::{FormulaId, Predicate, StepId};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// An added formula, and an earlier one over its parameters that makes a theorem trivial if it
/// stands for that.
pub type Synonym = (FormulaId, Literal);

#[derive(Default)]
pub struct Synonyms {
    opened: FxHashSet<FormulaId>,
    /// The theorems that are left out so far, by the formula that they lead to.
    waiting: BTreeMap<FormulaId, BTreeMap<TheoremId, Literal>>,
    /// Those that are needed after all.
    due: Vec<TheoremId>,
}

impl Synonyms {
    /// Notes the formulas that a step takes apart.
    pub fn note(&mut self, Derivation { terms, log }: &Derivation, step: StepId) {
        let claims = match log.why(step) {
            Why::Cases(_) | Why::Reuse(..) => return,
            Why::Rule(Rule::Opposite | Rule::Reuse { .. } | Rule::Generic { .. }) => return,
            Why::Rule(Rule::Source { .. }) => log.facts(step),
            Why::Rule(_) => &log.facts(step)[..1],
        };
        for claim in claims {
            if let Predicate::Formula(id) = terms.atom(claim.atom()).0
                && self.opened.insert(id)
            {
                self.due
                    .extend(self.waiting.remove(&id).unwrap_or_default().into_keys());
            }
        }
    }

    /// Leaves a theorem out, unless its formula is taken apart. Returns whether it did.
    pub fn put_off(&mut self, theorem: TheoremId, (id, literal): Synonym) -> bool {
        let is_closed = !self.opened.contains(&id);
        if is_closed {
            self.waiting.entry(id).or_default().insert(theorem, literal);
        }
        is_closed
    }

    /// A theorem that cannot be left out: its formula is taken apart, or has another synonym too.
    pub fn next_due(&mut self) -> Option<TheoremId> {
        self.due.pop().or_else(|| {
            let mut rivals = self.waiting.values_mut().rev();
            let rivals = rivals.find(|it| {
                it.values()
                    .zip(it.values().skip(1))
                    .any(|(one, other)| one != other)
            })?;
            Some(rivals.pop_last()?.0)
        })
    }

    /// What stands for a predicate, over its parameters, if that is not the predicate itself.
    pub fn of(&self, predicate: Predicate) -> Option<Literal> {
        let Predicate::Formula(id) = predicate else {
            return None;
        };
        let literal = self.waiting.get(&id)?.values().next()?;
        Some(self.resolve(literal.clone()))
    }

    pub fn resolve(&self, literal: Literal) -> Literal {
        match self.of(literal.predicate) {
            Some(synonym) => synonym
                .within(&literal.variables)
                .signed(synonym.holds == literal.holds),
            None => literal,
        }
    }
}
