//! Writes an [`Expr`] in hered's own language. All formulas outside the verifier go through here.

use std::fmt::Write;

use hered_certs::FormulaId;
use smallvec::SmallVec;

use super::Notation;
use super::expr::{Binding, Entries, Expr, Relation};
use super::form::{Fixity, Form, MAPS};
use super::notation::Signs;
use crate::formula::{Junction, Quantifier, Var};
use crate::read::needs_comma;
use crate::stack;

/// In marked text a phrase starts with this character plus its index in the vocabulary.
const PHRASE_START: u32 = 0xF_0001;
/// In marked text this ends a phrase.
const PHRASE_END: char = '\u{F0000}';

/// The name of each variable of a tree.
pub(crate) type Variables = SmallVec<[Var; 12]>;

/// The characters of a text without its marks.
pub(crate) fn unmarked(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&c| c < PHRASE_END)
}

/// The index in the vocabulary of each phrase in a marked text.
pub(crate) fn phrases_in(text: &str) -> impl Iterator<Item = usize> {
    // The first byte of every mark.
    let rest = if text.as_bytes().contains(&0xF3) {
        text
    } else {
        ""
    };
    let indices = rest
        .chars()
        .filter_map(|c| u32::from(c).checked_sub(PHRASE_START));
    indices.map(|index| index as usize)
}

/// The names in scope, as a stack. It starts with those of the free variables.
pub(crate) trait Scope {
    /// Adds a name that hides no other, and gives its place.
    fn bind(&mut self, label: &str) -> Var;
    /// Drops the newest names.
    fn release(&mut self, count: usize);
    fn write(&self, name: Var, out: &mut String);
    /// Writes the name of an entry of the table.
    fn call(&mut self, id: FormulaId, out: &mut String);
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    pub notation: Notation,
    pub brackets: Brackets,
    /// Whether phrases are marked, for a page on which they can be clicked.
    pub marked: bool,
    /// Whether abbreviated entries are written out too.
    pub in_full: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Brackets {
    /// Those that the grammar needs, and those between ∧ and ∨ or after a tight quantifier.
    #[default]
    Few,
    /// Also around ∧ and ∨ beside an arrow.
    Many,
    /// Only those of [`Expr::Bracketed`].
    Stated,
}

/// Where a formula stands. Each place needs brackets around more than the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Alone,
    /// Beside `→` or `↔`.
    ByArrow,
    /// Beside `∧` or `∨`.
    ByJunction,
    /// After `¬` or a quantifier that binds tightly.
    Tight,
}

pub(crate) struct Printer<'a, S> {
    entries: &'a Entries,
    style: Style,
    signs: &'static Signs,
    scope: &'a mut S,
    out: &'a mut String,
    /// The name of each variable, for all trees that are being written. The innermost is last.
    names: Variables,
    /// Where the innermost tree's variables start.
    frame: usize,
}

impl<'a, S: Scope> Printer<'a, S> {
    /// A printer of trees whose free variables have these names.
    pub fn new(
        entries: &'a Entries,
        style: Style,
        scope: &'a mut S,
        names: Variables,
        out: &'a mut String,
    ) -> Self {
        Printer {
            entries,
            style,
            signs: style.notation.signs(),
            scope,
            out,
            names,
            frame: 0,
        }
    }

    /// Writes a formula or its negation. It may also be a term.
    pub fn formula(&mut self, expr: &Expr, negated: bool, place: Place) {
        let signs = self.signs;
        match expr {
            Expr::Not(inner) => self.formula(inner, !negated, place),
            Expr::Use(id, arguments)
                if self.style.in_full || !self.entries.abbreviated[id.0 as usize] =>
            {
                let (outer, frame) = (self.frame, self.names.len());
                for argument in arguments {
                    self.names.push(self.names[outer + argument.0 as usize]);
                }
                self.frame = frame;
                let tree = &self.entries.trees[id.0 as usize];
                stack::grow(|| self.formula(tree, negated, place));
                self.names.truncate(frame);
                self.frame = outer;
            }
            Expr::Unseen(binding) => {
                self.under(binding, |this| this.formula(&binding.body, negated, place));
            }
            Expr::Relation(relation, sides) => self.bracketed(place == Place::Tight, |this| {
                this.term(&sides[0]);
                this.relation(*relation, negated);
                this.term(&sides[1]);
            }),
            Expr::Phrase(form, numeral, arguments) if !negated || form.denial.is_some() => {
                let text = match (form.denial, &arguments[..]) {
                    (Some(denial), _) if negated => denial,
                    // Only a name can stand before the colon.
                    (_, [f, ..]) if *form.text == *MAPS && !matches!(f, Expr::Variable(_)) => {
                        "maps(#, #, #)"
                    }
                    _ => &form.text,
                };
                let is_loose = place == Place::Tight && form.fixity == Fixity::Relation
                    || place != Place::Alone && text == MAPS;
                self.bracketed(is_loose, |this| {
                    this.phrase(form, text, *numeral, arguments)
                });
            }
            _ if negated => {
                self.out.push_str(signs.not);
                self.formula(expr, false, Place::Tight);
            }
            &Expr::Truth(value) => self.out.push_str(signs.truth[usize::from(value)]),
            Expr::Use(id, arguments) | Expr::Call(id, arguments) => self.call(*id, arguments),
            Expr::Junction(junction, parts) => self.junction(*junction, parts, place),
            Expr::Implies(sides) => self.arrow(signs.implies, sides, place),
            Expr::Iff(sides) => self.arrow(signs.iff, sides, place),
            Expr::Quantified(quantifier, binding) => self.quantified(*quantifier, binding, place),
            Expr::Bracketed(inner) => {
                self.out.push('(');
                self.formula(inner, false, Place::Alone);
                self.out.push(')');
            }
            _ => self.term(expr),
        }
    }

    fn term(&mut self, expr: &Expr) {
        let [open, close] = self.signs.braces;
        match expr {
            &Expr::Variable(var) => self.name(var),
            Expr::Set(members) if members.is_empty() => self.out.push_str(self.signs.empty),
            Expr::Set(members) => {
                self.out.push_str(open);
                stack::grow(|| self.each(members, ", ", Self::term));
                self.out.push_str(close);
            }
            Expr::Class(binding) => self.under(binding, |this| {
                this.out.push_str(open);
                this.head(binding);
                this.condition(binding);
            }),
            Expr::Values(term, binding) => self.under(binding, |this| {
                this.out.push_str(open);
                this.term(term);
                this.condition(binding);
            }),
            Expr::Family(quantifier, binding) => self.under(binding, |this| {
                this.out.push_str(match quantifier {
                    Quantifier::Exists => "⋃_{",
                    Quantifier::Forall => "⋂_{",
                });
                this.head(binding);
                this.out.push_str("} ");
                this.bracketed(fixity(&binding.body) == Fixity::Infix, |this| {
                    this.term(&binding.body);
                });
            }),
            Expr::Condition(binding) => self.under(binding, |this| {
                this.head(binding);
                this.out.push(' ');
                this.formula(&binding.body, false, Place::Tight);
            }),
            Expr::Phrase(form, numeral, arguments) => {
                self.phrase(form, &form.text, *numeral, arguments);
            }
            _ => unreachable!("a formula stands in the place of a term"),
        }
    }

    fn name(&mut self, var: Var) {
        let name = self.names[self.frame + var.0 as usize];
        self.scope.write(name, self.out);
    }

    fn each<T>(&mut self, items: &[T], between: &str, mut write: impl FnMut(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            self.out.push_str(if index > 0 { between } else { "" });
            write(self, item);
        }
    }

    fn bracketed(&mut self, needed: bool, inside: impl FnOnce(&mut Self)) {
        let needed = needed && self.style.brackets != Brackets::Stated;
        self.out.extend(needed.then_some('('));
        inside(self);
        self.out.extend(needed.then_some(')'));
    }

    fn relation(&mut self, relation: Relation, negated: bool) {
        let signs = match relation {
            Relation::Member => self.signs.member,
            Relation::Equal => self.signs.equal,
            Relation::Subset => self.signs.subset,
        };
        self.out.push_str(signs[usize::from(negated)]);
    }

    fn call(&mut self, id: FormulaId, arguments: &[Var]) {
        self.scope.call(id, self.out);
        self.bracketed(!arguments.is_empty(), |this| {
            this.each(arguments, ", ", |this, &var| this.name(var));
        });
    }

    fn junction(&mut self, junction: Junction, parts: &[Expr], place: Place) {
        if let [only] = parts {
            return self.formula(only, false, place);
        }
        let sign = match junction {
            Junction::And => self.signs.and,
            Junction::Or => self.signs.or,
        };
        let least = match self.style.brackets {
            Brackets::Many => Place::ByArrow,
            _ => Place::ByJunction,
        };
        self.bracketed(place >= least, |this| {
            this.each(parts, sign, |this, part| {
                this.formula(part, false, Place::ByJunction);
            });
        });
    }

    fn arrow(&mut self, sign: &str, sides: &[Expr; 2], place: Place) {
        self.bracketed(place >= Place::ByArrow, |this| {
            this.each(sides, sign, |this, side| {
                this.formula(side, false, Place::ByArrow);
            });
        });
    }

    fn quantified(&mut self, quantifier: Quantifier, binding: &Binding, place: Place) {
        let has_dot = self.style.notation == Notation::Ascii;
        let inner = if has_dot { Place::Alone } else { Place::Tight };
        self.bracketed(has_dot && place > Place::Alone, |this| {
            this.under(binding, |this| {
                this.out.push_str(match quantifier {
                    Quantifier::Forall => this.signs.forall,
                    Quantifier::Exists => this.signs.exists,
                });
                this.head(binding);
                this.out.push_str(this.signs.scope);
                stack::grow(|| this.formula(&binding.body, false, inner));
            });
        });
    }

    /// Writes something within the scope of a binding's variables.
    fn under(&mut self, binding: &Binding, inside: impl FnOnce(&mut Self)) {
        for (var, label) in &binding.variables {
            let (name, place) = (self.scope.bind(label), self.frame + var.0 as usize);
            self.names.resize(self.names.len().max(place + 1), name);
            self.names[place] = name;
        }
        inside(self);
        self.scope.release(binding.variables.len());
    }

    /// `x,y` or `x ∈ A`.
    fn head(&mut self, binding: &Binding) {
        let mut between = "";
        for (var, _) in &binding.variables {
            self.out.push_str(between);
            let start = self.out.len();
            self.name(*var);
            between = match self.signs.between {
                " " if needs_comma(&self.out[start..]) => ", ",
                usual => usual,
            };
        }
        if let Some((relation, bound)) = &binding.bound {
            self.relation(*relation, false);
            self.term(bound);
        }
    }

    /// The end of a class term.
    fn condition(&mut self, binding: &Binding) {
        self.out.push_str(" | ");
        self.formula(&binding.body, false, Place::Alone);
        self.out.push_str(self.signs.braces[1]);
    }

    fn phrase(&mut self, form: &Form, text: &str, numeral: u32, arguments: &[Expr]) {
        let start = char::from_u32(PHRASE_START + form.index as u32).filter(|_| self.style.marked);
        self.out.extend(start);
        let mut arguments = arguments.iter();
        for (at, sign) in text.char_indices() {
            match (sign, (sign == '#').then(|| arguments.next()).flatten()) {
                (_, Some(argument)) => {
                    let needed = needs_brackets(form, [at == 0, at + 1 == text.len()], argument);
                    // `dom(A ∪ B)` has no space.
                    if needed && form.fixity == Fixity::Prefix && self.out.ends_with(' ') {
                        self.out.pop();
                    }
                    self.bracketed(needed, |this| this.term(argument));
                }
                ('@', _) => drop(write!(self.out, "{numeral}")),
                ('$', _) => drop(write!(self.out, "{}", numeral - 1)),
                (sign, _) => self.out.push(sign),
            }
        }
        self.out.extend(start.and(Some(PHRASE_END)));
    }
}

/// How a term is open. A family reaches as far right as it can.
pub(crate) fn fixity(term: &Expr) -> Fixity {
    match term {
        Expr::Phrase(form, ..) => form.fixity,
        Expr::Family(..) => Fixity::Infix,
        _ => Fixity::Closed,
    }
}

/// Whether an argument needs brackets, by whether it stands at the start and at the end of a phrase.
fn needs_brackets(form: &Form, [is_first, is_last]: [bool; 2], argument: &Expr) -> bool {
    let is_chain = matches!(argument, Expr::Phrase(inner, ..) if inner.index == form.index)
        && form.text.contains(['∪', '∩']);
    match (form.fixity, fixity(argument)) {
        (Fixity::Closed | Fixity::Relation, _) | (_, Fixity::Closed) => false,
        (Fixity::Postfix, inner) => is_first && inner != Fixity::Postfix,
        (Fixity::Prefix, inner) => is_last && inner != Fixity::Prefix,
        (Fixity::Infix, Fixity::Infix) => !(is_first && is_chain),
        // `dom R ∘ S` has two readings, and `dom R ∪ A` one.
        (Fixity::Infix, Fixity::Prefix) => is_first && form.text.contains(['∘', '↾']),
        (Fixity::Infix, _) => false,
    }
}
