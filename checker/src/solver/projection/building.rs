//! Builds the inner nodes that are left, and proves the facts about them from facts about outer nodes.

use super::sketch::{Site, Sketch};
use crate::solver::base::{IndexVec, Interrupted, Oracle, Tuple, Why};
use crate::stack::grow;
use hered_certs::v2::Rule;
use hered_certs::{Fact, Node, Predicate};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Building {
    /// The inner nodes that are built, members first.
    pub nodes: Vec<Node>,
    /// The facts about outer nodes that the proof takes for granted.
    pub premises: Vec<Fact>,
    /// The facts that `Rule::Generic` grants.
    pub granted: Vec<Fact>,
}

/// Writes the steps that give the leaves of a descent.
pub fn build(
    sketch: &mut Sketch,
    oracle: &mut Oracle,
    leaves: &[Fact],
) -> Result<Building, Interrupted> {
    let mut builder = Builder {
        sketch,
        oracle,
        proved: IndexVec::default(),
        building: Building::default(),
    };
    while builder.bind_duplicates() {}
    let mut placed = IndexVec::with_len(builder.sketch.sites.len());
    for node in builder.sketch.sites.ids() {
        builder.place(node, &mut placed);
    }
    for &fact in leaves {
        builder.oracle.tick(1)?;
        let terms = &mut builder.sketch.terms;
        let (predicate, nodes) = terms.atom(fact.atom());
        let nodes: Tuple<_> = nodes.iter().map(|&node| terms.resolve(node)).collect();
        let resolved = terms.fact(predicate, &nodes);
        builder.prove(Fact::new(resolved.atom(), fact.holds()));
    }
    Ok(builder.building)
}

struct Builder<'b, 'a> {
    sketch: &'b mut Sketch,
    oracle: &'b mut Oracle<'a>,
    proved: IndexVec<Fact, bool>,
    building: Building,
}

impl Builder<'_, '_> {
    fn axiom(&mut self, facts: &[Fact], rule: Rule) {
        self.sketch.log.rule(facts, rule);
    }

    /// Binds an inner member to an outer member of the same set with the same value, since two
    /// nodes for one member could make the set too large. Returns whether it bound any.
    fn bind_duplicates(&mut self) -> bool {
        let bound = self.sketch.terms.aliases.len();
        for set in self.sketch.sites.ids() {
            let mut members = self.sketch.sites[set].members.clone();
            members
                .sort_by_key(|&member| (self.sketch.value(member), !self.sketch.is_outer(member)));
            for pair in members.windows(2) {
                if self.sketch.value(pair[0]) == self.sketch.value(pair[1]) {
                    self.sketch.bind(pair[1], pair[0]);
                }
            }
        }
        self.sketch.terms.aliases.len() > bound
    }

    /// Fixes an inner node's members and adds it to the building, after them.
    fn place(&mut self, node: Node, placed: &mut IndexVec<Node, bool>) {
        if self.sketch.is_outer(node)
            || self.sketch.sites[node].value.is_none()
            || std::mem::replace(&mut placed[node], true)
        {
            return;
        }
        let mut members: Tuple<_> = self.sketch.sites[node]
            .members
            .iter()
            .map(|&member| self.sketch.terms.resolve(member))
            .collect();
        members.sort_by_key(|&member| self.sketch.value(member));
        members.dedup_by_key(|member| self.sketch.value(*member));
        members
            .iter()
            .for_each(|&member| grow(|| self.place(member, placed)));
        let loose = !self.sketch.sites[node].closed && members.len() < self.oracle.k;
        let generic = loose.then(|| {
            if members.is_empty() {
                node
            } else {
                self.sketch.add(Site::default())
            }
        });
        if let Some(generic) = generic {
            (
                self.sketch.sites[generic].generic,
                self.sketch.sites[generic].tainted,
            ) = (Some(generic), true);
        }
        let tainted = loose
            || members
                .iter()
                .any(|&member| self.sketch.sites[member].tainted);
        let site = &mut self.sketch.sites[node];
        (site.members, site.generic, site.tainted) = (members, generic, tainted);
        self.building.nodes.push(node);
    }

    /// Writes the steps that give a fact, which holds of the values, and returns the fact.
    fn prove(&mut self, fact: Fact) -> Fact {
        if std::mem::replace(self.proved.entry(fact), true) {
            return fact;
        }
        let (predicate, nodes) = self.sketch.terms.unpack(fact);
        grow(|| match (predicate, fact.holds(), &nodes[..]) {
            (Predicate::Equal, true, [u, v]) if u == v => self.axiom(&[!fact], Rule::Opposite),
            (Predicate::Member, false, &[u, v]) if u == v => {
                self.axiom(&[!fact], Rule::Cycle { nodes: vec![u] })
            }
            _ if self.sketch.all_outer(&nodes) => self.building.premises.push(fact),
            (Predicate::Member, true, &[member, set]) => self.prove_member(fact, member, set),
            (Predicate::Member, false, &[member, set]) => self.prove_absent(fact, member, set),
            (Predicate::Equal, _, &[u, v]) => self.prove_apart(fact, u, v),
            _ => self.prove_closed(fact, nodes[0], &nodes[1..]),
        });
        fact
    }

    fn member(&mut self, member: Node, set: Node) -> Fact {
        let fact = self.sketch.terms.member(member, set);
        self.prove(fact)
    }

    fn equal(&mut self, u: Node, v: Node) -> Fact {
        let fact = self.sketch.terms.equal(u, v);
        self.prove(fact)
    }

    fn is_generic(&self, node: Node) -> bool {
        self.sketch.sites[node].generic == Some(node)
    }

    /// All the members of a node that is not generic, and the proved fact that it has no others.
    fn extension(&mut self, set: Node) -> (Tuple<Node>, Fact) {
        let site = &self.sketch.sites[set];
        let members: Tuple<_> = if site.outer {
            let values = Tuple::from_slice(self.oracle.universe.members(self.sketch.value(set)));
            values
                .into_iter()
                .map(|value| self.sketch.member_node(set, value))
                .collect()
        } else {
            site.members.iter().copied().chain(site.generic).collect()
        };
        let closure = self.sketch.terms.closed(set, &members);
        if self.sketch.sites[set].outer {
            self.prove(closure);
        } else {
            self.axiom(&[!closure], Rule::Set);
        }
        (members, closure)
    }

    fn prove_member(&mut self, fact: Fact, member: Node, set: Node) {
        let members = &self.sketch.sites[set].members;
        let same_value = |value| {
            members
                .binary_search_by_key(&value, |&other| self.sketch.value(other))
                .ok()
        };
        match self.sketch.sites[member]
            .value
            .and_then(same_value)
            .map(|place| members[place])
        {
            Some(listed) if listed != member => {
                let facts = [!fact, self.member(listed, set), self.equal(listed, member)];
                self.axiom(&facts, Rule::Opposite);
            }
            _ => self.axiom(&[!fact], Rule::Set),
        }
    }

    /// An unlisted member would be one of the set's members, and each of these is listed.
    fn prove_closed(&mut self, fact: Fact, set: Node, list: &[Node]) {
        let (members, closure) = self.extension(set);
        if closure == fact {
            return;
        }
        let witness = self.sketch.terms.witness(fact.atom(), 0);
        let inside = self.sketch.terms.member(witness, set);
        let mut cases = vec![
            self.sketch
                .log
                .push(&[!fact, !inside], Why::Rule(Rule::Unlisted { witness })),
        ];
        let (mut given, mut derived) = (vec![closure], vec![inside]);
        for member in members {
            let same_value = list
                .iter()
                .find(|&&listed| self.sketch.value(listed) == self.sketch.value(member));
            let listed = *same_value.expect("the fact holds");
            let same = self.sketch.terms.equal(witness, listed);
            cases.push(
                self.sketch
                    .log
                    .push(&[!fact, same], Why::Rule(Rule::Unlisted { witness })),
            );
            derived.push(!same);
            given.extend((listed != member).then(|| self.equal(listed, member)));
        }
        cases.push(self.sketch.log.push(
            &[&given[..], &derived].concat(),
            Why::Rule(Rule::Stray { member: witness }),
        ));
        given.push(!fact);
        self.sketch.log.push(&given, Why::Cases(cases.into()));
    }

    fn prove_absent(&mut self, fact: Fact, member: Node, set: Node) {
        if self.is_generic(set)
            || self.sketch.sites[member].tainted && !self.sketch.sites[set].tainted
        {
            return self.building.granted.push(fact);
        }
        if let Some(path) = self.path_down(member, set) {
            return self.close_cycle(!fact, &path, &path);
        }
        let (members, closure) = self.extension(set);
        let mut facts = vec![closure, !fact];
        for other in members {
            let same = self.sketch.terms.equal(member, other);
            facts.push(self.prove(!same));
        }
        self.axiom(&facts, Rule::Stray { member });
    }

    fn prove_apart(&mut self, fact: Fact, u: Node, v: Node) {
        if self.is_generic(u)
            || self.is_generic(v)
            || self.sketch.sites[u].tainted != self.sketch.sites[v].tainted
        {
            return self.building.granted.push(fact);
        }
        if let Some(path) = self.path_down(u, v).or_else(|| self.path_down(v, u)) {
            return self.close_cycle(!fact, &path, &path[1..]);
        }
        let (member, set, other) = self.difference(u, v);
        let absent = !self.sketch.terms.member(member, other);
        let facts = [self.member(member, set), self.prove(absent), !fact];
        self.axiom(&facts, Rule::Opposite);
    }

    /// A member of one node that the other lacks, with the two: the one that asks least of outer nodes.
    fn difference(&mut self, u: Node, v: Node) -> (Node, Node, Node) {
        let mut best = None;
        for (set, other) in [(u, v), (v, u)] {
            if let Some(generic) = self.sketch.sites[set].generic {
                return (generic, set, other);
            }
            let outer = self.sketch.sites[set].outer;
            for value in Tuple::from_slice(self.oracle.universe.members(self.sketch.value(set))) {
                if !self
                    .oracle
                    .universe
                    .contains(self.sketch.value(other), value)
                {
                    let node = self.sketch.sites[set]
                        .members
                        .iter()
                        .copied()
                        .find(|&member| self.sketch.value(member) == value);
                    let demand = match node.map(|node| &self.sketch.sites[node]) {
                        Some(site) if site.tainted && !self.sketch.sites[other].tainted => 0,
                        Some(site) if site.outer => 1,
                        _ => 2 + u8::from(!outer),
                    };
                    best = best
                        .into_iter()
                        .chain([(demand, value, node, set, other)])
                        .min();
                }
            }
        }
        let (_, value, node, set, other) = best.expect("different sets have different members");
        (
            node.unwrap_or_else(|| self.sketch.member_node(set, value)),
            set,
            other,
        )
    }

    /// Nodes from `bottom` up to `top`, each a member of the next by construction or by descent.
    fn path_down(&self, top: Node, bottom: Node) -> Option<Vec<Node>> {
        let ancestors: Vec<_> =
            std::iter::successors(Some(bottom), |&node| self.sketch.sites[node].parent).collect();
        let (mut above, mut pending) = (FxHashMap::default(), vec![top]);
        while let Some(node) = pending.pop() {
            if let Some(place) = ancestors.iter().position(|&ancestor| ancestor == node) {
                let rest = std::iter::successors(Some(node), |node| above.get(node).copied());
                return Some(ancestors[..place].iter().copied().chain(rest).collect());
            }
            for &member in &self.sketch.sites[node].members {
                above.entry(member).or_insert_with(|| {
                    pending.push(member);
                    node
                });
            }
        }
        None
    }

    /// Refutes `closing`, which with the memberships along `path` makes `cycle` a cycle.
    fn close_cycle(&mut self, closing: Fact, path: &[Node], cycle: &[Node]) {
        let mut facts: Vec<_> = path
            .windows(2)
            .map(|pair| self.member(pair[0], pair[1]))
            .collect();
        facts.push(closing);
        self.axiom(
            &facts,
            Rule::Cycle {
                nodes: cycle.to_vec(),
            },
        );
    }
}
