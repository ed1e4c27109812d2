//! A tree whose shape, names and brackets are the point, as the paper prescribes them. It has
//! atoms, lists of members, connectives and quantifiers that are bounded by a variable.

use hered_certs::FormulaId;

use super::expr::{Binding, Entries, Expr, Relation};
use super::printer::{Brackets, Place, Printer, Scope, Style};
use crate::formula::{Builder, Draft, Formula, Quantifier, Var};
use crate::stack;

impl Expr {
    /// `∃var ∈ set body`, or the same with ∀.
    pub fn bounded(quantifier: Quantifier, (var, name): (Var, &str), set: Var, body: Expr) -> Expr {
        let binding = Binding {
            variables: vec![(var, name.into())],
            bound: Some((Relation::Member, Expr::Variable(set))),
            body,
        };
        Expr::Quantified(quantifier, binding.into())
    }

    pub fn in_brackets(self) -> Expr {
        Expr::Bracketed(self.into())
    }

    /// The ASCII text, with these names for the free variables.
    pub fn stated_text(&self, free: &[String]) -> String {
        let style = Style {
            brackets: Brackets::Stated,
            ..Style::default()
        };
        let (entries, names) = (
            Entries::default(),
            (0..free.len() as u32).map(Var).collect(),
        );
        let (mut scope, mut text) = (Labels(free.to_vec()), String::new());
        Printer::new(&entries, style, &mut scope, names, &mut text).formula(
            self,
            false,
            Place::Alone,
        );
        text
    }

    /// The formula that the reader makes of that text.
    pub fn stated_formula(&self, free: &[String]) -> Formula {
        let mut builder = Builder::default();
        let vars = free.iter().map(|name| builder.named(name)).collect();
        let mut unfolder = Unfolder { builder, vars };
        let draft = unfolder.formula(self);
        unfolder.builder.finish(draft)
    }
}

/// Each variable is called by its label.
struct Labels(Vec<String>);

impl Scope for Labels {
    fn bind(&mut self, label: &str) -> Var {
        self.0.push(label.into());
        Var(self.0.len() as u32 - 1)
    }

    fn release(&mut self, count: usize) {
        self.0.truncate(self.0.len() - count);
    }

    fn write(&self, name: Var, out: &mut String) {
        out.push_str(&self.0[name.0 as usize]);
    }

    fn call(&mut self, _: FormulaId, _: &mut String) {
        unreachable!("a stated tree has no table")
    }
}

struct Unfolder {
    builder: Builder,
    /// The builder's variable for each of the tree's.
    vars: Vec<Var>,
}

impl Unfolder {
    fn formula(&mut self, expr: &Expr) -> Draft {
        stack::grow(|| match expr {
            &Expr::Truth(value) => self.builder.truth(value),
            Expr::Bracketed(inner) => self.formula(inner),
            Expr::Not(inner) => {
                let inner = self.formula(inner);
                self.builder.not(inner)
            }
            Expr::Relation(Relation::Member, sides) => {
                Draft::member(self.var(&sides[0]), self.var(&sides[1]))
            }
            Expr::Relation(Relation::Equal, sides) => self.equal(self.var(&sides[0]), &sides[1]),
            Expr::Junction(junction, parts) => {
                let parts = Vec::from_iter(parts.iter().map(|part| self.formula(part)));
                self.builder.join(*junction, parts)
            }
            Expr::Iff(sides) => {
                let [left, right] = sides.each_ref().map(|side| self.formula(side));
                self.builder.iff(left, right)
            }
            Expr::Quantified(quantifier, binding) => {
                let ([(own, label)], Some((_, set))) = (&binding.variables[..], &binding.bound)
                else {
                    unreachable!("a stated quantifier is bounded")
                };
                let (var, set, place) = (self.builder.fresh(label), self.var(set), own.0 as usize);
                self.vars.resize(self.vars.len().max(place + 1), var);
                self.vars[place] = var;
                let body = self.formula(&binding.body);
                self.builder
                    .bounded(*quantifier, var, Draft::member(var, set), body)
            }
            _ => unreachable!("a stated tree has no other notation"),
        })
    }

    fn var(&self, term: &Expr) -> Var {
        match term {
            Expr::Variable(var) => self.vars[var.0 as usize],
            _ => unreachable!("only the right side of an equation is compound"),
        }
    }

    fn equal(&mut self, set: Var, term: &Expr) -> Draft {
        let Expr::Set(members) = term else {
            return Draft::equal(set, self.var(term));
        };
        let t = self.builder.fresh("t");
        let cases = Vec::from_iter(members.iter().map(|it| stack::grow(|| self.equal(t, it))));
        let listed = self.builder.or(cases);
        self.builder.coextensive(t, Draft::member(t, set), listed)
    }
}
