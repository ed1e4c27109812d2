//! A formula as it is to be shown: a tree with whatever notation has been folded back.

use std::collections::BTreeSet;
use std::sync::Arc;

use hered_certs::{FormulaId, Predicate};
use smallvec::SmallVec;

use super::form::Form;
use crate::formula::{Applied, Junction, Quantifier, Var};

/// A formula or a term. Its free variables are numbered from 0, and the bound ones after them.
#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Truth(bool),
    /// Two of these cancel. `¬¬φ` has a junction of one operand between them.
    Not(Box<Expr>),
    Relation(Relation, Box<[Expr; 2]>),
    /// It has at least one operand.
    Junction(Junction, Vec<Expr>),
    Implies(Box<[Expr; 2]>),
    Iff(Box<[Expr; 2]>),
    Quantified(Quantifier, Box<Binding>),
    /// An entry of the table, which is written out in place unless it is abbreviated.
    Use(FormulaId, SmallVec<[Var; 4]>),
    /// An entry of the table by its name.
    Call(FormulaId, SmallVec<[Var; 4]>),
    /// A formula whose variables are given names, though it does not show them.
    Unseen(Box<Binding>),
    /// Brackets that stand whether they are needed or not.
    Bracketed(Box<Expr>),

    Variable(Var),
    /// `{a, b}`, or `∅`.
    Set(Vec<Expr>),
    /// `{x | φ}` or `{x ∈ A | φ}`.
    Class(Box<Binding>),
    /// `{τ | φ}`.
    Values(Box<Expr>, Box<Binding>),
    /// `⋃_{x ∈ A} τ`, or for ∀ the intersection.
    Family(Quantifier, Box<Binding>),

    /// A term or a formula of the vocabulary, with its numeral if it has one, and its arguments.
    Phrase(Arc<Form>, u32, Vec<Expr>),
    /// The `x φ` that follows `∃!` and its like.
    Condition(Box<Binding>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Member,
    Equal,
    Subset,
}

/// Variables, each with its label, and their scope.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub variables: Vec<(Var, Box<str>)>,
    /// As in `x ∈ A`. There is only one variable then.
    pub bound: Option<(Relation, Expr)>,
    pub body: Expr,
}

/// The trees of the entries of a table, and whether each is called by name wherever it is used.
#[derive(Default)]
pub(crate) struct Entries {
    pub trees: Vec<Expr>,
    pub abbreviated: Vec<bool>,
}

impl Entries {
    /// About how many characters an entry takes, given that of each earlier one.
    pub fn width(&self, index: usize, earlier: &[usize]) -> usize {
        self.trees[index].width(|id, arguments| match self.abbreviated[id.0 as usize] {
            true => 3 + 3 * arguments,
            false => earlier[id.0 as usize],
        })
    }

    /// The words of the vocabulary that the trees have.
    pub fn words(&self) -> BTreeSet<String> {
        let mut words = BTreeSet::new();
        for tree in &self.trees {
            tree.visit(&mut |part| {
                if let Expr::Phrase(form, numeral, _) = part {
                    words.extend(form.word().map(|it| it.replace('@', &numeral.to_string())));
                }
            });
        }
        words
    }
}

impl Expr {
    pub fn relation(relation: Relation, left: Expr, right: Expr) -> Expr {
        Expr::Relation(relation, Box::new([left, right]))
    }

    /// A relation between two variables.
    pub fn atom(relation: Relation, left: Var, right: Var) -> Expr {
        Expr::relation(relation, Expr::Variable(left), Expr::Variable(right))
    }

    /// An atom or a use of an entry.
    pub fn of(applied: &Applied) -> Expr {
        let arguments = &applied.arguments;
        let positive = match applied.predicate {
            Predicate::Member => Expr::atom(Relation::Member, arguments[0], arguments[1]),
            Predicate::Equal => Expr::atom(Relation::Equal, arguments[0], arguments[1]),
            Predicate::Closed => {
                let listed = arguments[1..].iter().copied().map(Expr::Variable).collect();
                Expr::relation(
                    Relation::Subset,
                    Expr::Variable(arguments[0]),
                    Expr::Set(listed),
                )
            }
            Predicate::Formula(id) => Expr::Use(id, arguments.clone()),
        };
        positive.negated_if(applied.negated)
    }

    /// The conjunction or disjunction, which without operands is a truth value.
    pub fn junction(junction: Junction, operands: Vec<Expr>) -> Expr {
        match operands.is_empty() {
            true => Expr::Truth(junction == Junction::And),
            false => Expr::Junction(junction, operands),
        }
    }

    pub fn negated_if(self, negated: bool) -> Expr {
        match negated {
            true => Expr::Not(Box::new(self)),
            false => self,
        }
    }

    pub fn is_empty_set(&self) -> bool {
        matches!(self, Expr::Set(members) if members.is_empty())
    }

    /// Visits this and all that is under it, but does not follow a use into the table.
    pub fn visit(&self, visitor: &mut impl FnMut(&Expr)) {
        visitor(self);
        let (parts, binding): (&[Expr], _) = match self {
            Expr::Truth(_) | Expr::Use(..) | Expr::Call(..) | Expr::Variable(_) => (&[], None),
            Expr::Not(part) | Expr::Bracketed(part) => (std::slice::from_ref(part), None),
            Expr::Relation(_, sides) | Expr::Implies(sides) | Expr::Iff(sides) => {
                (&sides[..], None)
            }
            Expr::Junction(_, parts) | Expr::Set(parts) | Expr::Phrase(_, _, parts) => {
                (parts, None)
            }
            Expr::Values(term, binding) => (std::slice::from_ref(term), Some(binding)),
            Expr::Quantified(_, binding)
            | Expr::Unseen(binding)
            | Expr::Class(binding)
            | Expr::Family(_, binding)
            | Expr::Condition(binding) => (&[], Some(binding)),
        };
        parts.iter().for_each(|part| part.visit(visitor));
        if let Some(binding) = binding {
            binding.bound.iter().for_each(|it| it.1.visit(visitor));
            binding.body.visit(visitor);
        }
    }

    /// The entries that it uses, with repeats.
    pub fn uses(&self) -> impl Iterator<Item = FormulaId> + use<> {
        let mut used = Vec::new();
        self.visit(&mut |part| {
            if let Expr::Use(id, _) = part {
                used.push(*id);
            }
        });
        used.into_iter()
    }

    /// About how many characters it takes, given that of each entry that it uses.
    pub fn width(&self, of_use: impl Fn(FormulaId, usize) -> usize) -> usize {
        let mut width = 0_usize;
        self.visit(&mut |part| {
            width = width.saturating_add(match part {
                Expr::Use(id, arguments) | Expr::Call(id, arguments) => {
                    of_use(*id, arguments.len())
                }
                Expr::Truth(_) | Expr::Not(_) | Expr::Variable(_) | Expr::Unseen(_) => 1,
                Expr::Relation(..) | Expr::Bracketed(_) => 3,
                Expr::Implies(_) | Expr::Iff(_) => 5,
                Expr::Junction(_, parts) => 3 * parts.len() - 1,
                Expr::Set(members) => 2 * members.len(),
                Expr::Phrase(form, ..) => form.width(),
                Expr::Quantified(_, binding)
                | Expr::Class(binding)
                | Expr::Values(_, binding)
                | Expr::Family(_, binding)
                | Expr::Condition(binding) => {
                    2 + 2 * binding.variables.len() + 4 * usize::from(binding.bound.is_some())
                }
            });
        });
        width
    }
}
