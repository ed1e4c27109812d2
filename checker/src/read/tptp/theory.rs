//! The formulas of a problem and of the files that it includes.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::Junction;
use crate::syntax::{Diagnostic, MAX_SIZE, Name, Node, NodeId, Relation, Span, Symbol, Syntax};

#[derive(Default)]
pub(super) struct Theory {
    pub syntax: Syntax,
    pub formulas: Vec<Annotated>,
    /// The predicates that were read as ∈.
    pub memberships: Vec<String>,
    /// The other symbols that stand as predicates.
    pub predicates: FxHashSet<Symbol>,
    pub warnings: Vec<Diagnostic>,
    /// The problem's own symbols, apart from those of the definitions that are supplied to it.
    symbols: FxHashMap<String, Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Axiom,
    /// Read as an axiom, although the role of this name does not say that it is one.
    Doubtful(&'static str),
    /// A premise like an axiom, but never a definition and never dropped.
    NegatedConjecture,
    Conjecture,
}

pub(super) struct Annotated {
    pub name: String,
    pub role: Role,
    pub root: NodeId,
    pub mentions: Mentions,
}

/// Each place where a formula mentions a name.
#[derive(Default)]
pub(super) struct Mentions {
    /// The predicates, functions and constants, but for ∈ and =.
    pub symbols: Vec<Name>,
    pub variables: Vec<Name>,
}

impl Theory {
    pub fn new(syntax: Syntax) -> Theory {
        Theory {
            syntax,
            ..Theory::default()
        }
    }

    pub fn intern(&mut self, spelling: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(spelling) {
            return symbol;
        }
        let symbol = self.syntax.fresh_symbol(spelling);
        self.symbols.insert(spelling.to_owned(), symbol);
        symbol
    }

    /// The first mention of each symbol.
    pub fn signature(&self) -> Vec<Name> {
        let mut seen = FxHashSet::default();
        let mentions = self.formulas.iter().flat_map(|f| &f.mentions.symbols);
        mentions
            .filter(|name| seen.insert(name.symbol))
            .copied()
            .collect()
    }

    /// A symbol's name, and its arity unless it is a constant.
    pub fn parts(&self, symbol: Symbol) -> (&str, Option<usize>) {
        let spelling = self.syntax.spelling(symbol);
        let (name, arity) = spelling.rsplit_once('/').unwrap_or((spelling, ""));
        arity
            .parse()
            .map_or((spelling, None), |arity| (name, Some(arity)))
    }

    pub fn is_distinct_object(&self, symbol: Symbol) -> bool {
        self.syntax.spelling(symbol).starts_with('"')
    }

    /// The formula that the terms differ in pairs.
    pub fn all_differ(&mut self, terms: &[NodeId], span: Span) -> Result<Node, Diagnostic> {
        if terms.len().saturating_mul(terms.len())
            > MAX_SIZE.saturating_sub(self.syntax.node_count())
        {
            return Err(Diagnostic::too_large(span));
        }
        let mut pairs = Vec::new();
        for (index, &left) in terms.iter().enumerate() {
            for &right in &terms[index + 1..] {
                let differ = Node::Relation(Relation::EQUAL.negated(), left, right);
                pairs.push(self.syntax.add(differ, span));
            }
        }
        Ok(match pairs[..] {
            [] => Node::Truth(true),
            [only] => self.syntax.node(only).clone(),
            _ => Node::Junction(Junction::And, pairs),
        })
    }
}

impl Annotated {
    /// Whether it states what is to be shown, or the opposite.
    pub fn is_goal(&self) -> bool {
        matches!(self.role, Role::Conjecture | Role::NegatedConjecture)
    }

    pub fn variables_in(&self, span: Span) -> impl Iterator<Item = Symbol> {
        within(&self.mentions.variables, span)
    }

    pub fn symbols_in(&self, span: Span) -> impl Iterator<Item = Symbol> {
        within(&self.mentions.symbols, span)
    }
}

fn within(names: &[Name], span: Span) -> impl Iterator<Item = Symbol> {
    let inside = names.iter().filter(move |name| span.to(name.span) == span);
    inside.map(|name| name.symbol)
}
