//! Unfolds the formulas of a syntax tree into core formulas, and resolves their names.

use super::class::Class;
use super::lowering::{Free, Lowered, Lowering, expected_formula};
use super::{Binder, Binding, Name, Node, NodeId, Relation, Syntax};
use crate::formula::{Builder, Draft, Quantifier, Term, Var};

/// Unfolds the formulas at `roots`. Every definition is checked, used or not.
pub(crate) fn lower(
    syntax: &Syntax,
    roots: &[NodeId],
    free: Free,
) -> Lowered<(Builder, Vec<Draft>)> {
    let mut lowering = Lowering::new(syntax, free);
    lowering.check_definitions()?;
    let drafts = roots.iter().map(|&root| lowering.formula(root));
    let drafts = drafts.collect::<Lowered<_>>()?;
    Ok((lowering.builder, drafts))
}

/// Unfolds the terms at `roots`, whose variables may be free.
pub(crate) fn lower_terms(syntax: &Syntax, roots: &[NodeId]) -> Lowered<Vec<Term>> {
    let mut lowering = Lowering::new(syntax, Free::Allowed);
    lowering.check_definitions()?;
    let member = lowering.builder.named(Term::MEMBER);
    let term = |&root| {
        let draft = lowering.in_term(member, root)?;
        let membership = lowering.builder.finish(draft);
        Ok(Term { membership })
    };
    roots.iter().map(term).collect()
}

impl Lowering<'_> {
    pub fn formula(&mut self, id: NodeId) -> Lowered {
        self.descend(id, |this| this.formula_node(id))
    }

    fn formula_node(&mut self, id: NodeId) -> Lowered {
        let span = self.syntax.span(id);
        match self.syntax.node(id) {
            &Node::Truth(value) => Ok(self.builder.truth(value)),
            &Node::Relation(relation, left, right) => {
                let (left, right) = (self.class(left)?, self.class(right)?);
                self.relate(relation, &left, &right)
            }
            Node::Chain(subjects, links) => self.chain(subjects, links),
            &Node::Not(operand) => {
                let operand = self.formula(operand)?;
                Ok(self.builder.not(operand))
            }
            Node::Junction(junction, operands) => {
                let operands = operands.iter().map(|&operand| self.formula(operand));
                let operands = operands.collect::<Lowered<Vec<_>>>()?;
                Ok(self.builder.join(*junction, operands))
            }
            &Node::Implies(left, right) => self.connect(Builder::implies, left, right),
            &Node::Iff(left, right) => self.connect(Builder::iff, left, right),
            Node::Quantified(binder, binding, body) => self.quantified(*binder, binding, *body),
            &Node::Name(symbol) if self.scope.get(symbol).is_none() => {
                self.call(Name { symbol, span }, &[], None)
            }
            Node::Call(name, arguments) => self.call(*name, arguments, None),
            _ => Err(expected_formula(span)),
        }
    }

    fn chain(&mut self, subjects: &[NodeId], links: &[(Relation, NodeId)]) -> Lowered {
        let subjects = subjects.iter().map(|&subject| self.class(subject));
        let mut lefts = subjects.collect::<Lowered<Vec<_>>>()?;
        let mut parts = Vec::new();
        for &(relation, term) in links {
            let right = self.shared_class(term)?;
            for left in &lefts {
                parts.push(self.descend(term, |this| this.relate(relation, left, &right))?);
            }
            lefts = vec![right];
        }
        Ok(self.builder.and(parts))
    }

    fn connect(
        &mut self,
        connective: fn(&mut Builder, Draft, Draft) -> Draft,
        left: NodeId,
        right: NodeId,
    ) -> Lowered {
        let (left, right) = (self.formula(left)?, self.formula(right)?);
        Ok(connective(&mut self.builder, left, right))
    }

    fn quantified(&mut self, binder: Binder, binding: &Binding, body: NodeId) -> Lowered {
        let vars: Vec<Var> = binding.names.iter().map(|&name| self.fresh(name)).collect();
        let (guards, mut draft) = self.under(binding, &vars, body)?;
        let quantifier = match binder {
            Binder::Forall => Quantifier::Forall,
            Binder::Exists => Quantifier::Exists,
            Binder::ExistsUnique => return Ok(self.unique(vars[0], guards, draft)),
        };
        if guards.is_empty() {
            return Ok(self.builder.quantify(quantifier, &vars, draft));
        }
        for (var, guard) in vars.into_iter().zip(guards).rev() {
            draft = self.builder.bounded(quantifier, var, guard, draft);
            self.within_size(body)?;
        }
        Ok(draft)
    }

    pub fn fresh(&mut self, name: Name) -> Var {
        self.builder.fresh(self.syntax.spelling(name.symbol))
    }

    /// With `vars` for the names of a binding: the bound on each, if any, and the body.
    /// The bound lies outside the scope of the names.
    pub fn under(
        &mut self,
        binding: &Binding,
        vars: &[Var],
        body: NodeId,
    ) -> Lowered<(Vec<Draft>, Draft)> {
        let guards = self.guards(binding, vars)?;
        let mark = self.scope.mark();
        for (name, &var) in binding.names.iter().zip(vars) {
            self.scope.bind(name.symbol, Class::Set(var));
        }
        let body = self.formula(body)?;
        self.scope.restore(mark);
        Ok((guards, body))
    }

    fn guards(&mut self, binding: &Binding, vars: &[Var]) -> Lowered<Vec<Draft>> {
        let Some((relation, bound)) = binding.bound else {
            return Ok(Vec::new());
        };
        let class = match vars {
            [_] => self.class(bound)?,
            _ => self.shared_class(bound)?,
        };
        let guard = |&var| {
            self.descend(bound, |this| {
                this.relate(relation, &Class::Set(var), &class)
            })
        };
        vars.iter().map(guard).collect()
    }

    /// `∃x (φ(x) ∧ ∀y (φ(y) → y = x))`, with φ shared.
    fn unique(&mut self, x: Var, guards: Vec<Draft>, body: Draft) -> Draft {
        let builder = &mut self.builder;
        let condition = builder.and(guards.into_iter().chain([body]));
        let at_x = builder.seal(condition.clone());
        let y = builder.fresh(&format!("{}'", builder.label(x)));
        let at_y = at_x.replace(x, y).into();
        let only = builder.bounded(Quantifier::Forall, y, at_y, Draft::equal(y, x));
        builder.bounded(Quantifier::Exists, x, condition, only)
    }
}
