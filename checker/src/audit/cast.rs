//! What the nodes of one section are called. No two that may differ have the same name.

use super::claims;
use super::moves::{Kind, Move};
use super::names::Names;
use super::tables::Tables;
use crate::stack;
use hered_certs::{AtomId, Fact, Node, Origin, Predicate, Rule};
use rustc_hash::{FxHashMap, FxHashSet};

/// A set that no variable stands for is written out if it has at most this many characters.
const LONGEST_TERM: usize = 14;

/// A set that the section speaks of. Witnesses of the same origin are one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Node(Node),
    Witness(AtomId, usize),
}

pub(super) struct Cast<'a> {
    tables: &'a Tables,
    names: Names,
    /// The variable of the sentence that a node stands for.
    labels: FxHashMap<Node, &'a str>,
    generic: FxHashSet<Node>,
    terms: FxHashMap<Role, String>,
}

impl<'a> Cast<'a> {
    /// Names the nodes in the order in which the moves mention them.
    pub fn new(tables: &'a Tables, moves: &[Move]) -> Cast<'a> {
        let mut cast = Cast {
            tables,
            names: Names::default(),
            labels: FxHashMap::default(),
            generic: FxHashSet::default(),
            terms: FxHashMap::default(),
        };
        moves.iter().for_each(|next| cast.find_labels(next));
        for next in moves {
            (mentions(tables, next).into_iter()).for_each(|node| cast.name(node));
        }
        cast
    }

    pub fn role(&self, node: Node) -> Role {
        match *self.tables.origin(node) {
            Origin::Witness { of, index } => Role::Witness(of, index as usize),
            _ => Role::Node(node),
        }
    }

    pub fn is_generic(&self, node: Node) -> bool {
        self.generic.contains(&node)
    }

    /// The roles of the witness of an atom.
    pub fn tuple(&self, of: AtomId) -> Vec<Role> {
        let length = self.tables.bound(Fact::new(of, true)).len().max(1);
        (0..length).map(|index| Role::Witness(of, index)).collect()
    }

    pub fn called(&self, role: Role) -> &str {
        &self.terms[&role]
    }

    /// A node's name, or the set that it is.
    pub fn term(&self, node: Node) -> &str {
        self.called(self.role(node))
    }

    pub fn terms(&self, nodes: &[Node]) -> Vec<String> {
        nodes.iter().map(|&node| self.term(node).into()).collect()
    }

    pub fn has_name(&self, node: Node) -> bool {
        !self.term(node).starts_with(['{', '∅'])
    }

    pub fn fact(&self, fact: Fact) -> String {
        let atom = self.tables.atom(fact);
        (self.tables.claims).write(atom.predicate, fact.holds(), &self.terms(&atom.nodes))
    }

    fn find_labels(&mut self, next: &Move) {
        let (tables, step) = (self.tables, self.tables.step(next.step));
        match (next.kind, &step.rule) {
            (Kind::Choose, Rule::Generic { built, .. }) => {
                let is_generic = |node: &&Node| *tables.origin(**node) == Origin::Arbitrary;
                self.generic.extend(built.iter().filter(is_generic));
            }
            (Kind::Infer(_) | Kind::Close, Rule::Instance { at }) => {
                for (&node, label) in at.iter().zip(tables.bound(step.facts[0])) {
                    self.labels.entry(node).or_insert(label);
                }
            }
            (Kind::Given(fact) | Kind::Case(fact) | Kind::Infer(fact), _) => {
                let atom = tables.atom(fact);
                let Predicate::Formula(id) = atom.predicate else {
                    return;
                };
                for (index, &node) in atom.nodes.iter().enumerate() {
                    // A set that is built gets a variable's name only by being chosen for it.
                    let is_free =
                        *tables.origin(node) == Origin::Arbitrary && !self.is_generic(node);
                    if let Some(label) = tables.claims.label(id, index).filter(|_| is_free) {
                        self.labels.entry(node).or_insert(label);
                    }
                }
            }
            _ => {}
        }
    }

    fn name(&mut self, node: Node) {
        let (tables, role) = (self.tables, self.role(node));
        if self.terms.contains_key(&role) {
            return;
        }
        stack::grow(|| parents(tables, node).iter().for_each(|&it| self.name(it)));
        let label = self.labels.get(&node).copied();
        let term = match tables.origin(node) {
            Origin::Witness { of, .. } => return self.name_witness(*of),
            Origin::Arbitrary if self.is_generic(node) => self.names.bind(label.unwrap_or("g")),
            Origin::Arbitrary => self.names.bind(label.unwrap_or("u")),
            Origin::Set(members) => {
                let term = claims::set(&self.terms(members));
                let is_short = label.is_none() && term.chars().count() <= LONGEST_TERM;
                match is_short || members.is_empty() {
                    true => term,
                    false => self.names.bind(label.unwrap_or("s")),
                }
            }
        };
        self.terms.insert(role, term);
    }

    fn name_witness(&mut self, of: AtomId) {
        let labels = self.tables.bound(Fact::new(of, true));
        for (index, role) in self.tuple(of).into_iter().enumerate() {
            let label = labels.get(index).map_or("w", String::as_str);
            self.terms.insert(role, self.names.bind(label));
        }
    }
}

/// The nodes from which a node is defined.
pub(super) fn parents(tables: &Tables, node: Node) -> &[Node] {
    match tables.origin(node) {
        Origin::Arbitrary => &[],
        Origin::Set(members) => members,
        Origin::Witness { of, .. } => &tables.atoms[of.0 as usize].nodes,
    }
}

/// The nodes that the line of a move may be the first to name.
pub(super) fn mentions(tables: &Tables, next: &Move) -> Vec<Node> {
    let of_rule = match (next.kind, &tables.step(next.step).rule) {
        (Kind::Choose, Rule::Generic { premise, built }) => {
            let members = built.iter().flat_map(|&node| parents(tables, node));
            let others = tables.nodes_of(&tables.step(*premise).facts);
            return built.iter().chain(members).copied().chain(others).collect();
        }
        (Kind::Given(_), _) => &[],
        (_, Rule::Instance { at: nodes } | Rule::Cycle { nodes }) => &nodes[..],
        (_, Rule::Stray { member: node } | Rule::Unlisted { witness: node }) => {
            std::slice::from_ref(node)
        }
        _ => &[],
    };
    let of_fact = next.kind.fact().map(|fact| &tables.atom(fact).nodes[..]);
    [of_fact.unwrap_or_default(), of_rule].concat()
}
