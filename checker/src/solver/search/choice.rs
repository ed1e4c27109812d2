//! Works through the agenda, and chooses the fact to split on.

use super::agenda::Task;
use super::trail::{PREMISES, Reason};
use super::{Move, Search};
use crate::solver::Interrupted;
use crate::solver::oracle::Oracle;
use hered_certs::{Fact, Predicate, StepId};

/// A rank that no sentence written by hand reaches.
const VERY_DEEP: u32 = 64;

impl Search<'_> {
    /// Does tasks until one changes the trail or none is left.
    pub(super) fn work(&mut self, oracle: &mut Oracle) -> Result<Option<Move>, Interrupted> {
        // Atoms from conflicts come first, once the round has proved to be more than a formality.
        if self.conflicts_in_round > 1
            && let Some(atom) = self.recency.latest_open(&self.trail)
        {
            let held = self.trail.held(Fact::new(atom, true)) == Some(true);
            self.try_fact(oracle, Fact::new(atom, held))?;
            return Ok(Some(Move::Onward));
        }
        while let Some(task) = self.agenda.current() {
            let reached = match task {
                Task::Split(fact) => self.trail.fact_on(fact.atom()),
                Task::Escape(step) => self.escape_taken(step),
            };
            let Some(fact) = reached else {
                return self.attempt(oracle, task).map(Some);
            };
            self.agenda.advance();
            if self.make_relevant(oracle, fact)? {
                return Ok(Some(Move::Onward));
            }
        }
        Ok(None)
    }

    /// Makes a fact that holds relevant. Returns whether there is something new to propagate.
    fn make_relevant(&mut self, oracle: &mut Oracle, fact: Fact) -> Result<bool, Interrupted> {
        if self.agenda.is_relevant(fact) {
            return Ok(false);
        }
        let steps = self.terms.step_count();
        self.agenda.make_relevant(fact);
        if !self.is_outer(fact) {
            self.unfold(fact);
            if self.promises_witness(fact) == Some(false) && self.allowance > 0 {
                self.follow_habits(oracle, fact);
            }
            if self.promises_witness(fact) == Some(true) && self.names_at_once(fact) {
                self.keep(fact);
            }
        } else if self.trail.reason(fact) != Reason::Premise {
            self.look_up(oracle, fact.atom())?;
        }
        Ok(self.restart_due || self.terms.step_count() > steps)
    }

    /// Whether a promise gets its witnesses now. Otherwise it waits for the completion, which may
    /// find that it is about outer nodes, or the same as another, or true as things stand.
    fn names_at_once(&self, promise: Fact) -> bool {
        let forced = self.trail.level() == PREMISES;
        let named = self.namings.contains_key(&promise.atom());
        // A completion for each level of a very deep formula would take quadratic time.
        let very_deep = self.formulas.get(self.block).rank > VERY_DEEP;
        !self.is_evaluated(promise)
            && if self.arity == 0 {
                forced || named
            } else {
                forced && very_deep
            }
    }

    /// The opposite of one of the step's facts, if any holds: the one that adds least work.
    fn escape_taken(&self, step: StepId) -> Option<Fact> {
        let mut best: Option<(u32, Fact)> = None;
        for escape in self.terms.step(step).0.iter().map(|&fact| !fact) {
            if self.trail.holds(escape) {
                if self.agenda.is_relevant(escape) {
                    return Some(escape);
                }
                let burden = if self.trail.reason(escape) == Reason::Premise {
                    0
                } else {
                    self.burden(escape)
                };
                best = best.into_iter().chain([(burden, escape)]).min();
            }
        }
        best.map(|(_, escape)| escape)
    }

    fn attempt(&mut self, oracle: &mut Oracle, task: Task) -> Result<Move, Interrupted> {
        let step = match task {
            Task::Escape(step) => step,
            Task::Split(fact) => return self.try_fact(oracle, fact).map(|()| Move::Onward),
        };
        let escapes = self.terms.step(step).0.iter().map(|&fact| !fact);
        let mut open = escapes.filter(|&escape| self.trail.is_open(escape));
        let Some(best) = open.clone().min_by_key(|&escape| self.reluctance(escape)) else {
            return Ok(Move::Conflict(step));
        };
        if open.all(|escape| escape == best) {
            self.trail.push(best, Reason::Step(step));
        } else {
            self.try_fact(oracle, best)?;
        }
        Ok(Move::Onward)
    }

    /// Gives an open atom a value: `fact`, unless the value can be looked up or is implied.
    fn try_fact(&mut self, oracle: &mut Oracle, fact: Fact) -> Result<(), Interrupted> {
        if self.is_outer(fact) {
            self.look_up(oracle, fact.atom())?;
        } else if let Some((implied, reason)) = self.classes.implied(fact.atom(), &self.terms) {
            self.trail.push(implied, reason);
        } else {
            self.open_level();
            self.trail.push(fact, Reason::Decision);
        }
        Ok(())
    }

    /// Facts that held before come first, since the work done for them can be used again.
    fn reluctance(&self, fact: Fact) -> (u8, u32) {
        let novelty = match self.trail.held(fact) {
            _ if self.is_outer(fact) => 1,
            Some(true) => 0,
            None => 1,
            Some(false) => 2,
        };
        (novelty, self.burden(fact))
    }

    /// How much a fact asks of the completion. Nodes are apart unless something joins them.
    fn burden(&self, fact: Fact) -> u32 {
        match (self.terms.atom(fact.atom()).0, fact.holds()) {
            (Predicate::Member | Predicate::Equal, false) => 0,
            (Predicate::Closed, true) => 1,
            (Predicate::Equal, true) => 2,
            (Predicate::Member, true) => 3,
            (predicate, _) => self.formulas.cost(predicate).saturating_add(3),
        }
    }
}
