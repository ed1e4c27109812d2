//! The relevant facts modulo equality, indexed for matching. It is good until the branch changes.

use crate::solver::base::{IndexVec, Interner, Kind, Tuple, map_tuple};
use crate::solver::options::Temper;
use crate::solver::theory::Structure;
use hered_certs::v2::Origin;
use hered_certs::{Fact, Node, Predicate};
use rustc_hash::FxHashMap;

/// A predicate and a sign, and perhaps a place with its node.
type Key = (Predicate, bool, Option<(u32, Node)>);

#[derive(Default)]
pub struct Facts {
    is_flat: bool,
    /// How deeply each node's origin is nested.
    depths: IndexVec<Node, u32>,
    /// For each node of a fact, the shallowest such node that equals it.
    leaders: IndexVec<Node, Node>,
    /// Atoms at leaders, and a fact for each.
    atoms: Interner<Predicate, Node>,
    facts: Vec<Fact>,
    index: FxHashMap<Key, Tuple<u32>>,
}

impl Facts {
    pub fn new(Temper { is_flat, .. }: Temper) -> Facts {
        Facts {
            is_flat,
            ..Facts::default()
        }
    }

    /// Starts again from the facts that are relevant now. Connectives are left out.
    pub fn gather(&mut self, structure: &Structure) {
        self.measure(structure);
        let is_atomic = |fact: &&Fact| {
            structure
                .entry(**fact)
                .is_none_or(|it| matches!(it.kind, Kind::Block { .. }))
        };
        let relevant = Vec::from_iter(structure.cdcl.agenda.relevant.iter().filter(is_atomic));
        let mut best = FxHashMap::<Node, Node>::default();
        let nodes = || {
            relevant
                .iter()
                .flat_map(|fact| structure.terms.atom(fact.atom()).1)
        };
        for &node in nodes() {
            let leader = best.entry(structure.classes.root(node)).or_insert(node);
            *leader = std::cmp::min_by_key(*leader, node, |&it| (self.depths[it], it));
        }
        self.leaders = self.depths.ids().collect();
        for &node in nodes() {
            self.leaders[node] = best[&structure.classes.root(node)];
        }

        self.atoms.clear();
        self.facts.clear();
        self.index.clear();
        for &fact in relevant {
            let (predicate, nodes) = structure.terms.atom(fact.atom());
            let mut nodes = self.leaders(nodes);
            if predicate == Predicate::Equal {
                nodes.sort_unstable();
            }
            let id = self.atoms.intern(predicate, &nodes);
            if id as usize == self.facts.len() {
                self.facts.push(fact);
                for place in (0..).zip(nodes).map(Some).chain([None]) {
                    self.index
                        .entry((predicate, fact.holds(), place))
                        .or_default()
                        .push(id);
                }
            }
        }
    }

    pub fn leaders(&self, nodes: &[Node]) -> Tuple<Node> {
        map_tuple(nodes, |node| self.leaders[node])
    }

    /// The depth of the deepest of some nodes.
    pub fn depth(&self, nodes: &[Node]) -> u32 {
        nodes
            .iter()
            .map(|&node| self.depths[node])
            .max()
            .unwrap_or(0)
    }

    /// Each fact with its predicate and leaders, oldest first.
    pub fn all(&self) -> impl Iterator<Item = (Fact, Predicate, &[Node])> {
        (0..).zip(&self.facts).map(|(id, &fact)| {
            let (predicate, nodes) = self.atoms.get(id);
            (fact, predicate, nodes)
        })
    }

    /// The fact about a predicate at some leaders.
    pub fn find(&self, predicate: Predicate, nodes: &[Node]) -> Option<Fact> {
        let id = match (predicate, nodes) {
            (Predicate::Equal, &[u, v]) if v < u => self.atoms.find(predicate, &[v, u]),
            _ => self.atoms.find(predicate, nodes),
        };
        id.map(|id| self.facts[id as usize])
    }

    /// A list that includes the facts with this predicate and sign, and with the given leaders.
    pub fn like(
        &self,
        predicate: Predicate,
        holds: bool,
        given: &[Option<Node>],
    ) -> impl Iterator<Item = (Fact, &[Node])> + use<'_> {
        let list = |place| {
            self.index
                .get(&(predicate, holds, place))
                .map_or(&[][..], |it| it)
        };
        let lists = (0..)
            .zip(given)
            .filter_map(|(place, &node)| Some(list(Some((place, node?)))));
        let shortest = lists
            .min_by_key(|it| it.len())
            .unwrap_or_else(|| list(None));
        shortest
            .iter()
            .map(|&id| (self.facts[id as usize], self.atoms.get(id).1))
    }

    /// The leaders in a leader, each with the fact that says so.
    pub fn members(&self, set: Node) -> impl Iterator<Item = (Fact, Node)> + use<'_> {
        self.like(Predicate::Member, true, &[None, Some(set)])
            .map(|(fact, nodes)| (fact, nodes[0]))
    }

    fn measure(&mut self, structure: &Structure) {
        for origin in &structure.terms.origins.items()[self.depths.len()..] {
            let below = match origin {
                Origin::Arbitrary => 0,
                Origin::Set(members) => self.depth(members),
                Origin::Witness { of, .. } | Origin::Image { of } => {
                    self.depth(structure.terms.atom(*of).1)
                }
                &Origin::Source { image, member } => self.depth(&[image, member]),
            };
            self.depths
                .push(below + u32::from(!(self.is_flat && is_nested(structure, origin))));
        }
    }
}

/// Whether a witness is that of a promise which may be part of the body of another.
fn is_nested(structure: &Structure, origin: &Origin) -> bool {
    let terms = &structure.terms;
    let atom_of = |origin: &Origin| match *origin {
        Origin::Witness { of, .. } => Some(of),
        _ => None,
    };
    let Some((inner @ Predicate::Formula(_), nodes)) = atom_of(origin).map(|it| terms.atom(it))
    else {
        return false;
    };
    let outer = nodes
        .iter()
        .max()
        .and_then(|&it| atom_of(&terms.origins[it]));
    outer.is_some_and(|outer| {
        let (predicate, scope) = terms.atom(outer);
        inner < predicate
            && nodes
                .iter()
                .all(|it| scope.contains(it) || atom_of(&terms.origins[*it]) == Some(outer))
    })
}
