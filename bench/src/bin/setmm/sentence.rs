//! Writes a theorem as a sentence of hered.
//!
//! A theorem of Metamath is a schema. The sentence is its instance in which each class variable is
//! a set variable of its own, with all free variables under ∀. A schema with a formula variable
//! gives no sentence. A definition over classes becomes a `def`. One that binds a variable in its
//! argument, as `∀x ∈ A φ` does, is written out in place.

use crate::grammar::Tree;
use crate::vocabulary::{Definition, Vocabulary};
use std::collections::{BTreeSet, HashMap, HashSet};

/// The sentence after the definitions that it needs, unless it has no translation.
pub fn write<'a>(theorem: &Tree<'a>, vocabulary: &Vocabulary<'a>) -> Option<String> {
    let mut writer = Writer {
        vocabulary,
        written: HashSet::new(),
        definitions: String::new(),
        variables: 0,
    };
    let body = writer.phrase(theorem, &mut HashMap::new())?;
    let closure = String::from_iter(body.free.iter().map(|name| format!("∀{name} ")));
    Some(format!("{}{closure}({})", writer.definitions, body.text))
}

/// A formula or a class.
#[derive(Clone)]
struct Phrase {
    text: String,
    free: BTreeSet<String>,
    /// Whether it needs brackets as a part of a formula.
    is_loose: bool,
}

impl Phrase {
    fn variable(name: String) -> Phrase {
        Phrase {
            free: BTreeSet::from([name.clone()]),
            text: name,
            is_loose: false,
        }
    }

    fn part(&self) -> String {
        match self.is_loose {
            true => format!("({})", self.text),
            false => self.text.clone(),
        }
    }
}

/// What each variable of one statement of the database stands for.
type Scope<'a> = HashMap<&'a str, Phrase>;

struct Writer<'a, 'b> {
    vocabulary: &'b Vocabulary<'a>,
    written: HashSet<&'a str>,
    definitions: String,
    variables: usize,
}

impl<'a> Writer<'a, '_> {
    fn phrase(&mut self, tree: &Tree<'a>, scope: &mut Scope<'a>) -> Option<Phrase> {
        match tree {
            Tree::Variable { name, .. } if scope.contains_key(name) => Some(scope[name].clone()),
            Tree::Variable {
                typecode: "wff", ..
            } => None,
            Tree::Variable { name, .. } => {
                Some(scope.entry(name).or_insert(self.fresh('x')).clone())
            }
            Tree::Node(syntax, parts) => {
                let parts = parts.iter().map(|part| self.phrase(part, scope));
                let parts = parts.collect::<Option<Vec<_>>>()?;
                primitive(syntax, &parts).or_else(|| self.defined(syntax, parts))
            }
        }
    }

    fn fresh(&mut self, letter: char) -> Phrase {
        self.variables += 1;
        Phrase::variable(format!("{letter}{}", self.variables - 1))
    }

    fn defined(&mut self, syntax: &'a str, arguments: Vec<Phrase>) -> Option<Phrase> {
        let definition = self.vocabulary.definition(syntax)?;
        if !definition.is_plain {
            return self.body(definition, arguments);
        }
        if self.written.insert(syntax) {
            let outer = std::mem::take(&mut self.variables);
            let parameters = Vec::from_iter(arguments.iter().map(|_| self.fresh('A')));
            let head = call(syntax, &parameters);
            let body = self.body(definition, parameters)?;
            body.free.is_subset(&head.free).then_some(())?;
            self.definitions += &format!("def {} := {}; ", head.text, body.text);
            self.variables = outer;
        }
        Some(call(syntax, &arguments))
    }

    /// The body's own variables get fresh names, so they capture nothing in the arguments.
    fn body(&mut self, definition: &Definition<'a>, arguments: Vec<Phrase>) -> Option<Phrase> {
        let parameters = definition.parameters.iter().copied();
        self.phrase(&definition.body, &mut parameters.zip(arguments).collect())
    }
}

fn free_in(parts: &[Phrase]) -> BTreeSet<String> {
    (parts.iter().flat_map(|part| &part.free).cloned()).collect()
}

fn call(syntax: &str, arguments: &[Phrase]) -> Phrase {
    let mut text = format!("mm_{}", syntax.replace(['-', '.'], "_"));
    if !arguments.is_empty() {
        let texts = Vec::from_iter(arguments.iter().map(|argument| &*argument.text));
        text += &format!("({})", texts.join(", "));
    }
    Phrase {
        text,
        free: free_in(arguments),
        is_loose: false,
    }
}

/// The syntax that hered has too.
fn primitive(syntax: &str, parts: &[Phrase]) -> Option<Phrase> {
    let mut free = free_in(parts);
    let infix = |sign| {
        Some((
            format!("{} {sign} {}", parts.first()?.part(), parts.get(1)?.part()),
            true,
        ))
    };
    let (text, is_loose) = match (syntax, parts) {
        ("cv", [variable]) => (variable.text.clone(), false),
        ("wn", [formula]) => (format!("¬{}", formula.part()), false),
        ("wi", _) => infix('→')?,
        ("wb", _) => infix('↔')?,
        ("wa", _) => infix('∧')?,
        ("wo", _) => infix('∨')?,
        ("wceq", _) => infix('=')?,
        ("wcel", _) => infix('∈')?,
        ("wal" | "wex" | "cab", [Phrase { text: name, .. }, Phrase { text: body, .. }]) => {
            free.remove(name);
            match syntax {
                "wal" => (format!("∀{name} ({body})"), true),
                "wex" => (format!("∃{name} ({body})"), true),
                _ => (format!("{{{name} | {body}}}"), false),
            }
        }
        _ => return None,
    };
    Some(Phrase {
        text,
        free,
        is_loose,
    })
}
