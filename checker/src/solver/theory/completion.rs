//! The relevant facts, sorted by class of equal nodes: the candidate that the final check looks at.
//!
//! It is made afresh for each check, in time linear in the relevant facts, and is good until the
//! branch changes.

use super::structure::Structure;
use crate::solver::base::{Idx, IndexVec, Tuple, Value, index_types};
use hered_certs::{Fact, Node, Predicate};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassId(u32);
index_types!(ClassId);

/// The fact `member ∈ set`.
#[derive(Clone, Copy)]
pub struct Edge {
    pub fact: Fact,
    pub member: Node,
    pub set: Node,
}

pub struct Class {
    root: Node,
    /// Its oldest node in a relevant fact.
    pub node: Node,
    /// Its first outer node.
    pub outer: Option<Node>,
    /// For an inner class, one edge from each class of members, oldest member first.
    pub edges: Tuple<Edge>,
    /// The facts `v ⊆ L` on it.
    pub closures: Tuple<Fact>,
    /// Whether a claim that denies a witness looks at its members.
    pub inspected: bool,
    /// An inner class gets it from the valuation.
    pub value: Option<Value>,
}

impl Class {
    /// Whether it is inner and could have a further member.
    pub fn is_open(&self, k: usize) -> bool {
        self.outer.is_none() && self.closures.is_empty() && self.edges.len() < k
    }
}

#[derive(Default)]
pub struct Completion {
    pub classes: IndexVec<ClassId, Class>,
    by_root: IndexVec<Node, Option<ClassId>>,
    /// Relevant facts on the members of an outer class, which are not outer themselves.
    pub on_outer: Vec<Fact>,
    /// Relevant claims that a witness exists, and that none does.
    pub promises: Vec<Fact>,
    pub denials: Vec<Fact>,
    /// Relevant claims that define a node, outer ones too, each with the place of that node.
    pub definitions: Vec<(Fact, usize)>,
}

impl Completion {
    /// The class of a node, unless no relevant fact speaks of it.
    pub fn find(&self, structure: &Structure, node: Node) -> Option<ClassId> {
        let is_known = node.index() < self.by_root.len();
        is_known.then(|| self.by_root[structure.classes.root(node)])?
    }

    /// The class of a node of a relevant fact.
    pub fn class(&self, structure: &Structure, node: Node) -> &Class {
        &self.classes[self.by_root[structure.classes.root(node)].expect("the node is relevant")]
    }

    pub fn values(&self, structure: &Structure, nodes: &[Node]) -> Tuple<Value> {
        let value = |&node: &Node| self.class(structure, node).value;
        nodes.iter().filter_map(value).collect()
    }

    /// An outer node equal to `node`.
    pub fn outer_twin(&self, structure: &Structure, node: Node) -> Option<Node> {
        if structure.outer.value(node).is_some() {
            return Some(node);
        }
        let first = self.classes[self.find(structure, node)?].outer?;
        structure.outer_path(node, first).next()
    }

    /// Starts again from the facts that are relevant now.
    pub fn gather(&mut self, structure: &Structure) {
        for class in self.classes.items_mut().drain(..) {
            self.by_root[class.root] = None;
        }
        self.by_root.grow_to(structure.terms.origins.len());
        self.on_outer.clear();
        self.promises.clear();
        self.denials.clear();
        self.definitions.clear();
        for &node in &structure.outer.nodes {
            let class = self.enter(structure, node);
            class.value = structure.outer.value(*class.outer.get_or_insert(node));
        }
        for &fact in &structure.cdcl.agenda.relevant {
            if let Some(place) = structure
                .entry(fact)
                .and_then(|it| it.defined(fact.holds()))
            {
                self.definitions.push((fact, place));
            }
            if !structure.is_outer(fact) {
                self.file(structure, fact);
            }
        }
        let root = |edge: &Edge| structure.classes.root(edge.member);
        for Class { edges, .. } in self.classes.items_mut() {
            if edges.len() > 1 {
                edges.sort_unstable_by_key(|edge| (root(edge), edge.member, edge.set));
                edges.dedup_by_key(|edge| root(edge));
                edges.sort_unstable_by_key(|edge| edge.member);
            }
        }
    }

    fn file(&mut self, structure: &Structure, fact: Fact) {
        let (predicate, nodes) = structure.terms.atom(fact.atom());
        for &node in nodes {
            self.enter(structure, node);
        }
        let set = match (predicate, structure.promises_witness(fact)) {
            (Predicate::Member, _) => nodes[1],
            (Predicate::Closed, _) if fact.holds() => nodes[0],
            (_, Some(true)) => return self.promises.push(fact),
            (Predicate::Formula(id), Some(false)) => {
                for (&node, &inspected) in nodes.iter().zip(&structure.formulas[id].containers) {
                    self.enter(structure, node).inspected |= inspected;
                }
                return self.denials.push(fact);
            }
            _ => return,
        };
        let class = self.enter(structure, set);
        if class.outer.is_some() {
            self.on_outer.push(fact);
        } else if predicate == Predicate::Closed {
            class.closures.push(fact);
        } else if fact.holds() {
            let member = nodes[0];
            class.edges.push(Edge { fact, member, set });
        }
    }

    /// The class of a node, which is made if need be.
    fn enter(&mut self, structure: &Structure, node: Node) -> &mut Class {
        let root = structure.classes.root(node);
        let id = *self.by_root[root].get_or_insert_with(|| {
            self.classes.push(Class {
                root,
                node,
                outer: None,
                edges: Tuple::new(),
                closures: Tuple::new(),
                inspected: false,
                value: None,
            })
        });
        let class = &mut self.classes[id];
        class.node = class.node.min(node);
        class
    }
}
