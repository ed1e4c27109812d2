//! Terms are classes, as in Quine and Metamath: a term is known by what `t ∈ term` says.
//!
//! `A = B` says that the two have the same members, and `A ∈ B` that some set equals A and is
//! in B. A term that is needed twice is first made a shared formula, so nesting costs no more
//! than the text.

use super::class::Class;
use super::lowering::{Lowered, Lowering, expected_term};
use super::tree::Comparison;
use super::{Name, Node, NodeId, Prefix, Relation, SetOperator};
use crate::formula::{Draft, Quantifier, Var};

impl Lowering<'_> {
    pub fn class(&mut self, id: NodeId) -> Lowered<Class> {
        Ok(match *self.syntax.node(id) {
            Node::Name(symbol) => match self.scope.get(symbol) {
                Some(class) => class.clone(),
                None if self.definitions.has(symbol) => Class::Term(id),
                None => {
                    let span = self.syntax.span(id);
                    Class::Set(self.free_variable(Name { symbol, span })?)
                }
            },
            Node::Constant(symbol) if !self.definitions.has(symbol) => {
                Class::Set(self.builder.named(self.syntax.spelling(symbol)))
            }
            _ => Class::Term(id),
        })
    }

    /// The same class in a form that is good in any scope, and cheap to use again.
    pub fn share(&mut self, class: &Class) -> Lowered<Class> {
        let Class::Term(_) = class else {
            return Ok(class.clone());
        };
        let element = self.builder.fresh("t");
        let condition = self.contains(class, element)?;
        Ok(Class::Shared(element, self.builder.seal(condition)))
    }

    pub fn shared_class(&mut self, id: NodeId) -> Lowered<Class> {
        let class = self.class(id)?;
        self.share(&class)
    }

    pub fn relate(&mut self, relation: Relation, left: &Class, right: &Class) -> Lowered {
        let (left, right) = match relation.reversed {
            false => (left, right),
            true => (right, left),
        };
        let draft = match relation.comparison {
            Comparison::Member => self.member(left, right)?,
            Comparison::Equal => self.equal(left, right)?,
            Comparison::Subset => self.subset(left, right)?,
            Comparison::ProperSubset => self.proper_subset(left, right)?,
        };
        Ok(match relation.negated {
            false => draft,
            true => self.builder.not(draft),
        })
    }

    fn member(&mut self, element: &Class, class: &Class) -> Lowered {
        if let Class::Set(var) = *element {
            return self.contains(class, var);
        }
        let y = self.builder.fresh("y");
        let is_element = self.equal(&Class::Set(y), element)?;
        let inside = self.contains(class, y)?;
        Ok(self
            .builder
            .bounded(Quantifier::Exists, y, is_element, inside))
    }

    fn equal(&mut self, left: &Class, right: &Class) -> Lowered {
        let (left, right) = match (left, right) {
            (&Class::Set(left), &Class::Set(right)) => return Ok(Draft::equal(left, right)),
            // The set goes first, so that `x = A` and `A = x` are one formula.
            (_, Class::Set(_)) => (right, left),
            _ => (left, right),
        };
        let t = self.builder.fresh("t");
        let (left, right) = (self.contains(left, t)?, self.contains(right, t)?);
        Ok(self.builder.coextensive(t, left, right))
    }

    fn subset(&mut self, small: &Class, large: &Class) -> Lowered {
        let t = self.builder.fresh("t");
        let (small, large) = (self.contains(small, t)?, self.contains(large, t)?);
        Ok(self.builder.bounded(Quantifier::Forall, t, small, large))
    }

    fn proper_subset(&mut self, small: &Class, large: &Class) -> Lowered {
        let (small, large) = (self.share(small)?, self.share(large)?);
        let inside = self.subset(&small, &large)?;
        let differ = self.relate(Relation::EQUAL.negated(), &small, &large)?;
        Ok(self.builder.and([inside, differ]))
    }

    /// `t ∈ class`.
    pub fn contains(&mut self, class: &Class, t: Var) -> Lowered {
        match *class {
            Class::Set(set) => Ok(Draft::member(t, set)),
            Class::Shared(element, ref condition) => {
                self.work += condition.arguments.len();
                Ok(condition.replace(element, t).into())
            }
            Class::Term(id) => self.descend(id, |this| this.unfold(id, t)),
        }
    }

    /// `t ∈ term`.
    pub fn in_term(&mut self, t: Var, term: NodeId) -> Lowered {
        let class = self.class(term)?;
        self.contains(&class, t)
    }

    fn unfold(&mut self, term: NodeId, t: Var) -> Lowered {
        let span = self.syntax.span(term);
        match self.syntax.node(term) {
            &Node::Name(symbol) | &Node::Constant(symbol) => {
                self.call(Name { symbol, span }, &[], Some(t))
            }
            Node::Call(name, arguments) => self.call(*name, arguments, Some(t)),
            Node::Enumeration(members) => {
                let members = members.iter().map(|&member| self.class(member));
                let members = members.collect::<Lowered<Vec<_>>>()?;
                self.among(t, &members)
            }
            &Node::Pair(first, second) => self.in_pair(t, first, second),
            Node::Comprehension(binding, condition) => {
                let (guards, condition) = self.under(binding, &[t], *condition)?;
                Ok(self.builder.and(guards.into_iter().chain([condition])))
            }
            &Node::Operation(operator, left, right) => self.in_operation(t, operator, left, right),
            &Node::Prefixed(prefix, operand) => self.in_prefixed(t, prefix, operand),
            _ => Err(expected_term(span)),
        }
    }

    /// `t ∈ {members}`.
    fn among(&mut self, t: Var, members: &[Class]) -> Lowered {
        let cases = members
            .iter()
            .map(|member| self.equal(&Class::Set(t), member));
        let cases = cases.collect::<Lowered<Vec<_>>>()?;
        Ok(self.builder.or(cases))
    }

    /// `t ∈ {{a}, {a, b}}`.
    fn in_pair(&mut self, t: Var, a: NodeId, b: NodeId) -> Lowered {
        let members = [self.shared_class(a)?, self.class(b)?];
        let mut is_set_of = |members: &[Class]| -> Lowered {
            let u = self.builder.fresh("u");
            let listed = self.among(u, members)?;
            Ok(self.builder.coextensive(u, Draft::member(u, t), listed))
        };
        let cases = [is_set_of(&members[..1])?, is_set_of(&members)?];
        Ok(self.builder.or(cases))
    }

    fn in_operation(&mut self, t: Var, operator: SetOperator, a: NodeId, b: NodeId) -> Lowered {
        let (in_a, in_b) = (self.in_term(t, a)?, self.in_term(t, b)?);
        Ok(match operator {
            SetOperator::Union => self.builder.or([in_a, in_b]),
            SetOperator::Intersection => self.builder.and([in_a, in_b]),
            SetOperator::Difference => {
                let outside_b = self.builder.not(in_b);
                self.builder.and([in_a, outside_b])
            }
        })
    }

    fn in_prefixed(&mut self, t: Var, prefix: Prefix, operand: NodeId) -> Lowered {
        let operand = self.class(operand)?;
        let quantifier = match prefix {
            Prefix::PowerSet => return self.subset(&Class::Set(t), &operand),
            Prefix::Union => Quantifier::Exists,
            Prefix::Intersection => Quantifier::Forall,
        };
        let y = self.builder.fresh("y");
        let guard = self.contains(&operand, y)?;
        Ok(self
            .builder
            .bounded(quantifier, y, guard, Draft::member(t, y)))
    }
}
