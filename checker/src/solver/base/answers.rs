//! The oracle's memory: the truth values found so far, and the lemmas behind them.
//!
//! Both tables only grow, and an answer never changes its truth value or witness. So a length of
//! each is enough to say what was known at some time, which lets a projection be repeated.

use super::index::IndexVec;
use super::interner::Interner;

use super::lemma::{AnswerId, Lemma, LemmaId};
use super::literal::Tuple;
use super::universe::Value;
use hered_certs::FormulaId;
use std::ops::Index;
use std::rc::Rc;

/// A formula's truth value at some sets. A block's answer has a lemma, a witness or both.
pub struct Answer {
    pub truth: bool,
    pub lemma: Option<LemmaId>,
    /// The values of the lemma's variables after the parameters.
    pub descendants: Tuple<Value>,
    pub witness: Tuple<Value>,
}

#[derive(Default)]
pub struct Answers {
    questions: Interner<FormulaId, Value>,
    answers: IndexVec<AnswerId, Answer>,
    lemmas: IndexVec<LemmaId, Rc<Lemma>>,
    /// Each block's lemmas, the most recently useful last.
    by_block: IndexVec<FormulaId, Vec<LemmaId>>,
    lemma_bytes: usize,
}

impl Answers {
    pub fn bytes(&self) -> usize {
        self.questions.bytes() + self.answers.len() * size_of::<Answer>() + self.lemma_bytes
    }

    /// The numbers that the next answer and the next lemma will get.
    pub fn next_ids(&self) -> (AnswerId, LemmaId) {
        let (answers, lemmas) = (self.answers.len(), self.lemmas.len());
        (AnswerId(answers as u32), LemmaId(lemmas as u32))
    }

    pub fn find(&self, formula: FormulaId, at: &[Value]) -> Option<AnswerId> {
        self.questions.find(formula, at).map(AnswerId)
    }

    pub fn question(&self, id: AnswerId) -> (FormulaId, &[Value]) {
        self.questions.get(id.0)
    }

    /// Stores an answer, unless the question has one.
    pub fn record(
        &mut self,
        formula: FormulaId,
        at: &[Value],
        truth: bool,
        witness: &[Value],
    ) -> AnswerId {
        let id = AnswerId(self.questions.intern(formula, at));
        if self.answers.get(id).is_none() {
            self.answers.push(Answer {
                truth,
                lemma: None,
                descendants: Tuple::new(),
                witness: Tuple::from_slice(witness),
            });
        }
        debug_assert_eq!(self[id].truth, truth, "a question has one answer");
        id
    }

    pub fn lemma(&self, id: LemmaId) -> &Rc<Lemma> {
        &self.lemmas[id]
    }

    pub fn lemmas_of(&mut self, block: FormulaId) -> &mut Vec<LemmaId> {
        self.by_block.entry(block)
    }

    /// Stores a new lemma as the reason for an answer.
    pub fn learn(&mut self, answer: AnswerId, lemma: Lemma, descendants: Tuple<Value>) -> LemmaId {
        self.lemma_bytes += 2 * size_of::<Lemma>() + size_of_val(&lemma.premises[..]);
        let block = lemma.block;
        let id = self.lemmas.push(Rc::new(lemma));
        self.lemmas_of(block).push(id);
        self.attach(answer, id, descendants);
        id
    }

    pub fn attach(&mut self, answer: AnswerId, lemma: LemmaId, descendants: Tuple<Value>) {
        let answer = &mut self.answers[answer];
        (answer.lemma, answer.descendants) = (Some(lemma), descendants);
    }
}

impl Index<AnswerId> for Answers {
    type Output = Answer;

    fn index(&self, id: AnswerId) -> &Answer {
        &self.answers[id]
    }
}
