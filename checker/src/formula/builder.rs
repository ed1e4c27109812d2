//! Builds the canonical table of formulas.
//!
//! - Formulas that differ only in the names of their variables are one entry, with the labels
//!   of the first.
//! - The parameters of an entry are its free variables, in order of first occurrence.
//! - Operands keep their order. Nested `∧`, nested `∨` and directly nested like quantifiers merge,
//!   except through a sealed formula. `true` and `false` stay as operands.
//! - Negation is a sign. A second one needs a carrier: `¬¬φ` is a negated `And` of `¬φ` alone.
//!
//! Entering a formula costs as much as its operands have arguments. Merging moves the shorter
//! list into the longer, so n operands cost O(n log n) however they are bracketed.

use std::collections::VecDeque;

use hered_certs::{Block, Formula as Entry, FormulaId, Part, Predicate, Shape, Slot};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::table::{key, parts_mut, renumber, used_by};
use super::{Applied, Draft, Formula, Junction, Quantifier, Var};

/// A growing table of formulas, and the variables that they are applied to.
#[derive(Debug, Default)]
pub(crate) struct Builder {
    table: Vec<Entry>,
    known: FxHashMap<Vec<u32>, FormulaId>,
    labels: Vec<Box<str>>,
    /// For each variable, its slot in the formula that is being entered.
    slots: Vec<Option<Slot>>,
    named: FxHashMap<String, Var>,
    work: usize,
}

impl Builder {
    /// A new variable.
    pub fn fresh(&mut self, label: &str) -> Var {
        self.labels.push(label.into());
        self.slots.push(None);
        Var(self.labels.len() as u32 - 1)
    }

    /// The free variable of this name.
    pub fn named(&mut self, name: &str) -> Var {
        match self.named.get(name) {
            Some(&var) => var,
            None => self.shadow(name),
        }
    }

    /// A new variable, which [`Builder::named`] gives for this name from now on.
    pub fn shadow(&mut self, name: &str) -> Var {
        let var = self.fresh(name);
        self.named.insert(name.to_owned(), var);
        var
    }

    /// The name that a variable was given.
    pub fn label(&self, var: Var) -> &str {
        &self.labels[var.0 as usize]
    }

    /// How many operands and arguments have been entered, repeats included.
    pub fn work(&self) -> usize {
        self.work
    }

    /// `true` or `false`.
    pub fn truth(&mut self, value: bool) -> Draft {
        let junction = if value { Junction::And } else { Junction::Or };
        self.enter_junction(junction, &[]).into()
    }

    /// Whether a formula is literally `false`.
    fn is_false(&self, draft: &Draft) -> bool {
        let Draft::Sealed(Applied {
            negated: false,
            predicate: Predicate::Formula(id),
            ..
        }) = draft
        else {
            return false;
        };
        matches!(&self.table[id.0 as usize].shape, Shape::Or(parts) if parts.is_empty())
    }

    /// `¬operand`.
    pub fn not(&mut self, operand: Draft) -> Draft {
        let mut applied = self.seal(operand);
        if applied.negated {
            applied = self.enter_junction(Junction::And, &[applied]);
        }
        applied.negated = true;
        applied.into()
    }

    /// The conjunction of the operands.
    pub fn and(&mut self, operands: impl IntoIterator<Item = Draft>) -> Draft {
        self.join(Junction::And, operands)
    }

    /// The disjunction of the operands.
    pub fn or(&mut self, operands: impl IntoIterator<Item = Draft>) -> Draft {
        self.join(Junction::Or, operands)
    }

    /// The conjunction or disjunction of the operands. One operand stands for itself.
    pub fn join(&mut self, junction: Junction, operands: impl IntoIterator<Item = Draft>) -> Draft {
        let mut operands = operands.into_iter().peekable();
        let Some(first) = operands.next() else {
            return self.truth(junction == Junction::And);
        };
        if operands.peek().is_none() {
            return first;
        }
        let mut parts = VecDeque::new();
        for operand in std::iter::once(first).chain(operands) {
            match operand {
                Draft::Junction(inner, more) if inner == junction => append(&mut parts, more),
                other => parts.push_back(self.seal(other)),
            }
        }
        Draft::Junction(junction, parts)
    }

    /// `premise → conclusion`.
    pub fn implies(&mut self, premise: Draft, conclusion: Draft) -> Draft {
        self.binary(Shape::Implies, [premise, conclusion])
    }

    /// `left ↔ right`.
    pub fn iff(&mut self, left: Draft, right: Draft) -> Draft {
        self.binary(Shape::Iff, [left, right])
    }

    /// `∀vars body`.
    pub fn forall(&mut self, vars: &[Var], body: Draft) -> Draft {
        self.quantify(Quantifier::Forall, vars, body)
    }

    /// `∃vars body`.
    pub fn exists(&mut self, vars: &[Var], body: Draft) -> Draft {
        self.quantify(Quantifier::Exists, vars, body)
    }

    /// Binds `vars`, which must be distinct and not bound by the outermost block of `body`.
    pub fn quantify(&mut self, quantifier: Quantifier, vars: &[Var], body: Draft) -> Draft {
        if vars.is_empty() {
            return body;
        }
        let (mut bound, body) = match body {
            Draft::Block(inner, bound, body) if inner == quantifier => (bound, body),
            other => (VecDeque::new(), self.seal(other)),
        };
        vars.iter().rev().for_each(|&var| bound.push_front(var));
        Draft::Block(quantifier, bound, body)
    }

    /// `∀var (guard → body)` or `∃var (guard ∧ body)`.
    pub fn bounded(
        &mut self,
        quantifier: Quantifier,
        var: Var,
        guard: Draft,
        body: Draft,
    ) -> Draft {
        let body = match quantifier {
            Quantifier::Forall => self.implies(guard, body),
            Quantifier::Exists => self.and([guard, body]),
        };
        self.quantify(quantifier, &[var], body)
    }

    /// `∀t (left ↔ right)`, which is `∀t ¬left` where the other side is `false`.
    pub fn coextensive(&mut self, t: Var, left: Draft, right: Draft) -> Draft {
        let body = if self.is_false(&right) {
            self.not(left)
        } else if self.is_false(&left) {
            self.not(right)
        } else {
            self.iff(left, right)
        };
        self.forall(&[t], body)
    }

    /// `set = {members}`.
    pub fn set_of(&mut self, set: Var, members: &[Var]) -> Draft {
        let t = self.fresh("t");
        let listed = self.or(members.iter().map(|&member| Draft::equal(t, member)));
        self.coextensive(t, Draft::member(t, set), listed)
    }

    /// Puts the outermost operator into the table.
    pub fn seal(&mut self, draft: Draft) -> Applied {
        match draft {
            Draft::Sealed(applied) => applied,
            Draft::Junction(junction, mut parts) => {
                self.enter_junction(junction, parts.make_contiguous())
            }
            Draft::Block(quantifier, mut bound, body) => {
                let bound = &*bound.make_contiguous();
                let names = bound.iter().map(|&var| self.label(var).into()).collect();
                self.enter(bound, &[body], |mut parts| {
                    let body = parts.remove(0);
                    match quantifier {
                        Quantifier::Forall => Shape::Forall(Block { names, body }),
                        Quantifier::Exists => Shape::Exists(Block { names, body }),
                    }
                })
            }
        }
    }

    /// Copies a finished formula in, with `arguments` for its free variables.
    pub fn import(&mut self, formula: &Formula, arguments: &[Var]) -> Draft {
        let mut ids = Vec::with_capacity(formula.table.len());
        for entry in &formula.table {
            let mut entry = entry.clone();
            renumber(parts_mut(&mut entry.shape), |id| ids[id.0 as usize]);
            ids.push(self.intern(entry));
        }
        let mut root = formula.root.clone();
        renumber(std::slice::from_mut(&mut root), |id| ids[id.0 as usize]);
        self.unseal(Applied::of(&root, arguments))
    }

    /// The finished formula.
    pub fn finish(&mut self, draft: Draft) -> Formula {
        let applied = self.seal(draft);
        self.extract(&applied)
    }

    /// A formula by itself, with the entries that it uses.
    pub fn extract(&self, applied: &Applied) -> Formula {
        let mut free = Vec::new();
        let mut slots = FxHashMap::default();
        let slot = |&var: &Var| {
            *slots.entry(var).or_insert_with(|| {
                free.push(self.label(var).to_owned());
                Slot(free.len() as u32 - 1)
            })
        };
        let mut root = Part {
            negated: applied.negated,
            predicate: applied.predicate,
            arguments: applied.arguments.iter().map(slot).collect(),
        };
        let table = used_by(&self.table, &mut root);
        Formula { table, root, free }
    }

    /// Undoes [`Builder::seal`].
    fn unseal(&mut self, applied: Applied) -> Draft {
        let (false, Predicate::Formula(id)) = (applied.negated, applied.predicate) else {
            return applied.into();
        };
        let junction = |junction, parts: &[Part]| {
            let parts = parts
                .iter()
                .map(|part| Applied::of(part, &applied.arguments));
            Draft::Junction(junction, parts.collect())
        };
        let (quantifier, block) = match &self.table[id.0 as usize].shape {
            Shape::And(parts) if parts.len() > 1 => return junction(Junction::And, parts),
            Shape::Or(parts) if parts.len() > 1 => return junction(Junction::Or, parts),
            Shape::Forall(block) => (Quantifier::Forall, block.clone()),
            Shape::Exists(block) => (Quantifier::Exists, block.clone()),
            _ => return applied.into(),
        };
        let bound: VecDeque<Var> = block.names.iter().map(|name| self.fresh(name)).collect();
        let scope: Vec<Var> = applied.arguments.iter().chain(&bound).copied().collect();
        Draft::Block(quantifier, bound, Applied::of(&block.body, &scope))
    }

    fn binary(&mut self, shape: fn([Part; 2]) -> Shape, operands: [Draft; 2]) -> Draft {
        let operands = operands.map(|operand| self.seal(operand));
        let pair = |mut parts: Vec<Part>| shape([parts.remove(0), parts.remove(0)]);
        self.enter(&[], &operands, pair).into()
    }

    fn enter_junction(&mut self, junction: Junction, operands: &[Applied]) -> Applied {
        match junction {
            Junction::And => self.enter(&[], operands, Shape::And),
            Junction::Or => self.enter(&[], operands, Shape::Or),
        }
    }

    fn enter(
        &mut self,
        bound: &[Var],
        operands: &[Applied],
        shape: impl FnOnce(Vec<Part>) -> Shape,
    ) -> Applied {
        let (arguments, parts) = self.assign_slots(bound, operands);
        let id = self.intern(Entry {
            arity: arguments.len() as u32,
            shape: shape(parts),
        });
        Applied {
            negated: false,
            predicate: Predicate::Formula(id),
            arguments,
        }
    }

    /// The free variables of `operands`, and the operands over the slots of these, then `bound`.
    fn assign_slots(
        &mut self,
        bound: &[Var],
        operands: &[Applied],
    ) -> (SmallVec<[Var; 4]>, Vec<Part>) {
        let slots = &mut self.slots;
        for var in bound {
            slots[var.0 as usize] = Some(Slot(0));
        }
        let mut free = SmallVec::new();
        for &var in operands.iter().flat_map(|operand| &operand.arguments) {
            slots[var.0 as usize].get_or_insert_with(|| {
                free.push(var);
                Slot(free.len() as u32 - 1)
            });
        }
        for (index, var) in bound.iter().enumerate() {
            slots[var.0 as usize] = Some(Slot((free.len() + index) as u32));
        }
        let slot = |var: &Var| slots[var.0 as usize].expect("every argument was given a slot");
        let part = |operand: &Applied| Part {
            negated: operand.negated,
            predicate: operand.predicate,
            arguments: operand.arguments.iter().map(slot).collect(),
        };
        let parts = operands.iter().map(part).collect();
        for var in free.iter().chain(bound) {
            slots[var.0 as usize] = None;
        }
        (free, parts)
    }

    fn intern(&mut self, entry: Entry) -> FormulaId {
        let key = key(&entry);
        self.work += key.len();
        *self.known.entry(key).or_insert_with(|| {
            self.table.push(entry);
            FormulaId(self.table.len() as u32 - 1)
        })
    }
}

fn append(parts: &mut VecDeque<Applied>, mut more: VecDeque<Applied>) {
    if more.len() > parts.len() {
        std::mem::swap(parts, &mut more);
        more.into_iter().rev().for_each(|p| parts.push_front(p));
    } else {
        parts.append(&mut more);
    }
}
