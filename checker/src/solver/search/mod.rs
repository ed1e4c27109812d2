//! The search for a witness of one block: conflict-driven, over a partial tc-structure.
//!
//! The structure's facts are on the `trail`. The search splits on them (`choice`) until the
//! `agenda` is empty, propagating through steps (`watches`) and `equality`, and `learning` from
//! conflicts. It then gives every node a set (`completion`), which the axioms of S_k may forbid
//! (`conditions`, `uniqueness`). Last it asks the oracle whether the `claims` hold of these sets,
//! and adds steps against those that do not (`repair`, `enumeration`).
//!
//! Every step holds whatever the parameters are, so one search serves all questions to its block.

mod agenda;
mod choice;
mod claims;
mod completion;
mod conditions;
mod enumeration;
mod equality;
mod landmarks;
mod learning;
mod outer;
mod recency;
mod repair;
mod steps;
mod trail;
mod unfolding;
mod uniqueness;
mod watches;

use super::Interrupted;
use super::formulas::{Formulas, Tuple};
use super::interner::Interner;
use super::lemma::{Lemma, Outline, Source};
use super::oracle::Oracle;
use super::proof::{Derivation, Why};
use super::universe::Value;
use agenda::{Agenda, Task};
use completion::Completion;
use equality::Classes;
use hered_certs::{AtomId, Fact, FormulaId, Predicate, Rule, StepId};
use landmarks::Landmarks;
use learning::{Refutation, Seen};
use outer::Outer;
use recency::Recency;
use rustc_hash::FxHashMap;
use trail::{Reason, SETTLED, Trail};
use unfolding::Naming;
use watches::Watches;

/// Conflicts between restarts, at first.
const RESTART_GAP: u64 = 100;
/// Learned steps kept before half are forgotten, at first.
const FIRST_LEARNED_LIMIT: usize = 2000;
/// What the tables below hold for each atom and for each step, roughly.
const BYTES_PER_ATOM: usize = 200;
const BYTES_PER_STEP: usize = 120;

/// How many instances and differences one search may ever add. After that it goes on with lemmas
/// alone, and with them it is finite.
const ALLOWANCE: usize = 1 << 20;

/// How a search repairs claims. Neither way wins everywhere, so the oracle lets them take turns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Style {
    /// By witnesses and instances, in a structure kept small. This finds proofs by pure logic.
    #[default]
    Logical,
    /// By lemmas, in a structure kept generic. This finds proofs by cases on the members of sets.
    Structural,
}

/// Names a search: each block has one of each style.
pub(super) type SearchId = (FormulaId, Style);

pub(super) enum Outcome {
    /// Values for the bound variables.
    Found(Tuple<Value>),
    /// The lemma, and the values of its variables after the parameters.
    Refuted(Lemma, Tuple<Value>),
}

/// What one stage of the search leads to.
enum Move {
    Onward,
    /// All the facts of this step hold.
    Conflict(StepId),
    Found(Tuple<Value>),
}

pub(super) struct Search<'a> {
    formulas: &'a Formulas,
    block: FormulaId,
    style: Style,
    /// The first so many nodes are the parameters.
    arity: usize,
    /// The claim that the block has a witness.
    goal: Fact,
    terms: Derivation,
    /// The steps that can arise more than once, by their sorted facts, and whether each is watched.
    recorded: Interner<(), Fact>,
    recorded_steps: Vec<(StepId, bool)>,
    unfolded: Vec<bool>,
    namings: FxHashMap<AtomId, Naming>,
    trail: Trail,
    watches: Watches,
    classes: Classes,
    agenda: Agenda,
    recency: Recency,
    seen: Seen,
    outer: Outer,
    landmarks: Landmarks,
    completion: Completion,
    /// What is left of `ALLOWANCE`.
    allowance: usize,
    /// How many instances each claim has had for the present question.
    repairs: FxHashMap<AtomId, usize>,
    /// How many of its block's habits each denial has instances for.
    habits_followed: FxHashMap<AtomId, usize>,
    has_repaired: bool,
    restart_due: bool,
    conflicts_in_round: u64,
    learned_limit: usize,
    reported_bytes: usize,
}

impl<'a> Search<'a> {
    /// A search for what gives `block` the truth value `value`.
    pub fn new(
        formulas: &'a Formulas,
        (block, style): SearchId,
        value: bool,
        arity: usize,
    ) -> Search<'a> {
        let mut terms = Derivation::default();
        let parameters: Vec<_> = (0..arity).map(|_| terms.arbitrary_node()).collect();
        let goal = Fact::new(
            terms.fact(Predicate::Formula(block), &parameters).atom(),
            value,
        );
        let mut search = Search {
            formulas,
            block,
            style,
            arity,
            goal,
            terms,
            recorded: Interner::default(),
            recorded_steps: Vec::new(),
            unfolded: Vec::new(),
            namings: FxHashMap::default(),
            trail: Trail::default(),
            watches: Watches::default(),
            classes: Classes::default(),
            agenda: Agenda::default(),
            recency: Recency::default(),
            seen: Seen::default(),
            outer: Outer::default(),
            landmarks: Landmarks::default(),
            completion: Completion::default(),
            allowance: if style == Style::Logical {
                ALLOWANCE
            } else {
                0
            },
            repairs: FxHashMap::default(),
            habits_followed: FxHashMap::default(),
            has_repaired: false,
            restart_due: false,
            conflicts_in_round: 0,
            learned_limit: FIRST_LEARNED_LIMIT,
            reported_bytes: 0,
        };
        search.name_witnesses(goal);
        search.trail.push(goal, Reason::Decision);
        search
    }

    pub fn derivation(&self) -> &Derivation {
        &self.terms
    }

    /// Takes up a question: values for the parameters.
    pub fn ask(&mut self, oracle: &mut Oracle, values: &[Value]) -> Result<(), Interrupted> {
        self.repairs.clear();
        self.restart_due = true;
        self.begin_round();
        self.set_parameters(oracle, values)
    }

    /// Whether the search has done anything that one of the other style would not.
    pub fn has_shown_style(&self) -> bool {
        self.allowance < ALLOWANCE || self.namings.len() > 1
    }

    /// Works on the question until it has an outcome or the oracle has counted `until` steps.
    pub fn run(&mut self, oracle: &mut Oracle, until: u64) -> Result<Option<Outcome>, Interrupted> {
        while oracle.steps < until {
            self.report(oracle)?;
            if self.restart_due
                && let Some(refutation) = self.restart(oracle)?
            {
                return Ok(Some(self.conclude(refutation)));
            }
            match self.advance(oracle)? {
                Move::Onward => {}
                Move::Found(witness) => return Ok(Some(Outcome::Found(witness))),
                Move::Conflict(step) => match self.learn(step) {
                    Some(refutation) => return Ok(Some(self.conclude(refutation))),
                    None => self.count_conflict(),
                },
            }
        }
        Ok(None)
    }

    /// Runs the first stage that has something to do.
    fn advance(&mut self, oracle: &mut Oracle) -> Result<Move, Interrupted> {
        if let Some(conflict) = self.propagate() {
            return Ok(Move::Conflict(conflict));
        }
        if let Some(next) = self.work(oracle)? {
            return Ok(next);
        }
        oracle.tick(self.agenda.relevant.len() / 4)?;
        let mut completion = std::mem::take(&mut self.completion);
        let next = self.complete(oracle, &mut completion);
        self.completion = completion;
        next
    }

    fn complete(
        &mut self,
        oracle: &mut Oracle,
        completion: &mut Completion,
    ) -> Result<Move, Interrupted> {
        self.gather(completion);
        let sound = self.check_outer(oracle, completion)?
            && self.check_sizes(oracle.k, completion)
            && self.check_definitions(completion)
            && self.keep_promises(oracle, completion)?
            && self.assign_values(oracle, completion)?
            && self.check_claims(oracle, completion)?;
        Ok(if sound {
            Move::Found(self.witness_values(oracle, completion, self.goal))
        } else {
            Move::Onward
        })
    }

    fn propagate(&mut self) -> Option<StepId> {
        self.grow();
        loop {
            if let Some(conflict) = self.watches.propagate(&mut self.trail) {
                return Some(conflict);
            }
            if let Err(implied) = self.classes.propagate(&mut self.trail, &self.terms) {
                let facts = self.classes.explain(implied, &self.terms);
                return Some(self.record(&facts, Why::Rule(Rule::Opposite)).0);
            }
            if self.watches.head == self.trail.facts.len() {
                return None;
            }
        }
    }

    /// Starts again from the goal and the premises, with all that has been learned.
    fn restart(&mut self, oracle: &mut Oracle) -> Result<Option<Refutation>, Interrupted> {
        self.restart_due = false;
        self.grow();
        self.backtrack(SETTLED);
        if let Some(conflict) = self.settle() {
            return Ok(self.learn(conflict));
        }
        self.open_level();
        for &premise in &self.outer.premises {
            if self.trail.holds(!premise) {
                let cases = vec![self.terms.settled[&!premise]];
                return Ok(Some(Refutation {
                    premises: vec![premise],
                    cases,
                }));
            } else if !self.trail.holds(premise) {
                self.trail.push(premise, Reason::Premise);
            }
        }
        for &node in &self.outer.nodes[self.arity..] {
            self.outer
                .anchor(node)
                .into_iter()
                .for_each(|(_, fact)| self.agenda.make_relevant(fact));
        }
        self.landmarks
            .tasks
            .iter()
            .for_each(|&task| self.agenda.push(task));
        self.agenda
            .push(Task::Escape(self.namings[&self.goal.atom()].step));
        oracle.tick(self.outer.premises.len() / 16)?;
        Ok(None)
    }

    /// Draws the consequences of the goal alone, and writes a step for each. Returns a conflict.
    fn settle(&mut self) -> Option<StepId> {
        let conflict = self
            .watches
            .settle(&mut self.trail)
            .or_else(|| self.propagate());
        for place in self.terms.settled.len() + 1..self.trail.facts.len() {
            let fact = self.trail.facts[place];
            let cases = self.step_behind(fact).into_iter().collect();
            let step = self.terms.push(&[self.goal, !fact], Why::Cases(cases));
            self.terms.settled.insert(fact, step);
        }
        conflict
    }

    fn conclude(&mut self, refutation: Refutation) -> Outcome {
        let parent_of = |node| self.outer.anchor(node).map(|(parent, _)| parent);
        let outline = Outline::new(
            refutation.premises,
            self.arity,
            parent_of,
            &mut self.terms,
            self.formulas,
        );
        let facts = [&[self.goal], &outline.facts[..]].concat();
        let step = self.terms.push(&facts, Why::Cases(refutation.cases.into()));
        let descendants = self
            .outer
            .values(&outline.nodes[self.arity..])
            .expect("premises are outer");
        let lemma = Lemma {
            block: self.block,
            truth: !self.goal.holds(),
            arity: self.arity,
            parents: outline.parents,
            premises: outline.premises,
            source: Source::Refutation {
                style: self.style,
                step,
                nodes: outline.nodes,
            },
        };
        Outcome::Refuted(lemma, descendants)
    }

    /// Whether the block has no parameters, and no candidate has been turned down yet.
    fn is_first_guess(&self) -> bool {
        self.arity == 0 && !self.has_repaired
    }

    /// Called when the claims have been checked: what follows is a new problem.
    fn begin_round(&mut self) {
        self.conflicts_in_round = 0;
        self.recency.clear();
    }

    fn count_conflict(&mut self) {
        self.conflicts_in_round += 1;
        // The gaps grow without bound, which keeps the search finite.
        let gap = RESTART_GAP << (self.conflicts_in_round / 4096).max(1).ilog2();
        self.restart_due |= self.conflicts_in_round.is_multiple_of(gap);
        if self.watches.learned_count() > self.learned_limit {
            self.watches.forget();
            self.learned_limit += FIRST_LEARNED_LIMIT / 8;
        }
    }

    fn report(&mut self, oracle: &mut Oracle) -> Result<(), Interrupted> {
        let tables =
            BYTES_PER_ATOM * self.terms.atom_count() + BYTES_PER_STEP * self.terms.step_count();
        let bytes = size_of::<Search>() + tables + self.terms.bytes();
        oracle.held_bytes += bytes - std::mem::replace(&mut self.reported_bytes, bytes);
        oracle.tick(1 + self.trail.take_pushes() / 16)
    }

    fn open_level(&mut self) {
        self.trail.open_level();
        self.classes.open_level();
        self.agenda.open_level();
    }

    fn backtrack(&mut self, level: u32) {
        if level < self.trail.level() {
            let kept = self
                .trail
                .backtrack(level, |atom| self.recency.reopen(atom));
            self.watches.head = self.watches.head.min(kept);
            self.classes.head = self.classes.head.min(kept);
            self.classes.backtrack(level);
            self.agenda.backtrack(level);
        }
    }
}
