//! The syntax tree. Its nodes lie in one list, so dropping a deep tree needs no recursion.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Span;
use crate::formula::Junction;

/// An index into the nodes of a [`Syntax`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(u32);

/// An interned name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol(u32);

impl Symbol {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A name at a place in the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// A formula or a term. Which of them may stand where is checked when they are unfolded.
#[derive(Clone, Debug)]
pub(crate) enum Node {
    Truth(bool),
    Relation(Relation, NodeId, NodeId),
    /// `a, b ∈ x ⊆ y`: each subject in the first relation, then each term to the next.
    Chain(Vec<NodeId>, Vec<(Relation, NodeId)>),
    Not(NodeId),
    Junction(Junction, Vec<NodeId>),
    Implies(NodeId, NodeId),
    Iff(NodeId, NodeId),
    Quantified(Binder, Binding, NodeId),
    /// A variable, or a definition without parameters.
    Name(Symbol),
    /// A definition without parameters, or else a free variable that definitions can see too.
    Constant(Symbol),
    /// A definition with its arguments.
    Call(Name, Vec<NodeId>),
    /// `{a, b, …}`.
    Enumeration(Vec<NodeId>),
    /// `⟨a, b⟩`.
    Pair(NodeId, NodeId),
    /// `{t | φ}` or `{t ∈ x | φ}`. The binding has one name.
    Comprehension(Binding, NodeId),
    Operation(SetOperator, NodeId, NodeId),
    Prefixed(Prefix, NodeId),
}

impl Node {
    /// The nodes directly under it.
    pub fn children(&self) -> Vec<NodeId> {
        match self {
            Node::Truth(_) | Node::Name(_) | Node::Constant(_) => Vec::new(),
            &Node::Not(one) | &Node::Prefixed(_, one) => vec![one],
            &Node::Relation(_, left, right)
            | &Node::Implies(left, right)
            | &Node::Iff(left, right)
            | &Node::Pair(left, right)
            | &Node::Operation(_, left, right) => vec![left, right],
            Node::Junction(_, all) | Node::Call(_, all) | Node::Enumeration(all) => all.clone(),
            Node::Chain(subjects, links) => {
                let terms = links.iter().map(|link| link.1);
                subjects.iter().copied().chain(terms).collect()
            }
            Node::Quantified(_, binding, body) | Node::Comprehension(binding, body) => {
                let bound = binding.bound.map(|bound| bound.1);
                bound.into_iter().chain([*body]).collect()
            }
        }
    }

    /// Whether it can be a term. A name or a call may also turn out to be a formula.
    pub fn is_term(&self) -> bool {
        !matches!(
            self,
            Node::Truth(_)
                | Node::Relation(..)
                | Node::Chain(..)
                | Node::Not(_)
                | Node::Junction(..)
                | Node::Implies(..)
                | Node::Iff(..)
                | Node::Quantified(..)
        )
    }
}

/// A relation between two terms, with its sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Relation {
    pub comparison: Comparison,
    /// Whether the operands stand the other way round, as for `⊇`.
    pub reversed: bool,
    pub negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Member,
    Equal,
    Subset,
    ProperSubset,
}

impl Relation {
    pub const MEMBER: Relation = Relation::plain(Comparison::Member);
    pub const EQUAL: Relation = Relation::plain(Comparison::Equal);
    pub const SUBSET: Relation = Relation::plain(Comparison::Subset);
    pub const PROPER_SUBSET: Relation = Relation::plain(Comparison::ProperSubset);

    const fn plain(comparison: Comparison) -> Relation {
        Relation {
            comparison,
            reversed: false,
            negated: false,
        }
    }

    pub const fn negated(mut self) -> Relation {
        self.negated = !self.negated;
        self
    }

    pub const fn reversed(mut self) -> Relation {
        self.reversed = !self.reversed;
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binder {
    Forall,
    Exists,
    ExistsUnique,
}

/// The variables of one binder, and the bound that each must meet, as in `a, b ∈ x`.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub names: Vec<Name>,
    pub bound: Option<(Relation, NodeId)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetOperator {
    Union,
    Intersection,
    Difference,
}

/// `⋃`, `⋂` or `𝒫`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    Union,
    Intersection,
    PowerSet,
}

/// `def name(parameters) := body;`, of a predicate or of a term.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: NodeId,
}

/// The nodes, names and definitions of one input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Syntax {
    nodes: Vec<(Node, Span)>,
    spellings: Vec<Box<str>>,
    symbols: FxHashMap<Box<str>, Symbol>,
    /// Each may use the ones before it.
    pub definitions: Vec<Definition>,
    /// The names of the prelude, which no text can bind or define again.
    standard: FxHashMap<Box<str>, Symbol>,
    /// How many definitions, from the first, are known to have no fault.
    checked: usize,
}

/// How many nodes and definitions a [`Syntax`] had at some time.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    nodes: usize,
    definitions: usize,
}

impl Syntax {
    pub fn add(&mut self, node: Node, span: Span) -> NodeId {
        self.nodes.push((node, span));
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize].0
    }

    pub fn span(&self, id: NodeId) -> Span {
        self.nodes[id.0 as usize].1
    }

    /// Lets a node's span take in its brackets.
    pub fn widen(&mut self, id: NodeId, span: Span) {
        self.nodes[id.0 as usize].1 = span;
    }

    pub fn intern(&mut self, spelling: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(spelling) {
            return symbol;
        }
        let symbol = self.fresh_symbol(spelling);
        self.symbols.insert(spelling.into(), symbol);
        symbol
    }

    /// The symbol with this spelling, if the text has it.
    pub fn symbol(&self, spelling: &str) -> Option<Symbol> {
        self.symbols.get(spelling).copied()
    }

    /// A symbol that differs from all others, though it may be spelt like one.
    pub fn fresh_symbol(&mut self, spelling: &str) -> Symbol {
        self.spellings.push(spelling.into());
        Symbol(self.spellings.len() as u32 - 1)
    }

    pub fn spelling(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol.index()]
    }

    /// The spelling of each symbol, in order.
    pub fn spellings(&self) -> impl Iterator<Item = &str> {
        self.spellings.iter().map(|spelling| &**spelling)
    }

    /// Makes all names so far differ from those that are interned from now on.
    pub fn forget_names(&mut self) {
        self.symbols.clear();
    }

    /// Runs `fill` among the names of the prelude, in the place of those of the text.
    pub fn among_standard<T>(&mut self, fill: impl FnOnce(&mut Syntax) -> T) -> T {
        std::mem::swap(&mut self.symbols, &mut self.standard);
        let result = fill(self);
        std::mem::swap(&mut self.symbols, &mut self.standard);
        result
    }

    /// A name of the prelude, if that has been loaded.
    pub fn standard(&self, spelling: &str) -> Option<Symbol> {
        self.standard.get(spelling).copied()
    }

    pub fn is_standard(&self, symbol: Symbol) -> bool {
        self.standard(self.spelling(symbol)) == Some(symbol)
    }

    /// From now on, the definitions so far are unfolded only where they are used.
    pub fn skip_checks(&mut self) {
        self.checked = self.definitions.len();
    }

    pub(super) fn needs_check(&self, index: usize) -> bool {
        index >= self.checked && !self.is_standard(self.definitions[index].name.symbol)
    }

    /// The defined symbols that stand for formulas, and not for terms.
    pub fn predicates(&self) -> FxHashSet<Symbol> {
        let mut predicates = FxHashSet::default();
        for definition in &self.definitions {
            if self.defines_predicate(definition, &predicates) {
                predicates.insert(definition.name.symbol);
            }
        }
        predicates
    }

    /// Whether a definition is of a predicate, given which of the earlier ones are.
    pub fn defines_predicate(&self, definition: &Definition, earlier: &FxHashSet<Symbol>) -> bool {
        let is_parameter = |symbol| definition.parameters.iter().any(|p| p.symbol == symbol);
        match *self.node(definition.body) {
            Node::Name(symbol) if is_parameter(symbol) => false,
            _ => !self.is_term(definition.body, earlier),
        }
    }

    /// Whether a node outside all binders is a term, given the defined `predicates`.
    pub fn is_term(&self, id: NodeId, predicates: &FxHashSet<Symbol>) -> bool {
        match self.node(id) {
            Node::Name(symbol) | Node::Call(Name { symbol, .. }, _) => !predicates.contains(symbol),
            node => node.is_term(),
        }
    }

    pub fn extent(&self) -> Extent {
        Extent {
            nodes: self.nodes.len(),
            definitions: self.definitions.len(),
        }
    }

    /// Gives another place to all that has been added since `start`.
    pub fn relocate(&mut self, start: Extent, place: impl Fn(Span) -> Span) {
        let relocate = |name: &mut Name| name.span = place(name.span);
        for (node, span) in &mut self.nodes[start.nodes..] {
            *span = place(*span);
            match node {
                Node::Call(name, _) => relocate(name),
                Node::Quantified(_, binding, _) | Node::Comprehension(binding, _) => {
                    binding.names.iter_mut().for_each(relocate);
                }
                _ => {}
            }
        }
        for definition in &mut self.definitions[start.definitions..] {
            relocate(&mut definition.name);
            definition.parameters.iter_mut().for_each(relocate);
        }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn symbol_count(&self) -> usize {
        self.spellings.len()
    }
}
