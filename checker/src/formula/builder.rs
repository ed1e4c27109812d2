//! Builds the canonical table of formulas.
//!
//! Formulas that differ only in the names of their variables are one entry, with the labels of the
//! first. The parameters of an entry are its free variables, in order of first occurrence.
//! Entering a formula costs as much as its operands have arguments.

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

    pub(super) fn shape(&self, id: FormulaId) -> &Shape {
        &self.table[id.0 as usize].shape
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
        let (quantifier, block) = match self.shape(id) {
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

    /// Puts a junction into the table as it is, even with one operand.
    pub fn enter_junction(&mut self, junction: Junction, operands: &[Applied]) -> Applied {
        match junction {
            Junction::And => self.enter(&[], operands, Shape::And),
            Junction::Or => self.enter(&[], operands, Shape::Or),
        }
    }

    pub(super) fn enter(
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
