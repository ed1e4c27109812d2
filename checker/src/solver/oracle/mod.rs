//! Evaluates formulas at concrete sets, and remembers each block's answers and lemmas.
//!
//! A block is answered from the table of answers, else by a lemma that matches, else by its
//! search, which in turn asks the oracle about the blocks inside it.

mod turns;

use super::formulas::{Entry, Formulas, Kind, Literal, Tuple};
use super::interner::Interner;
use super::lemma::{Lemma, LemmaId, Matches};
use super::projection::Projection;
use super::search::{Search, SearchId, Style};
use super::universe::{Universe, Value};
use super::{Effort, Interrupted, Poll};
use crate::stack::grow;
use hered_certs::{FormulaId, Predicate};
use std::rc::Rc;

/// Connectives that cost more are remembered, since a shared formula can be exponential as a tree.
pub(super) const REMEMBER_ABOVE: u32 = 64;
const STEPS_BETWEEN_POLLS: u64 = 512;
/// How many of a block's lemmas are matched before it is searched.
const LEMMAS_TRIED: usize = 64;
const HABITS_KEPT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct AnswerId(pub u32);

/// A formula's truth value at some sets. A block's answer has a lemma, a witness or both.
pub(super) struct Answer {
    pub truth: bool,
    pub lemma: Option<LemmaId>,
    /// The values of the lemma's variables after the parameters.
    pub descendants: Tuple<Value>,
    pub witness: Tuple<Value>,
}

/// What is kept for one block.
#[derive(Default)]
struct Memory<'a> {
    /// One for each style, absent while it runs. No block lies inside itself, so it is never asked
    /// twice at once.
    searches: [Option<Box<Search<'a>>>; 2],
    /// The style that gave the last answer.
    favourite: Option<Style>,
    /// Lemmas to try, the most recently useful last.
    lemmas: Vec<LemmaId>,
    /// Tuples of its parameters that have been witnesses.
    habits: Vec<Tuple<u32>>,
}

pub(super) struct Oracle<'a> {
    pub k: usize,
    pub formulas: &'a Formulas,
    pub universe: Universe,
    pub lemmas: Vec<Rc<Lemma>>,
    /// The size of the searches and lemmas.
    pub held_bytes: usize,
    questions: Interner<FormulaId, Value>,
    answers: Vec<Answer>,
    memories: Vec<Memory<'a>>,
    /// The measure of work. It decides whose turn it is, so it never depends on a clock.
    pub steps: u64,
    /// The style of the innermost search that is running. A block without a favourite takes it.
    running: Style,
    next_poll: u64,
    poll: Poll<'a>,
}

impl<'a> Oracle<'a> {
    pub fn new(k: u32, formulas: &'a Formulas, poll: Poll<'a>) -> Oracle<'a> {
        Oracle {
            k: k as usize,
            formulas,
            universe: Universe::default(),
            lemmas: Vec::new(),
            held_bytes: 0,
            questions: Interner::default(),
            answers: Vec::new(),
            memories: (0..formulas.len()).map(|_| Memory::default()).collect(),
            steps: 0,
            running: Style::default(),
            next_poll: 0,
            poll,
        }
    }

    /// Counts work, and now and then lets the caller stop the solver.
    pub fn tick(&mut self, steps: usize) -> Result<(), Interrupted> {
        self.steps += steps as u64;
        if self.steps < self.next_poll {
            return Ok(());
        }
        self.next_poll = self.steps + STEPS_BETWEEN_POLLS;
        let answers = self.questions.bytes() + self.answers.len() * size_of::<Answer>();
        let bytes = (self.held_bytes + answers + self.universe.bytes()) as u64;
        (self.poll)(Effort {
            steps: self.steps,
            lemmas: self.lemmas.len() as u64,
            bytes,
        })
    }

    /// Whether a literal holds when variable i stands for `scope[i]`.
    pub fn holds(&mut self, literal: &Literal, scope: &[Value]) -> Result<bool, Interrupted> {
        Ok(self.truth(literal.predicate, &literal.at(scope))? == literal.holds)
    }

    pub fn truth(&mut self, predicate: Predicate, values: &[Value]) -> Result<bool, Interrupted> {
        let Predicate::Formula(id) = predicate else {
            return Ok(self.universe.primitive(predicate, values) == Some(true));
        };
        let entry = self.formulas.get(id);
        if matches!(entry.kind, Kind::Block { .. }) || entry.cost > REMEMBER_ABOVE {
            let answer = self.decide(id, values)?;
            return Ok(self.answer(answer).truth);
        }
        self.combine(entry, values)
    }

    pub fn decide(&mut self, id: FormulaId, values: &[Value]) -> Result<AnswerId, Interrupted> {
        self.tick(1)?;
        if let Some(answer) = self.find(id, values) {
            return Ok(answer);
        }
        let entry = self.formulas.get(id);
        grow(|| match entry.kind {
            Kind::Block { value, .. } => match self.recall(id, values)? {
                Some(answer) => Ok(answer),
                None => Ok(self
                    .search(id, value, values, u64::MAX)?
                    .expect("the search has no end")),
            },
            _ => {
                let truth = self.combine(entry, values)?;
                Ok(self.record(id, values, truth, &[]))
            }
        })
    }

    pub fn find(&self, id: FormulaId, values: &[Value]) -> Option<AnswerId> {
        self.questions.find(id, values).map(AnswerId)
    }

    pub fn answer(&self, id: AnswerId) -> &Answer {
        &self.answers[id.0 as usize]
    }

    pub fn question(&self, id: AnswerId) -> (FormulaId, &[Value]) {
        self.questions.get(id.0)
    }

    pub fn answer_count(&self) -> usize {
        self.answers.len()
    }

    pub fn lemma(&self, id: LemmaId) -> &Rc<Lemma> {
        &self.lemmas[id.0 as usize]
    }

    /// Tuples of a block's parameters that have been its witnesses.
    pub fn habits(&self, block: FormulaId) -> &[Tuple<u32>] {
        &self.memories[block.0 as usize].habits
    }

    pub fn note_habit(&mut self, block: FormulaId, parameters: Tuple<u32>) {
        let habits = &mut self.memory(block).habits;
        if habits.len() < HABITS_KEPT && !habits.contains(&parameters) {
            habits.push(parameters);
        }
    }

    /// The search that proved a block's refutation lemmas.
    pub fn search_of(&self, (block, style): SearchId) -> &Search<'a> {
        let search = self.memories[block.0 as usize].searches[style as usize].as_deref();
        search.expect("a block with a refutation has been searched")
    }

    /// Stores an answer, unless the question has one.
    pub fn record(
        &mut self,
        id: FormulaId,
        at: &[Value],
        truth: bool,
        witness: &[Value],
    ) -> AnswerId {
        let answer = self.questions.intern(id, at);
        if answer as usize == self.answers.len() {
            let (descendants, witness) = (Tuple::new(), Tuple::from_slice(witness));
            self.answers.push(Answer {
                truth,
                lemma: None,
                descendants,
                witness,
            });
        }
        AnswerId(answer)
    }

    /// The lemma behind a block's answer, with the values of all its variables.
    pub fn explain(&mut self, id: AnswerId) -> Result<(LemmaId, Vec<Value>), Interrupted> {
        let lemma = match self.answer(id).lemma {
            Some(lemma) => lemma,
            None => {
                let (lemma, descendants) = Projection::lemma(self, id)?;
                self.learn(id, lemma, descendants)
            }
        };
        Ok((
            lemma,
            [self.question(id).1, &self.answer(id).descendants].concat(),
        ))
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

    fn recall(&mut self, block: FormulaId, at: &[Value]) -> Result<Option<AnswerId>, Interrupted> {
        let count = self.memory(block).lemmas.len();
        for place in (0..count).rev().take(LEMMAS_TRIED) {
            let id = self.memory(block).lemmas[place];
            let lemma = Rc::clone(self.lemma(id));
            let mut matches = Matches::new(&lemma, at);
            while let Some(claims) = matches.next(&mut self.universe) {
                if self.all_hold(claims, &matches.image)? {
                    self.memory(block).lemmas[place..].rotate_left(1);
                    let answer = self.record(block, at, lemma.truth, &[]);
                    self.attach(answer, id, Tuple::from_slice(&matches.image[at.len()..]));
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

    fn memory(&mut self, block: FormulaId) -> &mut Memory<'a> {
        &mut self.memories[block.0 as usize]
    }

    fn learn(&mut self, answer: AnswerId, lemma: Lemma, descendants: Tuple<Value>) -> LemmaId {
        let id = LemmaId(self.lemmas.len() as u32);
        self.held_bytes += 2 * size_of::<Lemma>() + size_of_val(&lemma.premises[..]);
        self.memory(lemma.block).lemmas.push(id);
        self.lemmas.push(Rc::new(lemma));
        self.attach(answer, id, descendants);
        id
    }

    fn attach(&mut self, answer: AnswerId, lemma: LemmaId, descendants: Tuple<Value>) {
        let answer = &mut self.answers[answer.0 as usize];
        (answer.lemma, answer.descendants) = (Some(lemma), descendants);
    }
}
