//! Recognises the formulas that abbreviations unfold to.

use hered_certs::{Predicate, Shape};

use super::walk::Walk;
use crate::formula::{Applied, Junction, Quantifier, Var};

/// An operator that merges with one of its kind directly under it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Junction(Junction),
    Block(Quantifier),
}

/// A block that is printed as a relation.
pub(super) enum Folded {
    /// `set = {members}`.
    SetOf(Var, Vec<Var>),
    Subset(Var, Var),
}

impl<'a> Walk<'a> {
    /// The shape of a formula, if writing it out under `parent` reads back as the same table.
    pub fn faithful_shape(&self, applied: &Applied, parent: Option<Operator>) -> Option<&'a Shape> {
        let shape = self.inline_shape(applied)?;
        let operator = match shape {
            Shape::And(parts) if !parts.is_empty() => Some(Operator::Junction(Junction::And)),
            Shape::Or(parts) if !parts.is_empty() => Some(Operator::Junction(Junction::Or)),
            Shape::Forall(_) => Some(Operator::Block(Quantifier::Forall)),
            Shape::Exists(_) => Some(Operator::Block(Quantifier::Exists)),
            _ => None,
        };
        let merges = !applied.negated && parent.is_some() && operator == parent;
        let mut arguments = applied.arguments.clone();
        arguments.sort_unstable();
        let repeats = arguments.windows(2).any(|pair| pair[0] == pair[1]);
        (!merges && !repeats).then_some(shape)
    }

    /// The operands of a formula that is not negated and has the `wanted` shape.
    fn operands(&self, applied: &Applied, wanted: fn(&Shape) -> bool) -> Option<Vec<Applied>> {
        let shape = self.faithful_shape(applied, None)?;
        let parts = shape.parts().iter();
        let parts = parts.map(|part| Applied::of(part, &applied.arguments));
        (!applied.negated && wanted(shape)).then(|| parts.collect())
    }

    /// For `∀var (var ∈ set → φ)` and `∃var (var ∈ set ∧ φ ∧ …)`: the set, and the other operands.
    pub fn guarded(
        &self,
        quantifier: Quantifier,
        var: Var,
        body: &Applied,
    ) -> Option<(Var, Vec<Applied>)> {
        let mut operands = match quantifier {
            Quantifier::Forall => self.operands(body, |s| matches!(s, Shape::Implies(_)))?,
            Quantifier::Exists => {
                self.operands(body, |s| matches!(s, Shape::And(p) if p.len() > 1))?
            }
        };
        let set = other_side(&operands.remove(0), Predicate::Member, false, var)?;
        Some((set, operands))
    }

    /// What `∀vars body` abbreviates to.
    pub fn fold(&self, vars: &[Var], body: &Applied) -> Option<Folded> {
        let &[t] = vars else {
            return None;
        };
        let member = |atom: &Applied| other_side(atom, Predicate::Member, false, t);
        if let Some(set) = other_side(body, Predicate::Member, true, t) {
            return Some(Folded::SetOf(set, Vec::new()));
        }
        if let Some((small, rest)) = self.guarded(Quantifier::Forall, t, body) {
            return Some(Folded::Subset(small, member(&rest[0])?));
        }
        let sides = self.operands(body, |shape| matches!(shape, Shape::Iff(_)))?;
        let cases = self.operands(&sides[1], |s| matches!(s, Shape::Or(p) if p.len() > 1));
        let cases = cases.as_deref().unwrap_or(&sides[1..]).iter();
        let members = cases.map(|case| other_side(case, Predicate::Equal, false, t));
        Some(Folded::SetOf(
            member(&sides[0])?,
            members.collect::<Option<_>>()?,
        ))
    }
}

/// The `u` of the atom `var ∈ u` or `var = u`, if it is another variable.
fn other_side(atom: &Applied, predicate: Predicate, negated: bool, var: Var) -> Option<Var> {
    let fits = atom.predicate == predicate && atom.negated == negated;
    match atom.arguments[..] {
        [first, second] if fits && first == var && second != var => Some(second),
        _ => None,
    }
}
