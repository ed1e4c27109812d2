//! Prints TPTP's FOF, with `member` for ∈.

use super::Theory;
use super::names::alphanumeric;
use super::walk::{View, Walk};
use crate::formula::{Applied, Junction, Quantifier, Sentence, Var};
use crate::stack;

const ORDER: &str = "\
fof(member_below, axiom, ! [X, Y] : (member(X, Y) => below(X, Y))).
fof(below_transitive, axiom, ! [X, Y, Z] : ((below(X, Y) & below(Y, Z)) => below(X, Z))).
fof(below_irreflexive, axiom, ! [X] : ~ below(X, X)).
";

impl Sentence {
    /// A TPTP problem with this sentence as its conjecture, after the axioms of `theory`.
    /// A proof of it shows the sentence true in H_k.
    pub fn to_tptp(&self, theory: Option<&Theory>) -> String {
        let mut out = String::new();
        if let Some(theory) = theory {
            out += &format!("% First {theory}.\n");
            for (name, axiom) in theory.named() {
                annotated(&mut out, &name, "axiom", &axiom);
            }
            out += if theory.has_order() { ORDER } else { "" };
        }
        annotated(&mut out, "sentence", "conjecture", self);
        out
    }
}

/// Appends a sentence, after the definitions that it calls.
fn annotated(out: &mut String, name: &str, role: &str, sentence: &Sentence) {
    let (walk, root) = Walk::new(sentence.as_formula(), spell);
    let mut printer = Printer {
        walk,
        out: format!("fof({name}, {role}, "),
    };
    printer.formula(&root);
    let mut pieces = vec![printer.finish()];
    while let Some(definition) = printer.walk.next_definition() {
        let name = printer.walk.definition_name(definition.id);
        printer.definition(&name, &definition.body);
        pieces.push(printer.finish());
    }
    out.extend(pieces.into_iter().rev());
}

fn spell(label: &str) -> String {
    let mut name = alphanumeric(label);
    name[..1].make_ascii_uppercase();
    name
}

struct Printer<'a> {
    walk: Walk<'a>,
    out: String,
}

impl Printer<'_> {
    fn finish(&mut self) -> String {
        std::mem::take(&mut self.out) + ").\n"
    }

    fn definition(&mut self, name: &str, body: &Applied) {
        self.out = format!("fof({name}_definition, definition, ");
        if !body.arguments.is_empty() {
            self.list("! [", &body.arguments, "] : ");
        }
        self.out.push('(');
        self.atom(name, &body.arguments);
        self.out.push_str(" <=> ");
        let view = self.walk.open(body);
        self.view(view, body);
        self.out.push(')');
        self.walk.names.release(body.arguments.len());
    }

    /// Prints a unitary formula: one that needs no more brackets anywhere.
    fn formula(&mut self, applied: &Applied) {
        let view = self.walk.view(applied);
        self.out.push_str(if applied.negated { "~ " } else { "" });
        stack::grow(|| self.view(view, applied));
    }

    fn view(&mut self, view: View, applied: &Applied) {
        match view {
            View::Truth(value) => self.out.push_str(if value { "$true" } else { "$false" }),
            View::Member(element, set) => self.atom("member", &[element, set]),
            View::Equal(left, right) => {
                let [left, right] = [left, right].map(|var| self.walk.names.get(var));
                self.out.extend(["(", left, " = ", right, ")"]);
            }
            View::Call(id) => {
                let name = self.walk.call(id);
                self.atom(&name, &applied.arguments);
            }
            View::Junction(Junction::And, parts) => self.infix(" & ", &parts),
            View::Junction(Junction::Or, parts) => self.infix(" | ", &parts),
            View::Implies(parts) => self.infix(" => ", &parts),
            View::Iff(parts) => self.infix(" <=> ", &parts),
            View::Block(quantifier, vars, body) => {
                let opening = if quantifier == Quantifier::Forall {
                    "! ["
                } else {
                    "? ["
                };
                self.list(opening, &vars, "] : ");
                self.formula(&body);
                self.walk.names.release(vars.len());
            }
        }
    }

    fn infix(&mut self, sign: &str, parts: &[Applied]) {
        for (index, part) in parts.iter().enumerate() {
            self.out.push_str(if index == 0 { "(" } else { sign });
            self.formula(part);
        }
        self.out.push(')');
    }

    fn atom(&mut self, name: &str, arguments: &[Var]) {
        self.out.push_str(name);
        if !arguments.is_empty() {
            self.list("(", arguments, ")");
        }
    }

    fn list(&mut self, opening: &str, vars: &[Var], closing: &str) {
        for (index, &var) in vars.iter().enumerate() {
            self.out.push_str(if index == 0 { opening } else { ", " });
            self.out.push_str(self.walk.names.get(var));
        }
        self.out.push_str(closing);
    }
}
