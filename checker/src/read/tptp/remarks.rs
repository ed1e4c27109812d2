//! Says what was made of a problem, and which verdict may not carry over to it.
//!
//! With fewer premises than the problem states, a counterexample may be none for the problem. With
//! more, a proof may be none.

use rustc_hash::FxHashSet;

use super::symbols::{Origin, Reading, Use};
use super::theory::{Role, Theory};
use crate::printable::printable;
use crate::syntax::{Node, Symbol};

/// How many names a message lists.
const LISTED: usize = 12;

pub(super) struct Remarks<'a> {
    theory: &'a Theory,
    reading: &'a Reading,
    has_conjecture: bool,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    pub doubts: Vec<(bool, String)>,
}

impl<'a> Remarks<'a> {
    pub fn on(theory: &'a Theory, reading: &'a Reading) -> Remarks<'a> {
        let mut remarks = Remarks {
            theory,
            reading,
            has_conjecture: reading.uses.contains(&Use::Conjecture),
            notes: Vec::new(),
            warnings: Vec::new(),
            doubts: Vec::new(),
        };
        remarks.sentence();
        remarks.memberships();
        remarks.dropped_axioms();
        remarks.goals();
        remarks.roles();
        remarks.class_constants();
        remarks.guards();
        remarks
    }

    /// The sentence lacks something that the problem assumes.
    fn assumes_less(&mut self, why: String) {
        self.doubts.push((!self.has_conjecture, why));
    }

    /// The sentence assumes something that the problem does not.
    fn assumes_more(&mut self, what: &str) {
        self.doubts.push((
            self.has_conjecture,
            format!("the verdict may depend on {what}"),
        ));
    }

    fn spelt(&self, symbols: &[Symbol]) -> String {
        list(
            symbols
                .iter()
                .map(|&symbol| self.theory.syntax.spelling(symbol)),
        )
    }

    fn sentence(&mut self) {
        let sentence = match self.has_conjecture {
            true => "for all constants, the other axioms imply the conjecture",
            false => "some constants satisfy the axioms (there is no conjecture)",
        };
        self.notes.extend([
            format!("sentence: {sentence}"),
            "a verdict about H_k, with functions as class terms; not the problem's status in TPTP"
                .into(),
        ]);
        let defined = self.reading.with_origin(Origin::Axiom);
        if !defined.is_empty() {
            self.notes
                .push(format!("read as definitions: {}", self.spelt(&defined)));
        }
    }

    fn memberships(&mut self) {
        if self.theory.memberships.len() > 1 {
            let names = list(self.theory.memberships.iter().map(String::as_str));
            self.warnings
                .push(format!("{names} are all read as ∈; `--member` picks one"));
            self.assumes_more(&format!("reading all of {names} as ∈"));
        }
    }

    fn dropped_axioms(&mut self) {
        let dropped = self.reading.with_use(self.theory, Use::Undefined);
        if dropped.is_empty() {
            return;
        }
        let names = Vec::from_iter(dropped.iter().map(|axiom| axiom.name.as_str()));
        let all = printable(&names.join(", "));
        self.warnings.push(format!(
            "dropped the axioms that use undefined symbols: {all}"
        ));
        self.notes.push(format!(
            "axioms dropped for undefined symbols: {}",
            names.len()
        ));
        let effect = match self.has_conjecture {
            true => "the conjecture may follow with the axioms that were dropped",
            false => "the constants may not satisfy the axioms that were dropped",
        };
        self.assumes_less(format!("{effect}: {}", list(names.into_iter())));
    }

    fn goals(&mut self) {
        let count = |role| {
            self.theory
                .formulas
                .iter()
                .filter(|f| f.role == role)
                .count()
        };
        let (conjectures, negated) = (count(Role::Conjecture), count(Role::NegatedConjecture));
        if conjectures > 1 {
            self.notes.push(format!(
                "the conjecture is that all {conjectures} conjectures hold"
            ));
        }
        if negated > 0 {
            self.notes.push(match self.has_conjecture {
                true => "the negated conjecture counts as an axiom".into(),
                false => {
                    "the negated conjecture counts as an axiom, so false means that it is refuted"
                        .into()
                }
            });
        }
    }

    fn roles(&mut self) {
        let formulas = self.theory.formulas.iter().zip(&self.reading.uses);
        let doubtful = formulas.filter_map(|(formula, &used)| match formula.role {
            Role::Doubtful(role) if used != Use::Undefined => {
                Some(format!("{} (role `{role}`)", formula.name))
            }
            _ => None,
        });
        let doubtful = Vec::from_iter(doubtful);
        if !doubtful.is_empty() {
            let names = list(doubtful.iter().map(String::as_str));
            self.notes.push(format!(
                "read as axioms, which their roles do not say: {names}"
            ));
            self.assumes_more(&format!("assuming {names}"));
        }
    }

    /// In TPTP a constant is a set. Its definition makes it a class, and does not say so.
    fn class_constants(&mut self) {
        let syntax = &self.theory.syntax;
        let own = FxHashSet::from_iter(self.reading.with_origin(Origin::Axiom));
        let mut classes = Vec::new();
        let mut is_class = FxHashSet::default();
        for definition in syntax
            .definitions
            .iter()
            .filter(|d| own.contains(&d.name.symbol))
        {
            let is_set = match syntax.node(definition.body) {
                Node::Enumeration(members) => members.is_empty(),
                &Node::Comprehension(_, condition) => {
                    matches!(syntax.node(condition), Node::Truth(false))
                }
                Node::Constant(other) => !is_class.contains(other),
                _ => false,
            };
            if !is_set && self.theory.parts(definition.name.symbol).1.is_none() {
                is_class.insert(definition.name.symbol);
                classes.push(definition.name.symbol);
            }
        }
        if !classes.is_empty() {
            let names = self.spelt(&classes);
            self.notes.push(format!(
                "defined as a class, which may be no set in H_k: {names}"
            ));
            self.assumes_less(format!(
                "in the problem every constant is a set, but not so in the sentence: {names}"
            ));
        }
    }

    fn guards(&mut self) {
        let guarded = self.reading.with_origin(Origin::Guarded);
        if !guarded.is_empty() {
            let names = self.spelt(&guarded);
            self.notes.push(format!(
                "defined under a guard, outside which the same formula gives the value: {names}"
            ));
            self.assumes_more(&format!("the values of {names} outside the guard"));
        }
    }
}

/// The first few names, and how many more there are.
pub(super) fn list<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = names.len().saturating_sub(LISTED);
    let listed = printable(&names.take(LISTED).collect::<Vec<_>>().join(", "));
    match more {
        0 => listed,
        _ => format!("{listed} and {more} more"),
    }
}
