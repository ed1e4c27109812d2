//! Connectives and quantifiers in their canonical form.
//!
//! - Operands keep their order. Nested `∧`, nested `∨` and directly nested like quantifiers merge,
//!   except through a sealed formula. `true` and `false` stay as operands.
//! - Negation is a sign. A second one needs a carrier: `¬¬φ` is a negated `And` of `¬φ` alone.
//!
//! Merging moves the shorter list into the longer, so n operands cost O(n log n) however they are
//! bracketed.

use std::collections::VecDeque;

use hered_certs::{Part, Predicate, Shape};

use super::{Applied, Builder, Draft, Junction, Quantifier, Var};

impl Builder {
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
        matches!(self.shape(*id), Shape::Or(parts) if parts.is_empty())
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

    fn binary(&mut self, shape: fn([Part; 2]) -> Shape, operands: [Draft; 2]) -> Draft {
        let operands = operands.map(|operand| self.seal(operand));
        let pair = |mut parts: Vec<Part>| shape([parts.remove(0), parts.remove(0)]);
        self.enter(&[], &operands, pair).into()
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
