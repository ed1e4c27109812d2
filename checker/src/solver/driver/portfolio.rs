//! Runs the searches of one block by turns, each turn a quarter longer than the last.
//!
//! So a question costs at most a constant times what its best search needs. Turns are counted in
//! steps. The searches are kept from one question to the next.

use super::deductions::Deductions;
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

/// How the searches share the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    /// In long turns, mostly logical ones. This suits a few hard blocks.
    Long,
    /// In short and equal turns. This suits many blocks inside one another.
    Short,
    /// The outermost blocks get the deductive search, and any others short turns.
    Deductive,
}

#[derive(Default)]
struct Team<'a> {
    /// One for each style.
    searches: [Option<Box<Search<'a>>>; 3],
    /// Until one of them has an outcome.
    deductions: Deductions<'a>,
    /// The style that gave the last answer.
    favourite: Option<Style>,
    /// The question that a deadline has put off.
    unfinished: Option<Progress>,
}

/// How far the turns on one question have come.
struct Progress {
    at: Tuple<Value>,
    /// Which searches have taken up the question.
    asked: [bool; 3],
    style: Style,
    turn: u64,
    /// The steps of the present turn that are spent.
    spent: u64,
}

pub struct Portfolio<'a> {
    formulas: &'a Formulas,
    options: &'a Options,
    counts: &'a Counts,
    teams: IndexVec<FormulaId, RefCell<Team<'a>>>,
    /// The style of the innermost search that is running. A block without a favourite takes it.
    running: Cell<Style>,
    pub attempt: Cell<Attempt>,
    /// How many searches are running.
    depth: Cell<usize>,
}

impl BlockSolver for Portfolio<'_> {
    fn search(
        &self,
        oracle: &mut Oracle,
        block: FormulaId,
        at: &[Value],
    ) -> Result<AnswerId, Interrupted> {
        let Kind::Block { value, .. } = self.formulas[block].kind else {
            unreachable!("only a block is searched");
        };
        // A law of deduction can speak of the very block that it is used for. That attempt has to wait.
        let team = &mut *self.teams[block]
            .try_borrow_mut()
            .map_err(|_| Interrupted)?;
        oracle.count().searched += 1;
        oracle
            .statistics
            .enter_search(self.formulas.written_as(block));

        let (asker, depth) = (self.running.get(), self.depth.replace(self.depth.get() + 1));
        let deducing = depth == 0 && self.attempt.get() == Attempt::Deductive;
        let unfinished = team.unfinished.take().filter(|it| it.at[..] == *at);
        let mut progress = unfinished.unwrap_or_else(|| Progress {
            at: at.into(),
            asked: [false; 3],
            style: team.favourite.unwrap_or(asker),
            turn: match self.attempt.get() {
                Attempt::Long => {
                    self.options.first_turn
                        + self.options.steps_per_part * self.formulas[block].extent
                }
                _ => self.options.short_turn,
            },
            spent: 0,
        });
        let outcome = match deducing {
            true => self.deduce(oracle, team, (block, value)),
            false => self.take_turns(oracle, team, (block, value), &mut progress),
        };
        team.unfinished = outcome.is_err().then_some(progress);
        self.running.set(asker);
        self.depth.set(depth);
        let answer = outcome.and_then(|outcome| record(oracle, (block, value), at, outcome));
        oracle.statistics.leave_search();
        answer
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
            attempt: Cell::new(Attempt::Long),
            depth: Cell::new(0),
        }
    }

    /// Ends a search, and gives its log.
    pub fn retire(&self, (block, style): SearchId) -> Option<Derivation> {
        let search = self.teams[block].borrow_mut().searches[style as usize].take();
        Some(search?.into_derivation())
    }

    /// The search of one style, at work on the question.
    fn member<'t>(
        &self,
        oracle: &mut Oracle,
        team: &'t mut Team<'a>,
        (id, value): (SearchId, bool),
        progress: &mut Progress,
    ) -> Result<&'t mut Search<'a>, Interrupted> {
        let new = || Search::new(self.formulas, self.options, id, value, progress.at.len());
        let search = team.searches[id.1 as usize].get_or_insert_with(|| Box::new(new()));
        if !std::mem::replace(&mut progress.asked[id.1 as usize], true) {
            search.ask(oracle, &progress.at)?;
        }
        Ok(search)
    }

    fn deduce(
        &self,
        oracle: &mut Oracle,
        team: &mut Team<'a>,
        (block, value): (FormulaId, bool),
    ) -> Result<Outcome, Interrupted> {
        let new = || {
            Search::new(
                self.formulas,
                self.options,
                (block, Style::Deductive),
                value,
                0,
            )
        };
        let (outcome, winner) = team.deductions.run(oracle, new)?;
        team.searches[Style::Deductive as usize] = Some(Box::new(winner));
        Ok(outcome)
    }

    /// Looks for a witness, which would give the block the truth value `value`.
    fn take_turns(
        &self,
        oracle: &mut Oracle,
        team: &mut Team<'a>,
        (block, value): (FormulaId, bool),
        progress: &mut Progress,
    ) -> Result<Outcome, Interrupted> {
        let options = self.options;
        while oracle.steps() < oracle.deadline {
            let style = progress.style;
            self.running.set(style);
            let search = self.member(oracle, team, ((block, style), value), progress)?;
            let counters = oracle.count();
            let (turns, other) = match style {
                Style::Structural => (&mut counters.structural_turns, Style::Logical),
                _ => (&mut counters.logical_turns, Style::Structural),
            };
            *turns += 1;
            let share = match (style, self.attempt.get()) {
                (Style::Logical, Attempt::Long) => options.logical_share,
                _ => 1,
            };
            let (steps, start) = (share * progress.turn, oracle.steps());
            log::debug!(
                "block {}: a {style:?} turn of {steps} steps at {:?}",
                block.0,
                progress.at
            );
            let end = start + steps.saturating_sub(progress.spent);
            let outcome = search.run(oracle, end.min(oracle.deadline));
            progress.spent += oracle.steps() - start;
            let has_shown_style = search.has_shown_style();
            if let Some(outcome) = outcome? {
                team.favourite = Some(style);
                return Ok(outcome);
            } else if progress.spent < steps {
                break;
            }
            if let Some(outcome) = self.count(oracle, (block, value), &progress.at, steps)? {
                return Ok(outcome);
            }
            if options.logical && options.structural && has_shown_style {
                progress.style = other;
            }
            (progress.turn, progress.spent) = (progress.turn + progress.turn / 4, 0);
        }
        Err(Interrupted)
    }

    /// For a block that counts sets, spends a turn on witnesses for its rivals.
    fn count(
        &self,
        oracle: &mut Oracle,
        (block, value): (FormulaId, bool),
        at: &[Value],
        turn: u64,
    ) -> Result<Option<Outcome>, Interrupted> {
        let counts = self.counts.get(&block).map_or(&[][..], |it| it);
        for count in counts {
            let turn = turn / counts.len() as u64;
            if oracle.within(turn, |oracle| oracle.holds(&count.rival, at))? == Some(true) {
                oracle.count().counts += 1;
                let lemma = pigeonhole::lemma(block, value, at.len(), count);
                return Ok(Some(Outcome::Refuted(lemma, Tuple::new())));
            }
        }
        Ok(None)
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
