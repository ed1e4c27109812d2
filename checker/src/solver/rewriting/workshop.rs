//! The state of the rewriting: formulas, theorems, and the answers to the questions asked so far.
//!
//! A question is about a few literals up to the names of their variables. It is answered once, by
//! one theorem or two, and every caller gets hints that apply these to its own variables.

use super::script::{Hint, Script, Theorem, Theorems, correspond, variables_of};
use super::table::{Bound, Table, Variable, WIDEST, place};
use crate::solver::base::{Formulas, Literal, TheoremId, Tuple};
use crate::solver::options::Options;
use crate::stack::grow;
use hered_certs::Predicate;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Question {
    /// A simpler form of a literal.
    Simplify,
    /// The form of the last literal where the first holds, or where nothing satisfies it.
    Assume,
    /// The form of a literal in which the levels of towers have names.
    Name,
    /// Whether a literal has at most one solution for this variable.
    Unique(Variable),
    /// Whether a literal says which pair, or which other variable, this variable is.
    Determines(Variable),
    /// Whether a class is a set.
    Exists,
    /// A fact about pairs.
    Injective,
    Inhabited,
}

/// The questions between two looks at the limits.
const POLL_GAP: usize = 64;

/// The outcome of a question: its theorems, and the literal that it gave.
type Answer = Option<(Tuple<TheoremId>, Literal)>;

pub struct Workshop<'f> {
    pub table: Table<'f>,
    pub theorems: Theorems,
    pub options: &'f Options,
    pub k: usize,

    /// `p = ⟨x, y⟩` over the variables 0, 1 and 2, if H_k has pairs, and `z = ∅` over 0.
    pub pair: Option<Literal>,
    pub empty: Literal,
    /// How many more questions get an answer.
    fuel: usize,
    /// Asked now and then whether to go on.
    go_on: &'f mut dyn FnMut() -> bool,
    /// How many quantifiers have gone.
    pub gains: usize,
    answers: FxHashMap<(Question, Vec<Literal>), Answer>,
    contains: FxHashMap<(Predicate, Predicate), bool>,
}

impl<'f> Workshop<'f> {
    pub fn new(
        formulas: &'f mut Formulas,
        options: &'f Options,
        k: u32,
        go_on: &'f mut dyn FnMut() -> bool,
    ) -> Workshop<'f> {
        let mut table = Table::new(formulas);
        let empty = !&table.exists(&[1], Literal::member(1, 0)).literal;
        Workshop {
            table,
            theorems: Theorems::default(),
            options,
            k: k as usize,
            pair: None,
            empty,
            fuel: options.rewrites,
            go_on,
            gains: 0,
            answers: FxHashMap::default(),
            contains: FxHashMap::default(),
        }
    }

    pub fn conjuncts(&self, literal: &Literal) -> Vec<Literal> {
        self.table.conjuncts(literal, WIDEST)
    }

    pub fn disjuncts(&self, literal: &Literal) -> Vec<Literal> {
        self.table.disjuncts(literal, WIDEST)
    }

    /// Asks a question about some literals. If it is new, `work` gets them over the variables 0, 1,
    /// … with a script to write, and gives the literal that it found and the facts of its theorems.
    /// While it is being worked on, the question has no answer.
    pub fn ask(
        &mut self,
        question: Question,
        about: &[&Literal],
        work: impl FnOnce(&mut Self, &[Literal], &mut Script) -> Option<(Literal, Vec<Vec<Literal>>)>,
    ) -> Answer {
        let names = variables_of(about.iter().copied());
        let number = |variable| place(&names, variable);
        let question = match question {
            Question::Unique(variable) => Question::Unique(number(variable)),
            Question::Determines(variable) => Question::Determines(number(variable)),
            other => other,
        };
        let key = (
            question,
            Vec::from_iter(about.iter().map(|it| it.rename(number))),
        );
        if !self.answers.contains_key(&key) {
            self.fuel = self.fuel.checked_sub(1).filter(|_| names.len() <= WIDEST)?;
            if self.fuel.is_multiple_of(POLL_GAP) && !(self.go_on)() {
                self.fuel = 0;
            }
            self.answers.insert(key.clone(), None);
            let mut script = Script::new();
            let answer = grow(|| work(self, &key.1, &mut script)).map(|(found, theorems)| {
                let script = Rc::<[Hint]>::from(script);
                let add = |facts| self.theorems.push(Theorem::new(facts, script.clone()));
                (theorems.into_iter().map(add).collect(), found)
            });
            self.answers.insert(key.clone(), answer);
        }
        let (theorems, found) = self.answers[&key].as_ref()?;
        Some((
            theorems.clone(),
            found.rename(|variable| names[variable as usize]),
        ))
    }

    /// Whether a simpler form of a literal has been asked for.
    pub fn has_simplified(&self, literal: &Literal) -> bool {
        let names = literal.distinct_variables();
        let atom = literal.signed(true).rename(|it| place(&names, it));
        self.answers.contains_key(&(Question::Simplify, vec![atom]))
    }

    /// An equivalent of a literal where the `given` ones hold. `work` finds it.
    pub fn rewrite(
        &mut self,
        question: Question,
        given: Option<&Literal>,
        literal: &Literal,
        script: &mut Script,
        work: impl FnOnce(&mut Self, &[Literal], &mut Script) -> Literal,
    ) -> Literal {
        let atom = literal.signed(true);
        let about = Vec::from_iter(given.into_iter().chain([&atom]));
        let answer = self.ask(question, &about, |workshop, about, script| {
            let (old, given) = about.split_last()?;
            let new = Some(work(workshop, about, script)).filter(|new| !new.is_same(old))?;
            let halves = [[old.clone(), !&new], [!old, new.clone()]];
            Some((
                new,
                halves.iter().map(|half| [given, half].concat()).collect(),
            ))
        });
        let Some((theorems, new)) = answer else {
            return literal.clone();
        };
        let variables = variables_of(about);
        script.extend(theorems.iter().map(|&id| Hint::Use(id, variables.clone())));
        if literal.holds { new } else { !&new }
    }

    /// A literal with each operand, or its body, replaced by the equivalent that `map` gives.
    pub fn map_parts(
        &mut self,
        literal: &Literal,
        script: &mut Script,
        mut map: impl FnMut(&mut Self, &Literal, &mut Script) -> Literal,
    ) -> Literal {
        if let Some(sides) = self.table.sides(literal) {
            let [left, right] = sides.map(|side| map(self, &side, script));
            return self.table.iff(left, right);
        }
        for (literal, positive) in [(literal.clone(), true), (!literal, false)] {
            let new = if let Some(parts) = self
                .table
                .operands(&literal)
                .filter(|it| it.len() <= WIDEST)
            {
                let parts = Vec::from_iter(parts.iter().map(|part| map(self, part, script)));
                self.table.and(parts)
            } else if let Some((old, body)) = self
                .table
                .open(&literal)
                .filter(|it| it.0.variables.len() <= WIDEST)
            {
                let mut between = Script::new();
                let body = map(self, &body, &mut between);
                self.rebind(script, &old, &between, body)
            } else {
                continue;
            };
            return if positive { new } else { !&new };
        }
        literal.clone()
    }

    /// A promise with a body that the hints show to be equivalent to its own.
    pub fn rebind(
        &mut self,
        script: &mut Script,
        old: &Bound,
        between: &[Hint],
        body: Literal,
    ) -> Literal {
        let new = self.table.exists(&old.variables, body);
        if new.literal != old.literal {
            correspond(
                script,
                std::slice::from_ref(old),
                between,
                std::slice::from_ref(&new),
            );
        }
        new.literal
    }

    /// Whether a formula is another, or is built from it.
    pub fn contains(&mut self, whole: Predicate, part: Predicate) -> bool {
        if whole <= part {
            return whole == part;
        }
        if let Some(&known) = self.contains.get(&(whole, part)) {
            return known;
        }
        let parts = self
            .table
            .formulas
            .entry(whole)
            .map_or(&[][..], |entry| &entry.parts);
        let parts = Vec::from_iter(parts.iter().map(|it| it.predicate));
        let found = parts.into_iter().any(|it| grow(|| self.contains(it, part)));
        self.contains.insert((whole, part), found);
        found
    }

    /// For `∀t (A ↔ B)`, the denial that is its negation, and A and B in both orders. `∀t ¬A` counts
    /// as `∀t (A ↔ ⊥)`.
    pub fn coextension(&mut self, literal: &Literal) -> Option<(Bound, [[Literal; 2]; 2])> {
        let (block, body) = self
            .table
            .open(&!literal)
            .filter(|it| it.0.variables.len() == 1)?;
        let [left, right] = (self.table.sides(&!&body)).unwrap_or([body, !&self.table.truth]);
        let upright = |this: &Literal, that: &Literal| match this.holds {
            true => [this.clone(), that.clone()],
            false => [!this, !that],
        };
        Some((block, [upright(&left, &right), upright(&right, &left)]))
    }

    /// For `∀t (t ∈ z ↔ ψ)` with z not in ψ: the block that binds t, z and ψ.
    pub fn definition(&mut self, literal: &Literal) -> Option<(Bound, Variable, Literal)> {
        let (block, readings) = self.coextension(literal)?;
        readings.into_iter().find_map(|[membership, condition]| {
            let (Predicate::Member, &[t, z]) = (membership.predicate, &membership.variables[..])
            else {
                return None;
            };
            (t == block.variables[0] && z != t && !condition.has(z))
                .then(|| (block.clone(), z, condition))
        })
    }
}
