//! The places in a sentence where a term has to be a set.

use super::{Binder, Binding, Comparison, Node, NodeId, Relation, Symbol, Syntax};

/// The rest of a longer sentence is not searched.
const MOST_NODES: usize = 5_000;

/// How many terms are collected.
const MOST_TERMS: usize = 12;

/// The terms that drop out, or make an atom false, if they have too many members.
pub(crate) struct SetPlaces<'a> {
    syntax: &'a Syntax,
    /// The variables of the outer block, in its order.
    pub outer: Vec<Symbol>,
    /// The other variables that are bound around the present node.
    inner: Vec<Symbol>,
    /// Each term, with the inner variables around it. The parts of a term come before it.
    pub found: Vec<(NodeId, Vec<Symbol>)>,
    visited: usize,
}

impl SetPlaces<'_> {
    pub fn of(syntax: &Syntax, root: NodeId) -> SetPlaces<'_> {
        let (outer, inner, found) = (Vec::new(), Vec::new(), Vec::new());
        let mut places = SetPlaces {
            syntax,
            outer,
            inner,
            found,
            visited: 0,
        };
        let (mut node, wanted) = match *syntax.node(root) {
            Node::Not(operand) => (operand, Binder::Exists),
            _ => (root, Binder::Forall),
        };
        while let Node::Quantified(binder, Binding { names, bound }, body) = syntax.node(node)
            && *binder == wanted
        {
            // A bound ends the block after one variable.
            let (outer, inner) = names.split_at(if bound.is_some() { 1 } else { names.len() });
            if let Some((_, term)) = *bound {
                places.visit(term);
            }
            places.outer.extend(outer.iter().map(|name| name.symbol));
            places.inner.extend(inner.iter().map(|name| name.symbol));
            node = *body;
            if bound.is_some() {
                break;
            }
        }
        // By itself, a term would take such a variable for the definition of that name.
        let mut defined = syntax.definitions.iter().map(|it| it.name.symbol);
        if !defined.any(|symbol| places.outer.contains(&symbol)) {
            places.visit(node);
        }
        places
    }

    fn visit(&mut self, id: NodeId) {
        self.visited += 1;
        if self.visited <= MOST_NODES {
            crate::stack::grow(|| self.visit_parts(id));
        }
    }

    fn visit_parts(&mut self, id: NodeId) {
        match self.syntax.node(id) {
            Node::Truth(_) | Node::Name(_) | Node::Constant(_) => {}
            &Node::Relation(relation, left, right) => {
                self.visit(left);
                self.visit(right);
                self.relate(left, relation, right);
            }
            Node::Chain(subjects, links) => {
                subjects.iter().for_each(|&subject| self.visit(subject));
                let mut lefts = &subjects[..];
                for (relation, right) in links {
                    self.visit(*right);
                    lefts
                        .iter()
                        .for_each(|&left| self.relate(left, *relation, *right));
                    lefts = std::slice::from_ref(right);
                }
            }
            &Node::Not(part) | &Node::Prefixed(_, part) => self.visit(part),
            &Node::Implies(left, right)
            | &Node::Iff(left, right)
            | &Node::Operation(_, left, right) => {
                self.visit(left);
                self.visit(right);
            }
            Node::Junction(_, parts) => parts.iter().for_each(|&part| self.visit(part)),
            Node::Call(name, parts) => {
                parts.iter().for_each(|&part| self.visit(part));
                let is = |word| self.syntax.standard(word) == Some(name.symbol);
                let is_numeral = |part| self.syntax.span(part) == self.syntax.span(id);
                if let (true, Some(&last)) = (is("succ") || is("value"), parts.last())
                    && !is_numeral(last)
                {
                    self.needs_set(last);
                }
            }
            Node::Enumeration(members) => self.visit_members(members),
            &Node::Pair(first, second) => self.visit_members(&[first, second]),
            Node::Quantified(_, binding, body) | Node::Comprehension(binding, body) => {
                if let Some((relation, bound)) = binding.bound {
                    self.visit(bound);
                    if fits_inside(relation.reversed()) {
                        self.needs_set(bound);
                    }
                }
                let around = self.inner.len();
                self.inner
                    .extend(binding.names.iter().map(|name| name.symbol));
                self.visit(*body);
                self.inner.truncate(around);
            }
        }
    }

    fn visit_members(&mut self, members: &[NodeId]) {
        for &member in members {
            self.visit(member);
            self.needs_set(member);
        }
    }

    fn relate(&mut self, left: NodeId, relation: Relation, right: NodeId) {
        for (term, relation, other) in [(left, relation, right), (right, relation.reversed(), left)]
        {
            let is_sought =
                matches!(self.syntax.node(other), Node::Name(it) if self.inner.contains(it));
            let is_member = relation.comparison == Comparison::Member && !relation.reversed;
            if is_member || (is_sought && fits_inside(relation)) {
                self.needs_set(term);
            }
        }
    }

    fn needs_set(&mut self, term: NodeId) {
        let is_variable = |symbol| self.outer.contains(symbol) || self.inner.contains(symbol);
        let is_plainly_a_set = match self.syntax.node(term) {
            Node::Name(symbol) => is_variable(symbol),
            Node::Enumeration(members) => members.is_empty(),
            _ => false,
        };
        if !is_plainly_a_set && self.found.len() < MOST_TERMS {
            self.found.push((term, self.inner.clone()));
        }
    }
}

/// Whether `A relation x` can hold for a set x only if the class A is a set.
fn fits_inside(relation: Relation) -> bool {
    relation.comparison == Comparison::Equal || !relation.reversed
}
