//! Runs the searches of one block by turns, each turn a quarter longer than the last.
//!
//! So a question costs at most a constant times what its best search needs. Turns are counted in
//! steps. The searches are kept from one question to the next.

use super::search::{Outcome, Search};
use crate::solver::base::{
    AnswerId, BlockSolver, Derivation, Formulas, IndexVec, Interrupted, Kind,
};
use crate::solver::base::{Oracle, SearchId, Style, Tuple, Value};
use crate::solver::options::Options;
use crate::solver::projection;
use crate::solver::techniques::counting::{Counts, pigeonhole};
use hered_certs::FormulaId;
use std::cell::{Cell, RefCell};

#[derive(Default)]
struct Team<'a> {
    /// One for each style.
    searches: [Option<Box<Search<'a>>>; 2],
    /// The style that gave the last answer.
    favourite: Option<Style>,
}

pub struct Portfolio<'a> {
    formulas: &'a Formulas,
    options: &'a Options,
    counts: &'a Counts,
    /// No block lies inside itself, so none is asked while it runs.
    teams: IndexVec<FormulaId, RefCell<Team<'a>>>,
    /// The style of the innermost search that is running. A block without a favourite takes it.
    running: Cell<Style>,
}

impl BlockSolver for Portfolio<'_> {
    fn search(
        &self,
        oracle: &mut Oracle,
        block: FormulaId,
        at: &[Value],
    ) -> Result<AnswerId, Interrupted> {
        let answer = self.search_until(oracle, block, at, u64::MAX)?;
        Ok(answer.expect("the search has no end"))
    }
}

impl<'a> Portfolio<'a> {
    pub fn new(formulas: &'a Formulas, options: &'a Options, counts: &'a Counts) -> Portfolio<'a> {
        Portfolio {
            formulas,
            options,
            counts,
            teams: IndexVec::with_len(formulas.len()),
            running: Cell::new(if options.logical {
                Style::Logical
            } else {
                Style::Structural
            }),
        }
    }

    /// Ends a search, and gives its log.
    pub fn retire(&self, (block, style): SearchId) -> Option<Derivation> {
        let search = self.teams[block].borrow_mut().searches[style as usize].take();
        Some(search?.into_derivation())
    }

    /// Gives up after the turn in which the count of steps passes `until`.
    fn search_until(
        &self,
        oracle: &mut Oracle,
        block: FormulaId,
        at: &[Value],
        until: u64,
    ) -> Result<Option<AnswerId>, Interrupted> {
        let Kind::Block { value, .. } = self.formulas[block].kind else {
            unreachable!("only a block is searched");
        };
        oracle.count().searched += 1;
        oracle.statistics.enter_search(block);
        let asker = self.running.get();
        let outcome = self.take_turns(oracle, (block, value), at, until);
        self.running.set(asker);
        let record = |outcome| record(oracle, (block, value), at, outcome);
        let answer = outcome.and_then(|outcome| outcome.map(record).transpose());
        oracle.statistics.leave_search();
        answer
    }

    /// Looks for a witness, which would give the block the truth value `value`.
    fn take_turns(
        &self,
        oracle: &mut Oracle,
        (block, value): (FormulaId, bool),
        at: &[Value],
        until: u64,
    ) -> Result<Option<Outcome>, Interrupted> {
        let (team, options) = (&mut *self.teams[block].borrow_mut(), self.options);
        let mut style = team.favourite.unwrap_or(self.running.get());
        let mut asked = [false; 2];
        let mut turn = options.first_turn + options.steps_per_part * self.formulas[block].extent;
        while oracle.steps() < until {
            self.running.set(style);
            let new = || Search::new(self.formulas, options, (block, style), value, at.len());
            let search = team.searches[style as usize].get_or_insert_with(|| Box::new(new()));
            if !std::mem::replace(&mut asked[style as usize], true) {
                search.ask(oracle, at)?;
            }
            let counters = oracle.count();
            let (steps, turns, other) = match style {
                Style::Logical => (
                    options.logical_share * turn,
                    &mut counters.logical_turns,
                    Style::Structural,
                ),
                Style::Structural => (turn, &mut counters.structural_turns, Style::Logical),
            };
            *turns += 1;
            log::debug!(
                "block {}: a {style:?} turn of {steps} steps at {at:?}",
                block.0
            );
            if let Some(outcome) = search.run(oracle, oracle.steps() + steps)? {
                team.favourite = Some(style);
                return Ok(Some(outcome));
            }
            if let Some(outcome) = self.count(oracle, (block, value), at.len(), steps)? {
                return Ok(Some(outcome));
            }
            if options.logical && options.structural && search.has_shown_style() {
                style = other;
            }
            turn += turn / 4;
        }
        Ok(None)
    }

    /// For a block that counts sets, spends a turn on showing that there are fewer.
    fn count(
        &self,
        oracle: &mut Oracle,
        (block, value): (FormulaId, bool),
        arity: usize,
        turn: u64,
    ) -> Result<Option<Outcome>, Interrupted> {
        let Some(count) = self.counts.get(&block) else {
            return Ok(None);
        };
        let answer = match oracle.answers.find(count.fewer, &[]) {
            None => self.search_until(oracle, count.fewer, &[], oracle.steps() + turn)?,
            known => known,
        };
        let are_fewer = answer.is_some_and(|answer| oracle.answers[answer].truth);
        oracle.count().counts += u64::from(are_fewer);
        let lemma = || pigeonhole::lemma(block, value, arity, count);
        Ok(are_fewer.then(|| Outcome::Refuted(lemma(), Tuple::new())))
    }
}

/// Stores the outcome of a search as an answer with a lemma.
fn record(
    oracle: &mut Oracle,
    (block, value): (FormulaId, bool),
    at: &[Value],
    outcome: Outcome,
) -> Result<AnswerId, Interrupted> {
    match outcome {
        Outcome::Found(witness) => {
            log::debug!("block {}: the witness {witness:?} at {at:?}", block.0);
            let answer = oracle.answers.record(block, at, value, &witness);
            projection::explain(oracle, answer).map(|_| answer)
        }
        Outcome::Refuted(lemma, descendants) => {
            log::debug!(
                "block {}: no witness at {at:?}, by {} premises",
                block.0,
                lemma.premises.len()
            );
            let answer = oracle.answers.record(block, at, !value, &[]);
            oracle.count().lemmas += 1;
            oracle.answers.learn(answer, lemma, descendants);
            Ok(answer)
        }
    }
}
