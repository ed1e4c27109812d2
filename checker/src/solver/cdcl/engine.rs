//! The state of one conflict-driven search, and the moves that keep its parts in step.
//!
//! Level 0 has the goal and its consequences, each with a step in `Log::settled`. Level 1 has the
//! premises, and each later level one decision. A learned step lists the goal and any premises that
//! it rests on, so it stays valid when the premises change.

use super::agenda::{Agenda, Task};
use super::analysis::{Analysis, Refutation, Seen, Theory, step_behind};
use super::restarts::Restarts;
use super::trail::{PREMISES, Reason, SETTLED, Trail};
use super::vmtf::Vmtf;
use super::watches::Watches;
use crate::solver::base::{IndexVec, Log, Why, distinct};
use crate::solver::options::Options;
use hered_certs::v2::Rule;
use hered_certs::{Fact, StepId};

pub struct Cdcl<'a> {
    pub goal: Fact,
    pub trail: Trail,
    pub log: Log,
    pub agenda: Agenda,
    pub restarts: Restarts,
    watches: Watches,
    /// Which recorded steps are propagated. Those that only explained a fact are not.
    introduced: IndexVec<StepId, bool>,
    order: Vmtf,
    seen: Seen,
    options: &'a Options,
}

impl<'a> Cdcl<'a> {
    /// The caller puts the goal on the trail once its atom is added.
    pub fn new(goal: Fact, options: &'a Options) -> Cdcl<'a> {
        Cdcl {
            goal,
            trail: Trail::default(),
            log: Log::default(),
            agenda: Agenda::default(),
            restarts: Restarts::default(),
            watches: Watches::default(),
            introduced: IndexVec::default(),
            order: Vmtf::default(),
            seen: Seen::default(),
            options,
        }
    }

    pub fn add_atom(&mut self) {
        self.trail.add_atom();
        self.watches.add_atom();
        self.agenda.add_atom();
        self.order.add_atom();
        self.seen.add_atom();
    }

    /// Logs a step that cannot arise again, and propagates it from now on.
    pub fn add_step(&mut self, facts: &[Fact], rule: Rule) -> StepId {
        let step = self.log.rule(facts, rule);
        self.watches.add(step, &distinct(facts));
        step
    }

    /// As `add_step`, for a step that may be there already. Also returns whether it is new.
    pub fn introduce(&mut self, facts: &[Fact], why: Why) -> (StepId, bool) {
        let step = self.log.record(facts, why);
        let new = !std::mem::replace(self.introduced.entry(step), true);
        if new {
            self.watches.add(step, &distinct(facts));
        }
        (step, new)
    }

    /// Propagates until nothing changes. Returns a step whose facts all hold.
    pub fn propagate(&mut self, theory: &mut impl Theory) -> Option<StepId> {
        loop {
            let conflict = (self.watches.propagate(&mut self.trail))
                .or_else(|| theory.propagate(&mut self.trail, &mut self.log));
            if conflict.is_some() || self.watches.head == self.trail.facts.len() {
                return conflict;
            }
        }
    }

    pub fn decide(&mut self, fact: Fact, theory: &mut impl Theory) {
        self.open_level(theory);
        self.trail.push(fact, Reason::Decision);
    }

    /// An open atom of a recent conflict, with its saved phase. There is none until the round has
    /// proved to be more than a formality.
    pub fn hottest_fact(&mut self) -> Option<Fact> {
        if self.restarts.conflicts_in_round <= 1 || !self.options.vmtf {
            return None;
        }
        let atom = self.order.latest_open(&self.trail)?;
        Some(Fact::new(
            atom,
            self.trail.held(Fact::new(atom, true)) == Some(true),
        ))
    }

    /// Notes that what follows is a new problem.
    pub fn begin_round(&mut self) {
        self.restarts.conflicts_in_round = 0;
        self.order.clear();
    }

    /// Deals with a step whose facts all hold: learns and jumps back, or gives up the goal.
    pub fn learn(&mut self, conflict: StepId, theory: &mut impl Theory) -> Option<Refutation> {
        let (trail, clash) = (&self.trail, self.log.facts(conflict));
        debug_assert!(
            clash.iter().all(|&fact| trail.holds(fact)),
            "it is a conflict"
        );
        let level = clash.iter().map(|&fact| trail.level_of(fact)).max();
        let mut analysis = Analysis {
            trail,
            theory,
            log: &mut self.log,
            seen: &mut self.seen,
        };
        let Some(level) = level.filter(|&level| level > PREMISES) else {
            return Some(analysis.refutation(conflict));
        };
        let (mut facts, mut cases) = analysis.first_uip(conflict, level);
        self.order.bump(&mut analysis.seen.atoms);
        let depth = self.options.minimise_depth;
        facts.retain(|&fact| {
            trail.level_of(fact) == level || !analysis.is_implied(fact, depth, &mut cases)
        });
        self.seen.truncate(0);
        let step = match cases[..] {
            [step] => step,
            _ => self.log.split(&[&[self.goal], &facts[..]].concat(), cases),
        };
        log::trace!("conflict at level {level}: not all of {facts:?}");
        self.jump_back(step, &facts, theory);
        None
    }

    /// Starts again from the goal and these premises, with all that has been learned.
    pub fn restart(&mut self, premises: &[Fact], theory: &mut impl Theory) -> Option<Refutation> {
        log::trace!("start from {} premises", premises.len());
        debug_assert!(self.trail.is_consistent() && self.watches.are_in_place());
        self.restarts.due = false;
        self.backtrack(SETTLED, theory);
        if let Some(conflict) = self.settle(theory) {
            return self.learn(conflict, theory);
        }
        self.open_level(theory);
        for &premise in premises {
            if self.trail.holds(!premise) {
                return Some(Refutation {
                    premises: vec![premise],
                    cases: vec![self.log.settled[&!premise]],
                });
            } else if !self.trail.holds(premise) {
                self.trail.push(premise, Reason::Premise);
            }
        }
        None
    }

    /// Makes a task due now and on every later branch where its triggers are relevant, if it is
    /// new. An old one is due on this branch only.
    pub fn schedule(&mut self, task: Task, triggers: &[Fact], new: bool) {
        match new {
            true => self.agenda.enlist(task, triggers),
            false => self.agenda.push_if(task, triggers),
        }
    }

    /// Returns to the highest level at which a learned step propagates, and keeps the step.
    fn jump_back(&mut self, step: StepId, facts: &[Fact], theory: &mut impl Theory) {
        let mut levels = Vec::from_iter(facts.iter().map(|&fact| self.trail.level_of(fact)));
        levels.sort_unstable_by_key(|&level| std::cmp::Reverse(level));
        debug_assert!(
            levels.get(1) != levels.first(),
            "one fact is of the top level"
        );
        levels.dedup();
        self.backtrack(levels.get(1).copied().unwrap_or(PREMISES), theory);
        match levels.len() as u32 {
            lbd if lbd > self.options.lasting_lbd => self.watches.add_learned(step, facts, lbd),
            _ => self.watches.add(step, facts),
        }
        self.restarts.count_conflict(self.options);
        if (self.restarts).calls_for_reduction(self.watches.learned_count(), self.options) {
            self.watches.forget();
        }
    }

    /// Draws the consequences of the goal alone, and writes a step for each. Returns a conflict.
    fn settle(&mut self, theory: &mut impl Theory) -> Option<StepId> {
        let conflict = (self.watches.settle(&mut self.trail)).or_else(|| self.propagate(theory));
        for &fact in &self.trail.facts[self.log.settled.len() + 1..] {
            let cases = Vec::from_iter(step_behind(fact, &self.trail, &mut self.log, theory));
            let step = self.log.split(&[self.goal, !fact], cases);
            self.log.settled.insert(fact, step);
        }
        conflict
    }

    fn open_level(&mut self, theory: &mut impl Theory) {
        self.trail.open_level();
        self.agenda.open_level();
        theory.open_level();
    }

    fn backtrack(&mut self, level: u32, theory: &mut impl Theory) {
        if level < self.trail.level() {
            let kept = self.trail.backtrack(level, |atom| self.order.reopen(atom));
            self.watches.head = self.watches.head.min(kept);
            self.agenda.backtrack(level);
            theory.backtrack(level, kept);
        }
    }
}
