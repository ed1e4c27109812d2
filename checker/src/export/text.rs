//! Prints hered's own language, so that reading it gives the same table.
//!
//! Bounded quantifiers, `x = ∅`, `x = {a, b}` and `x ⊆ y` are folded back. A formula is called by
//! a definition where it is large and shared, and also where writing it out would change the
//! table: at a repeated variable, or directly under an operator that it would merge with.

use std::fmt;

use hered_certs::Predicate;

use super::Notation;
use super::fold::{Folded, Operator};
use super::notation::Signs;
use super::walk::{View, Walk};
use crate::formula::{Applied, Formula, Junction, Quantifier, Sentence, Var};
use crate::stack;

impl Formula {
    /// The formula as text that reads back as the same formula. Any definitions come first, one
    /// a line. [`Display`](fmt::Display) gives [`Notation::Ascii`].
    ///
    /// ```
    /// use hered::{Formula, Notation};
    ///
    /// let formula: Formula = "exists t. t in x & forall u. u notin t".parse()?;
    /// assert_eq!(formula.to_text(Notation::Unicode), "∃t ∈ x (t = ∅)");
    /// # Ok::<(), hered::ReadError>(())
    /// ```
    pub fn to_text(&self, notation: Notation) -> String {
        let (walk, root) = Walk::new(self, notation.spell());
        let mut printer = Printer {
            walk,
            notation,
            signs: notation.signs(),
            out: String::new(),
        };
        printer.formula(&root, Place::Alone, None);
        let mut pieces = vec![std::mem::take(&mut printer.out)];
        while printer.definition() {
            pieces.push(std::mem::take(&mut printer.out));
        }
        pieces.into_iter().rev().collect()
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(Notation::Ascii))
    }
}

impl Sentence {
    /// As [`Formula::to_text`].
    pub fn to_text(&self, notation: Notation) -> String {
        self.as_formula().to_text(notation)
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_formula().fmt(f)
    }
}

/// Where a formula stands. Each place needs brackets around more than the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Alone,
    /// Beside `→` or `↔`.
    ByArrow,
    /// Beside `∧` or `∨`.
    ByJunction,
    /// After `¬` or a quantifier that binds tightly.
    Tight,
}

struct Printer<'a> {
    walk: Walk<'a>,
    notation: Notation,
    signs: &'static Signs,
    out: String,
}

impl Printer<'_> {
    fn definition(&mut self) -> bool {
        let Some(definition) = self.walk.next_definition() else {
            return false;
        };
        self.out.push_str(self.signs.def);
        self.call(&self.walk.definition_name(definition.id), &definition.body);
        self.out.push_str(" := ");
        let mut body = definition.body;
        body.negated = self.walk.is_carrier(definition.id);
        let view = self.walk.open(&body);
        self.view(view, &body, Place::Alone);
        self.walk.names.release(body.arguments.len());
        self.out.push_str(self.signs.end_def);
        true
    }

    fn formula(&mut self, applied: &Applied, place: Place, parent: Option<Operator>) {
        let view = match applied.predicate {
            Predicate::Formula(id) if self.walk.faithful_shape(applied, parent).is_none() => {
                View::Call(id)
            }
            _ => self.walk.open(applied),
        };
        stack::grow(|| self.view(view, applied, place));
    }

    fn view(&mut self, view: View, applied: &Applied, mut place: Place) {
        let (signs, negated) = (self.signs, usize::from(applied.negated));
        let view = match view {
            View::Member(a, b) => {
                return self.relation(place, a, signs.member[negated], |p| p.name(b));
            }
            View::Equal(a, b) => {
                return self.relation(place, a, signs.equal[negated], |p| p.name(b));
            }
            View::Block(Quantifier::Forall, ref vars, ref body) => match self.walk.fold(vars, body)
            {
                Some(folded) => return self.folded(folded, negated, place),
                None => view,
            },
            view => view,
        };
        let sign_is_defined = matches!(view, View::Call(id) if self.walk.is_carrier(id));
        if applied.negated != sign_is_defined {
            self.out.push_str(signs.not);
            place = Place::Tight;
        }
        match view {
            View::Truth(value) => self.out.push_str(signs.truth[usize::from(value)]),
            View::Call(id) => {
                let name = self.walk.call(id);
                self.call(&name, applied);
            }
            View::Junction(junction, parts) => self.junction(junction, &parts, place),
            View::Implies(parts) => self.arrow(signs.implies, &parts, place),
            View::Iff(parts) => self.arrow(signs.iff, &parts, place),
            View::Block(quantifier, vars, body) => self.block(quantifier, &vars, &body, place),
            View::Member(..) | View::Equal(..) => unreachable!("printed above"),
        }
    }

    fn name(&mut self, var: Var) {
        self.notation
            .write_name(&mut self.out, self.walk.names.get(var));
    }

    fn names(&mut self, vars: &[Var], separator: &str) {
        for (index, &var) in vars.iter().enumerate() {
            self.out.push_str(if index > 0 { separator } else { "" });
            self.name(var);
        }
    }

    fn bracketed(&mut self, needed: bool, inside: impl FnOnce(&mut Self)) {
        self.out.extend(needed.then_some('('));
        inside(self);
        self.out.extend(needed.then_some(')'));
    }

    fn relation(&mut self, place: Place, left: Var, sign: &str, right: impl FnOnce(&mut Self)) {
        self.bracketed(place == Place::Tight, |this| {
            this.name(left);
            this.out.push_str(sign);
            right(this);
        });
    }

    fn call(&mut self, name: &str, applied: &Applied) {
        self.out.push_str(name);
        let arguments = &applied.arguments;
        self.bracketed(!arguments.is_empty(), |this| this.names(arguments, ", "));
    }

    fn junction(&mut self, junction: Junction, parts: &[Applied], place: Place) {
        let parent = Some(Operator::Junction(junction));
        if let [only] = parts {
            return self.formula(only, place, parent);
        }
        let sign = match junction {
            Junction::And => self.signs.and,
            Junction::Or => self.signs.or,
        };
        self.bracketed(place >= Place::ByJunction, |this| {
            for (index, part) in parts.iter().enumerate() {
                this.out.push_str(if index > 0 { sign } else { "" });
                this.formula(part, Place::ByJunction, parent);
            }
        });
    }

    fn arrow(&mut self, sign: &str, [left, right]: &[Applied; 2], place: Place) {
        self.bracketed(place >= Place::ByArrow, |this| {
            this.formula(left, Place::ByArrow, None);
            this.out.push_str(sign);
            this.formula(right, Place::ByArrow, None);
        });
    }

    fn block(&mut self, quantifier: Quantifier, vars: &[Var], body: &Applied, place: Place) {
        let has_dot = self.notation == Notation::Ascii;
        let inner = if has_dot { Place::Alone } else { Place::Tight };
        let (&last, others) = vars.split_last().expect("a block binds a variable");
        self.bracketed(has_dot && place > Place::Alone, |this| {
            let Some((set, rest)) = this.walk.guarded(quantifier, last, body) else {
                this.head(quantifier, vars, None);
                return this.formula(body, inner, Some(Operator::Block(quantifier)));
            };
            if !others.is_empty() {
                this.head(quantifier, others, None);
            }
            this.head(quantifier, &[last], Some(set));
            match quantifier {
                Quantifier::Forall => this.formula(&rest[0], inner, None),
                Quantifier::Exists => this.junction(Junction::And, &rest, inner),
            }
        });
        self.walk.names.release(vars.len());
    }

    fn head(&mut self, quantifier: Quantifier, vars: &[Var], bound: Option<Var>) {
        self.out.push_str(match quantifier {
            Quantifier::Forall => self.signs.forall,
            Quantifier::Exists => self.signs.exists,
        });
        self.names(vars, self.signs.between);
        if let Some(set) = bound {
            self.out.push_str(self.signs.member[0]);
            self.name(set);
        }
        self.out.push_str(self.signs.scope);
    }

    fn folded(&mut self, folded: Folded, negated: usize, place: Place) {
        let signs = self.signs;
        match folded {
            Folded::Subset(a, b) => self.relation(place, a, signs.subset[negated], |p| p.name(b)),
            Folded::SetOf(set, members) => self.relation(place, set, signs.equal[negated], |p| {
                if members.is_empty() {
                    return p.out.push_str(signs.empty);
                }
                p.out.push_str(signs.braces[0]);
                p.names(&members, ", ");
                p.out.push_str(signs.braces[1]);
            }),
        }
        self.walk.names.release(1);
    }
}
