//! Chooses how to write a formula.

use hered_certs::{Formula as Entry, FormulaId, Predicate, Shape};
use rustc_hash::FxHashSet;

use super::goal::{Goal, Space, entry_of, other_side};
use super::matching::Twins;
use super::vocabulary::{Role, Vocabulary};
use crate::export::expr::{Binding, Expr, Relation};
use crate::formula::{Applied, Junction, Quantifier, Var};

/// Notation is looked for at the last so many variables of a block, and at all of them.
const INNER_VARIABLES: usize = 12;

/// How much is folded.
#[derive(Clone, Copy)]
pub(crate) enum Reach<'a> {
    /// Bounded quantifiers, `x = ∅`, `x = {a, b}` and `x ⊆ y`, where the text reads back as the
    /// same table. The marked entries are called by name, and so is one that would merge with the
    /// operator around it or has a repeated variable.
    Faithful(&'a [bool]),
    /// The same notation, for blocks of one variable, and not through the marked entries.
    Plain(&'a [bool]),
    /// A whole vocabulary. `{τ | φ}` would bind free variables, so it is only for a sentence.
    Full {
        vocabulary: &'a Vocabulary,
        is_sentence: bool,
    },
}

/// An operator that merges with one of its kind directly under it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Junction(Junction),
    Block(Quantifier),
}

pub(super) struct Folder<'a> {
    pub space: Space<'a>,
    pub reach: Reach<'a>,
    pub twins: Twins,
    /// The steps that are left for finding phrases. Without any, formulas are written as they are.
    pub fuel: usize,
    /// The entries that are known to be no term, each with its sign and the place of the member.
    pub no_terms: FxHashSet<(FormulaId, bool, usize)>,
}

impl<'a> Folder<'a> {
    pub fn new(table: &'a [Entry], reach: Reach<'a>) -> Folder<'a> {
        Folder {
            space: Space::new(table, 0, false),
            reach,
            twins: Twins::default(),
            fuel: usize::MAX,
            no_terms: FxHashSet::default(),
        }
    }

    /// The tree of an entry, in its parameters.
    pub fn entry(&mut self, id: FormulaId) -> Expr {
        let arity = self.space.table[id.0 as usize].arity;
        self.space = Space::new(
            self.space.table,
            arity as usize,
            self.vocabulary().is_some(),
        );
        let goal = self.space.opened(&Applied {
            negated: false,
            predicate: Predicate::Formula(id),
            arguments: (0..arity).map(Var).collect(),
        });
        self.formula(&goal)
    }

    pub fn vocabulary(&self) -> Option<&'a Vocabulary> {
        match self.reach {
            Reach::Full { vocabulary, .. } => Some(vocabulary),
            _ => None,
        }
    }

    pub fn formula(&mut self, goal: &Goal) -> Expr {
        match goal {
            Goal::Closed(applied) => return self.part(applied, None),
            Goal::Block(quantifier, bound, body) => return self.block(*quantifier, bound, body),
            _ => {}
        }
        self.notation(goal).unwrap_or_else(|| {
            let sides = |sides: &[Applied; 2]| sides.each_ref().map(|it| self.part(it, None));
            match goal {
                Goal::Junction(junction, parts) => self.junction(*junction, parts),
                Goal::Implies(two) => Expr::Implies(sides(two).into()),
                Goal::Iff(two) => Expr::Iff(sides(two).into()),
                Goal::Closed(_) | Goal::Block(..) => unreachable!("written above"),
            }
        })
    }

    /// Runs an attempt, and takes back its variables if it fails.
    pub fn attempt<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let variables = self.space.labels.len();
        let found = attempt(self);
        if found.is_none() {
            self.space.labels.truncate(variables);
        }
        found
    }

    /// The outermost operator of a formula, unless that is to be called by name.
    pub fn open(&mut self, applied: &Applied) -> Goal {
        match self.is_called(applied, None) {
            true => Goal::Closed(applied.clone()),
            false => self.space.opened(applied),
        }
    }

    pub fn binding(
        &self,
        bound: &[Var],
        range: Option<(Relation, Expr)>,
        body: Expr,
    ) -> Box<Binding> {
        let labelled = |&var: &Var| (var, self.space.labels[var.0 as usize].into());
        Box::new(Binding {
            variables: bound.iter().map(labelled).collect(),
            bound: range,
            body,
        })
    }

    fn is_called(&self, applied: &Applied, parent: Option<Operator>) -> bool {
        let Some(id) = entry_of(applied).map(|id| id.0 as usize) else {
            return false;
        };
        let shared = match self.reach {
            Reach::Faithful(shared) => shared,
            Reach::Plain(abbreviated) => return abbreviated[id],
            Reach::Full { .. } => return false,
        };
        let operator = match &self.space.table[id].shape {
            Shape::And(parts) if !parts.is_empty() => Some(Operator::Junction(Junction::And)),
            Shape::Or(parts) if !parts.is_empty() => Some(Operator::Junction(Junction::Or)),
            Shape::Forall(_) => Some(Operator::Block(Quantifier::Forall)),
            Shape::Exists(_) => Some(Operator::Block(Quantifier::Exists)),
            _ => None,
        };
        let merges = !applied.negated && parent.is_some() && operator == parent;
        let mut arguments = applied.arguments.clone();
        arguments.sort_unstable();
        shared[id] || merges || arguments.windows(2).any(|pair| pair[0] == pair[1])
    }

    fn part(&self, applied: &Applied, parent: Option<Operator>) -> Expr {
        match entry_of(applied) {
            Some(id)
                if matches!(self.reach, Reach::Faithful(_)) && self.is_called(applied, parent) =>
            {
                let negated = applied.negated != is_carrier(&self.space.table[id.0 as usize]);
                Expr::Call(id, applied.arguments.clone()).negated_if(negated)
            }
            _ => Expr::of(applied),
        }
    }

    fn junction(&self, junction: Junction, parts: &[Applied]) -> Expr {
        let parent = Some(Operator::Junction(junction));
        Expr::junction(
            junction,
            parts.iter().map(|it| self.part(it, parent)).collect(),
        )
    }

    fn block(&mut self, quantifier: Quantifier, bound: &[Var], body: &Applied) -> Expr {
        let count = bound.len();
        let quantified = |this: &Self, outer: usize, inner: Expr| match outer {
            0 => inner,
            _ => Expr::Quantified(quantifier, this.binding(&bound[..outer], None, inner)),
        };
        let inner = match self.reach {
            Reach::Full { .. } => count.saturating_sub(INNER_VARIABLES).max(1)..count,
            _ => 0..0,
        };
        for outer in (0..count.min(1)).chain(inner) {
            let goal = Goal::Block(quantifier, bound[outer..].to_vec(), body.clone());
            match (self.notation(&goal), self.reach) {
                (Some(folded), Reach::Faithful(_)) => {
                    return Expr::Unseen(self.binding(bound, None, folded));
                }
                (Some(folded), _) => return quantified(self, outer, folded),
                (None, _) => {}
            }
        }
        let last = bound
            .last()
            .filter(|_| count == 1 || !matches!(self.reach, Reach::Plain(_)));
        match last.and_then(|&var| self.attempt(|this| this.bounded(quantifier, var, body))) {
            Some(bounded) => quantified(self, count - 1, bounded),
            None if count == 0 => Expr::Junction(Junction::And, vec![self.part(body, None)]),
            None => quantified(
                self,
                count,
                self.part(body, Some(Operator::Block(quantifier))),
            ),
        }
    }

    /// For `∀var (φ → ψ)` and `∃var (φ ∧ ψ ∧ …)`: φ, and the other operands.
    pub fn guarded(
        &mut self,
        quantifier: Quantifier,
        body: &Applied,
    ) -> Option<(Applied, Vec<Applied>)> {
        let mut operands = match (quantifier, self.open(body)) {
            (Quantifier::Forall, Goal::Implies(sides)) => sides.to_vec(),
            (Quantifier::Exists, Goal::Junction(Junction::And, all)) if all.len() > 1 => all,
            _ => return None,
        };
        Some((operands.remove(0), operands))
    }

    fn bounded(&mut self, quantifier: Quantifier, var: Var, body: &Applied) -> Option<Expr> {
        let (guard, rest) = self.guarded(quantifier, body)?;
        let range = self.range(&guard, var)?;
        let body = match quantifier {
            Quantifier::Forall => self.part(&rest[0], None),
            Quantifier::Exists => self.junction(Junction::And, &rest),
        };
        Some(Expr::Quantified(
            quantifier,
            self.binding(&[var], Some(range), body),
        ))
    }

    /// A guard as `var ∈ A` or `var ⊆ A`. One that says `var = a` or `Ord(var)` is better left so.
    pub fn range(&mut self, guard: &Applied, var: Var) -> Option<(Relation, Expr)> {
        let power = self.vocabulary().map(|it| it.form(Role::Power).index);
        match self.term(&Goal::Closed(guard.clone()), var)? {
            Expr::Phrase(form, _, mut of) if Some(form.index) == power => {
                Some((Relation::Subset, of.remove(0)))
            }
            class if is_ordinals(&class) => None,
            Expr::Set(_) => None,
            class => Some((Relation::Member, class)),
        }
    }

    /// An opened goal as a relation or a phrase.
    fn notation(&mut self, goal: &Goal) -> Option<Expr> {
        (self.predicate(goal))
            .or_else(|| self.attempt(|this| this.relation(goal)))
            .or_else(|| self.membership(goal))
    }

    /// A block of one variable as `A = B`, `A ⊆ B` or `A ∈ B`.
    fn relation(&mut self, goal: &Goal) -> Option<Expr> {
        let Goal::Block(quantifier, bound, body) = goal else {
            return None;
        };
        let &[t] = &bound[..] else { return None };
        let closed = |applied: &Applied| Goal::Closed(applied.clone());
        if *quantifier == Quantifier::Exists {
            let (guard, rest) = self
                .vocabulary()
                .and_then(|_| self.guarded(*quantifier, body))?;
            let class = self.term(&Goal::of(Junction::And, &rest), t)?;
            let member = self.equated(&guard, t, true)?;
            let is_compound = !matches!(member, Expr::Variable(_));
            return is_compound.then(|| Expr::relation(Relation::Member, member, class));
        }
        if body.negated {
            let inside = match self.vocabulary() {
                Some(_) => self.space.denied(body)?,
                None => Applied {
                    negated: false,
                    ..body.clone()
                },
            };
            // `∀t (t ≠ a)` says no more as `{a} = ∅`.
            let class = self.term(&closed(&inside), t);
            let class = class.filter(|class| !matches!(class, Expr::Set(_)))?;
            return Some(Expr::relation(
                Relation::Equal,
                class,
                Expr::Set(Vec::new()),
            ));
        }
        match self.open(body) {
            Goal::Implies([small, large]) => {
                let small = self
                    .term(&closed(&small), t)
                    .filter(|it| !is_ordinals(it))?;
                let large = self.term(&closed(&large), t)?;
                Some(self.inclusion(small, large))
            }
            Goal::Iff([left, right]) => {
                let left = self.term(&closed(&left), t)?;
                let right = self.equal_class(&right, t)?;
                // The reader puts a set first, but `dom f = a` is how people write it.
                Some(match (&left, &right) {
                    (Expr::Variable(_), Expr::Phrase(form, _, of))
                        if !of.is_empty()
                            && (form.word().is_some() || form.text.ends_with(')')) =>
                    {
                        Expr::relation(Relation::Equal, right, left)
                    }
                    _ if left.is_empty_set() => return None,
                    _ => Expr::relation(Relation::Equal, left, right),
                })
            }
            _ => None,
        }
    }

    /// The B of `∀t (t ∈ A ↔ t ∈ B)`, if the reader would unfold `A = B` so.
    fn equal_class(&mut self, side: &Applied, t: Var) -> Option<Expr> {
        if self.vocabulary().is_none() {
            let fewest = if matches!(self.reach, Reach::Plain(_)) {
                0
            } else {
                2
            };
            let cases = match self.open(side) {
                Goal::Junction(Junction::Or, cases) if cases.len() >= fewest => cases,
                _ => vec![side.clone()],
            };
            let member = |case| other_side(case, Predicate::Equal, t).map(Expr::Variable);
            return Some(Expr::Set(cases.iter().map(member).collect::<Option<_>>()?));
        }
        let goal = Goal::Closed(side.clone());
        match self.term(&goal, t).or_else(|| self.separation(&goal, t))? {
            Expr::Variable(_) => None,
            class => (!class.is_empty_set()).then_some(class),
        }
    }
}

/// `Ord(x)` is clearer than `x ∈ On`, and "members of ordinals are ordinals" than `Trans(On)`.
pub(super) fn is_ordinals(term: &Expr) -> bool {
    matches!(term, Expr::Phrase(form, ..) if &*form.text == "On")
}

/// Whether an entry only carries the outer sign of `¬¬φ`. Text cannot say it without that sign.
pub(crate) fn is_carrier(entry: &Entry) -> bool {
    matches!(&entry.shape, Shape::And(parts) if parts.len() == 1)
}
