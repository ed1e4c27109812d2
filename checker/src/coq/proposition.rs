//! Formulas as Coq propositions. Each is, term for term, what `plain_shape` of `Proposition.v`
//! computes, so nothing may be simplified here.

use super::names::Names;
use hered_certs::{Block, Part, Predicate, Shape, Statement};

/// Lines are broken before this column where they can be.
const WIDTH: usize = 100;

/// Writes one definition or one theorem. Its recursion ends at the formulas that are defined.
pub(super) struct Writer<'a> {
    statement: &'a Statement,
    defined: &'a [bool],
    /// The structure in which the proposition is read, such as `H k`.
    structure: &'a str,
    names: Names,
}

/// A proposition, and whether it needs brackets as an operand.
struct Written {
    text: String,
    is_compound: bool,
}

impl Written {
    fn simple(text: String) -> Written {
        let is_compound = false;
        Written { text, is_compound }
    }

    fn compound(text: String) -> Written {
        let is_compound = true;
        Written { text, is_compound }
    }

    fn operand(self) -> String {
        match self.is_compound {
            true => format!("({})", self.text),
            false => self.text,
        }
    }

    fn negated_if(self, negated: bool) -> Written {
        match negated {
            true => Written::simple(format!("~ ({})", self.text)),
            false => self,
        }
    }
}

impl<'a> Writer<'a> {
    pub fn new(statement: &'a Statement, defined: &'a [bool], structure: &'a str) -> Writer<'a> {
        Writer {
            statement,
            defined,
            structure,
            names: Names::default(),
        }
    }

    /// That the sentence has this truth value, on indented lines.
    pub fn verdict(mut self, verdict: bool) -> String {
        let sentence = self.part(&self.statement.sentence, &[]);
        indented(&sentence.negated_if(!verdict).text)
    }

    /// The whole command that defines a formula, for any structure.
    pub fn definition(mut self, index: usize) -> String {
        let (formula, structure) = (&self.statement.formulas[index], self.structure);
        let parameters = (1..=formula.arity).map(|place| self.names.bind(&format!("v{place}")));
        let parameters = Vec::from_iter(parameters);
        let binders = match parameters.is_empty() {
            true => String::new(),
            false => format!(" ({} : {structure})", parameters.join(" ")),
        };
        let body = indented(&self.shape(&formula.shape, &parameters).text);
        format!("Definition phi{index} ({structure} : structure){binders} : Prop :=\n{body}.\n")
    }

    fn part(&mut self, part: &Part, slots: &[String]) -> Written {
        let arguments = part.arguments.iter();
        let arguments = Vec::from_iter(arguments.map(|slot| slots[slot.0 as usize].clone()));
        let positive = match part.predicate {
            Predicate::Member => Written::simple(arguments.join(" ∈ ")),
            Predicate::Equal if part.negated => return Written::simple(arguments.join(" <> ")),
            Predicate::Equal => Written::simple(arguments.join(" = ")),
            Predicate::Closed => unreachable!("no verified formula has a closure atom"),
            Predicate::Formula(id) if self.defined[id.0 as usize] => self.call(id.0, &arguments),
            Predicate::Formula(id) => {
                self.shape(&self.statement.formulas[id.0 as usize].shape, &arguments)
            }
        };
        positive.negated_if(part.negated)
    }

    fn call(&self, index: u32, arguments: &[String]) -> Written {
        let structure = match self.structure.contains(' ') {
            true => format!("({})", self.structure),
            false => self.structure.to_owned(),
        };
        let words = [&[format!("phi{index}"), structure], arguments].concat();
        Written::simple(words.join(" "))
    }

    fn shape(&mut self, shape: &Shape, slots: &[String]) -> Written {
        match shape {
            Shape::And(parts) if parts.is_empty() => Written::simple("True".into()),
            Shape::Or(parts) if parts.is_empty() => Written::simple("False".into()),
            Shape::And(parts) => self.joined(parts, " /\\ ", slots),
            Shape::Or(parts) => self.joined(parts, " \\/ ", slots),
            Shape::Implies(parts) => self.joined(parts, " -> ", slots),
            Shape::Iff(parts) => self.joined(parts, " <-> ", slots),
            Shape::Forall(block) => self.block("forall", block, slots),
            Shape::Exists(block) => self.block("exists", block, slots),
        }
    }

    fn joined(&mut self, parts: &[Part], between: &str, slots: &[String]) -> Written {
        if let [only] = parts {
            return self.part(only, slots);
        }
        let operands = parts.iter().map(|part| self.part(part, slots).operand());
        Written::compound(Vec::from_iter(operands).join(between))
    }

    fn block(&mut self, quantifier: &str, block: &Block, slots: &[String]) -> Written {
        let bound = Vec::from_iter(block.names.iter().map(|label| self.names.bind(label)));
        let body = self.part(&block.body, &[slots, &bound].concat());
        self.names.release(&bound);
        if bound.is_empty() {
            return body;
        }
        let (bound, structure) = (bound.join(" "), self.structure);
        Written::compound(format!("{quantifier} {bound} : {structure}, {}", body.text))
    }
}

/// Fills lines, and breaks them only after a connective or a quantifier.
pub(super) fn indented(text: &str) -> String {
    let (mut lines, mut line, mut phrase) = (String::new(), String::from(" "), String::new());
    let mut words = text.split(' ').peekable();
    while let Some(word) = words.next() {
        phrase = phrase + " " + word;
        let ends_phrase =
            matches!(word, "/\\" | "\\/" | "->" | "<->") || word.ends_with([',', ';']);
        if ends_phrase || words.peek().is_none() {
            if line.len() > 1 && line.chars().count() + phrase.chars().count() >= WIDTH {
                lines = lines + &line + "\n";
                line = String::from(" ");
            }
            line += &std::mem::take(&mut phrase);
        }
    }
    lines + &line
}
