//! Conflict analysis: first-UIP learning with recursive minimisation, and the final analysis that
//! finds the premises behind a conflict (an unsatisfiable core).
//!
//! Facts of level 0 are left out of both. Each result lists the steps that it was resolved from,
//! which is all that the proof needs. The cost is linear in those steps and in the top level.

use super::trail::{Reason, SETTLED, Trail};
use crate::solver::base::{IndexVec, Log};
use hered_certs::{AtomId, Fact, StepId};

/// A solver that propagates beside the steps, as in CDCL(T).
pub trait Theory {
    /// Takes in the trail's new facts and adds what they imply. Returns a step whose facts all hold.
    fn propagate(&mut self, trail: &mut Trail, log: &mut Log) -> Option<StepId>;

    /// The step that gives a fact which it added. It is written down only now that it is needed.
    fn explain(&self, fact: Fact, log: &mut Log) -> StepId;

    fn open_level(&mut self);

    /// Returns to a level. The first `kept` facts of the trail are where they were.
    fn backtrack(&mut self, level: u32, kept: usize);
}

/// Premises that contradict the goal, and the steps that show it.
pub struct Refutation {
    pub premises: Vec<Fact>,
    pub cases: Vec<StepId>,
}

/// The atoms that an analysis has met. It is empty between two.
#[derive(Default)]
pub struct Seen {
    flags: IndexVec<AtomId, bool>,
    pub atoms: Vec<AtomId>,
}

impl Seen {
    pub fn add_atom(&mut self) {
        self.flags.push(false);
    }

    fn contains(&self, fact: Fact) -> bool {
        self.flags[fact.atom()]
    }

    fn insert(&mut self, fact: Fact) -> bool {
        let new = !std::mem::replace(&mut self.flags[fact.atom()], true);
        self.atoms.extend(new.then_some(fact.atom()));
        new
    }

    pub fn truncate(&mut self, len: usize) {
        (self.atoms.drain(len..)).for_each(|atom| self.flags[atom] = false);
    }
}

/// The step that gives a fact, unless it is a decision or a premise.
pub fn step_behind(
    fact: Fact,
    trail: &Trail,
    log: &mut Log,
    theory: &impl Theory,
) -> Option<StepId> {
    match trail.reason(fact) {
        Reason::Decision | Reason::Premise => None,
        Reason::Step(step) => Some(step),
        Reason::Theory => Some(theory.explain(fact, log)),
    }
}

pub struct Analysis<'a, T> {
    pub trail: &'a Trail,
    pub theory: &'a T,
    pub log: &'a mut Log,
    pub seen: &'a mut Seen,
}

impl<T: Theory> Analysis<'_, T> {
    /// Resolves a conflict until one fact of its level is left. Returns the facts and the steps used.
    pub fn first_uip(&mut self, conflict: StepId, level: u32) -> (Vec<Fact>, Vec<StepId>) {
        let (mut facts, mut cases) = (Vec::new(), Vec::new());
        let (mut step, mut at_level, mut place) = (conflict, 0, self.trail.facts.len());
        loop {
            cases.push(step);
            for &fact in self.log.facts(step) {
                let fact_level = self.trail.level_of(fact);
                if fact_level != SETTLED && self.seen.insert(fact) {
                    at_level += usize::from(fact_level == level);
                    facts.extend((fact_level < level).then_some(fact));
                }
            }
            let is_next =
                |&fact: &Fact| self.seen.contains(fact) && self.trail.level_of(fact) == level;
            place = (self.trail.facts[..place].iter().rposition(is_next))
                .expect("a fact of this level is left");
            let fact = self.trail.facts[place];
            at_level -= 1;
            if at_level == 0 {
                facts.push(fact);
                return (facts, cases);
            }
            step = step_behind(fact, self.trail, self.log, self.theory)
                .expect("only the first fact of a level is a decision");
        }
    }

    /// Whether the facts seen imply `fact`, looking `depth` reasons further back. If so, the steps
    /// that show it join `cases`.
    pub fn is_implied(&mut self, fact: Fact, depth: u32, cases: &mut Vec<StepId>) -> bool {
        let Reason::Step(step) = self.trail.reason(fact) else {
            return false;
        };
        let before = (self.seen.atoms.len(), cases.len());
        for place in 0..self.log.facts(step).len() {
            let cause = self.log.facts(step)[place];
            if cause == !fact || self.seen.contains(cause) || self.trail.level_of(cause) == SETTLED
            {
                continue;
            }
            if depth == 0 || !self.is_implied(cause, depth - 1, cases) {
                self.seen.truncate(before.0);
                cases.truncate(before.1);
                return false;
            }
            self.seen.insert(cause);
        }
        cases.push(step);
        true
    }

    /// Traces a conflict back to premises.
    pub fn refutation(&mut self, conflict: StepId) -> Refutation {
        let (mut premises, mut cases, mut next) = (Vec::new(), vec![conflict], 0);
        while let Some(&step) = cases.get(next) {
            next += 1;
            for fact in self.log.facts(step).to_vec() {
                if self.trail.level_of(fact) != SETTLED && self.seen.insert(fact) {
                    match step_behind(fact, self.trail, self.log, self.theory) {
                        Some(step) => cases.push(step),
                        None => premises.push(fact),
                    }
                }
            }
        }
        self.seen.truncate(0);
        Refutation { premises, cases }
    }
}
