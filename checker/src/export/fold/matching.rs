//! Finds the unfolding of a phrase in a goal.
//!
//! A pattern is what the reader makes of the phrase, with a variable for each parameter. Where the
//! parameter is a class, the pattern has it only in atoms `x ∈ A`. These are its holes: each takes
//! any formula about x, and all holes of one parameter must take the same.

use std::mem::discriminant;

use hered_certs::{Formula as Entry, FormulaId, Predicate, Shape};
use rustc_hash::FxHashMap;

use super::goal::{Goal, Space, entry_of};
use crate::formula::{Applied, Formula, Junction, Quantifier, Var};
use crate::stack;

pub(super) struct Pattern {
    pub formula: Formula,
    /// For each parameter, its variable in the formula and whether it is a class.
    pub parameters: Vec<(Var, bool)>,
    /// In the pattern of a term, the variable that is said to be a member of it.
    pub element: Option<Var>,
}

/// The value of a parameter.
pub(super) enum Argument {
    Set(Var),
    /// `{element | condition}`, and how many holes it fills.
    Class(Var, Goal, usize),
}

/// Whether an entry of a pattern's table, by its address, is the same as one of the goal's.
pub(super) type Twins = FxHashMap<(*const Entry, FormulaId), bool>;

pub(super) struct Matcher<'m, 'a> {
    space: &'m mut Space<'a>,
    twins: &'m mut Twins,
    fuel: &'m mut usize,
    pattern: &'a Pattern,
    patterns: Space<'a>,
    /// The goal's variable for each of the pattern's.
    values: Vec<Option<Var>>,
    /// The goal's variables that are bound within the match.
    inner: Vec<Var>,
    /// The element and the parameter of each hole, and what stands in it.
    holes: Vec<(Var, Var, Goal)>,
}

impl Pattern {
    fn root(&self) -> Applied {
        let free = Vec::from_iter((0..self.formula.free.len() as u32).map(Var));
        Applied::of(&self.formula.root, &free)
    }

    /// A quick test that an opened goal may match.
    pub fn may_fit(&self, goal: &Goal) -> bool {
        use {Junction as J, Quantifier as Q, Shape::*};
        let Predicate::Formula(id) = self.formula.root.predicate else {
            return false;
        };
        match (&self.formula.table[id.0 as usize].shape, goal) {
            (_, Goal::Closed(applied)) => applied.negated && self.formula.root.negated,
            (And(own), Goal::Junction(J::And, all)) | (Or(own), Goal::Junction(J::Or, all)) => {
                own.len() <= all.len()
            }
            (Implies(_), Goal::Implies(_)) | (Iff(_), Goal::Iff(_)) => true,
            (Forall(own), Goal::Block(Q::Forall, bound, _))
            | (Exists(own), Goal::Block(Q::Exists, bound, _)) => own.names.len() <= bound.len(),
            _ => false,
        }
    }
}

impl<'m, 'a> Matcher<'m, 'a> {
    pub fn new(
        pattern: &'a Pattern,
        space: &'m mut Space<'a>,
        twins: &'m mut Twins,
        fuel: &'m mut usize,
    ) -> Self {
        let free = pattern.formula.free.len();
        Matcher {
            space,
            twins,
            fuel,
            pattern,
            patterns: Space::new(&pattern.formula.table, free, true),
            values: vec![None; free],
            inner: Vec::new(),
            holes: Vec::new(),
        }
    }

    /// The arguments for which the pattern is this goal, and the member if it is that of a term.
    /// `element` is that member, if it is known.
    pub fn run(
        mut self,
        goal: &Goal,
        element: Option<Var>,
    ) -> Option<(Vec<Argument>, Option<Var>)> {
        let pattern = self.pattern;
        if let Some(own) = pattern.element {
            self.values[own.0 as usize] = element;
        }
        self.goal(&pattern.root(), goal)?;
        let argument = |&(parameter, is_class): &(Var, bool)| match is_class {
            true => self.class(parameter),
            false => self.outer_value(parameter).map(Argument::Set),
        };
        let arguments = pattern.parameters.iter().map(argument);
        let arguments = arguments.collect::<Option<_>>()?;
        match pattern.element {
            Some(own) => Some((arguments, Some(self.outer_value(own)?))),
            None => Some((arguments, None)),
        }
    }

    fn outer_value(&self, var: Var) -> Option<Var> {
        self.values[var.0 as usize].filter(|value| !self.inner.contains(value))
    }

    fn is_class(&self, var: Var) -> bool {
        self.pattern.parameters.contains(&(var, true))
    }

    fn is_hole(&self, own: &Applied) -> bool {
        !own.negated && own.predicate == Predicate::Member && self.is_class(own.arguments[1])
    }

    fn part(&mut self, own: &Applied, part: &Applied) -> Option<()> {
        self.goal(own, &Goal::Closed(part.clone()))
    }

    fn goal(&mut self, own: &Applied, goal: &Goal) -> Option<()> {
        *self.fuel = self.fuel.checked_sub(1 + goal.operands().len())?;
        if self.is_hole(own) {
            (self.holes).push((own.arguments[0], own.arguments[1], goal.clone()));
            return Some(());
        }
        if let Goal::Closed(applied) = goal {
            if own.negated || applied.negated {
                let (own, applied) = (self.patterns.denied(own)?, self.space.denied(applied)?);
                return self.part(&own, &applied);
            }
            if self.is_same(own, applied) {
                let mut pairs = own.arguments.iter().zip(&applied.arguments);
                return pairs.try_for_each(|(&own, &value)| self.assign(own, value));
            }
        }
        let (own, goal) = (self.patterns.opened(own), self.space.open(goal));
        stack::grow(|| self.operator(own, goal))
    }

    fn operator(&mut self, own: Goal, goal: Goal) -> Option<()> {
        match (&own, &goal) {
            (Goal::Junction(kind, parts), Goal::Junction(other, all)) if kind == other => {
                // A class that is itself such a junction has merged with it.
                let extra = all.len().checked_sub(parts.len())?;
                let hole = parts.iter().position(|part| self.is_hole(part));
                let wide = hole.or((extra == 0).then_some(0))?;
                parts.iter().enumerate().try_for_each(|(at, part)| {
                    let start = at + if at > wide { extra } else { 0 };
                    let end = at + if at >= wide { extra } else { 0 };
                    self.goal(part, &Goal::of(*kind, &all[start..=end]))
                })
            }
            (Goal::Implies(parts), Goal::Implies(all)) | (Goal::Iff(parts), Goal::Iff(all)) => {
                (parts.iter().zip(all)).try_for_each(|(own, part)| self.part(own, part))
            }
            (Goal::Block(kind, bound, own), Goal::Block(other, values, body))
                if kind == other && bound.len() == values.len() =>
            {
                self.values.resize(self.patterns.labels.len(), None);
                for (var, &value) in bound.iter().zip(values) {
                    self.values[var.0 as usize] = Some(value);
                }
                self.inner.extend(values);
                match (self.space.denied(body), self.patterns.opened(own)) {
                    // The reader writes `A = ∅` as `∀t (t ∉ A)`.
                    (Some(other), Goal::Iff([left, right])) => {
                        let (empty, rest) = match self.is_hole(&right) {
                            true => (right, left),
                            false => (left, right),
                        };
                        self.goal(&empty, &Goal::FALSE)?;
                        self.part(&rest, &other)
                    }
                    _ => self.part(own, body),
                }
            }
            _ => None,
        }
    }

    fn assign(&mut self, own: Var, value: Var) -> Option<()> {
        (*self.values[own.0 as usize].get_or_insert(value) == value).then_some(())
    }

    /// Whether the two are one predicate, so that only their arguments are left to compare.
    fn is_same(&mut self, own: &Applied, applied: &Applied) -> bool {
        match (entry_of(own), entry_of(applied)) {
            _ if own.arguments.iter().any(|&var| self.is_class(var)) => false,
            (Some(own), Some(id)) => self.are_twins(own, id),
            _ => own.predicate == applied.predicate,
        }
    }

    fn are_twins(&mut self, own: FormulaId, id: FormulaId) -> bool {
        let own = &self.patterns.table[own.0 as usize];
        let entry = &self.space.table[id.0 as usize];
        let outline = |it: &Entry| {
            let (bound, parts) = (it.shape.bound().len(), it.shape.parts().len());
            (it.arity, discriminant(&it.shape), bound, parts)
        };
        if outline(own) != outline(entry) {
            return false;
        }
        let key = (std::ptr::from_ref(own), id);
        if let Some(&known) = self.twins.get(&key) {
            return known;
        }
        let mut pairs = own.shape.parts().iter().zip(entry.shape.parts());
        let are_twins = pairs.all(|(own, part)| {
            (own.negated, &own.arguments) == (part.negated, &part.arguments)
                && match (own.predicate, part.predicate) {
                    (Predicate::Formula(own), Predicate::Formula(id)) => {
                        stack::grow(|| self.are_twins(own, id))
                    }
                    (own, other) => own == other,
                }
        });
        self.twins.insert(key, are_twins);
        are_twins
    }

    /// The class that stands in all holes of a parameter.
    fn class(&mut self, parameter: Var) -> Option<Argument> {
        let holes = self.holes.iter().filter(|hole| hole.1 == parameter);
        let holes = holes.map(|(x, _, goal)| Some((self.values[x.0 as usize]?, goal.clone())));
        let holes: Vec<(Var, Goal)> = holes.collect::<Option<_>>()?;
        // An outer variable could also be one of the class's own, so an inner one is clearer.
        let clearest = holes.iter().find(|hole| self.inner.contains(&hole.0));
        let (x, goal) = clearest.or(holes.first())?;
        let element = self.space.fresh(self.space.labels[x.0 as usize]);
        let condition = goal.replace(*x, element);
        let escapes = condition.variables().any(|var| self.inner.contains(&var));
        let mut fills = |(x, goal): &(Var, Goal)| self.agree(&condition.replace(element, *x), goal);
        let fits = !escapes && holes.iter().all(&mut fills);
        fits.then_some(Argument::Class(element, condition, holes.len()))
    }

    /// Whether two goals are one formula. A repeated variable can give it two entries.
    fn agree(&mut self, one: &Goal, other: &Goal) -> bool {
        let cost = 1 + one.operands().len();
        *self.fuel = self.fuel.saturating_sub(cost);
        if one == other || *self.fuel == 0 {
            return one == other;
        }
        let (one, mut other) = (self.space.open(one), self.space.open(other));
        let is_alike = match (&one, &other.clone()) {
            (Goal::Closed(one), Goal::Closed(other)) => {
                let (Some(one), Some(other)) = (self.space.denied(one), self.space.denied(other))
                else {
                    return false;
                };
                return stack::grow(|| self.agree(&Goal::Closed(one), &Goal::Closed(other)));
            }
            (Goal::Block(kind, bound, _), Goal::Block(its, vars, _)) => {
                for (&old, &new) in vars.iter().zip(bound) {
                    other = other.replace(old, new);
                }
                (kind, bound.len()) == (its, vars.len())
            }
            (Goal::Junction(kind, all), Goal::Junction(its, parts)) => {
                (kind, all.len()) == (its, parts.len())
            }
            (one, other) => discriminant(one) == discriminant(other),
        };
        let mut pairs = one.operands().iter().zip(other.operands());
        let closed = |part: &Applied| Goal::Closed(part.clone());
        is_alike && pairs.all(|(a, b)| stack::grow(|| self.agree(&closed(a), &closed(b))))
    }
}
