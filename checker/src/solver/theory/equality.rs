//! Congruence closure for predicates: classes of equal nodes, and facts that coincide modulo them.
//!
//! A merge relabels the smaller class and looks again at the atoms on its nodes, so n merges visit
//! each atom O(log n) times. A proof forest of the merging facts says why two nodes are equal.
//! Backtracking undoes both from a log. After `propagate`, the table has one fact for each tracked
//! atom with a value, up to congruence.

use crate::solver::base::{IndexVec, Log, Terms, Why};
use crate::solver::cdcl::{Reason, Theory, Trail};
use hered_certs::v2::Rule;
use hered_certs::{AtomId, Fact, Node, Predicate, StepId};
use rustc_hash::{FxHashMap, FxHasher};
use smallvec::SmallVec;
use std::collections::hash_map::Entry;
use std::hash::{Hash, Hasher};

/// Why equality implies a fact.
#[derive(Clone, Copy, Debug, Default)]
pub enum Cause {
    /// The fact is `u = v` for nodes of one class.
    #[default]
    SameClass,
    /// The fact is this one modulo equality, perhaps with the sides of `=` swapped.
    Congruent { source: Fact, swapped: bool },
}

pub type Implied = (Fact, Cause);

struct Member {
    root: Node,
    /// The next node of the class, in a ring.
    next: Node,
    /// For a root, the size of its class.
    size: u32,
    /// The parent in the forest, and the equality that leads there.
    edge: Option<(Node, Fact)>,
    /// The tracked atoms that mention the node.
    atoms: SmallVec<[AtomId; 4]>,
}

enum Change {
    Merged {
        small: Node,
        large: Node,
        ends: [Node; 2],
    },
    Filed(u64),
}

#[derive(Default)]
pub struct Classes {
    nodes: IndexVec<Node, Member>,
    tracked: IndexVec<AtomId, bool>,
    /// For the atoms that this part has put on the trail.
    causes: IndexVec<AtomId, Cause>,
    /// A fact that holds, for each hash of a predicate at classes.
    table: FxHashMap<u64, Fact>,
    changes: Vec<Change>,
    starts: Vec<usize>,
    /// The facts of the trail from here on are not yet taken in.
    head: usize,
}

impl Classes {
    pub fn grow(&mut self, node_count: usize) {
        for node in (self.nodes.len() as u32..node_count as u32).map(Node) {
            self.nodes.push(Member {
                root: node,
                next: node,
                size: 1,
                edge: None,
                atoms: SmallVec::new(),
            });
        }
    }

    /// Adds the next atom. Only tracked atoms are compared modulo equality.
    pub fn add_atom(&mut self, nodes: &[Node], tracked: bool) {
        let atom = self.tracked.push(tracked);
        self.causes.push(Cause::default());
        for &node in nodes.iter().filter(|_| tracked) {
            self.at(node).atoms.push(atom);
        }
    }

    pub fn root(&self, node: Node) -> Node {
        self.nodes[node].root
    }

    /// Puts an implied fact on the trail.
    pub fn assert(&mut self, (fact, cause): Implied, trail: &mut Trail) {
        self.causes[fact.atom()] = cause;
        trail.push(fact, Reason::Theory);
    }

    fn backtrack(&mut self, level: u32) {
        let start = self.starts[level as usize];
        self.starts.truncate(level as usize);
        while self.changes.len() > start {
            match self.changes.pop() {
                Some(Change::Merged { small, large, ends }) => self.separate(small, large, ends),
                Some(Change::Filed(key)) => drop(self.table.remove(&key)),
                None => {}
            }
        }
    }

    /// Takes in the trail's new facts. Returns an implied fact whose opposite holds.
    fn propagate(&mut self, trail: &mut Trail, terms: &Terms) -> Result<(), Implied> {
        while let Some(&fact) = trail.facts.get(self.head) {
            self.head += 1;
            match terms.atom(fact.atom()) {
                (Predicate::Equal, &[u, v]) if fact.holds() => {
                    self.merge(u, v, fact, trail, terms)?
                }
                _ if self.tracked[fact.atom()] => self.visit(fact.atom(), trail, terms)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// The fact about `atom` that equality implies.
    pub fn implied(&self, atom: AtomId, terms: &Terms) -> Option<Implied> {
        self.tracked[atom].then(|| self.look_up(atom, terms).ok())?
    }

    /// The nodes on the way from `from` to the equal node `to`, each with the equality before it.
    pub fn path(&self, from: Node, to: Node) -> SmallVec<[(Node, Fact); 8]> {
        let climb = |mut node: Node| {
            let mut edges = SmallVec::<[_; 8]>::new();
            while let Some((parent, fact)) = self.nodes[node].edge.filter(|_| from != to) {
                edges.push((node, parent, fact));
                node = parent;
            }
            edges
        };
        let (mut up, mut down) = (climb(from), climb(to));
        while !up.is_empty() && up.last() == down.last() {
            up.pop();
            down.pop();
        }
        let up = up.into_iter().map(|(_, parent, fact)| (parent, fact));
        up.chain(down.into_iter().rev().map(|(node, _, fact)| (node, fact)))
            .collect()
    }

    /// Adds the equalities that connect two nodes of one class.
    pub fn connect(&self, u: Node, v: Node, facts: &mut Vec<Fact>) {
        facts.extend(self.path(u, v).into_iter().map(|(_, fact)| fact));
    }

    /// The step that refutes the denial of an implied fact.
    fn explain(&self, (fact, cause): Implied, terms: &Terms, log: &mut Log) -> StepId {
        let mut facts = vec![!fact];
        let nodes = terms.atom(fact.atom()).1;
        if let Cause::Congruent { source, swapped } = cause {
            facts.push(source);
            for (place, &other) in terms.atom(source.atom()).1.iter().enumerate() {
                self.connect(nodes[place ^ usize::from(swapped)], other, &mut facts);
            }
        } else {
            self.connect(nodes[0], nodes[1], &mut facts);
        }
        log.record(&facts, Why::Rule(Rule::Opposite))
    }

    /// What equality implies for an atom, or else the free key under which it belongs.
    fn look_up(&self, atom: AtomId, terms: &Terms) -> Result<Implied, u64> {
        let (predicate, nodes) = terms.atom(atom);
        let mut hasher = FxHasher::default();
        predicate.hash(&mut hasher);
        let mut swappable = false;
        if let (Predicate::Equal, &[u, v]) = (predicate, nodes) {
            let (u, v) = (self.root(u), self.root(v));
            if u == v {
                return Ok((Fact::new(atom, true), Cause::SameClass));
            }
            (u.min(v), u.max(v)).hash(&mut hasher);
            swappable = true;
        } else {
            nodes
                .iter()
                .for_each(|&node| self.root(node).hash(&mut hasher));
        }
        let mut key = hasher.finish();
        while let Some(&source) = self.table.get(&key) {
            let (other_predicate, others) = terms.atom(source.atom());
            if other_predicate == predicate && others.len() == nodes.len() {
                let swapped = swappable && self.root(nodes[0]) != self.root(others[0]);
                let agrees =
                    |i: usize| self.root(nodes[i ^ usize::from(swapped)]) == self.root(others[i]);
                if (0..nodes.len()).all(agrees) {
                    return Ok((
                        Fact::new(atom, source.holds()),
                        Cause::Congruent { source, swapped },
                    ));
                }
            }
            key = key.wrapping_add(1);
        }
        Err(key)
    }

    fn visit(&mut self, atom: AtomId, trail: &mut Trail, terms: &Terms) -> Result<(), Implied> {
        match (self.look_up(atom, terms), trail.fact_on(atom)) {
            (Ok(implied), None) => self.assert(implied, trail),
            (Ok(implied), Some(fact)) if implied.0 != fact => return Err(implied),
            (Err(key), Some(fact)) => {
                if let Entry::Vacant(entry) = self.table.entry(key) {
                    entry.insert(fact);
                    self.changes.push(Change::Filed(key));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn merge(
        &mut self,
        u: Node,
        v: Node,
        fact: Fact,
        trail: &mut Trail,
        terms: &Terms,
    ) -> Result<(), Implied> {
        let size = |node| self.nodes[self.root(node)].size;
        let (u, v) = if size(u) < size(v) { (u, v) } else { (v, u) };
        let (small, large) = (self.root(u), self.root(v));
        if small == large {
            return Ok(());
        }
        self.hang(u, (v, fact));
        let moved = self.relabel(small, large);
        self.splice(small, large);
        self.at(large).size += self.at(small).size;
        self.changes.push(Change::Merged {
            small,
            large,
            ends: [u, v],
        });
        for node in moved {
            for place in 0..self.at(node).atoms.len() {
                let atom = self.at(node).atoms[place];
                self.visit(atom, trail, terms)?;
            }
        }
        Ok(())
    }

    fn separate(&mut self, small: Node, large: Node, [u, v]: [Node; 2]) {
        self.splice(small, large);
        self.relabel(small, small);
        self.at(large).size -= self.at(small).size;
        let lower = if self.at(u).edge.is_some_and(|(parent, _)| parent == v) {
            u
        } else {
            v
        };
        self.at(lower).edge = None;
    }

    /// Makes `node` the top of its tree, and hangs the tree from `edge`.
    fn hang(&mut self, mut node: Node, mut edge: (Node, Fact)) {
        while let Some((parent, fact)) = self.at(node).edge.replace(edge) {
            (node, edge) = (parent, (node, fact));
        }
    }

    /// Sets the root of every node in the ring of `start`, and returns them.
    fn relabel(&mut self, start: Node, root: Node) -> SmallVec<[Node; 8]> {
        let next = |&node: &Node| Some(self.nodes[node].next).filter(|&next| next != start);
        let ring: SmallVec<_> = std::iter::successors(Some(start), next).collect();
        ring.iter().for_each(|&node| self.at(node).root = root);
        ring
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, u: Node, v: Node) {
        let after_u = self.at(u).next;
        self.at(u).next = std::mem::replace(&mut self.at(v).next, after_u);
    }

    fn at(&mut self, node: Node) -> &mut Member {
        &mut self.nodes[node]
    }
}

/// The classes with the atoms that they are about, as the search's theory.
pub struct Congruence<'a>(pub &'a mut Classes, pub &'a Terms);

impl Theory for Congruence<'_> {
    fn propagate(&mut self, trail: &mut Trail, log: &mut Log) -> Option<StepId> {
        let implied = self.0.propagate(trail, self.1).err()?;
        Some(self.0.explain(implied, self.1, log))
    }

    fn explain(&self, fact: Fact, log: &mut Log) -> StepId {
        (self.0).explain((fact, self.0.causes[fact.atom()]), self.1, log)
    }

    fn open_level(&mut self) {
        self.0.starts.push(self.0.changes.len());
    }

    fn backtrack(&mut self, level: u32, kept: usize) {
        self.0.head = self.0.head.min(kept);
        self.0.backtrack(level);
    }
}
