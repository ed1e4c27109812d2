//! Finds the term that a formula about one variable describes, and the phrases of the vocabulary.

use hered_certs::{Predicate, Shape};

use super::folder::{Folder, Reach, is_ordinals};
use super::goal::{Goal, entry_of, other_side};
use super::matching::{Argument, Matcher, Pattern};
use super::vocabulary::{Role, Scheme, Template};
use crate::export::expr::{Expr, Relation};
use crate::formula::{Applied, Junction, Quantifier, Var};
use crate::stack;

/// A term that takes more characters is left as a formula, where its parts can be abbreviated.
const LONGEST: usize = 120;

impl<'a> Folder<'a> {
    /// The term A for which a goal is `t ∈ A`, if there is one that is better than `{t | goal}`.
    pub fn term(&mut self, goal: &Goal, t: Var) -> Option<Expr> {
        let mut key = None;
        if let Goal::Closed(applied) = goal {
            if let Some(set) = other_side(applied, Predicate::Member, t) {
                return Some(Expr::Variable(set));
            }
            let place = applied.arguments.iter().position(|&var| var == t);
            key = entry_of(applied).map(|id| (id, applied.negated, place.unwrap_or(usize::MAX)));
        }
        if self.vocabulary().is_none() || key.is_some_and(|key| self.no_terms.contains(&key)) {
            return None;
        }
        self.fuel = self.fuel.checked_sub(1 + goal.operands().len())?;
        let term = self.attempt(|this| {
            let goal = this.space.open(goal);
            let term = stack::grow(|| this.compound(&goal, t))?;
            (term.width(|_, arguments| 4 + 3 * arguments) <= LONGEST).then_some(term)
        });
        self.no_terms
            .extend(key.filter(|_| term.is_none() && self.fuel > 0));
        term
    }

    /// `{t ∈ A | φ}`.
    pub fn separation(&mut self, goal: &Goal, t: Var) -> Option<Expr> {
        self.attempt(|this| {
            let Goal::Junction(Junction::And, parts) = this.space.open(goal) else {
                return None;
            };
            let (guard, rest) = parts.split_first().filter(|it| !it.1.is_empty())?;
            let range = this.range(guard, t)?;
            let condition = this.formula(&Goal::of(Junction::And, rest));
            Some(Expr::Class(this.binding(&[t], Some(range), condition)))
        })
    }

    /// The A for which a formula is `t = A`. It may be a bare `{u | φ}` if that is `allowed`.
    pub fn equated(&mut self, applied: &Applied, t: Var, allowed: bool) -> Option<Expr> {
        let goal = self.space.opened(applied);
        self.equated_in(&goal, t, allowed)
    }

    /// A goal as a predicate of the vocabulary.
    pub fn predicate(&mut self, goal: &Goal) -> Option<Expr> {
        let (phrase, _) = self.phrase(goal, None, |template, _| !template.is_term)?;
        Some(phrase)
    }

    /// A goal as `x ∈ A`. Without a quantifier, as in `x ∈ a ∨ x = a`, it is clear as it stands.
    pub fn membership(&mut self, goal: &Goal) -> Option<Expr> {
        let has_block = |pattern: &Pattern| {
            let mut shapes = pattern.formula.table.iter().map(|entry| &entry.shape);
            shapes.any(|shape| matches!(shape, Shape::Forall(_) | Shape::Exists(_)))
        };
        let is_worth = |template: &Template, pattern: &Pattern| {
            template.is_term && (template.role == Role::Own || has_block(pattern))
        };
        let (term, member) = self.phrase(goal, None, is_worth)?;
        Some(Expr::relation(
            Relation::Member,
            Expr::Variable(member?),
            term,
        ))
    }

    /// `small ⊆ large`, or the bound on the rank that it is.
    pub fn inclusion(&self, small: Expr, large: Expr) -> Expr {
        if let Some(vocabulary) = self.vocabulary() {
            let (mut core, mut rank) = (&large, 0);
            while let Expr::Phrase(form, _, of) = core
                && form.index == vocabulary.form(Role::Power).index
            {
                (core, rank) = (&of[0], rank + 1);
            }
            if rank > 0 && core.is_empty_set() {
                return vocabulary.counted(Scheme::Rank, rank, vec![small]);
            }
        }
        Expr::relation(Relation::Subset, small, large)
    }

    fn class(&mut self, goal: &Goal, t: Var) -> Expr {
        self.separation(goal, t).unwrap_or_else(|| {
            let condition = self.formula(goal);
            Expr::Class(self.binding(&[t], None, condition))
        })
    }

    /// The term of an opened goal.
    fn compound(&mut self, goal: &Goal, t: Var) -> Option<Expr> {
        let is_tried =
            |template: &Template, _: &Pattern| template.is_term && template.role != Role::Union;
        if let Some((phrase, _)) = self.phrase(goal, Some(t), is_tried) {
            return Some(phrase);
        }
        match goal {
            Goal::Junction(Junction::Or, cases) if cases.len() != 1 => self.union(cases, t),
            Goal::Block(quantifier, bound, body) => {
                let singleton = self.attempt(|this| this.equated_in(goal, t, false));
                (singleton
                    .zip(self.vocabulary())
                    .map(|(member, it)| it.singleton(member)))
                .or_else(|| self.attempt(|this| this.values(*quantifier, bound, body, t)))
                .or_else(|| self.family(*quantifier, bound, body, t))
            }
            _ => Some(Expr::Set(vec![self.equated_in(goal, t, false)?])),
        }
    }

    fn equated_in(&mut self, goal: &Goal, t: Var, allowed: bool) -> Option<Expr> {
        let (u, body) = match goal {
            Goal::Closed(atom) => return other_side(atom, Predicate::Equal, t).map(Expr::Variable),
            Goal::Block(Quantifier::Forall, bound, body) if bound.len() == 1 => (bound[0], body),
            _ => return None,
        };
        let is_in_t = |side: &Applied| other_side(side, Predicate::Member, u) == Some(t);
        if self.space.denied(body).as_ref().is_some_and(is_in_t) {
            return Some(Expr::Set(Vec::new()));
        }
        let Goal::Iff([left, right]) = self.space.opened(body) else {
            return None;
        };
        let right = Some(Goal::Closed(right)).filter(|it| is_in_t(&left) && !it.mentions(t))?;
        match self.term(&right, u) {
            Some(Expr::Variable(_)) => None,
            Some(term) => (!term.is_empty_set()).then_some(term),
            None => allowed.then(|| self.class(&right, u)),
        }
    }

    /// `{a, b}`, `A ∪ B` or `A ∪ {a, b}`.
    fn union(&mut self, cases: &[Applied], t: Var) -> Option<Expr> {
        let member = |case| self.attempt(|this| this.equated(case, t, false));
        let mut members = Vec::from_iter(cases.iter().rev().map_while(member));
        members.reverse();
        let (others, right) = match (cases.len() - members.len(), members.len()) {
            (0, _) => return Some(Expr::Set(members)),
            (others, 0) => (
                others - 1,
                self.term(&Goal::Closed(cases[others - 1].clone()), t)?,
            ),
            (others, _) => (others, Expr::Set(members)),
        };
        let left = self.term(&Goal::of(Junction::Or, &cases[..others]), t)?;
        let form = self.vocabulary()?.form(Role::Union).clone();
        Some(Expr::Phrase(form, 0, vec![left, right]))
    }

    /// `{τ | φ}`, which binds the variables of τ in their order.
    fn values(
        &mut self,
        quantifier: Quantifier,
        bound: &[Var],
        body: &Applied,
        t: Var,
    ) -> Option<Expr> {
        let is_sentence = matches!(self.reach, Reach::Full { is_sentence, .. } if is_sentence);
        let Goal::Junction(Junction::And, parts) = self.space.opened(body) else {
            return None;
        };
        let (equation, condition) = parts.split_last().filter(|it| !it.1.is_empty())?;
        let condition = Goal::of(Junction::And, condition);
        if !is_sentence || quantifier == Quantifier::Forall || condition.mentions(t) {
            return None;
        }
        let (value, mut order) = (self.equated(equation, t, false)?, Vec::new());
        let mut binds = false;
        value.visit(&mut |part| match part {
            Expr::Variable(var) if bound.contains(var) && !order.contains(var) => order.push(*var),
            Expr::Values(..) | Expr::Class(_) | Expr::Family(..) => binds = true,
            _ => {}
        });
        (order == bound && !binds && !matches!(value, Expr::Variable(_))).then(|| {
            let condition = self.formula(&condition);
            Expr::Values(value.into(), self.binding(bound, None, condition))
        })
    }

    /// `⋃_{x ∈ A} τ` or `⋂_{x ∈ A} τ`.
    fn family(
        &mut self,
        quantifier: Quantifier,
        bound: &[Var],
        body: &Applied,
        t: Var,
    ) -> Option<Expr> {
        let &[x] = bound else { return None };
        let (guard, rest) = self.guarded(quantifier, body)?;
        let (guard, rest) = (Goal::Closed(guard), Goal::of(Junction::And, &rest));
        let range = (!guard.mentions(t) && rest.mentions(x)).then(|| self.term(&guard, x))??;
        let term = self.term(&rest, t)?;
        let binding = self.binding(bound, Some((Relation::Member, range)), term);
        Some(Expr::Family(quantifier, binding))
    }

    /// The first phrase that an opened goal unfolds from, and the member if it is a term.
    fn phrase(
        &mut self,
        goal: &Goal,
        element: Option<Var>,
        is_tried: impl Fn(&Template, &Pattern) -> bool,
    ) -> Option<(Expr, Option<Var>)> {
        for template in &self.vocabulary().filter(|_| self.fuel > 0)?.templates {
            for pattern in &template.patterns {
                let is_due = pattern.may_fit(goal) && is_tried(template, pattern);
                let read = |this: &mut Self| this.read(template, pattern, goal, element);
                if let Some(found) = is_due.then(|| self.attempt(read)).flatten() {
                    return Some(found);
                }
            }
        }
        None
    }

    fn read(
        &mut self,
        template: &Template,
        pattern: &'a Pattern,
        goal: &Goal,
        element: Option<Var>,
    ) -> Option<(Expr, Option<Var>)> {
        let matcher = Matcher::new(pattern, &mut self.space, &mut self.twins, &mut self.fuel);
        let (arguments, member) = matcher.run(goal, element)?;
        let mut terms = Vec::new();
        for argument in arguments {
            let (t, condition, holes) = match argument {
                Argument::Set(var) if Some(var) == element => return None,
                Argument::Set(_) if template.role == Role::Quantifier => return None,
                Argument::Set(var) => {
                    terms.push(Expr::Variable(var));
                    continue;
                }
                Argument::Class(_, goal, _) if element.is_some_and(|it| goal.mentions(it)) => {
                    return None;
                }
                Argument::Class(t, condition, holes) => (t, condition, holes),
            };
            let term = (template.role != Role::Quantifier).then(|| self.term(&condition, t));
            terms.push(match (term.flatten(), template.role) {
                // The reader unfolds a set in another way.
                (Some(Expr::Variable(_)), _) => return None,
                (Some(term), Role::Plain) if is_ordinals(&term) && !template.is_term => {
                    return None;
                }
                (Some(term), _) => term,
                (None, Role::Quantifier | Role::Size(_)) => {
                    let body = self.formula(&condition);
                    Expr::Condition(self.binding(&[t], None, body))
                }
                // A single hole fits by chance.
                (None, _) => (holes > 1).then(|| self.class(&condition, t))?,
            });
        }
        Some((
            self.named(template, terms)?.negated_if(template.negated),
            member,
        ))
    }

    /// A phrase at its arguments, with a numeral where it repeats.
    fn named(&self, template: &Template, mut terms: Vec<Expr>) -> Option<Expr> {
        let vocabulary = self.vocabulary()?;
        let count_of = |scheme: Scheme, term: &Expr| match term {
            Expr::Phrase(form, count, of) if form.index == scheme as usize => {
                Some((*count, of.clone()))
            }
            Expr::Set(of) if of.len() == usize::from(scheme == Scheme::Closure) => {
                Some((0, of.clone()))
            }
            _ => None,
        };
        let next = |scheme, term| {
            let (count, of) = count_of(scheme, term)?;
            Some(vocabulary.counted(scheme, count + 1, of))
        };
        match (template.role, terms.first()) {
            (Role::Level, Some(term)) => return next(Scheme::Closure, term),
            (Role::Successor, Some(term)) if count_of(Scheme::Numeral, term).is_some() => {
                return next(Scheme::Numeral, term);
            }
            (Role::Size(quantifier), Some(Expr::Condition(_))) => {
                return Some(vocabulary.counted(
                    quantifier,
                    template.numeral,
                    std::mem::take(&mut terms),
                ));
            }
            _ => {}
        }
        Some(Expr::Phrase(template.form.clone(), template.numeral, terms))
    }
}
