//! Relevancy: what the branch still owes.
//!
//! Only *relevant* facts, those that the goal needs, are split on and handed to the theory's final
//! check. So what other branches and other questions left behind costs nothing. A duty watches one
//! of its triggers, as a step watches its facts, and backtracking only truncates.

use crate::solver::base::{IndexVec, Tuple};
use hered_certs::{Fact, StepId};
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// Make the opposite of one of the step's facts hold, and make it relevant.
    Escape(StepId),
    /// Make this fact or, failing that, its opposite hold, and make it relevant.
    Split(Fact),
}

/// A task that is due whenever all its triggers are relevant.
struct Duty {
    task: Task,
    triggers: Tuple<Fact>,
}

#[derive(Default)]
pub struct Agenda {
    /// The relevant facts, oldest first.
    pub relevant: Vec<Fact>,
    /// For each fact, its place in `relevant` plus one, or zero.
    places: IndexVec<Fact, u32>,
    duties: Vec<Duty>,
    /// Each duty waits at one trigger: one that is not relevant, or else the last to become so.
    waiting: IndexVec<Fact, SmallVec<[u32; 4]>>,
    tasks: Vec<Task>,
    done: usize,
    /// The lengths of `relevant` and `tasks`, and `done`, when each level was opened.
    starts: Vec<[usize; 3]>,
}

impl Agenda {
    pub fn add_atom(&mut self) {
        self.places.grow_to(self.places.len() + 2);
        self.waiting.grow_to(self.places.len());
    }

    pub fn is_relevant(&self, fact: Fact) -> bool {
        self.places[fact] != 0
    }

    pub fn current(&self) -> Option<Task> {
        self.tasks.get(self.done).copied()
    }

    pub fn advance(&mut self) {
        self.done += 1;
    }

    /// Adds a task for the present branch only.
    pub fn push(&mut self, task: Task) {
        self.tasks.push(task);
    }

    /// Adds a task for the present branch if all the triggers are relevant.
    pub fn push_if(&mut self, task: Task, triggers: &[Fact]) {
        if triggers.iter().all(|&fact| self.is_relevant(fact)) {
            self.tasks.push(task);
        }
    }

    /// Adds a task for every branch on which all the triggers are relevant.
    pub fn enlist(&mut self, task: Task, triggers: &[Fact]) {
        self.push_if(task, triggers);
        let lateness = |fact: &&Fact| self.places[**fact].wrapping_sub(1);
        if let Some(last) = triggers.iter().max_by_key(lateness) {
            self.waiting[*last].push(self.duties.len() as u32);
            self.duties.push(Duty {
                task,
                triggers: Tuple::from_slice(triggers),
            });
        }
    }

    pub fn make_relevant(&mut self, fact: Fact) {
        self.relevant.push(fact);
        self.places[fact] = self.relevant.len() as u32;
        let mut waiting = std::mem::take(&mut self.waiting[fact]);
        waiting.retain(|&mut index| {
            let duty = &self.duties[index as usize];
            let missing = duty
                .triggers
                .iter()
                .find(|&trigger| self.places[*trigger] == 0);
            match missing {
                Some(trigger) => self.waiting[*trigger].push(index),
                None => self.tasks.push(duty.task),
            }
            missing.is_none()
        });
        self.waiting[fact] = waiting;
    }

    pub fn open_level(&mut self) {
        self.starts
            .push([self.relevant.len(), self.tasks.len(), self.done]);
    }

    pub fn backtrack(&mut self, level: u32) {
        let [relevant, tasks, done] = self.starts[level as usize];
        self.starts.truncate(level as usize);
        for fact in self.relevant.drain(relevant..) {
            self.places[fact] = 0;
        }
        self.tasks.truncate(tasks);
        self.done = done;
    }
}
