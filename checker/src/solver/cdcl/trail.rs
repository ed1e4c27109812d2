//! The trail: the facts that hold on the present branch, in the order in which they were added.
//!
//! Levels never decrease along it, except that a premise belongs to level 1 however late it comes.
//! So backtracking keeps some facts above the point that it returns to, as in chronological
//! backtracking, and they are propagated again. It costs one move for each fact above that point.

use crate::solver::base::IndexVec;
use hered_certs::{AtomId, Fact, StepId};

/// The level of what follows from the goal alone. It is never undone.
pub const SETTLED: u32 = 0;
/// The level of the premises (assumptions), and of what they imply.
pub const PREMISES: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Decision,
    Premise,
    /// The step has the opposite fact, and its other facts hold.
    Step(StepId),
    /// The theory implies the fact, and says why if it is asked.
    Theory,
}

#[derive(Clone, Copy)]
struct Assignment {
    level: u32,
    reason: Reason,
    /// The atom's latest value, which outlives backtracking (phase saving).
    phase: Option<bool>,
}

#[derive(Default)]
pub struct Trail {
    pub facts: Vec<Fact>,
    holds: IndexVec<Fact, bool>,
    assignments: IndexVec<AtomId, Assignment>,
    /// Where each level after the first starts in `facts`.
    starts: Vec<usize>,
    pushes: usize,
}

impl Trail {
    pub fn atom_count(&self) -> usize {
        self.assignments.len()
    }

    pub fn add_atom(&mut self) {
        self.holds.grow_to(self.holds.len() + 2);
        self.assignments.push(Assignment {
            level: 0,
            reason: Reason::Decision,
            phase: None,
        });
    }

    pub fn holds(&self, fact: Fact) -> bool {
        self.holds[fact]
    }

    pub fn is_open(&self, fact: Fact) -> bool {
        !self.holds(fact) && !self.holds(!fact)
    }

    /// The fact about `atom` that holds.
    pub fn fact_on(&self, atom: AtomId) -> Option<Fact> {
        let fact = Fact::new(atom, true);
        [fact, !fact].into_iter().find(|&fact| self.holds(fact))
    }

    pub fn level(&self) -> u32 {
        self.starts.len() as u32
    }

    pub fn level_of(&self, fact: Fact) -> u32 {
        self.assignments[fact.atom()].level
    }

    pub fn reason(&self, fact: Fact) -> Reason {
        self.assignments[fact.atom()].reason
    }

    /// Whether the fact held when its atom last had a value.
    pub fn held(&self, fact: Fact) -> Option<bool> {
        self.assignments[fact.atom()]
            .phase
            .map(|phase| phase == fact.holds())
    }

    pub fn open_level(&mut self) {
        self.starts.push(self.facts.len());
    }

    /// Adds a fact. A premise belongs to its own level, however late it is found.
    pub fn push(&mut self, fact: Fact, reason: Reason) {
        debug_assert!(self.is_open(fact), "an atom has one value");
        let level = if reason == Reason::Premise {
            PREMISES
        } else {
            self.level()
        };
        self.holds[fact] = true;
        self.assignments[fact.atom()] = Assignment {
            level,
            reason,
            phase: Some(fact.holds()),
        };
        self.facts.push(fact);
        self.pushes += 1;
    }

    /// Whether just the listed facts hold, and each but a premise has the level of its place.
    pub fn is_consistent(&self) -> bool {
        let is_placed = |(place, &fact): (usize, &Fact)| {
            let level = self.starts.partition_point(|&start| start <= place) as u32;
            let is_premise = self.reason(fact) == Reason::Premise;
            self.holds(fact) && self.level_of(fact) == if is_premise { PREMISES } else { level }
        };
        let holding = self.holds.items().iter().filter(|&&holds| holds).count();
        holding == self.facts.len() && self.facts.iter().enumerate().all(is_placed)
    }

    /// How many facts have been added since the last call.
    pub fn take_pushes(&mut self) -> usize {
        std::mem::take(&mut self.pushes)
    }

    /// Undoes the levels above `level`, and returns how many facts stay where they were.
    pub fn backtrack(&mut self, level: u32, mut undone: impl FnMut(AtomId)) -> usize {
        let start = self.starts[level as usize];
        self.starts.truncate(level as usize);
        let mut end = start;
        for place in start..self.facts.len() {
            let fact = self.facts[place];
            if self.level_of(fact) <= level {
                self.facts[end] = fact;
                end += 1;
            } else {
                self.holds[fact] = false;
                undone(fact.atom());
            }
        }
        self.facts.truncate(end);
        start
    }
}
