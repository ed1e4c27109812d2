//! A walk through the table of a formula, for printing it.

use std::collections::BTreeSet;

use hered_certs::{Formula as Entry, FormulaId, Part, Predicate, Shape};

use super::names::{Names, Spell};
use crate::formula::{Applied, Formula, Junction, Quantifier, Var};

/// Everything is written out in place if that takes at most this many times the table's size.
const GROWTH: usize = 10;

/// Otherwise, shared formulas still are if they have at most this many symbols.
const SMALL: usize = 40;

/// The outermost operator of a formula, without its sign.
pub(super) enum View {
    Truth(bool),
    Member(Var, Var),
    Equal(Var, Var),
    /// A formula to be called by the name of its definition.
    Call(FormulaId),
    Junction(Junction, Vec<Applied>),
    Implies([Applied; 2]),
    Iff([Applied; 2]),
    /// The variables stay in scope until they are released.
    Block(Quantifier, Vec<Var>, Applied),
}

/// A formula that has been called, at variables of its own.
pub(super) struct Definition {
    pub id: FormulaId,
    pub body: Applied,
}

pub(super) struct Walk<'a> {
    table: &'a [Entry],
    /// Whether each formula is too large to be written out at each of its uses.
    pub shared: Vec<bool>,
    /// The formulas whose definitions are due.
    pub called: BTreeSet<FormulaId>,
    pub names: Names,
}

impl<'a> Walk<'a> {
    /// A walk, and where it starts.
    pub fn new(formula: &'a Formula, spell: Spell) -> (Walk<'a>, Applied) {
        let walk = Walk {
            table: &formula.table,
            shared: shared(&formula.table),
            called: BTreeSet::new(),
            names: Names::new(spell, &formula.free),
        };
        let free: Vec<Var> = (0..formula.free.len() as u32).map(Var).collect();
        (walk, Applied::of(&formula.root, &free))
    }

    /// The formula's operator, or a call if it is shared.
    pub fn view(&mut self, applied: &Applied) -> View {
        match applied.predicate {
            Predicate::Formula(id) if self.shared[id.0 as usize] => View::Call(id),
            _ => self.open(applied),
        }
    }

    /// The formula's operator, shared or not.
    pub fn open(&mut self, applied: &Applied) -> View {
        let arguments = &applied.arguments;
        let id = match applied.predicate {
            Predicate::Member => return View::Member(arguments[0], arguments[1]),
            Predicate::Equal => return View::Equal(arguments[0], arguments[1]),
            Predicate::Closed => unreachable!("no formula has a closure atom"),
            Predicate::Formula(id) => id,
        };
        let apply = |part| Applied::of(part, arguments);
        let (quantifier, block) = match &self.table[id.0 as usize].shape {
            Shape::And(parts) if parts.is_empty() => return View::Truth(true),
            Shape::Or(parts) if parts.is_empty() => return View::Truth(false),
            Shape::And(parts) => {
                return View::Junction(Junction::And, parts.iter().map(apply).collect());
            }
            Shape::Or(parts) => {
                return View::Junction(Junction::Or, parts.iter().map(apply).collect());
            }
            Shape::Implies(parts) => return View::Implies(parts.each_ref().map(apply)),
            Shape::Iff(parts) => return View::Iff(parts.each_ref().map(apply)),
            Shape::Forall(block) => (Quantifier::Forall, block),
            Shape::Exists(block) => (Quantifier::Exists, block),
        };
        let bound: Vec<Var> = block
            .names
            .iter()
            .map(|label| self.names.bind(label))
            .collect();
        let body = Applied::of(&block.body, &[arguments, &bound[..]].concat());
        View::Block(quantifier, bound, body)
    }

    /// The name of a formula's definition, which is now due.
    pub fn call(&mut self, id: FormulaId) -> String {
        self.called.insert(id);
        self.definition_name(id)
    }

    pub fn definition_name(&self, id: FormulaId) -> String {
        format!("{}{}", self.names.definition_prefix, id.0)
    }

    /// The last definition that is due. Printing it can only make earlier ones due. Its
    /// parameters stay in scope until they are released.
    pub fn next_definition(&mut self) -> Option<Definition> {
        let id = self.called.pop_last()?;
        let arity = self.table[id.0 as usize].arity as usize;
        let label = |index: usize| match ["a", "b", "c", "d"].get(index) {
            Some(&letter) if arity <= 4 => letter.to_owned(),
            _ => format!("a{index}"),
        };
        let body = Applied {
            negated: false,
            predicate: Predicate::Formula(id),
            arguments: (0..arity)
                .map(|index| self.names.bind(&label(index)))
                .collect(),
        };
        Some(Definition { id, body })
    }
}

fn shared(table: &[Entry]) -> Vec<bool> {
    let mut uses = vec![0_usize; table.len()];
    let parts = || table.iter().flat_map(|entry| entry.shape.parts());
    for part in parts() {
        if let Predicate::Formula(id) = part.predicate {
            uses[id.0 as usize] += 1;
        }
    }
    let table_size: usize = parts().map(call_size).sum();
    let mut shared = vec![false; table.len()];
    let in_full = sizes(table, |_, _| false).last().copied().unwrap_or(0);
    if in_full > GROWTH * (table_size + SMALL) {
        sizes(table, |index, size| {
            shared[index] = uses[index] > 1 && size > SMALL;
            shared[index]
        });
    }
    shared
}

fn call_size(part: &Part) -> usize {
    1 + part.arguments.len()
}

/// The size of each formula where it is used. One that `is_called` counts as its call.
fn sizes(table: &[Entry], mut is_called: impl FnMut(usize, usize) -> bool) -> Vec<usize> {
    let mut sizes: Vec<usize> = Vec::with_capacity(table.len());
    for (index, entry) in table.iter().enumerate() {
        let own = match &entry.shape {
            Shape::Forall(block) | Shape::Exists(block) => block.names.len(),
            _ => 1,
        };
        let parts = entry.shape.parts().iter().map(|part| match part.predicate {
            Predicate::Formula(id) => sizes[id.0 as usize],
            _ => call_size(part),
        });
        let size = parts.fold(own, usize::saturating_add);
        sizes.push(if is_called(index, size) {
            1 + entry.arity as usize
        } else {
            size
        });
    }
    sizes
}
