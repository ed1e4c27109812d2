//! The search for a witness of one block: the loop of CDCL(T).
//!
//! Every step holds whatever the parameters are, so one search serves all questions to its block. It
//! can stop between any two stages, and go on later from there.

use super::choice::{self, Move};
use super::final_check;
use super::toolbox::Toolbox;
use crate::solver::base::{
    Derivation, Interrupted, Lemma, Oracle, Outline, SearchId, Source, Style,
};
use crate::solver::base::{Formulas, Tuple, Value};
use crate::solver::cdcl::Refutation;
use crate::solver::options::{Options, Temper};
use crate::solver::techniques::{Deduction, Witnesses};
use crate::solver::theory::{Completion, Structure, question};

/// What all tables together hold for each atom and for each step, roughly.
const BYTES_PER_ATOM: usize = 200;
const BYTES_PER_STEP: usize = 120;

pub enum Outcome {
    /// Values for the bound variables.
    Found(Tuple<Value>),
    /// The lemma, and the values of its variables after the parameters.
    Refuted(Lemma, Tuple<Value>),
}

pub struct Search<'a> {
    style: Style,
    structure: Structure<'a>,
    completion: Completion,
    tools: Toolbox,
    reported_bytes: usize,
}

impl<'a> Search<'a> {
    /// A search for what gives a block the truth value `value`.
    pub fn new(
        formulas: &'a Formulas,
        options: &'a Options,
        (block, style): SearchId,
        value: bool,
        arity: usize,
    ) -> Search<'a> {
        let mut structure = Structure::new(formulas, options, (block, value), arity);
        let (mut tools, goal) = (Toolbox::new(style, options), structure.cdcl.goal);
        tools.witnesses.name(&mut structure, goal);
        Search {
            style,
            structure,
            completion: Completion::default(),
            tools,
            reported_bytes: 0,
        }
    }

    /// Makes it a deductive one.
    pub fn with_temper(mut self, temper: Temper) -> Search<'a> {
        self.tools.deduction = Some(Deduction::new(temper));
        self
    }

    /// Takes up a question: values for the parameters.
    pub fn ask(&mut self, oracle: &mut Oracle, at: &[Value]) -> Result<(), Interrupted> {
        self.tools.instances.forget();
        question::ask(&mut self.structure, oracle, at)
    }

    /// Works on the question until it has an outcome or the oracle has counted `until` steps.
    pub fn run(&mut self, oracle: &mut Oracle, until: u64) -> Result<Option<Outcome>, Interrupted> {
        // A stage that is cut short leaves the branch unfinished.
        (self.advance(oracle, until)).inspect_err(|_| self.structure.cdcl.restarts.due = true)
    }

    fn advance(&mut self, oracle: &mut Oracle, until: u64) -> Result<Option<Outcome>, Interrupted> {
        while oracle.steps() < until {
            self.report(oracle)?;
            if self.structure.cdcl.restarts.due
                && let Some(refutation) = self.restart(oracle)?
            {
                return Ok(Some(self.conclude(refutation)));
            }
            let (structure, tools) = (&mut self.structure, &mut self.tools);
            let next = match structure.propagate() {
                Some(conflict) => Move::Conflict(conflict),
                None => choice::work(structure, tools, oracle)?,
            };
            match next {
                Move::Onward => {}
                Move::Conflict(step) => {
                    oracle.count().conflicts += 1;
                    if let Some(refutation) = structure.learn(step) {
                        return Ok(Some(self.conclude(refutation)));
                    }
                    // A jump back drops the tasks of duties that came late, and a restart has them all.
                    let late = tools.deduction.as_mut().is_some_and(|it| it.take_news());
                    structure.cdcl.restarts.due |= late;
                }
                Move::Done
                    if final_check::passes(structure, tools, oracle, &mut self.completion)? =>
                {
                    let goal = structure.cdcl.goal;
                    let witness = Witnesses::values(structure, oracle, &self.completion, goal);
                    return Ok(Some(Outcome::Found(witness)));
                }
                Move::Done => {}
            }
        }
        Ok(None)
    }

    /// Whether the search has done anything that one of the other style would not.
    pub fn has_shown_style(&self) -> bool {
        !self.tools.allowance.is_whole(self.structure.options) || self.tools.witnesses.count() > 1
    }

    pub fn into_derivation(self) -> Derivation {
        self.structure.into_derivation()
    }

    fn restart(&mut self, oracle: &mut Oracle) -> Result<Option<Refutation>, Interrupted> {
        oracle.count().restarts += 1;
        let structure = &mut self.structure;
        if let Some(refutation) = structure.restart() {
            return Ok(Some(refutation));
        }
        for &task in &self.tools.landmarks.tasks {
            structure.cdcl.agenda.push(task);
        }
        self.tools.witnesses.keep(structure, structure.cdcl.goal);
        oracle.tick(structure.outer.premises.len() / 16)?;
        Ok(None)
    }

    /// Makes the lemma that the block has no witness where the refutation's premises hold.
    fn conclude(&mut self, Refutation { premises, cases }: Refutation) -> Outcome {
        let Structure {
            formulas,
            block,
            arity,
            ref mut terms,
            ref mut cdcl,
            ref outer,
            ..
        } = self.structure;
        let parent_of = |node| outer.anchor(node).map(|(parent, _)| parent);
        let outline = Outline::new(premises, arity, parent_of, terms, formulas);
        let step = (cdcl.log).split(&[&[cdcl.goal], &outline.facts[..]].concat(), cases);
        let descendants = outer.values(&outline.nodes[arity..]);
        let lemma = Lemma {
            block,
            truth: !cdcl.goal.holds(),
            arity,
            parents: outline.parents,
            premises: outline.premises,
            source: Source::Refutation {
                style: self.style,
                step,
                nodes: outline.nodes,
            },
        };
        Outcome::Refuted(lemma, descendants.expect("premises are outer"))
    }

    /// Tells the oracle of the work and the memory since the last call.
    fn report(&mut self, oracle: &mut Oracle) -> Result<(), Interrupted> {
        let Structure { terms, cdcl, .. } = &mut self.structure;
        let tables = BYTES_PER_ATOM * terms.atom_count() + BYTES_PER_STEP * cdcl.log.len();
        let bytes = size_of::<Search>() + tables + terms.bytes() + cdcl.log.bytes();
        oracle.held_bytes += bytes - std::mem::replace(&mut self.reported_bytes, bytes);
        let pushes = cdcl.trail.take_pushes();
        oracle.count().assignments += pushes as u64;
        oracle.tick(1 + pushes / 16)
    }
}
