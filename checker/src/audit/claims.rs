//! Writes the formulas of the table at named sets. A long one is abbreviated as ψ with its index.

use super::names::Names;
use super::section::Term;
use crate::export::{
    Brackets, Entries, Expr, Fixity, Meaning, Notation, Place, Printer, Reach, Relation, Scope,
    Style, Variables, Vocabulary, fixity, fold, meaning, unmarked,
};
use crate::formula::{Applied, Junction, Var};
use hered_certs::{Formula, FormulaId, Part, Predicate};
use std::collections::BTreeSet;
use std::fmt::Write;

/// About the most characters in a formula that is written out, in the core language and folded.
const LONGEST_PLAIN: usize = 72;
const LONGEST: usize = 100;

/// A part that is shorter is not worth a name.
const SHORTEST_NAMED: usize = 30;

/// The sentence is written without abbreviations if it has about this many characters at most.
const LONGEST_SENTENCE: usize = 400;

/// A set is called by a term that it equals if that has at most this many characters.
const LONGEST_ALIAS: usize = 24;

pub(super) struct Claims {
    entries: Entries,
    /// Whether each is short enough to be written out when a line is about it alone.
    opens: Vec<bool>,
    /// About the characters of each without any abbreviation.
    full_widths: Vec<usize>,
    /// The labels of the variables that each formula's parameters stand for, at one of its uses.
    parameters: Vec<Vec<Option<Box<str>>>>,
    /// It is absent in the core language.
    vocabulary: Option<Vocabulary>,
    /// The words of the vocabulary that are in use.
    words: BTreeSet<String>,
}

impl Claims {
    pub fn plain(formulas: &[Formula]) -> Claims {
        let (mut lengths, mut abbreviated) = (Vec::<usize>::new(), Vec::new());
        for formula in formulas {
            let length = |part: &Part| match part.predicate {
                Predicate::Formula(id) if abbreviated[id.0 as usize] => {
                    7 + 3 * part.arguments.len()
                }
                Predicate::Formula(id) => lengths[id.0 as usize],
                _ => 8,
            };
            let parts: usize = formula.shape.parts().iter().map(length).sum();
            let length = 2 + 2 * formula.shape.bound().len() + parts;
            abbreviated.push(length > LONGEST_PLAIN);
            lengths.push(length);
        }
        let trees = fold(formulas, Reach::Plain(&abbreviated)).trees;
        Claims {
            opens: abbreviated.iter().map(|it| !it).collect(),
            entries: Entries { trees, abbreviated },
            full_widths: Vec::new(),
            parameters: parameters(formulas),
            vocabulary: None,
            words: BTreeSet::new(),
        }
    }

    pub fn folded(formulas: &[Formula], vocabulary: Vocabulary) -> Claims {
        let reach = Reach::Full {
            vocabulary: &vocabulary,
            is_sentence: true,
        };
        let mut entries = fold(formulas, reach);
        let mut full_widths = Vec::new();
        for index in 0..entries.trees.len() {
            full_widths.push(entries.width(index, &full_widths));
        }
        Claims {
            opens: abbreviate(&mut entries),
            full_widths,
            parameters: parameters(formulas),
            vocabulary: Some(vocabulary),
            words: entries.words(),
            entries,
        }
    }

    pub fn pen(&self, marked: bool) -> Pen<'_> {
        let style = Style {
            notation: Notation::Unicode,
            brackets: match self.vocabulary {
                Some(_) => Brackets::Few,
                None => Brackets::Many,
            },
            marked,
            in_full: false,
        };
        Pen {
            claims: self,
            style,
        }
    }

    pub fn vocabulary(&self) -> Option<&Vocabulary> {
        self.vocabulary.as_ref()
    }

    /// How an entry is written.
    pub fn tree(&self, id: FormulaId) -> &Expr {
        &self.entries.trees[id.0 as usize]
    }

    /// What the sentence calls a parameter of a formula.
    pub fn label(&self, id: FormulaId, parameter: usize) -> Option<&str> {
        self.parameters[id.0 as usize].get(parameter)?.as_deref()
    }

    /// Names of which none is taken but the words in use.
    pub fn names(&self) -> Names<'_> {
        Names::new(&self.words)
    }

    /// What a fact says, as a list. So `¬(φ → ψ)` is φ and ¬ψ.
    fn conjuncts(&self, id: FormulaId, holds: bool, arity: usize) -> Vec<Conjunct<'_>> {
        let mut due = vec![Conjunct {
            expr: self.tree(id),
            negated: !holds,
            names: (0..arity as u32).map(Var).collect(),
        }];
        let mut conjuncts = Vec::new();
        while let Some(next) = due.pop() {
            let part = |expr, negated| Conjunct {
                expr,
                negated,
                names: next.names.clone(),
            };
            match (next.expr, next.negated) {
                (Expr::Not(inner), negated) => due.push(part(inner, !negated)),
                (Expr::Use(id, arguments), negated) if !self.entries.abbreviated[id.0 as usize] => {
                    let names = arguments.iter().map(|var| next.names[var.0 as usize]);
                    let (expr, names) = (self.tree(*id), names.collect());
                    due.push(Conjunct {
                        expr,
                        negated,
                        names,
                    });
                }
                (Expr::Junction(junction, parts), negated)
                    if parts.len() == 1 || negated == (*junction == Junction::Or) =>
                {
                    due.extend(parts.iter().rev().map(|it| part(it, negated)));
                }
                (Expr::Implies(sides), true) => {
                    due.extend([part(&sides[1], true), part(&sides[0], false)]);
                }
                _ => conjuncts.push(next),
            }
        }
        conjuncts
    }
}

/// A formula or its negation, with the place among a fact's sets of each free variable.
struct Conjunct<'a> {
    expr: &'a Expr,
    negated: bool,
    names: Variables,
}

#[derive(Clone, Copy)]
pub(super) struct Pen<'a> {
    claims: &'a Claims,
    style: Style,
}

impl<'a> Pen<'a> {
    /// Appends the fact that a predicate holds, or fails, at some terms.
    pub fn fact(
        &self,
        predicate: Predicate,
        holds: bool,
        terms: &[Term],
        place: Place,
        out: &mut String,
    ) {
        let all = || (0..terms.len() as u32).map(Var);
        let whole = match predicate {
            Predicate::Formula(id) if !self.claims.opens[id.0 as usize] => {
                Expr::Call(id, all().collect())
            }
            Predicate::Formula(id) if self.claims.vocabulary.is_some() => {
                let conjuncts = self.claims.conjuncts(id, holds, terms.len());
                return self.conjunction(&conjuncts, terms, place, out);
            }
            _ => Expr::of(&Applied {
                negated: false,
                predicate,
                arguments: all().collect(),
            }),
        };
        let (expr, negated, names) = (&whole, !holds, all().collect());
        self.one((expr, negated, names), terms, place, out);
    }

    /// For a fact that says `y = τ ∧ y ∈ B ∧ …`: the place of y, the term τ, and the rest of the
    /// fact with τ for y. That says all of it, as only a set is a member.
    pub fn alias(
        &self,
        id: FormulaId,
        holds: bool,
        terms: &[Term],
    ) -> Option<(usize, Term, String)> {
        let is_open = self.claims.opens[id.0 as usize] && self.claims.vocabulary.is_some();
        let conjuncts = is_open.then(|| self.claims.conjuncts(id, holds, terms.len()))?;
        let [equation, membership, ..] = &conjuncts[..] else {
            return None;
        };
        let (Expr::Relation(Relation::Equal, sides), Expr::Relation(Relation::Member, member)) =
            (equation.expr, membership.expr)
        else {
            return None;
        };
        let ([Expr::Variable(y), term] | [term, Expr::Variable(y)]) = &**sides else {
            return None;
        };
        let y = equation.names[y.0 as usize];
        let fits = matches!(member[0], Expr::Variable(it) if membership.names[it.0 as usize] == y)
            && !(equation.negated || membership.negated || matches!(term, Expr::Variable(_)))
            && matches!(fixity(term), Fixity::Closed | Fixity::Postfix)
            && term.uses().next().is_none();
        let others = equation.names.iter().map(|it| &terms[it.0 as usize]);
        if !fits || others.filter(|&it| *it == terms[y.0 as usize]).count() > 1 {
            return None;
        }
        let (mut alias, mut rest) = (String::new(), String::new());
        let (expr, negated, names) = (term, false, equation.names.clone());
        self.one((expr, negated, names), terms, Place::Alone, &mut alias);
        let alias = (unmarked(&alias).count() <= LONGEST_ALIAS).then(|| Term::from(alias))?;
        let replace = |it: &Term| {
            if *it == terms[y.0 as usize] {
                &alias
            } else {
                it
            }
            .clone()
        };
        let terms = Vec::from_iter(terms.iter().map(replace));
        self.conjunction(&conjuncts[1..], &terms, Place::Alone, &mut rest);
        Some((y.0 as usize, alias, rest))
    }

    /// A term of the vocabulary, over some terms.
    pub fn term(&self, expr: &Expr, terms: &[Term]) -> String {
        let (negated, names) = (false, (0..terms.len() as u32).map(Var).collect());
        let mut text = String::new();
        self.one((expr, negated, names), terms, Place::Alone, &mut text);
        text
    }

    /// The names that the first variables of a block have in its text. Notation hides the others.
    pub fn variables(&self, id: FormulaId, terms: &[Term], labels: &[String]) -> Vec<String> {
        let (mut tree, mut shown) = (self.claims.tree(id), 0);
        while let Expr::Quantified(_, binding) = tree {
            (tree, shown) = (&binding.body, shown + binding.variables.len());
        }
        let mut names = apart_from(self.claims.names(), terms);
        labels.iter().take(shown).map(|it| names.bind(it)).collect()
    }

    pub fn sentence(&self, root: &Part) -> String {
        let Predicate::Formula(id) = root.predicate else {
            unreachable!("an atom has variables")
        };
        let mut pen = *self;
        pen.style.in_full = self.claims.full_widths[id.0 as usize] <= LONGEST_SENTENCE;
        pen.term(&self.claims.tree(id).clone().negated_if(root.negated), &[])
    }

    /// `ψ7(x, y) := …`.
    pub fn definition(&self, id: FormulaId) -> String {
        let mut names = self.claims.names();
        let labels = &self.claims.parameters[id.0 as usize];
        let name = |label: &Option<Box<str>>| names.bind(label.as_deref().unwrap_or("v")).into();
        let terms = Vec::from_iter(labels.iter().map(name));
        let head = Expr::Call(id, (0..terms.len() as u32).map(Var).collect());
        self.equate(
            &self.claims.entries,
            [&head, self.claims.tree(id)],
            &terms,
            names,
        )
    }

    /// What the phrase with this index in the vocabulary stands for.
    pub fn meaning(&self, index: usize) -> Option<String> {
        Some(match meaning(self.claims.vocabulary()?, index)? {
            Meaning::Words(words) => words.into(),
            Meaning::Definition(parameters, [phrase, body], entries) => {
                let terms = Vec::from_iter(parameters.into_iter().map(Term::from));
                let names = apart_from(self.claims.names(), &terms);
                self.equate(&entries, [&phrase, &body], &terms, names)
            }
        })
    }

    fn equate(
        &self,
        entries: &Entries,
        sides: [&Expr; 2],
        terms: &[Term],
        names: Names<'a>,
    ) -> String {
        let mut scope = LineScope::new(self.claims, terms);
        scope.names = Some(names);
        let sides = sides.map(|side| {
            let (names, mut text) = ((0..terms.len() as u32).map(Var).collect(), String::new());
            let mut printer = Printer::new(entries, self.style, &mut scope, names, &mut text);
            printer.formula(side, false, Place::Alone);
            text
        });
        sides.join(" := ")
    }

    /// Appends a tree or its negation.
    fn one(
        &self,
        (expr, negated, names): (&Expr, bool, Variables),
        terms: &[Term],
        place: Place,
        out: &mut String,
    ) {
        self.conjunction(
            &[Conjunct {
                expr,
                negated,
                names,
            }],
            terms,
            place,
            out,
        );
    }

    fn conjunction(&self, conjuncts: &[Conjunct], terms: &[Term], place: Place, out: &mut String) {
        let place = if conjuncts.len() > 1 {
            Place::ByJunction
        } else {
            place
        };
        let mut scope = LineScope::new(self.claims, terms);
        for (
            index,
            Conjunct {
                expr,
                negated,
                names,
            },
        ) in conjuncts.iter().enumerate()
        {
            out.push_str(if index > 0 { " ∧ " } else { "" });
            let entries = &self.claims.entries;
            let mut printer = Printer::new(entries, self.style, &mut scope, names.clone(), out);
            printer.formula(expr, *negated, place);
        }
    }
}

/// The terms of a line, and then the variables that its formula binds.
struct LineScope<'a, 'b> {
    claims: &'a Claims,
    terms: &'b [Term],
    bound: Vec<String>,
    /// It is made when the first variable is bound.
    names: Option<Names<'a>>,
}

impl<'a, 'b> LineScope<'a, 'b> {
    fn new(claims: &'a Claims, terms: &'b [Term]) -> Self {
        let (bound, names) = (Vec::new(), None);
        LineScope {
            claims,
            terms,
            bound,
            names,
        }
    }
}

impl Scope for LineScope<'_, '_> {
    fn bind(&mut self, label: &str) -> Var {
        let names = || apart_from(self.claims.names(), self.terms);
        self.bound
            .push(self.names.get_or_insert_with(names).bind(label));
        Var((self.terms.len() + self.bound.len() - 1) as u32)
    }

    fn release(&mut self, count: usize) {
        for name in self.bound.drain(self.bound.len() - count..) {
            self.names.iter_mut().for_each(|names| names.release(&name));
        }
        // Folded text has several small scopes side by side, which can share their names.
        if self.claims.vocabulary.is_some() && self.bound.is_empty() {
            self.names.iter_mut().for_each(Names::count_anew);
        }
    }

    fn write(&self, name: Var, out: &mut String) {
        out.push_str(match self.terms.get(name.0 as usize) {
            Some(term) => term,
            None => &self.bound[name.0 as usize - self.terms.len()],
        });
    }

    fn call(&mut self, id: FormulaId, out: &mut String) {
        let _ = write!(out, "ψ{}", id.0);
    }
}

/// The abbreviations in a text. No name has a ψ with a digit after it.
pub(super) fn called_in(text: &str) -> impl Iterator<Item = FormulaId> {
    let rest = if text.contains('ψ') { text } else { "" };
    rest.split('ψ').skip(1).filter_map(|rest| {
        let end = rest.find(|c: char| !c.is_ascii_digit());
        rest[..end.unwrap_or(rest.len())]
            .parse()
            .ok()
            .map(FormulaId)
    })
}

/// Names in which no bound variable can capture a term.
fn apart_from<'a>(mut names: Names<'a>, terms: &[Term]) -> Names<'a> {
    let is_sign = |c: char| !(c.is_alphanumeric() || "_'".contains(c)) || c == '𝒫';
    for name in terms.iter().flat_map(|term| term.split(is_sign)) {
        names.reserve(name);
    }
    names
}

/// Names the widest parts of each entry until it is short, and says which then are.
fn abbreviate(entries: &mut Entries) -> Vec<bool> {
    let mut widths: Vec<usize> = Vec::new();
    for index in 0..entries.trees.len() {
        let mut width = entries.width(index, &widths);
        if width > LONGEST {
            let mut parts = Vec::from_iter(entries.trees[index].uses().map(|id| id.0 as usize));
            parts.retain(|&part| widths[part] >= SHORTEST_NAMED && !entries.abbreviated[part]);
            parts.sort_unstable_by_key(|&part| (widths[part], part));
            // Each name takes some characters, so a long list cannot be made short.
            while let Some(widest) = parts.pop().filter(|_| width > LONGEST && parts.len() < 16) {
                entries.abbreviated[widest] = true;
                width = entries.width(index, &widths);
            }
        }
        entries.abbreviated[index] = width > LONGEST;
        widths.push(width);
    }
    widths.iter().map(|&width| width <= 2 * LONGEST).collect()
}

/// Hands the variables of each block down to the formulas under it.
fn parameters(formulas: &[Formula]) -> Vec<Vec<Option<Box<str>>>> {
    let unnamed = |formula: &Formula| vec![None; formula.arity as usize];
    let mut all: Vec<Vec<Option<Box<str>>>> = formulas.iter().map(unnamed).collect();
    for (index, formula) in formulas.iter().enumerate().rev() {
        for part in formula.shape.parts() {
            let source = |slot: u32| match slot.checked_sub(formula.arity) {
                Some(bound) => Some(formula.shape.bound()[bound as usize].as_str().into()),
                None => all[index][slot as usize].clone(),
            };
            if let Predicate::Formula(inner) = part.predicate {
                all[inner.0 as usize] = part.arguments.iter().map(|it| source(it.0)).collect();
            }
        }
    }
    all
}
