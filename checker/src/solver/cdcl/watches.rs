//! Unit propagation with two watched literals: when all of a step's facts but one hold, that one is
//! denied.
//!
//! Each step watches two facts that do not hold, and is looked at only when one of them comes to.
//! Backtracking needs no work here. A step that arrives in the middle of a branch watches the two
//! facts that would be undone first; a propagation that this misses at a lower level is made up for
//! at level 0 by `settle`, and elsewhere by the agenda.

use super::trail::{Reason, Trail};
use crate::solver::base::IndexVec;
use hered_certs::{Fact, StepId};
use smallvec::SmallVec;
use std::cmp::Reverse;

struct Watched {
    step: StepId,
    /// The first two are watched. Empty once the step is forgotten.
    facts: SmallVec<[Fact; 4]>,
    /// Where the last look for a new watch ended, so that long steps cost linear time.
    cursor: u32,
    /// Whether it has propagated since the last time that steps were forgotten.
    used: bool,
}

#[derive(Clone, Copy)]
struct Watch {
    index: u32,
    /// Another fact of the step. While it fails, the step needs no look.
    blocker: Fact,
}

#[derive(Default)]
pub struct Watches {
    steps: Vec<Watched>,
    watches: IndexVec<Fact, SmallVec<[Watch; 2]>>,
    /// The steps from here on have no watches yet.
    first_unwatched: usize,
    /// The steps from here on arrived above the lowest level, where they may propagate as well.
    first_unsettled: usize,
    /// Learned steps that may be forgotten, each after its LBD: the number of levels that it spans.
    learned: Vec<(u32, u32)>,
    /// The facts of the trail from here on are not yet propagated.
    pub head: usize,
}

impl Watches {
    pub fn add_atom(&mut self) {
        self.watches.grow_to(self.watches.len() + 2);
    }

    /// Adds a step whose facts are distinct.
    pub fn add(&mut self, step: StepId, facts: &[Fact]) {
        self.steps.push(Watched {
            step,
            facts: SmallVec::from_slice(facts),
            cursor: 2,
            used: true,
        });
    }

    /// Adds a step that `forget` may drop.
    pub fn add_learned(&mut self, step: StepId, facts: &[Fact], lbd: u32) {
        self.learned.push((lbd, self.steps.len() as u32));
        self.add(step, facts);
    }

    pub fn learned_count(&self) -> usize {
        self.learned.len()
    }

    /// Forgets the less promising half of the learned steps.
    pub fn forget(&mut self) {
        let steps = &mut self.steps;
        self.learned
            .sort_by_key(|&(lbd, index)| (!steps[index as usize].used, lbd, Reverse(index)));
        for (_, index) in self.learned.split_off(self.learned.len() / 2) {
            steps[index as usize].facts = SmallVec::new();
        }
        for &(_, index) in &self.learned {
            steps[index as usize].used = false;
        }
    }

    /// At the lowest level, applies the steps that arrived since the last call. Returns a conflict.
    pub fn settle(&mut self, trail: &mut Trail) -> Option<StepId> {
        let unsettled = std::mem::replace(&mut self.first_unsettled, self.first_unwatched);
        self.steps[unsettled..self.first_unwatched]
            .iter()
            .find_map(|watched| watched.apply(trail))
    }

    /// Propagates until nothing changes. Returns a step whose facts all hold.
    pub fn propagate(&mut self, trail: &mut Trail) -> Option<StepId> {
        while self.first_unwatched < self.steps.len() {
            self.first_unwatched += 1;
            if let Some(conflict) = self.watch(self.first_unwatched - 1, trail) {
                return Some(conflict);
            }
        }
        while let Some(&fact) = trail.facts.get(self.head) {
            self.head += 1;
            let mut watches = std::mem::take(&mut self.watches[fact]);
            let conflict = self.visit_all(fact, &mut watches, trail);
            self.watches[fact] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Whether each step that has been taken in is watched by its first two facts, once by each.
    pub fn are_in_place(&self) -> bool {
        let mut counts = vec![[0; 2]; self.first_unwatched];
        for (index, count) in counts.iter_mut().enumerate() {
            if self.steps[index].facts.len() < 2 {
                *count = [1; 2];
            }
        }
        for fact in self.watches.ids() {
            for watch in &self.watches[fact] {
                match self.steps[watch.index as usize].facts[..] {
                    [] => {}
                    [first, ..] if first == fact => counts[watch.index as usize][0] += 1,
                    [_, second, ..] if second == fact => counts[watch.index as usize][1] += 1,
                    _ => return false,
                }
            }
        }
        counts.iter().all(|&count| count == [1; 2])
    }

    /// Watches the two facts that backtracking would free first.
    fn watch(&mut self, index: usize, trail: &mut Trail) -> Option<StepId> {
        let facts = &mut self.steps[index].facts;
        if facts.len() >= 2 {
            let depth = |fact| {
                if trail.holds(fact) {
                    trail.level_of(fact)
                } else {
                    u32::MAX
                }
            };
            facts.select_nth_unstable_by_key(1, |&fact| Reverse(depth(fact)));
            for (watched, blocker) in [(facts[0], facts[1]), (facts[1], facts[0])] {
                self.watches[watched].push(Watch {
                    index: index as u32,
                    blocker,
                });
            }
        }
        self.steps[index].apply(trail)
    }

    fn visit_all(
        &mut self,
        fact: Fact,
        watches: &mut SmallVec<[Watch; 2]>,
        trail: &mut Trail,
    ) -> Option<StepId> {
        let (mut kept, mut conflict) = (0, None);
        let list = watches.as_mut_slice();
        for place in 0..list.len() {
            let mut watch = list[place];
            if conflict.is_none() && !trail.holds(!watch.blocker) {
                let watched = &mut self.steps[watch.index as usize];
                let [first, second, ..] = watched.facts.as_mut_slice() else {
                    continue;
                };
                if *first == fact {
                    std::mem::swap(first, second);
                }
                watch.blocker = *first;
                if !trail.holds(!watch.blocker) {
                    if let Some(next) = watched.move_second_watch(trail) {
                        self.watches[next].push(watch);
                        continue;
                    }
                    watched.used = true;
                    if trail.holds(watch.blocker) {
                        conflict = Some(watched.step);
                    } else {
                        trail.push(!watch.blocker, Reason::Step(watched.step));
                    }
                }
            }
            list[kept] = watch;
            kept += 1;
        }
        watches.truncate(kept);
        conflict
    }
}

impl Watched {
    fn move_second_watch(&mut self, trail: &Trail) -> Option<Fact> {
        let (facts, cursor) = (self.facts.as_mut_slice(), self.cursor as usize);
        let place = (cursor..facts.len())
            .chain(2..cursor)
            .find(|&i| !trail.holds(facts[i]))?;
        self.cursor = place as u32;
        facts.swap(1, place);
        Some(facts[1])
    }

    /// Denies the one fact that does not hold, or returns the step if all hold.
    fn apply(&self, trail: &mut Trail) -> Option<StepId> {
        let mut missing = self
            .facts
            .iter()
            .copied()
            .filter(|&fact| !trail.holds(fact));
        match (missing.next(), missing.next()) {
            (None, _) if !self.facts.is_empty() => return Some(self.step),
            (Some(fact), None) if trail.is_open(fact) => trail.push(!fact, Reason::Step(self.step)),
            _ => {}
        }
        None
    }
}
