//! Runs the searches for one question by turns, each turn longer than the last.

use super::{AnswerId, Oracle};
use crate::solver::Interrupted;
use crate::solver::formulas::{Literal, Tuple};
use crate::solver::lemma::{Lemma, Source};
use crate::solver::search::{Outcome, Search, Style};
use crate::solver::universe::Value;
use hered_certs::{FormulaId, Predicate};

/// The steps of the structural search's first turn. The logical one gets a multiple.
const FIRST_TURN: u64 = 20_000;
/// A turn is longer for a large formula, so that the search can at least read it.
const STEPS_PER_PART: u64 = 32;
const LOGICAL_SHARE: u64 = 3;

impl<'a> Oracle<'a> {
    /// Looks for a witness, which would give the block the truth value `value`. Gives up after the
    /// turn in which the count of steps passes `until`.
    pub(super) fn search(
        &mut self,
        block: FormulaId,
        value: bool,
        at: &[Value],
        until: u64,
    ) -> Result<Option<AnswerId>, Interrupted> {
        let mut searches = std::mem::take(&mut self.memory(block).searches);
        let asker = self.running;
        let outcome = self.take_turns(&mut searches, block, value, at, until)?;
        self.memory(block).searches = searches;
        self.running = asker;
        Ok(match outcome {
            Some(Outcome::Found(witness)) => {
                let answer = self.record(block, at, value, &witness);
                self.explain(answer)?;
                Some(answer)
            }
            Some(Outcome::Refuted(lemma, descendants)) => {
                let answer = self.record(block, at, !value, &[]);
                self.learn(answer, lemma, descendants);
                Some(answer)
            }
            None => None,
        })
    }

    fn take_turns(
        &mut self,
        searches: &mut [Option<Box<Search<'a>>>; 2],
        block: FormulaId,
        value: bool,
        at: &[Value],
        until: u64,
    ) -> Result<Option<Outcome>, Interrupted> {
        let mut style = self.memory(block).favourite.unwrap_or(self.running);
        let mut asked = [false; 2];
        let mut turn = FIRST_TURN + STEPS_PER_PART * self.formulas.get(block).extent;
        while self.steps < until {
            self.running = style;
            let new = || Box::new(Search::new(self.formulas, (block, style), value, at.len()));
            let search = searches[style as usize].get_or_insert_with(new);
            if !std::mem::replace(&mut asked[style as usize], true) {
                search.ask(self, at)?;
            }
            let (share, other) = match style {
                Style::Logical => (LOGICAL_SHARE, Style::Structural),
                Style::Structural => (1, Style::Logical),
            };
            if let Some(outcome) = search.run(self, self.steps + share * turn)? {
                self.memory(block).favourite = Some(style);
                return Ok(Some(outcome));
            }
            if let Some(lemma) = self.count(block, value, at.len(), share * turn)? {
                return Ok(Some(Outcome::Refuted(lemma, Tuple::new())));
            }
            if search.has_shown_style() {
                style = other;
            }
            turn += turn / 4;
        }
        Ok(None)
    }

    /// For a block that counts sets, spends a turn on showing that there are fewer.
    fn count(
        &mut self,
        block: FormulaId,
        value: bool,
        arity: usize,
        turn: u64,
    ) -> Result<Option<Lemma>, Interrupted> {
        let Some(count) = &self.formulas.get(block).count else {
            return Ok(None);
        };
        let answer = match self.find(count.fewer, &[]) {
            None => self.search(count.fewer, true, &[], self.steps + turn)?,
            known => known,
        };
        let are_fewer = answer.is_some_and(|answer| self.answer(answer).truth);
        Ok(are_fewer.then(|| Lemma {
            block,
            truth: !value,
            arity,
            parents: Vec::new(),
            premises: vec![Literal {
                holds: true,
                predicate: Predicate::Formula(count.fewer),
                variables: Tuple::new(),
            }],
            source: Source::Pigeonhole,
        }))
    }
}
