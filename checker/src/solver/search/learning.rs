//! Learns from a conflict: a new step that cuts the branch off, or the premises that refute the goal.

use super::Search;
use super::trail::{PREMISES, Reason, SETTLED};
use crate::solver::proof::Why;
use hered_certs::{AtomId, Fact, Rule, StepId};

/// How far back a learned fact is traced to show that the others imply it.
const MINIMISE_DEPTH: u32 = 8;

/// Premises that contradict the goal, and the steps that show it.
pub(super) struct Refutation {
    pub premises: Vec<Fact>,
    pub cases: Vec<StepId>,
}

/// The atoms that an analysis has met.
#[derive(Default)]
pub(super) struct Seen {
    flags: Vec<bool>,
    atoms: Vec<AtomId>,
}

impl Seen {
    pub fn add_atom(&mut self) {
        self.flags.push(false);
    }

    fn contains(&self, fact: Fact) -> bool {
        self.flags[fact.atom().0 as usize]
    }

    fn insert(&mut self, fact: Fact) -> bool {
        let new = !std::mem::replace(&mut self.flags[fact.atom().0 as usize], true);
        self.atoms.extend(new.then_some(fact.atom()));
        new
    }

    fn truncate(&mut self, len: usize) {
        self.atoms
            .drain(len..)
            .for_each(|atom| self.flags[atom.0 as usize] = false);
    }
}

impl Search<'_> {
    /// Deals with a step whose facts all hold: learns and jumps back, or gives up the goal.
    pub(super) fn learn(&mut self, conflict: StepId) -> Option<Refutation> {
        let facts = self.terms.step(conflict).0.iter();
        let level = facts
            .map(|&fact| self.trail.level_of(fact))
            .max()
            .unwrap_or(SETTLED);
        if level <= PREMISES {
            return Some(self.refutation(conflict));
        }
        let (mut facts, mut cases) = self.first_cut(conflict, level);
        self.recency.bump(&mut self.seen.atoms);
        facts.retain(|&fact| {
            self.trail.level_of(fact) == level || !self.is_implied(fact, 0, &mut cases)
        });
        self.seen.truncate(0);
        let mut levels: Vec<_> = facts
            .iter()
            .map(|&fact| self.trail.level_of(fact))
            .collect();
        levels.sort_unstable_by_key(|&level| std::cmp::Reverse(level));
        levels.dedup();
        let step = match cases[..] {
            [step] => step,
            _ => self.terms.push(
                &[&[self.goal], &facts[..]].concat(),
                Why::Cases(cases.into()),
            ),
        };
        self.backtrack(levels.get(1).copied().unwrap_or(PREMISES));
        self.watches.add_learned(step, &facts, levels.len() as u32);
        None
    }

    /// The step that gives a fact. Those of equality are written down only when asked for.
    pub(super) fn step_behind(&mut self, fact: Fact) -> Option<StepId> {
        match self.trail.reason(fact) {
            Reason::Decision | Reason::Premise => None,
            Reason::Step(step) => Some(step),
            reason => {
                let facts = self.classes.explain((fact, reason), &self.terms);
                Some(self.record(&facts, Why::Rule(Rule::Opposite)).0)
            }
        }
    }

    /// Traces a conflict back until one fact of its level is left.
    fn first_cut(&mut self, conflict: StepId, level: u32) -> (Vec<Fact>, Vec<StepId>) {
        let (mut facts, mut cases) = (Vec::new(), Vec::new());
        let (mut step, mut at_level, mut place) = (conflict, 0, self.trail.facts.len());
        loop {
            cases.push(step);
            for &fact in self.terms.step(step).0 {
                let fact_level = self.trail.level_of(fact);
                if fact_level != SETTLED && self.seen.insert(fact) {
                    at_level += usize::from(fact_level == level);
                    facts.extend((fact_level < level).then_some(fact));
                }
            }
            let is_next =
                |&fact: &Fact| self.seen.contains(fact) && self.trail.level_of(fact) == level;
            place = self.trail.facts[..place]
                .iter()
                .rposition(is_next)
                .expect("a fact of this level is left");
            let fact = self.trail.facts[place];
            at_level -= 1;
            if at_level == 0 {
                facts.push(fact);
                return (facts, cases);
            }
            step = self
                .step_behind(fact)
                .expect("only the first fact of a level is a decision");
        }
    }

    /// Whether the facts seen imply `fact`. If so, the steps that show it join `cases`.
    fn is_implied(&mut self, fact: Fact, depth: u32, cases: &mut Vec<StepId>) -> bool {
        let Reason::Step(step) = self.trail.reason(fact) else {
            return false;
        };
        let before = (self.seen.atoms.len(), cases.len());
        for place in 0..self.terms.step(step).0.len() {
            let cause = self.terms.step(step).0[place];
            if cause == !fact || self.seen.contains(cause) || self.trail.level_of(cause) == SETTLED
            {
                continue;
            }
            if depth == MINIMISE_DEPTH || !self.is_implied(cause, depth + 1, cases) {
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
    fn refutation(&mut self, conflict: StepId) -> Refutation {
        let mut refutation = Refutation {
            premises: Vec::new(),
            cases: vec![conflict],
        };
        let mut next = 0;
        while let Some(&step) = refutation.cases.get(next) {
            next += 1;
            for fact in self.terms.step(step).0.to_vec() {
                if self.trail.level_of(fact) != SETTLED && self.seen.insert(fact) {
                    match self.step_behind(fact) {
                        Some(step) => refutation.cases.push(step),
                        None => refutation.premises.push(fact),
                    }
                }
            }
        }
        self.seen.truncate(0);
        refutation
    }
}
