//! The proof log of one search or projection: every step that it took, in order.
//!
//! A step lists facts that cannot all hold, so it is a *nogood*: a clause with its signs flipped.
//! A step cites earlier ones only, and none is ever removed. Most never reach the certificate, so
//! logging one only copies its facts, and the order of a split's cases is left for later.

use super::index::IndexVec;
use super::interner::Interner;
use super::lemma::Citation;
use super::terms::Terms;
use hered_certs::v2::Rule;
use hered_certs::{Fact, Node, StepId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Why a step's facts cannot all hold.
pub enum Why {
    /// A rule that is ready for the certificate.
    Rule(Rule),
    /// A `Split` on these steps, in any order: unit propagation on them gives a conflict.
    Cases(Box<[StepId]>),
    /// With the node of each variable of what is cited.
    Reuse(Citation, Box<[Node]>),
}

#[derive(Default)]
pub struct Log {
    /// For a fact that follows from the search's goal alone, the step that says so. Later `Cases`
    /// use such facts without naming the step.
    pub settled: FxHashMap<Fact, StepId>,
    /// Each step's reason, and where its facts end in `facts`.
    steps: IndexVec<StepId, (Why, usize)>,
    facts: Vec<Fact>,
    /// The steps that can arise more than once, by their sorted facts.
    recorded: Interner<(), Fact>,
    recorded_steps: Vec<StepId>,
    citations: usize,
}

/// A log with the nodes and atoms that it speaks of.
#[derive(Default)]
pub struct Derivation {
    pub terms: Terms,
    pub log: Log,
}

/// A derivation that is there for one step.
pub struct Subproof {
    pub derivation: Derivation,
    pub last: StepId,
    /// If that step proves a lemma, the node of each of its variables.
    pub variables: Vec<Node>,
}

impl Log {
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn bytes(&self) -> usize {
        self.len() * size_of::<(Why, usize)>() + 4 * (self.facts.len() + self.citations)
    }

    pub fn facts(&self, id: StepId) -> &[Fact] {
        let start = (id.0.checked_sub(1)).map_or(0, |before| self.steps[StepId(before)].1);
        &self.facts[start..self.steps[id].1]
    }

    pub fn why(&self, id: StepId) -> &Why {
        &self.steps[id].0
    }

    pub fn push(&mut self, facts: &[Fact], why: Why) -> StepId {
        self.citations += match &why {
            Why::Cases(cases) => cases.len(),
            Why::Reuse(_, nodes) => nodes.len(),
            Why::Rule(_) => 0,
        };
        self.facts.extend_from_slice(facts);
        self.steps.push((why, self.facts.len()))
    }

    pub fn rule(&mut self, facts: &[Fact], rule: Rule) -> StepId {
        self.push(facts, Why::Rule(rule))
    }

    pub fn split(&mut self, facts: &[Fact], cases: impl Into<Box<[StepId]>>) -> StepId {
        self.push(facts, Why::Cases(cases.into()))
    }

    /// As `push`, unless a step with the same facts has been recorded.
    pub fn record(&mut self, facts: &[Fact], why: Why) -> StepId {
        let key = self.recorded.intern((), &distinct(facts)) as usize;
        if key == self.recorded_steps.len() {
            let step = self.push(facts, why);
            self.recorded_steps.push(step);
        }
        self.recorded_steps[key]
    }
}

/// The facts in order, each once.
pub fn distinct(facts: &[Fact]) -> SmallVec<[Fact; 8]> {
    let mut facts = SmallVec::from_slice(facts);
    facts.sort_unstable();
    facts.dedup();
    facts
}
