//! Builds the inner nodes that are left, and proves the facts about them from facts about outer nodes.

use super::{Projection, Site};
use crate::solver::Interrupted;
use crate::solver::formulas::Tuple;
use crate::solver::proof::Why;
use crate::stack::grow;
use hered_certs::{Fact, Node, Predicate, Rule};
use rustc_hash::FxHashMap;

impl Projection<'_, '_> {
    pub(super) fn build(&mut self) -> Result<(), Interrupted> {
        while self.bind_duplicates() {}
        let mut placed = vec![false; self.sites.len()];
        for node in (0..self.sites.len() as u32).map(Node) {
            self.place(node, &mut placed);
        }
        self.met.clear();
        let leaves = std::mem::take(&mut self.leaves);
        for &fact in &leaves {
            self.oracle.tick(1)?;
            let (predicate, nodes) = self.terms.unpack(fact);
            let nodes: Tuple<_> = nodes.iter().map(|&node| self.terms.resolve(node)).collect();
            let resolved = self.terms.fact(predicate, &nodes);
            self.prove(Fact::new(resolved.atom(), fact.holds()));
        }
        self.leaves = leaves;
        Ok(())
    }

    /// Binds an inner member to an outer member of the same set with the same value, since two
    /// nodes for one member could make the set too large. Returns whether it bound any.
    fn bind_duplicates(&mut self) -> bool {
        let bound = self.terms.aliases.len();
        for set in (0..self.sites.len() as u32).map(Node) {
            let mut members = self.site(set).members.clone();
            members.sort_by_key(|&member| (self.value(member), !self.is_outer(member)));
            for pair in members.windows(2) {
                if self.value(pair[0]) == self.value(pair[1]) {
                    self.bind(pair[1], pair[0]);
                }
            }
        }
        self.terms.aliases.len() > bound
    }

    /// Fixes an inner node's members and adds it to `built`, after them.
    fn place(&mut self, node: Node, placed: &mut [bool]) {
        if self.is_outer(node)
            || self.site(node).value.is_none()
            || std::mem::replace(&mut placed[node.0 as usize], true)
        {
            return;
        }
        let mut members: Tuple<_> = self
            .site(node)
            .members
            .iter()
            .map(|&member| self.terms.resolve(member))
            .collect();
        members.sort_by_key(|&member| self.value(member));
        members.dedup_by_key(|member| self.value(*member));
        members
            .iter()
            .for_each(|&member| grow(|| self.place(member, placed)));
        let loose = !self.site(node).closed && members.len() < self.oracle.k;
        let generic = loose.then(|| {
            if members.is_empty() {
                node
            } else {
                self.add(Site::default())
            }
        });
        if let Some(generic) = generic {
            (
                self.site_mut(generic).generic,
                self.site_mut(generic).tainted,
            ) = (Some(generic), true);
        }
        let tainted = loose || members.iter().any(|&member| self.site(member).tainted);
        let site = self.site_mut(node);
        (site.members, site.generic, site.tainted) = (members, generic, tainted);
        self.built.push(node);
    }

    /// Writes the steps that give a fact, which holds of the values, and returns the fact.
    fn prove(&mut self, fact: Fact) -> Fact {
        if !self.meet(fact) {
            return fact;
        }
        let (predicate, nodes) = self.terms.unpack(fact);
        grow(|| match (predicate, fact.holds(), &nodes[..]) {
            (Predicate::Equal, true, [u, v]) if u == v => self.axiom(&[!fact], Rule::Opposite),
            (Predicate::Member, false, &[u, v]) if u == v => {
                self.axiom(&[!fact], Rule::Cycle { nodes: vec![u] })
            }
            _ if self.all_outer(&nodes) => self.premises.push(fact),
            (Predicate::Member, true, &[member, set]) => self.prove_member(fact, member, set),
            (Predicate::Member, false, &[member, set]) => self.prove_absent(fact, member, set),
            (Predicate::Equal, _, &[u, v]) => self.prove_apart(fact, u, v),
            _ => self.prove_closed(fact, nodes[0], &nodes[1..]),
        });
        fact
    }

    fn member(&mut self, member: Node, set: Node) -> Fact {
        let fact = self.terms.member(member, set);
        self.prove(fact)
    }

    fn equal(&mut self, u: Node, v: Node) -> Fact {
        let fact = self.terms.equal(u, v);
        self.prove(fact)
    }

    fn is_generic(&self, node: Node) -> bool {
        self.site(node).generic == Some(node)
    }

    /// All the members of a node that is not generic, and the proved fact that it has no others.
    fn extension(&mut self, set: Node) -> (Tuple<Node>, Fact) {
        let site = self.site(set);
        let members: Tuple<_> = if site.outer {
            let values = Tuple::from_slice(self.oracle.universe.members(self.value(set)));
            values
                .into_iter()
                .map(|value| self.member_node(set, value))
                .collect()
        } else {
            site.members.iter().copied().chain(site.generic).collect()
        };
        let closure = self.terms.closed(set, &members);
        if self.site(set).outer {
            self.prove(closure);
        } else {
            self.axiom(&[!closure], Rule::Set);
        }
        (members, closure)
    }

    fn prove_member(&mut self, fact: Fact, member: Node, set: Node) {
        let members = &self.site(set).members;
        let same_value = |value| {
            members
                .binary_search_by_key(&value, |&other| self.value(other))
                .ok()
        };
        match self
            .site(member)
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
        let witness = self.terms.witness(fact.atom(), 0);
        let inside = self.terms.member(witness, set);
        let mut cases = vec![
            self.terms
                .push(&[!fact, !inside], Why::Rule(Rule::Unlisted { witness })),
        ];
        let (mut given, mut derived) = (vec![closure], vec![inside]);
        for member in members {
            let same_value = list
                .iter()
                .find(|&&listed| self.value(listed) == self.value(member));
            let listed = *same_value.expect("the fact holds");
            let same = self.terms.equal(witness, listed);
            cases.push(
                self.terms
                    .push(&[!fact, same], Why::Rule(Rule::Unlisted { witness })),
            );
            derived.push(!same);
            given.extend((listed != member).then(|| self.equal(listed, member)));
        }
        cases.push(self.terms.push(
            &[&given[..], &derived].concat(),
            Why::Rule(Rule::Stray { member: witness }),
        ));
        given.push(!fact);
        self.terms.push(&given, Why::Cases(cases.into()));
    }

    fn prove_absent(&mut self, fact: Fact, member: Node, set: Node) {
        if self.is_generic(set) || self.site(member).tainted && !self.site(set).tainted {
            return self.granted.push(fact);
        }
        if let Some(path) = self.path_down(member, set) {
            return self.close_cycle(!fact, &path, &path);
        }
        let (members, closure) = self.extension(set);
        let mut facts = vec![closure, !fact];
        for other in members {
            let same = self.terms.equal(member, other);
            facts.push(self.prove(!same));
        }
        self.axiom(&facts, Rule::Stray { member });
    }

    fn prove_apart(&mut self, fact: Fact, u: Node, v: Node) {
        if self.is_generic(u) || self.is_generic(v) || self.site(u).tainted != self.site(v).tainted
        {
            return self.granted.push(fact);
        }
        if let Some(path) = self.path_down(u, v).or_else(|| self.path_down(v, u)) {
            return self.close_cycle(!fact, &path, &path[1..]);
        }
        let (member, set, other) = self.difference(u, v);
        let absent = !self.terms.member(member, other);
        let facts = [self.member(member, set), self.prove(absent), !fact];
        self.axiom(&facts, Rule::Opposite);
    }

    /// A member of one node that the other lacks, with the two: the one that asks least of outer nodes.
    fn difference(&mut self, u: Node, v: Node) -> (Node, Node, Node) {
        let mut best = None;
        for (set, other) in [(u, v), (v, u)] {
            if let Some(generic) = self.site(set).generic {
                return (generic, set, other);
            }
            let outer = self.site(set).outer;
            for value in Tuple::from_slice(self.oracle.universe.members(self.value(set))) {
                if !self.oracle.universe.contains(self.value(other), value) {
                    let node = self
                        .site(set)
                        .members
                        .iter()
                        .copied()
                        .find(|&member| self.value(member) == value);
                    let demand = match node.map(|node| self.site(node)) {
                        Some(site) if site.tainted && !self.site(other).tainted => 0,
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
            node.unwrap_or_else(|| self.member_node(set, value)),
            set,
            other,
        )
    }

    /// Nodes from `bottom` up to `top`, each a member of the next by construction or by descent.
    fn path_down(&self, top: Node, bottom: Node) -> Option<Vec<Node>> {
        let ancestors: Vec<_> =
            std::iter::successors(Some(bottom), |&node| self.site(node).parent).collect();
        let (mut above, mut pending) = (FxHashMap::default(), vec![top]);
        while let Some(node) = pending.pop() {
            if let Some(place) = ancestors.iter().position(|&ancestor| ancestor == node) {
                let rest = std::iter::successors(Some(node), |node| above.get(node).copied());
                return Some(ancestors[..place].iter().copied().chain(rest).collect());
            }
            for &member in &self.site(node).members {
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
