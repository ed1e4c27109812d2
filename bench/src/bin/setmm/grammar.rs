//! Parses a claim by the database's own syntax axioms.
//!
//! The rules of each type share their beginnings in a trie. Every reading of a type from a place
//! on is found once and remembered. No rule of set.mm starts with its own type, which this needs.

use crate::database::{Assertion, Database, Kind, Symbol};
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone)]
pub enum Tree<'a> {
    Variable {
        name: &'a str,
        typecode: &'a str,
    },
    /// The label of a syntax axiom, with what stands for its variables from left to right.
    Node(&'a str, Rc<[Tree<'a>]>),
}

pub struct Grammar<'a>(HashMap<&'a str, Trie<'a>>);

#[derive(Default)]
struct Trie<'a> {
    after_constant: HashMap<&'a str, Trie<'a>>,
    after_type: Vec<(&'a str, Trie<'a>)>,
    /// The rule that ends here.
    label: Option<&'a str>,
}

impl<'a> Grammar<'a> {
    pub fn new(database: &Database<'a>) -> Grammar<'a> {
        let mut tries = HashMap::<_, Trie>::new();
        for rule in &database.assertions {
            if rule.kind == Kind::Axiom && rule.typecode != "|-" {
                let root = tries.entry(rule.typecode).or_default();
                rule.symbols.iter().fold(root, Trie::after).label = Some(rule.label);
            }
        }
        Grammar(tries)
    }

    pub fn parse(&self, claim: &Assertion<'a>) -> Result<Tree<'a>, String> {
        let mut parser = Parser {
            grammar: self,
            symbols: &claim.symbols,
            known: HashMap::new(),
        };
        let mut readings = parser.readings("wff", 0).into_iter();
        let whole = readings.find(|(_, end)| *end == claim.symbols.len());
        let unfit = || format!("the statement {} fits no syntax axiom", claim.label);
        Ok(whole.ok_or_else(unfit)?.0)
    }
}

impl<'a> Trie<'a> {
    fn after(&mut self, symbol: &Symbol<'a>) -> &mut Trie<'a> {
        let Some(typecode) = symbol.typecode else {
            return self.after_constant.entry(symbol.text).or_default();
        };
        let known = self.after_type.iter().position(|it| it.0 == typecode);
        let place = known.unwrap_or_else(|| {
            self.after_type.push((typecode, Trie::default()));
            self.after_type.len() - 1
        });
        &mut self.after_type[place].1
    }
}

/// Trees, each with the place where it ends.
type Readings<'a> = Vec<(Tree<'a>, usize)>;

struct Parser<'a, 'b> {
    grammar: &'b Grammar<'a>,
    symbols: &'b [Symbol<'a>],
    known: HashMap<(&'a str, usize), Readings<'a>>,
}

impl<'a> Parser<'a, '_> {
    fn readings(&mut self, typecode: &'a str, start: usize) -> Readings<'a> {
        if let Some(known) = self.known.get(&(typecode, start)) {
            return known.clone();
        }
        // So that a rule that starts with its own type fails, and does not loop.
        self.known.insert((typecode, start), Vec::new());
        let mut found = Vec::new();
        if let Some(symbol) = (self.symbols.get(start)).filter(|it| it.typecode == Some(typecode)) {
            let name = symbol.text;
            found.push((Tree::Variable { name, typecode }, start + 1));
        }
        if let Some(trie) = self.grammar.0.get(typecode) {
            self.follow(trie, start, &mut Vec::new(), &mut found);
        }
        self.known.insert((typecode, start), found.clone());
        found
    }

    fn follow(
        &mut self,
        trie: &Trie<'a>,
        place: usize,
        parts: &mut Vec<Tree<'a>>,
        found: &mut Readings<'a>,
    ) {
        found.extend((trie.label).map(|label| (Tree::Node(label, parts[..].into()), place)));
        let symbol = self.symbols.get(place);
        if let Some(next) = symbol.and_then(|symbol| trie.after_constant.get(symbol.text)) {
            self.follow(next, place + 1, parts, found);
        }
        for (typecode, next) in &trie.after_type {
            for (part, end) in self.readings(typecode, place) {
                parts.push(part);
                self.follow(next, end, parts, found);
                parts.pop();
            }
        }
    }
}
