//! Prints a statement's table of formulas in the ASCII core syntax (`spec/language.md`).
//!
//! A formula is written in place unless that would make the text long, or would read back as
//! another table. Then it gets a `def`. So the text is near linear in the table, and a statement
//! that was read from text reads back with the same digest.

use crate::{Rejection, names::Names, names::list, tables::Tables};
use hered_certs::{Formula, Part, Predicate, Shape, Statement, v2::Proof};
use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

/// The most operands and variables in a formula that is written out more than once.
const SMALL: usize = 40;

/// The sentence as text: a line for each definition that it needs, then a line for itself.
///
/// It fails only if the statement is malformed, which that of a verified certificate never is.
pub fn print_sentence(statement: &Statement) -> Result<String, Rejection> {
    Ok(print_sentence_in_pieces(statement)?.collect())
}

/// The text of [`print_sentence`], piece by piece. The whole can be some hundred times as long as
/// the certificate, so this is for files from strangers.
pub fn print_sentence_in_pieces(
    statement: &Statement,
) -> Result<impl Iterator<Item = String>, Rejection> {
    Tables::check(statement, &Proof::default())?;
    let mut printer = Printer {
        formulas: &statement.formulas,
        defined: definitions(statement),
        names: Names::default(),
    };
    let mut tasks = vec![printer.part(&statement.sentence, &[], false)];
    for (&index, formula) in printer.defined.iter().rev() {
        tasks.extend([Task::EndDefinition, Task::Define(index, formula)]);
    }
    Ok(std::iter::from_fn(move || printer.next_piece(&mut tasks)))
}

/// The formulas that get a `def`, among those that the sentence uses.
fn definitions(statement: &Statement) -> BTreeMap<usize, &Formula> {
    let mut sizes = Vec::new();
    for formula in &statement.formulas {
        let mut size = formula.shape.bound().len();
        for part in formula.shape.parts() {
            let inner = index_of(part).and_then(|index| sizes.get(index).copied());
            size = size
                .saturating_add(inner.unwrap_or(0))
                .saturating_add(part.arguments.len().max(1));
        }
        sizes.push(size);
    }
    let mut used = BTreeSet::from_iter(index_of(&statement.sentence));
    let mut defined = BTreeMap::new();
    while let Some(outer) = used.pop_last().and_then(|i| statement.formulas.get(i)) {
        for part in outer.shape.parts() {
            let Some((index, inner)) = formula_of(part, &statement.formulas) else {
                continue;
            };
            let costly = !used.insert(index) && sizes.get(index) > Some(&SMALL);
            let repeats = BTreeSet::from_iter(&part.arguments).len() < part.arguments.len();
            if costly || repeats || !part.negated && merges(&outer.shape, &inner.shape) {
                defined.insert(index, inner);
            }
        }
    }
    defined
}

/// Whether a reader would join the two, as in `a & (b & c)` or `forall x. forall y.`.
fn merges(outer: &Shape, inner: &Shape) -> bool {
    let joins = !matches!(inner, Shape::Implies(_) | Shape::Iff(_)) && !inner.parts().is_empty();
    joins && discriminant(outer) == discriminant(inner)
}

/// A one-part ∧ carries the outer sign of `~~φ`. Its `def` takes that sign in, and so its uses
/// have the opposite one.
fn is_carrier(formula: &Formula) -> bool {
    matches!(&formula.shape, Shape::And(parts) if parts.len() == 1)
}

fn index_of(part: &Part) -> Option<usize> {
    match part.predicate {
        Predicate::Formula(id) => Some(id.0 as usize),
        _ => None,
    }
}

fn formula_of<'a>(part: &Part, formulas: &'a [Formula]) -> Option<(usize, &'a Formula)> {
    index_of(part).and_then(|index| Some((index, formulas.get(index)?)))
}

fn call(index: usize, arguments: &[String]) -> String {
    match arguments {
        [] => format!("phi{index}"),
        _ => format!("phi{index}({})", arguments.join(", ")),
    }
}

/// Something that is still to be written. A stack of these takes the place of recursion.
enum Task<'a> {
    Text(String),
    /// A formula, its arguments, whether it is negated, and whether it is an operand.
    Formula(&'a Formula, Vec<String>, bool, bool),
    /// The end of the scope of these variables.
    Unbind(Vec<String>),
    Define(usize, &'a Formula),
    EndDefinition,
}

type Tasks<'a> = Vec<Task<'a>>;

struct Printer<'a> {
    formulas: &'a [Formula],
    defined: BTreeMap<usize, &'a Formula>,
    names: Names,
}

impl<'a> Printer<'a> {
    fn next_piece(&mut self, tasks: &mut Tasks<'a>) -> Option<String> {
        let mut text = String::new();
        match tasks.pop()? {
            Task::Text(piece) => return Some(piece),
            Task::Formula(formula, arguments, negated, operand) => {
                text += if negated { "~" } else { "" };
                if (negated || operand) && !formula.shape.parts().is_empty() {
                    text += "(";
                    tasks.push(Task::Text(")".into()));
                }
                text += &self.open(&formula.shape, arguments, tasks);
            }
            Task::Unbind(bound) => self.names.unbind(&bound),
            Task::Define(index, formula) => {
                let parameters: Vec<_> = (0..formula.arity).map(|_| self.names.bind("")).collect();
                text += &format!("def {} := ", call(index, &parameters));
                let negated = is_carrier(formula);
                tasks.push(Task::Formula(formula, parameters, negated, false));
            }
            Task::EndDefinition => {
                self.names = Names::default();
                text += ";\n";
            }
        }
        Some(text)
    }

    /// Gives the text that comes before the parts, and leaves tasks for the rest.
    fn open(&mut self, shape: &'a Shape, mut scope: Vec<String>, tasks: &mut Tasks<'a>) -> String {
        let bound = Vec::from_iter(shape.bound().iter().map(|name| self.names.bind(name)));
        let (start, between) = match shape {
            Shape::And(parts) if parts.is_empty() => ("true".into(), ""),
            Shape::Or(parts) if parts.is_empty() => ("false".into(), ""),
            Shape::And(_) => (String::new(), " & "),
            Shape::Or(_) => (String::new(), " | "),
            Shape::Implies(_) => (String::new(), " -> "),
            Shape::Iff(_) => (String::new(), " <-> "),
            _ if bound.is_empty() => (String::new(), ""),
            Shape::Forall(_) => (format!("forall {}. ", list(&bound)), ""),
            Shape::Exists(_) => (format!("exists {}. ", list(&bound)), ""),
        };
        scope.extend(bound.iter().cloned());
        tasks.push(Task::Unbind(bound));
        for (index, part) in shape.parts().iter().enumerate().rev() {
            tasks.push(self.part(part, &scope, shape.parts().len() > 1));
            tasks.extend((index > 0).then(|| Task::Text(between.into())));
        }
        start
    }

    fn part(&self, part: &Part, scope: &[String], operand: bool) -> Task<'a> {
        let slots = part.arguments.iter().map(|slot| slot.0 as usize);
        let arguments: Vec<_> = slots.filter_map(|slot| scope.get(slot).cloned()).collect();
        let Some((index, formula)) = formula_of(part, self.formulas) else {
            return Task::Text(arguments.join(match (part.predicate, part.negated) {
                (Predicate::Member, false) => " in ",
                (Predicate::Member, true) => " notin ",
                (_, false) => " = ",
                (_, true) => " != ",
            }));
        };
        if !self.defined.contains_key(&index) {
            return Task::Formula(formula, arguments, part.negated, operand);
        }
        let negated = part.negated != is_carrier(formula);
        let sign = if negated { "~" } else { "" };
        Task::Text(format!("{sign}{}", call(index, &arguments)))
    }
}
