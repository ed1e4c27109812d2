//! Formulas of a table at particular variables, opened one operator at a time.

use hered_certs::{Block, Formula as Entry, FormulaId, Predicate, Shape};

use crate::formula::{Applied, Junction, Quantifier, Var};

/// The most variables that nested blocks are merged to.
const MOST_MERGED: usize = 8;

/// A formula that is to be folded. Notation merges with an operator of its kind around it, so
/// this can be some of an entry's operands, or the last of its variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// An atom, a negation, or an entry that is not opened yet.
    Closed(Applied),
    Junction(Junction, Vec<Applied>),
    Implies([Applied; 2]),
    Iff([Applied; 2]),
    Block(Quantifier, Vec<Var>, Applied),
}

impl Goal {
    pub const FALSE: Goal = Goal::Junction(Junction::Or, Vec::new());

    /// Some operands of a junction. One stands for itself.
    pub fn of(junction: Junction, operands: &[Applied]) -> Goal {
        match operands {
            [only] => Goal::Closed(only.clone()),
            _ => Goal::Junction(junction, operands.to_vec()),
        }
    }

    pub fn operands(&self) -> &[Applied] {
        match self {
            Goal::Closed(one) | Goal::Block(_, _, one) => std::slice::from_ref(one),
            Goal::Junction(_, all) => all,
            Goal::Implies(two) | Goal::Iff(two) => two,
        }
    }

    /// Its free variables, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = Var> {
        let bound = match self {
            Goal::Block(_, bound, _) => &bound[..],
            _ => &[],
        };
        let all = self.operands().iter().flat_map(|it| &it.arguments);
        all.copied().filter(|var| !bound.contains(var))
    }

    pub fn mentions(&self, var: Var) -> bool {
        (self.operands().iter()).any(|operand| operand.arguments.contains(&var))
    }

    pub fn replace(&self, old: Var, new: Var) -> Goal {
        let replace = |operand: &Applied| operand.replace(old, new);
        match self {
            Goal::Closed(one) => Goal::Closed(replace(one)),
            Goal::Junction(kind, all) => Goal::Junction(*kind, all.iter().map(replace).collect()),
            Goal::Implies(two) => Goal::Implies(two.each_ref().map(replace)),
            Goal::Iff(two) => Goal::Iff(two.each_ref().map(replace)),
            Goal::Block(kind, bound, body) => Goal::Block(*kind, bound.clone(), replace(body)),
        }
    }
}

/// A table, and the variables that have been made for its goals.
pub(super) struct Space<'a> {
    pub table: &'a [Entry],
    /// The label of each variable.
    pub labels: Vec<&'a str>,
    /// Whether a block takes in one of its kind directly under it.
    merges: bool,
}

impl<'a> Space<'a> {
    /// A space with so many free variables.
    pub fn new(table: &'a [Entry], free: usize, merges: bool) -> Space<'a> {
        let labels = vec![""; free];
        Space {
            table,
            labels,
            merges,
        }
    }

    pub fn fresh(&mut self, label: &'a str) -> Var {
        self.labels.push(label);
        Var(self.labels.len() as u32 - 1)
    }

    /// The outermost operator of a goal, unless it is an atom or a negation.
    pub fn open(&mut self, goal: &Goal) -> Goal {
        match goal {
            Goal::Closed(applied) => self.opened(applied),
            open => open.clone(),
        }
    }

    pub fn opened(&mut self, applied: &Applied) -> Goal {
        let Some(id) = entry_of(applied).filter(|_| !applied.negated) else {
            return Goal::Closed(applied.clone());
        };
        let apply = |part| Applied::of(part, &applied.arguments);
        let (quantifier, block) = match &self.table[id.0 as usize].shape {
            Shape::And(all) => {
                return Goal::Junction(Junction::And, all.iter().map(apply).collect());
            }
            Shape::Or(all) => return Goal::Junction(Junction::Or, all.iter().map(apply).collect()),
            Shape::Implies(two) => return Goal::Implies(two.each_ref().map(apply)),
            Shape::Iff(two) => return Goal::Iff(two.each_ref().map(apply)),
            Shape::Forall(block) => (Quantifier::Forall, block),
            Shape::Exists(block) => (Quantifier::Exists, block),
        };
        let mut bound = Vec::new();
        let mut body = self.enter(block, &applied.arguments, &mut bound);
        while let Some(id) = entry_of(&body).filter(|_| self.merges && !body.negated)
            && let (Shape::Forall(inner), Quantifier::Forall)
            | (Shape::Exists(inner), Quantifier::Exists) =
                (&self.table[id.0 as usize].shape, quantifier)
            && bound.len() + inner.names.len() <= MOST_MERGED
        {
            body = self.enter(inner, &body.arguments, &mut bound);
        }
        Goal::Block(quantifier, bound, body)
    }

    /// The body of a block at new variables, which are added to `bound`.
    fn enter(&mut self, block: &'a Block, arguments: &[Var], bound: &mut Vec<Var>) -> Applied {
        let own = Vec::from_iter(block.names.iter().map(|label| self.fresh(label)));
        bound.extend(&own);
        Applied::of(&block.body, &[arguments, &own].concat())
    }

    /// The φ of `¬φ`.
    pub fn denied(&self, applied: &Applied) -> Option<Applied> {
        let negated = false;
        let inner = (applied.negated).then(|| Applied {
            negated,
            ..applied.clone()
        })?;
        match entry_of(&inner).map(|id| &self.table[id.0 as usize].shape) {
            // This only carries a second sign.
            Some(Shape::And(parts)) if parts.len() == 1 => {
                Some(Applied::of(&parts[0], &inner.arguments))
            }
            _ => Some(inner),
        }
    }
}

pub(super) fn entry_of(applied: &Applied) -> Option<FormulaId> {
    match applied.predicate {
        Predicate::Formula(id) => Some(id),
        _ => None,
    }
}

/// The u of the atom `var ∈ u` or `var = u`, if it is another variable.
pub(super) fn other_side(atom: &Applied, predicate: Predicate, var: Var) -> Option<Var> {
    let fits = atom.predicate == predicate && !atom.negated;
    match atom.arguments[..] {
        [first, second] if fits && first == var && second != var => Some(second),
        _ => None,
    }
}
