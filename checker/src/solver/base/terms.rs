//! The nodes and atoms of one search or projection, each stored once (hash-consing).
//!
//! A node is a ground term: a constant, a set literal, or a Skolem term whose function symbol is a
//! formula. `u = v` and `v = u` are one atom.

use super::formulas::Entry;
use super::index::IndexVec;
use super::interner::Interner;
use super::literal::{Literal, Tuple};
use hered_certs::v2::{Origin, Rule};
use hered_certs::{AtomId, Fact, Node, Predicate};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Terms {
    pub origins: IndexVec<Node, Origin>,
    /// Nodes that turned out to be other nodes.
    pub aliases: FxHashMap<Node, Node>,
    defined: FxHashMap<Origin, Node>,
    atoms: Interner<Predicate, Node>,
}

impl Terms {
    pub fn bytes(&self) -> usize {
        self.atoms.bytes()
    }

    pub fn arbitrary_node(&mut self) -> Node {
        self.origins.push(Origin::Arbitrary)
    }

    /// The one node with this origin.
    pub fn defined_node(&mut self, origin: Origin) -> Node {
        *self
            .defined
            .entry(origin)
            .or_insert_with_key(|origin| self.origins.push(origin.clone()))
    }

    pub fn find_node(&self, origin: &Origin) -> Option<Node> {
        self.defined.get(origin).copied()
    }

    pub fn witness(&mut self, of: AtomId, index: usize) -> Node {
        self.defined_node(Origin::Witness {
            of,
            index: index as u32,
        })
    }

    /// The node that `node` stands for.
    pub fn resolve(&self, node: Node) -> Node {
        self.aliases.get(&node).copied().unwrap_or(node)
    }

    pub fn atom_count(&self) -> usize {
        self.atoms.len()
    }

    pub fn atom(&self, atom: AtomId) -> (Predicate, &[Node]) {
        self.atoms.get(atom.0)
    }

    /// A fact's predicate, with a copy of its nodes.
    pub fn unpack(&self, fact: Fact) -> (Predicate, Tuple<Node>) {
        let (predicate, nodes) = self.atom(fact.atom());
        (predicate, Tuple::from_slice(nodes))
    }

    /// The fact that a predicate holds at some nodes.
    pub fn fact(&mut self, predicate: Predicate, nodes: &[Node]) -> Fact {
        let atom = match (predicate, nodes) {
            (Predicate::Equal, &[u, v]) if v < u => self.atoms.intern(predicate, &[v, u]),
            _ => self.atoms.intern(predicate, nodes),
        };
        Fact::new(AtomId(atom), true)
    }

    /// The fact that a literal gives, if its atom is there. The literal is no equality.
    pub fn find(&self, literal: &Literal, scope: &[Node]) -> Option<Fact> {
        let atom = self.atoms.find(literal.predicate, &literal.at(scope))?;
        Some(Fact::new(AtomId(atom), literal.holds))
    }

    pub fn literal(&mut self, literal: &Literal, scope: &[Node]) -> Fact {
        Fact::new(
            self.fact(literal.predicate, &literal.at(scope)).atom(),
            literal.holds,
        )
    }

    pub fn member(&mut self, member: Node, set: Node) -> Fact {
        self.fact(Predicate::Member, &[member, set])
    }

    pub fn equal(&mut self, u: Node, v: Node) -> Fact {
        self.fact(Predicate::Equal, &[u, v])
    }

    pub fn closed(&mut self, set: Node, list: &[Node]) -> Fact {
        let nodes: Tuple<Node> = std::iter::once(set).chain(list.iter().copied()).collect();
        self.fact(Predicate::Closed, &nodes)
    }

    /// The rule by which all its parts give a junction.
    pub fn disjuncts(&mut self, entry: &Entry) -> Rule {
        let instance = |width| Rule::Instance {
            at: vec![self.defined_node(Origin::Set(Vec::new())); width],
        };
        entry.unused.map_or(Rule::Disjuncts, instance)
    }
}
