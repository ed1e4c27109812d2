//! Writes a formula of the table at named nodes.
//!
//! Unlike the printers of `export`, this takes any table that the verifier accepts, and its cost
//! is that of the one claim. A long formula is abbreviated as ψ with its index.

use super::names::{Names, disarm};
use super::written::Written;
use hered_certs::{Block, Formula, FormulaId, Part, Predicate, Shape};
use std::collections::BTreeSet;

/// About the most characters in a formula that is written out.
const LONGEST: usize = 72;

pub(super) struct Claims {
    formulas: Vec<Formula>,
    abbreviated: Vec<bool>,
    /// The labels of the variables that each formula's parameters stand for, at one of its uses.
    parameters: Vec<Vec<Option<(FormulaId, usize)>>>,
}

impl Claims {
    pub fn new(mut formulas: Vec<Formula>) -> Claims {
        for formula in &mut formulas {
            if let Shape::Forall(block) | Shape::Exists(block) = &mut formula.shape {
                block.names.iter_mut().for_each(disarm);
            }
        }
        let (mut lengths, mut abbreviated) = (Vec::<usize>::new(), Vec::new());
        for formula in &formulas {
            let length = |part: &Part| match part.predicate {
                Predicate::Formula(id) if abbreviated[id.0 as usize] => {
                    7 + 3 * part.arguments.len()
                }
                Predicate::Formula(id) => lengths[id.0 as usize],
                _ => 8,
            };
            let parts: usize = formula.shape.parts().iter().map(length).sum();
            let length = 2 + 2 * formula.shape.bound().len() + parts;
            abbreviated.push(length > LONGEST);
            lengths.push(length);
        }
        Claims {
            parameters: parameters(&formulas),
            formulas,
            abbreviated,
        }
    }

    pub fn shape(&self, id: FormulaId) -> &Shape {
        &self.formulas[id.0 as usize].shape
    }

    /// What the sentence calls a parameter of a formula.
    pub fn label(&self, id: FormulaId, parameter: usize) -> Option<&str> {
        let (block, index) = (*self.parameters[id.0 as usize].get(parameter)?)?;
        Some(&self.shape(block).bound()[index])
    }

    /// The fact that a predicate holds, or fails, at some terms.
    pub fn write(&self, predicate: Predicate, holds: bool, terms: &[String]) -> String {
        let binds = matches!(predicate, Predicate::Formula(id) if !self.abbreviated[id.0 as usize]);
        let mut names = scope(if binds { terms } else { &[] });
        self.apply(predicate, holds, terms, &mut names).text
    }

    /// The names that `write` gives to the variables of a block, or none if it hides them.
    pub fn variables(&self, id: FormulaId, terms: &[String]) -> Option<Vec<String>> {
        let mut names = scope(terms);
        let bound = self.shape(id).bound().iter().map(|label| names.bind(label));
        let hidden = self.relation(id, true, terms).is_some();
        (!hidden).then(|| bound.collect())
    }

    /// `ψ7(x, y) := …`.
    pub fn definition(&self, id: FormulaId) -> String {
        let mut names = Names::default();
        let arity = self.formulas[id.0 as usize].arity as usize;
        let name = |index| names.bind(self.label(id, index).unwrap_or("v"));
        let terms = Vec::from_iter((0..arity).map(name));
        let body = self.open(id, true, &terms, &mut names).text;
        format!("{} := {body}", call(id, &terms))
    }

    /// The abbreviations that are needed to read these formulas.
    pub fn abbreviations(&self, mut used: BTreeSet<FormulaId>) -> Vec<FormulaId> {
        let mut needed = Vec::new();
        while let Some(id) = used.pop_last() {
            needed.extend(self.abbreviated[id.0 as usize].then_some(id));
            used.extend(self.shape(id).parts().iter().filter_map(formula_of));
        }
        needed
    }

    fn apply(&self, to: Predicate, holds: bool, terms: &[String], names: &mut Names) -> Written {
        match to {
            Predicate::Member => Written::relation(&terms[0], ["∉", "∈"], holds, &terms[1]),
            Predicate::Equal => Written::relation(&terms[0], ["≠", "="], holds, &terms[1]),
            Predicate::Closed => Written::relation(&terms[0], ["⊈", "⊆"], holds, &set(&terms[1..])),
            Predicate::Formula(id) if self.abbreviated[id.0 as usize] => {
                Written::closed(call(id, terms)).signed(holds)
            }
            Predicate::Formula(id) => self.open(id, holds, terms, names),
        }
    }

    fn open(&self, id: FormulaId, holds: bool, terms: &[String], names: &mut Names) -> Written {
        if let Some(relation) = self.relation(id, holds, terms) {
            return relation;
        }
        let written = match self.shape(id) {
            Shape::And(parts) if parts.is_empty() => Written::closed("⊤".into()),
            Shape::Or(parts) if parts.is_empty() => Written::closed("⊥".into()),
            Shape::And(parts) => self.join(parts, " ∧ ", terms, names),
            Shape::Or(parts) => self.join(parts, " ∨ ", terms, names),
            Shape::Implies(parts) => self.join(parts, " → ", terms, names),
            Shape::Iff(parts) => self.join(parts, " ↔ ", terms, names),
            Shape::Forall(block) => self.block(true, block, terms, names),
            Shape::Exists(block) => self.block(false, block, terms, names),
        };
        written.signed(holds)
    }

    fn part(&self, part: &Part, terms: &[String], names: &mut Names) -> Written {
        self.apply(part.predicate, !part.negated, &pick(part, terms), names)
    }

    fn join(&self, parts: &[Part], sign: &str, terms: &[String], names: &mut Names) -> Written {
        if let [only] = parts {
            return self.part(only, terms, names);
        }
        Written::joined(parts.iter().map(|part| self.part(part, terms, names)), sign)
    }

    fn block(
        &self,
        universal: bool,
        block: &Block,
        terms: &[String],
        names: &mut Names,
    ) -> Written {
        let bound = Vec::from_iter(block.names.iter().map(|label| names.bind(label)));
        let terms = [terms, &bound].concat();
        let (range, body) = match self.guarded(universal, &bound, &block.body, &terms) {
            Some((set, rest, terms)) => {
                (format!(" ∈ {set}"), self.join(rest, " ∧ ", &terms, names))
            }
            None => (String::new(), self.part(&block.body, &terms, names)),
        };
        bound.iter().for_each(|name| names.release(name));
        if bound.is_empty() {
            return body;
        }
        let sign = if universal { "∀" } else { "∃" };
        Written::closed(format!("{sign}{}{range} {}", bound.join(","), body.tight()))
    }

    /// For `∀t (t ∈ u → …)` and `∃t (t ∈ u ∧ …)`: u, and the other parts with their terms.
    fn guarded(
        &self,
        universal: bool,
        bound: &[String],
        body: &Part,
        terms: &[String],
    ) -> Option<(String, &[Part], Vec<String>)> {
        let ([t], (shape, terms)) = (bound, self.inside(body, terms)?) else {
            return None;
        };
        let (guard, rest) = match (shape, universal) {
            (Shape::Implies(_), true) | (Shape::And(_), false) => shape.parts().split_first()?,
            _ => return None,
        };
        let set = other_side(guard, (Predicate::Member, false), t, &terms)?;
        (!rest.is_empty()).then_some((set, rest, terms))
    }

    /// A block as `u = {…}` or `u ⊆ v`, if it is what that unfolds to.
    fn relation(&self, id: FormulaId, holds: bool, terms: &[String]) -> Option<Written> {
        let Shape::Forall(block) = self.shape(id) else {
            return None;
        };
        // No term is empty, so that marks the bound variable.
        let terms = (block.names.len() == 1).then(|| [terms, &[String::new()]].concat())?;
        if let Some(empty) = other_side(&block.body, (Predicate::Member, true), "", &terms) {
            return Some(Written::relation(&empty, ["≠", "="], holds, "∅"));
        }
        let (shape, terms) = self.inside(&block.body, &terms)?;
        let member = |part| other_side(part, (Predicate::Member, false), "", &terms);
        match shape {
            Shape::Implies([left, right]) => {
                let (left, right) = (member(left)?, member(right)?);
                Some(Written::relation(&left, ["⊈", "⊆"], holds, &right))
            }
            Shape::Iff([left, right]) => {
                let (left, right) = (member(left)?, self.listed(right, &terms)?);
                Some(Written::relation(&left, ["≠", "="], holds, &set(&right)))
            }
            _ => None,
        }
    }

    /// The terms of `t = a ∨ t = b ∨ …`, for the bound variable t.
    fn listed(&self, part: &Part, terms: &[String]) -> Option<Vec<String>> {
        let equal = |part, terms: &[String]| other_side(part, (Predicate::Equal, false), "", terms);
        match self.inside(part, terms) {
            Some((Shape::Or(cases), terms)) => cases.iter().map(|it| equal(it, &terms)).collect(),
            _ => Some(vec![equal(part, terms)?]),
        }
    }

    /// The shape and terms of a part that is asserted and written out.
    fn inside(&self, part: &Part, terms: &[String]) -> Option<(&Shape, Vec<String>)> {
        let id = formula_of(part).filter(|id| !part.negated && !self.abbreviated[id.0 as usize])?;
        Some((self.shape(id), pick(part, terms)))
    }
}

/// `{a, b}`, or `∅`.
pub(super) fn set(members: &[String]) -> String {
    match members {
        [] => "∅".into(),
        _ => format!("{{{}}}", members.join(", ")),
    }
}

fn call(id: FormulaId, terms: &[String]) -> String {
    match terms {
        [] => format!("ψ{}", id.0),
        _ => format!("ψ{}({})", id.0, terms.join(", ")),
    }
}

/// Names in which no bound variable can capture a term.
fn scope(terms: &[String]) -> Names {
    let mut names = Names::default();
    for name in terms
        .iter()
        .flat_map(|term| term.split(['{', '}', ',', ' ']))
    {
        names.reserve(name);
    }
    names
}

fn formula_of(part: &Part) -> Option<FormulaId> {
    match part.predicate {
        Predicate::Formula(id) => Some(id),
        _ => None,
    }
}

fn pick(part: &Part, terms: &[String]) -> Vec<String> {
    let term = |slot: &hered_certs::Slot| terms[slot.0 as usize].clone();
    part.arguments.iter().map(term).collect()
}

/// The u of `t ∈ u` or `t = u`, if the part has this predicate and sign, and u is not t.
fn other_side(part: &Part, kind: (Predicate, bool), t: &str, terms: &[String]) -> Option<String> {
    let fits = (part.predicate, part.negated) == kind;
    let [left, right] = <[String; 2]>::try_from(fits.then(|| pick(part, terms))?).ok()?;
    (left == t && right != t).then_some(right)
}

/// Hands the variables of each block down to the formulas under it.
fn parameters(formulas: &[Formula]) -> Vec<Vec<Option<(FormulaId, usize)>>> {
    let mut all: Vec<Vec<_>> = vec![Vec::new(); formulas.len()];
    for (index, formula) in formulas.iter().enumerate().rev() {
        for part in formula.shape.parts() {
            let source = |slot: u32| match slot.checked_sub(formula.arity) {
                Some(bound) => Some((FormulaId(index as u32), bound as usize)),
                None => all[index].get(slot as usize).copied().flatten(),
            };
            if let Some(inner) = formula_of(part) {
                all[inner.0 as usize] = part.arguments.iter().map(|it| source(it.0)).collect();
            }
        }
    }
    all
}
