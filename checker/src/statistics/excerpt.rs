//! A subformula on one line, with the sentence's own names for its variables.

use crate::{Formula, Notation};
use hered_certs::{FormulaId, Part, Predicate, Slot, Statement};
use rustc_hash::FxHashMap;
use std::sync::{Mutex, PoisonError};

/// A statement, and those of its formulas that have been printed. A long search is asked for the
/// same few again and again.
pub struct Excerpts {
    pub statement: Statement,
    printed: Mutex<FxHashMap<(FormulaId, usize), String>>,
}

impl Excerpts {
    pub fn new(statement: Statement) -> Excerpts {
        let printed = Mutex::default();
        Excerpts { statement, printed }
    }

    /// At most `width` characters of a formula, which may be one that the solver added.
    pub fn get(&self, id: FormulaId, width: usize) -> String {
        if id.0 as usize >= self.statement.formulas.len() {
            return cut("(a formula that the solver added)", width);
        }
        let mut printed = self.printed.lock().unwrap_or_else(PoisonError::into_inner);
        let print = || text(&self.statement, id, width);
        printed.entry((id, width)).or_insert_with(print).clone()
    }
}

fn text(statement: &Statement, id: FormulaId, width: usize) -> String {
    let free = parameter_names(statement, id);
    let root = Part {
        negated: false,
        predicate: Predicate::Formula(id),
        arguments: (0..free.len() as u32).map(Slot).collect(),
    };
    let table = statement.formulas[..=id.0 as usize].to_vec();
    let text = Formula { table, root, free }.to_text(Notation::Unicode);
    cut(text.lines().last().unwrap_or_default(), width)
}

/// At most `width` characters of a text. An ellipsis stands for the rest.
fn cut(text: &str, width: usize) -> String {
    if text.chars().nth(width).is_none() {
        return text.to_owned();
    }
    let kept = text.chars().take(width.saturating_sub(1));
    kept.chain(['…']).take(width).collect()
}

/// The labels of the quantifiers that bind a formula's parameters where it first stands.
fn parameter_names(statement: &Statement, id: FormulaId) -> Vec<String> {
    // The table lists formulas as a walk from left to right leaves them. So the first place of
    // `id` lies under the first part that is no earlier than it.
    let leads_there = |part: &Part| match part.predicate {
        Predicate::Formula(inner) if inner >= id => Some(inner),
        _ => None,
    };
    let (mut names, mut parts) = (Vec::new(), std::slice::from_ref(&statement.sentence));
    while let Some((inner, part)) = parts.iter().find_map(|it| Some((leads_there(it)?, it))) {
        names = Vec::<&String>::from_iter(part.arguments.iter().map(|it| names[it.0 as usize]));
        if inner == id {
            break;
        }
        let shape = &statement.formulas[inner.0 as usize].shape;
        names.extend(shape.bound());
        parts = shape.parts();
    }
    names.into_iter().cloned().collect()
}
