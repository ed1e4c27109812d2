//! Prints SMT-LIB 2. A script asserts the negation of its sentence, so `unsat` means true.

use super::Theory;
use super::names::alphanumeric;
use super::walk::{View, Walk};
use crate::formula::{Applied, Junction, Quantifier, Sentence, Var};
use crate::stack;

const SETS: &str = "\
; The negation of the sentence is asserted: unsat shows it true, and sat shows nothing.
(set-logic UF)
(declare-sort HSet 0)
(declare-fun member (HSet HSet) Bool)
";

const NUMBERS: &str = "\
; H_1 as the natural numbers: n is the empty set inside n braces.
; The negation of the sentence is asserted: unsat shows it true, and sat shows it false.
(set-logic LIA)
(define-fun member ((x Int) (y Int)) Bool (= y (+ x 1)))
";

const ORDER: &str = "\
(declare-fun below (HSet HSet) Bool)
(assert (forall ((x HSet) (y HSet)) (=> (member x y) (below x y))))
(assert (forall ((x HSet) (y HSet) (z HSet)) (=> (and (below x y) (below y z)) (below x z))))
(assert (forall ((x HSet)) (not (below x x))))
";

/// What the variables range over.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Domain {
    Sets,
    Naturals,
}

impl Sentence {
    /// An SMT-LIB script that asserts the axioms of `theory` and the negation of this sentence.
    /// The answer `unsat` shows the sentence true in H_k.
    pub fn to_smtlib(&self, theory: Option<&Theory>) -> String {
        let mut out = SETS.to_owned();
        if let Some(theory) = theory {
            out += &format!("; First {theory}.\n");
            for (_, axiom) in theory.named() {
                assert(&mut out, &axiom, true, Domain::Sets);
            }
            out += if theory.has_order() { ORDER } else { "" };
        }
        assert(&mut out, self, false, Domain::Sets);
        out + "(check-sat)\n"
    }

    /// An SMT-LIB script in integer arithmetic that is exact for k = 1, as H_1 is ⟨ℕ, 0, S⟩.
    /// The answer is `unsat` if the sentence is true in H_1, and `sat` if it is false.
    pub fn to_smtlib_arithmetic(&self) -> String {
        let mut out = NUMBERS.to_owned();
        assert(&mut out, self, false, Domain::Naturals);
        out + "(check-sat)\n"
    }
}

/// Appends the assertion that a sentence has this truth value, after the definitions that it calls.
fn assert(out: &mut String, sentence: &Sentence, holds: bool, domain: Domain) {
    // The mark keeps a variable apart from the words of SMT-LIB.
    let spell = |label: &str| format!("?{}", alphanumeric(label));
    let (walk, root) = Walk::new(sentence.as_formula(), spell);
    let mut printer = Printer {
        walk,
        domain,
        out: "(assert ".to_owned(),
    };
    match holds {
        true => printer.formula(&root),
        false => printer.apply("not", &[root]),
    }
    let mut pieces = vec![printer.finish()];
    while let Some(definition) = printer.walk.next_definition() {
        let name = printer.walk.definition_name(definition.id);
        printer.definition(&name, &definition.body);
        pieces.push(printer.finish());
    }
    out.extend(pieces.into_iter().rev());
}

struct Printer<'a> {
    walk: Walk<'a>,
    domain: Domain,
    out: String,
}

impl Printer<'_> {
    fn finish(&mut self) -> String {
        std::mem::take(&mut self.out) + ")\n"
    }

    fn definition(&mut self, name: &str, body: &Applied) {
        self.out = format!("(define-fun {name} ");
        self.declare(&body.arguments);
        self.out.push_str(" Bool ");
        let view = self.walk.open(body);
        self.view(view, body);
        self.walk.names.release(body.arguments.len());
    }

    fn formula(&mut self, applied: &Applied) {
        let view = self.walk.view(applied);
        self.out
            .push_str(if applied.negated { "(not " } else { "" });
        stack::grow(|| self.view(view, applied));
        self.out.extend(applied.negated.then_some(')'));
    }

    fn view(&mut self, view: View, applied: &Applied) {
        match view {
            View::Truth(value) => self.out.push_str(if value { "true" } else { "false" }),
            View::Member(element, set) => self.atom("member", &[element, set]),
            View::Equal(left, right) => self.atom("=", &[left, right]),
            View::Call(id) => {
                let name = self.walk.call(id);
                self.atom(&name, &applied.arguments);
            }
            View::Junction(_, parts) if parts.len() == 1 => self.formula(&parts[0]),
            View::Junction(Junction::And, parts) => self.apply("and", &parts),
            View::Junction(Junction::Or, parts) => self.apply("or", &parts),
            View::Implies(parts) => self.apply("=>", &parts),
            View::Iff(parts) => self.apply("=", &parts),
            View::Block(quantifier, vars, body) => self.block(quantifier, &vars, &body),
        }
    }

    fn block(&mut self, quantifier: Quantifier, vars: &[Var], body: &Applied) {
        let (opening, guard) = match quantifier {
            Quantifier::Forall => ("(forall ", " (=>"),
            Quantifier::Exists => ("(exists ", " (and"),
        };
        self.out.push_str(opening);
        self.declare(vars);
        let guarded = self.domain == Domain::Naturals;
        if guarded {
            self.out.push_str(guard);
            for &var in vars {
                self.out.extend([" (>= ", self.walk.names.get(var), " 0)"]);
            }
        }
        self.out.push(' ');
        self.formula(body);
        self.out.push_str(if guarded { "))" } else { ")" });
        self.walk.names.release(vars.len());
    }

    fn declare(&mut self, vars: &[Var]) {
        let sort = match self.domain {
            Domain::Sets => " HSet)",
            Domain::Naturals => " Int)",
        };
        self.out.push('(');
        for (index, &var) in vars.iter().enumerate() {
            let opening = if index == 0 { "(" } else { " (" };
            self.out.extend([opening, self.walk.names.get(var), sort]);
        }
        self.out.push(')');
    }

    fn apply(&mut self, operator: &str, operands: &[Applied]) {
        self.out.extend(["(", operator]);
        for operand in operands {
            self.out.push(' ');
            self.formula(operand);
        }
        self.out.push(')');
    }

    fn atom(&mut self, name: &str, arguments: &[Var]) {
        if arguments.is_empty() {
            return self.out.push_str(name);
        }
        self.out.extend(["(", name]);
        for &var in arguments {
            self.out.extend([" ", self.walk.names.get(var)]);
        }
        self.out.push(')');
    }
}
