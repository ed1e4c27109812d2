//! The definitions of the database, and which of its claims hold in H_k for k ≥ 2.

use crate::database::{Database, Kind};
use crate::grammar::{Grammar, Tree};
use std::collections::{HashMap, HashSet};

/// The axioms that hold there. Union, power set and infinity are the ones of ZF that fail.
const AXIOMS: [&str; 4] = [
    // First-order logic with equality.
    "ax-mp ax-1 ax-2 ax-3 ax-gen ax-4 ax-5 ax-6 ax-7 ax-8 ax-9 ax-10 ax-11 ax-12 ax-13",
    // ↔ and classes, which hered reads in the same way.
    "df-bi df-clab df-cleq df-clel",
    // H_k is transitive and well-founded, and has ∅ and pairs.
    "ax-ext ax-reg ax-nul ax-pr",
    // A subset or an image of a set has no more members than the set.
    "ax-sep ax-rep",
];

/// A piece of syntax at different variables, and what that stands for.
pub struct Definition<'a> {
    pub parameters: Vec<&'a str>,
    /// Whether all parameters are classes, so that it binds nothing in them.
    pub is_plain: bool,
    pub body: Tree<'a>,
}

pub struct Vocabulary<'a> {
    /// By the label of the syntax axiom.
    definitions: HashMap<&'a str, Definition<'a>>,
    /// The assertions that rest on another axiom or on a gap.
    doubtful: HashSet<&'a str>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(database: &Database<'a>, grammar: &Grammar<'a>) -> Result<Vocabulary<'a>, String> {
        let mut vocabulary = Vocabulary {
            definitions: HashMap::new(),
            doubtful: HashSet::from(["?"]),
        };
        let axioms = HashSet::<&str>::from_iter(AXIOMS.iter().flat_map(|line| line.split(' ')));
        let mut used = HashSet::new();
        for claim in (database.assertions.iter()).filter(|it| it.typecode == "|-") {
            let holds = match claim.kind {
                Kind::Theorem => claim.cited.iter().all(|label| vocabulary.holds(label)),
                Kind::Axiom => {
                    let tree = grammar.parse(claim)?;
                    let may_define = claim.label.starts_with("df-") && !claim.has_hypotheses;
                    let found = definition(&tree, &mut used).filter(|_| may_define);
                    let holds = found.is_some() || axioms.contains(claim.label);
                    vocabulary.definitions.extend(found);
                    if holds {
                        note_syntax(&tree, &mut used);
                    }
                    holds
                }
            };
            vocabulary.doubtful.extend((!holds).then_some(claim.label));
        }
        Ok(vocabulary)
    }

    pub fn holds(&self, label: &str) -> bool {
        !self.doubtful.contains(label)
    }

    pub fn definition(&self, syntax: &str) -> Option<&Definition<'a>> {
        self.definitions.get(syntax)
    }
}

/// The axiom as a definition, if it has that shape and its syntax is new. So none is circular.
fn definition<'a>(
    axiom: &Tree<'a>,
    used: &mut HashSet<&'a str>,
) -> Option<(&'a str, Definition<'a>)> {
    let Tree::Node("wb" | "wceq", sides) = axiom else {
        return None;
    };
    let [Tree::Node(syntax, arguments), body] = &sides[..] else {
        return None;
    };
    note_syntax(body, used);
    let (mut parameters, mut is_plain) = (Vec::new(), true);
    for argument in arguments.iter() {
        match *argument {
            Tree::Variable { name, typecode } if !parameters.contains(&name) => {
                parameters.push(name);
                is_plain &= typecode == "class";
            }
            _ => return None,
        }
    }
    let body = body.clone();
    (!used.contains(syntax)).then_some((
        syntax,
        Definition {
            parameters,
            is_plain,
            body,
        },
    ))
}

fn note_syntax<'a>(tree: &Tree<'a>, used: &mut HashSet<&'a str>) {
    if let Tree::Node(syntax, parts) = tree {
        used.insert(syntax);
        parts.iter().for_each(|part| note_syntax(part, used));
    }
}
