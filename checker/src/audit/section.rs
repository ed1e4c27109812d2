//! The proof of one step as numbered lines.

use super::rules::Axiom;
use super::tables::Role;
use hered_certs::{Fact, StepId};
use serde::Serialize;
use smallvec::SmallVec;
use std::fmt;
use std::rc::Rc;

/// What a set is called: a name, or a term that spells it.
pub(super) type Term = Rc<str>;

/// Indices into the lines of a section, in increasing order.
pub(super) type Lines = SmallVec<[u32; 4]>;

/// Shows that the facts of a step cannot all hold. It has its own names and line numbers.
pub(super) struct Section {
    pub step: StepId,
    /// All lines, the routine ones too.
    pub lines: Vec<Line>,
    /// What the lines add to the structure, each with the index of its line.
    pub marks: Vec<(Mark, u32)>,
    /// The first few sets that are chosen for a quantifier.
    pub choices: Vec<Choice>,
    /// The levels of cases that are told, and whether the routine lines are.
    pub depth: usize,
    pub detail: bool,
}

pub(super) struct Line {
    pub number: Number,
    /// The cases that are open around it. A case's own line is outside that case.
    pub level: usize,
    pub kind: LineKind,
    /// Whether it adds to the picture even where routine lines are not told.
    pub is_drawn: bool,
    pub text: String,
    /// Its own step.
    pub why: Why,
    /// All the steps that are folded into it, if there are any.
    pub brief: Option<Box<Why>>,
    /// The step of the certificate that it belongs to.
    pub step: StepId,
}

/// The routine lines that lead to line 7 are 7.1, 7.2 and so on.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub line: u32,
    /// It is 0 for a line that is not routine.
    pub part: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum LineKind {
    /// An assumption of the section.
    Given,
    /// Introduces sets.
    Let,
    Case,
    Fact,
    Contradiction,
}

#[derive(Default)]
pub(super) struct Why {
    /// Empty if the cited lines say it all.
    pub text: String,
    pub from: Lines,
    pub axiom: Option<Axiom>,
    pub lemma: Option<StepId>,
}

pub(super) enum Mark {
    /// A set is introduced, or first drawn.
    Node(Role, Term),
    Fact(Fact),
}

/// Sets for the variables of a true ∀ or a false ∃.
pub(super) struct Choice {
    pub claim: Fact,
    /// Whether the claim speaks only of the sets that the sentence begins with.
    pub is_outermost: bool,
    /// The claim as it is asserted, and each variable that it shows with its set spelt out.
    pub formula: String,
    pub values: Vec<(Option<String>, String)>,
    /// Whether a set is built for it, and the generic sets that it is built from.
    pub builds: bool,
    pub generic: Vec<Term>,
}

impl Section {
    /// The lines that are told.
    pub fn told(&self) -> impl Iterator<Item = &Line> {
        let is_told = |line: &&Line| line.level < self.depth && (self.detail || !line.is_routine());
        self.lines.iter().filter(is_told)
    }

    pub fn cited(&self, why: &Why) -> impl Iterator<Item = &Line> {
        why.from.iter().map(|&index| &self.lines[index as usize])
    }

    /// The reason of a line, with the lines that it cites.
    pub fn justification(&self, line: &Line) -> String {
        let why = line.why(self.detail);
        let from = Vec::from_iter(self.cited(why).map(|it| it.number.to_string())).join(", ");
        match (why.text.as_str(), from.as_str()) {
            (reason, "") => reason.into(),
            ("", from) => format!("from {from}"),
            (reason, from) => format!("{reason} ({from})"),
        }
    }
}

impl Line {
    pub fn is_routine(&self) -> bool {
        self.number.part > 0
    }

    /// Its reason, where the routine lines are told or where they are not.
    pub fn why(&self, detail: bool) -> &Why {
        self.brief
            .as_deref()
            .filter(|_| !detail)
            .unwrap_or(&self.why)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.part {
            0 => write!(f, "{}", self.line),
            part => write!(f, "{}.{part}", self.line),
        }
    }
}
