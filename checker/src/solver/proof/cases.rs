//! Orders the cases of a split by unit propagation, so that the verifier has nothing to look for.

use hered_certs::v2::Step;
use hered_certs::{Fact, StepId};

const NONE: u32 = u32::MAX;

/// Tables by fact, which are clean between calls.
#[derive(Default)]
pub struct CaseOrder {
    /// The place in `structure` of each fact that is there.
    place: Vec<u32>,
    /// The first of a fact's entries in `occurrences`.
    first: Vec<u32>,
    /// A case, and the next entry for the same fact.
    occurrences: Vec<(u32, u32)>,
    /// Each fact with the case that gave it.
    structure: Vec<(Fact, u32)>,
}

impl CaseOrder {
    /// Those of `cases` that refute `facts`, in an order that `Rule::Split` accepts. If they do
    /// not refute them, the list is empty and the verifier rejects it.
    pub fn order(
        &mut self,
        facts: &[Fact],
        cases: &[StepId],
        steps: &[Step],
        atoms: usize,
    ) -> Vec<StepId> {
        self.place.resize(2 * atoms, NONE);
        self.first.resize(2 * atoms, NONE);
        let lists: Vec<&[Fact]> = cases
            .iter()
            .map(|case| &steps[case.0 as usize].facts[..])
            .collect();
        let used = self
            .propagate(facts, &lists)
            .map(|last| self.used(last, &lists));
        for fact in lists.iter().copied().flatten() {
            self.first[fact.0 as usize] = NONE;
        }
        for (fact, _) in self.structure.drain(..) {
            self.place[fact.0 as usize] = NONE;
        }
        self.occurrences.clear();
        used.unwrap_or_default()
            .into_iter()
            .map(|case| cases[case as usize])
            .collect()
    }

    /// Adds what the cases force, until one has all its facts in the structure. Returns that one.
    fn propagate(&mut self, facts: &[Fact], lists: &[&[Fact]]) -> Option<u32> {
        let mut missing = vec![0; lists.len()];
        for (case, list) in (0..).zip(lists) {
            for fact in *list {
                let first = &mut self.first[fact.0 as usize];
                if self
                    .occurrences
                    .get(*first as usize)
                    .is_none_or(|entry| entry.0 != case)
                {
                    self.occurrences.push((case, *first));
                    *first = self.occurrences.len() as u32 - 1;
                    missing[case as usize] += 1;
                }
            }
        }
        for &fact in facts {
            self.add(fact, NONE);
        }
        let mut ready: Vec<u32> = (0..lists.len() as u32)
            .filter(|&c| missing[c as usize] <= 1)
            .collect();
        for next in 0.. {
            for case in ready.drain(..) {
                match lists[case as usize]
                    .iter()
                    .find(|fact| self.place[fact.0 as usize] == NONE)
                {
                    Some(&fact) => self.add(!fact, case),
                    None => return Some(case),
                }
            }
            let mut entry = self.first[self.structure.get(next)?.0.0 as usize];
            while let Some(&(case, following)) = self.occurrences.get(entry as usize) {
                missing[case as usize] -= 1;
                if missing[case as usize] == 1 {
                    ready.push(case);
                }
                entry = following;
            }
        }
        None
    }

    fn add(&mut self, fact: Fact, case: u32) {
        if self.place[fact.0 as usize] == NONE {
            self.place[fact.0 as usize] = self.structure.len() as u32;
            self.structure.push((fact, case));
        }
    }

    /// The cases that `last` rests on, in the order in which they were applied.
    fn used(&self, last: u32, lists: &[&[Fact]]) -> Vec<u32> {
        let mut needed = vec![false; self.structure.len()];
        let need = |needed: &mut [bool], case: u32| {
            for fact in lists[case as usize] {
                if let Some(flag) = needed.get_mut(self.place[fact.0 as usize] as usize) {
                    *flag = true;
                }
            }
        };
        need(&mut needed, last);
        let mut used = vec![last];
        for (place, &(_, case)) in self.structure.iter().enumerate().rev() {
            if needed[place] && case != NONE {
                need(&mut needed, case);
                used.push(case);
            }
        }
        used.reverse();
        used
    }
}
