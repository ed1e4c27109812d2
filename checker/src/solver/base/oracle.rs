//! Evaluates formulas at concrete sets.
//!
//! A connective is evaluated from its parts, cheapest first. A block is answered from the table of
//! answers, else by a lemma that matches, else by the [`BlockSolver`]. The oracle also counts the
//! steps of all parts, since they decide whose turn it is and must never depend on a clock.

use super::answers::Answers;
use super::formulas::{Entry, Formulas, Kind};
use super::index::IndexVec;
use super::lemma::AnswerId;
use super::literal::{Literal, Tuple};
use super::matches::Matches;
use super::universe::{Universe, Value};
use crate::solver::options::Options;
use crate::solver::statistics::{Counters, Statistics};
use crate::stack::grow;
use hered_certs::{FormulaId, Predicate};
use std::rc::Rc;

/// How much the solver has done so far.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub steps: u64,
    pub lemmas: u64,
    /// An estimate of its memory.
    pub bytes: u64,
}

/// The caller stopped the solver, or a deadline has passed.
#[derive(Clone, Copy, Debug)]
pub struct Interrupted;

/// Called every millisecond or so, in every phase. An error stops the solver.
pub type Poll<'a> = &'a mut dyn FnMut(Effort) -> Result<(), Interrupted>;

/// Gets the statistics whenever the steps have grown by a sixteenth, and at the end.
pub type Report<'a> = &'a mut dyn FnMut(Statistics);

/// Where the method is recursive: the oracle hands a block to a search, and the search asks the
/// oracle about the blocks inside that one.
pub trait BlockSolver {
    /// Records the truth value of a block at some sets, with its lemma.
    fn search(
        &self,
        oracle: &mut Oracle,
        block: FormulaId,
        at: &[Value],
    ) -> Result<AnswerId, Interrupted>;
}

pub struct Oracle<'a> {
    pub k: usize,
    pub formulas: &'a Formulas,
    pub options: &'a Options,
    pub universe: Universe,
    pub answers: Answers,
    /// For each block, tuples of its parameters that have been its witnesses.
    pub habits: IndexVec<FormulaId, Vec<Tuple<u32>>>,
    pub statistics: Statistics,
    /// The memory that the searches and the proof have reported.
    pub held_bytes: usize,
    /// The count of steps at which all running searches are put off.
    pub deadline: u64,
    /// Whether the caller has stopped the solver.
    pub stopped: bool,
    solver: &'a dyn BlockSolver,
    next_poll: u64,
    poll: Poll<'a>,
    next_report: u64,
    report: Report<'a>,
}

impl<'a> Oracle<'a> {
    pub fn new(
        k: u32,
        formulas: &'a Formulas,
        options: &'a Options,
        solver: &'a dyn BlockSolver,
        (poll, report): (Poll<'a>, Report<'a>),
    ) -> Oracle<'a> {
        Oracle {
            k: k as usize,
            formulas,
            options,
            universe: Universe::default(),
            answers: Answers::default(),
            habits: IndexVec::with_len(formulas.len()),
            statistics: Statistics::default(),
            held_bytes: 0,
            deadline: u64::MAX,
            stopped: false,
            solver,
            next_poll: 0,
            poll,
            next_report: options.first_report,
            report,
        }
    }

    pub fn count(&mut self) -> &mut Counters {
        &mut self.statistics.counters
    }

    pub fn steps(&self) -> u64 {
        self.statistics.counters.steps
    }

    /// Counts work, and now and then lets the caller stop the solver.
    pub fn tick(&mut self, steps: usize) -> Result<(), Interrupted> {
        self.count().steps += steps as u64;
        let Counters { steps, lemmas, .. } = self.statistics.counters;
        if steps < self.next_poll {
            return Ok(());
        }
        self.next_poll = steps + self.options.poll_gap;
        if steps >= self.next_report {
            self.next_report = steps + steps / 16;
            self.report();
        }
        let bytes = (self.held_bytes + self.answers.bytes() + self.universe.bytes()) as u64;
        (self.poll)(Effort {
            steps,
            lemmas,
            bytes,
        })
        .inspect_err(|_| self.stopped = true)
    }

    /// Does some work, unless its searches need more than so many steps. Then they are put off, and
    /// go on from there if they are asked the same again.
    pub fn within<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Interrupted>,
    ) -> Result<Option<T>, Interrupted> {
        let outer = self.deadline;
        self.deadline = outer.min(self.steps().saturating_add(steps));
        let result = work(self);
        self.deadline = outer;
        match result {
            Err(Interrupted) if !self.stopped && self.steps() < outer => Ok(None),
            result => result.map(Some),
        }
    }

    pub fn report(&mut self) {
        (self.report)(self.statistics.snapshot());
    }

    /// Whether a literal holds when variable i stands for `scope[i]`.
    pub fn holds(&mut self, literal: &Literal, scope: &[Value]) -> Result<bool, Interrupted> {
        Ok(self.truth(literal.predicate, &literal.at(scope))? == literal.holds)
    }

    pub fn truth(&mut self, predicate: Predicate, values: &[Value]) -> Result<bool, Interrupted> {
        let Predicate::Formula(id) = predicate else {
            return Ok(self.universe.primitive(predicate, values) == Some(true));
        };
        let entry = &self.formulas[id];
        if matches!(entry.kind, Kind::Block { .. }) || entry.cost > self.options.remember_above {
            let answer = self.decide(id, values)?;
            return Ok(self.answers[answer].truth);
        }
        self.combine(entry, values)
    }

    pub fn decide(&mut self, id: FormulaId, at: &[Value]) -> Result<AnswerId, Interrupted> {
        self.count().questions += 1;
        self.tick(1)?;
        if let Some(answer) = self.answers.find(id, at) {
            return Ok(answer);
        }
        let entry = &self.formulas[id];
        grow(|| match entry.kind {
            Kind::Block { .. } => match self.recall(id, at)? {
                Some(answer) => Ok(answer),
                None => self.solver.search(self, id, at),
            },
            _ => {
                let truth = self.combine(entry, at)?;
                Ok(self.answers.record(id, at, truth, &[]))
            }
        })
    }

    /// The truth value of a connective.
    fn combine(&mut self, entry: &Entry, values: &[Value]) -> Result<bool, Interrupted> {
        let Kind::Junction { value } = entry.kind else {
            return Ok(self.holds(&entry.parts[0], values)? == self.holds(&entry.parts[1], values)?);
        };
        for &index in &entry.order {
            if !self.holds(&entry.parts[index as usize], values)? {
                return Ok(!value);
            }
        }
        Ok(value)
    }

    /// Answers a block by one of its recently useful lemmas.
    fn recall(&mut self, block: FormulaId, at: &[Value]) -> Result<Option<AnswerId>, Interrupted> {
        if !self.options.recall {
            return Ok(None);
        }
        let count = self.answers.lemmas_of(block).len();
        for place in (0..count).rev().take(self.options.lemmas_tried) {
            let id = self.answers.lemmas_of(block)[place];
            let lemma = Rc::clone(self.answers.lemma(id));
            let mut matches = Matches::new(&lemma, at, self.options);
            while let Some(claims) = matches.next(&mut self.universe) {
                if self.all_hold(claims, &matches.image)? {
                    self.count().recalled += 1;
                    self.answers.lemmas_of(block)[place..].rotate_left(1);
                    let answer = self.answers.record(block, at, lemma.truth, &[]);
                    let descendants = Tuple::from_slice(&matches.image[at.len()..]);
                    self.answers.attach(answer, id, descendants);
                    return Ok(Some(answer));
                }
            }
        }
        Ok(None)
    }

    fn all_hold(&mut self, literals: &[Literal], scope: &[Value]) -> Result<bool, Interrupted> {
        for literal in literals {
            if !self.holds(literal, scope)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
