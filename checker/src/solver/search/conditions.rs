//! The conditions on a tc-structure: where the relevant facts break one, its step is demanded.
//!
//! Each check returns whether it found nothing to demand.

use super::Search;
use super::agenda::Task;
use super::completion::{ClassId, Completion, Edge};
use super::trail::Reason;
use crate::solver::Interrupted;
use crate::solver::formulas::Tuple;
use crate::solver::oracle::Oracle;
use hered_certs::{Fact, Node, Predicate, Rule};

/// A fact `v ⊆ L`, and an edge for each known member of v.
struct Extension {
    closure: Fact,
    edges: Tuple<Edge>,
}

impl Search<'_> {
    /// Outer classes must agree with their values.
    pub(super) fn check_outer(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        for place in 0..self.outer.nodes.len() {
            let node = self.outer.nodes[place];
            let class = self.class(completion, node);
            if let Some(first) = class
                .outer
                .filter(|_| class.value != self.outer.value(node))
            {
                let outers: Vec<_> = self.outer_path(node, first).collect();
                let differ =
                    |pair: &&[Node]| self.outer.value(pair[0]) != self.outer.value(pair[1]);
                let pair = outers
                    .windows(2)
                    .find(differ)
                    .expect("the ends of the path differ");
                let equal = self.terms.equal(pair[0], pair[1]);
                self.look_up(oracle, equal.atom())?;
                return Ok(false);
            }
        }
        let mut sound = true;
        for &fact in &completion.on_outer {
            sound &= self.check_on_outer(oracle, completion, fact)?;
        }
        Ok(sound)
    }

    fn check_on_outer(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        fact: Fact,
    ) -> Result<bool, Interrupted> {
        if let Some(agrees) = self.check_outer_twin(oracle, completion, fact)? {
            return Ok(agrees);
        }
        match self.terms.unpack(fact) {
            (Predicate::Closed, nodes) => {
                let edges = self.outer_extension(oracle, completion, nodes[0])?.edges;
                Ok(!self.restart_due && self.check_listed(fact, &edges))
            }
            (_, nodes) if fact.holds() => {
                let edge = Edge {
                    fact,
                    member: nodes[0],
                    set: nodes[1],
                };
                self.demand_outer_member(oracle, completion, edge)?;
                Ok(false)
            }
            _ => Ok(true),
        }
    }

    /// Demands that an inner member of an outer class be one of its children. Where there is just
    /// one, the same follows for the member's own member, which saves a completion for each link.
    fn demand_outer_member(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        mut edge: Edge,
    ) -> Result<(), Interrupted> {
        let mut outer = self.outer_extension(oracle, completion, edge.set)?;
        self.demand_listed(outer.closure, edge);
        while let [Edge { member: child, .. }] = outer.edges[..]
            && let Some(&next) = self.class(completion, edge.member).edges.first()
            && !self.restart_due
        {
            outer = self.outer_extension(oracle, completion, child)?;
            let mut equalities = vec![self.terms.equal(edge.member, child)];
            self.classes.connect(next.set, edge.member, &mut equalities);
            self.demand_listed_under(&equalities, outer.closure, next);
            edge = next;
        }
        Ok(())
    }

    /// If each node of a fact equals an outer node, whether the fact holds of those.
    pub(super) fn check_outer_twin(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        fact: Fact,
    ) -> Result<Option<bool>, Interrupted> {
        let (predicate, nodes) = self.terms.atom(fact.atom());
        if nodes
            .iter()
            .any(|&node| self.class(completion, node).outer.is_none())
        {
            return Ok(None);
        }
        if oracle.truth(predicate, &self.values(completion, nodes))? == fact.holds() {
            return Ok(Some(true));
        }
        let mut facts = vec![fact, fact];
        let mut twins = Tuple::new();
        for &node in nodes {
            let twin = self.outer_twin(completion, node).unwrap_or(node);
            self.classes.connect(node, twin, &mut facts);
            twins.push(twin);
        }
        let twin = self.terms.fact(predicate, &twins);
        facts[1] = self.look_up(oracle, twin.atom())?;
        self.demand(&facts, Rule::Opposite);
        Ok(Some(false))
    }

    /// An outer node equal to `node`.
    pub(super) fn outer_twin(&self, completion: &Completion, node: Node) -> Option<Node> {
        if self.outer.value(node).is_some() {
            return Some(node);
        }
        let first = completion.classes[self.find_class(completion, node)?].outer?;
        self.outer_path(node, first).next()
    }

    /// The value of an inner class may be a member of an outer one although no node says so yet.
    pub(super) fn check_non_members(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        for &fact in completion.on_outer.iter().filter(|fact| !fact.holds()) {
            let (_, nodes) = self.terms.unpack(fact);
            let values = self.values(completion, &nodes);
            if oracle.universe.contains(values[1], values[0]) {
                self.outer_extension(oracle, completion, nodes[1])?;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A closed class has listed members only, and no class has more than k.
    pub(super) fn check_sizes(&mut self, k: usize, completion: &Completion) -> bool {
        let mut sound = true;
        for class in &completion.classes {
            let mut listed = true;
            for &closure in &class.closures {
                listed = listed && self.check_listed(closure, &class.edges);
            }
            if listed && class.edges.len() > k {
                let closure = self.demand_full(class.node, &class.edges[..k]);
                self.demand_listed(closure, class.edges[k]);
                listed = false;
            }
            sound &= listed;
        }
        sound
    }

    fn check_listed(&mut self, closure: Fact, edges: &[Edge]) -> bool {
        let mut listed: Tuple<_> = self.terms.atom(closure.atom()).1[1..]
            .iter()
            .map(|&node| self.classes.root(node))
            .collect();
        listed.sort_unstable();
        let mut sound = true;
        for &edge in edges {
            if listed
                .binary_search(&self.classes.root(edge.member))
                .is_err()
            {
                self.demand_listed(closure, edge);
                sound = false;
            }
        }
        sound
    }

    /// Demands that a member of a closed class equal one of the nodes listed.
    fn demand_listed(&mut self, closure: Fact, edge: Edge) {
        let mut equalities = Vec::new();
        let closed = self.terms.atom(closure.atom()).1[0];
        self.classes.connect(edge.set, closed, &mut equalities);
        self.demand_listed_under(&equalities, closure, edge);
    }

    /// The same, given equalities that connect the edge's set to the closed node.
    fn demand_listed_under(&mut self, equalities: &[Fact], closure: Fact, edge: Edge) {
        let (_, nodes) = self.terms.unpack(closure);
        let mut facts = [&[closure, edge.fact], equalities].concat();
        facts.extend(
            nodes[1..]
                .iter()
                .map(|&listed| !self.terms.equal(edge.member, listed)),
        );
        let triggers = &[closure, edge.fact][usize::from(self.is_outer(closure))..];
        self.demand_whenever(
            &facts,
            Rule::Stray {
                member: edge.member,
            },
            triggers,
        );
    }

    /// Demands that k members be all that a class has, unless two are equal. Returns that fact.
    fn demand_full(&mut self, set: Node, edges: &[Edge]) -> Fact {
        let set = edges.first().map_or(set, |edge| edge.set);
        let members: Tuple<_> = edges.iter().map(|edge| edge.member).collect();
        let closure = self.terms.closed(set, &members);
        let mut facts = vec![!closure];
        for (place, edge) in edges.iter().enumerate() {
            facts.push(edge.fact);
            self.classes.connect(edge.set, set, &mut facts);
            facts.extend(
                members[..place]
                    .iter()
                    .map(|&other| !self.terms.equal(other, edge.member)),
            );
        }
        let triggers: Tuple<_> = edges.iter().map(|edge| edge.fact).collect();
        self.demand_whenever(&facts, Rule::Full, &triggers);
        closure
    }

    /// Two classes have the same members: they are equal, or one has a member that is not yet known.
    pub(super) fn separate_or_merge(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        pair: [ClassId; 2],
    ) -> Result<(), Interrupted> {
        let is_open = |id: ClassId| {
            let class = &completion.classes[id];
            class.outer.is_none() && class.closures.is_empty() && class.edges.len() < oracle.k
        };
        if pair.into_iter().any(is_open) {
            self.try_equal(pair.map(|id| completion.classes[id].node));
            return Ok(());
        }
        if self.add_landmark(completion, pair[0]) {
            return Ok(());
        }
        let first = self.extension(oracle, completion, pair[0])?;
        let second = self.extension(oracle, completion, pair[1])?;
        if !self.restart_due {
            self.demand_extensional([first, second]);
        }
        Ok(())
    }

    fn try_equal(&mut self, [u, v]: [Node; 2]) {
        let equal = self.terms.equal(u, v);
        self.grow();
        let unequal = match self.classes.implied(equal.atom(), &self.terms) {
            Some((_, Reason::Congruent { source, .. })) if self.agenda.is_relevant(source) => {
                source
            }
            _ => !equal,
        };
        if self.agenda.is_relevant(unequal) {
            self.allowance = self.allowance.saturating_sub(1);
            self.name_difference(unequal);
        } else {
            self.agenda.push(Task::Split(equal));
        }
    }

    fn demand_extensional(&mut self, sides: [Extension; 2]) {
        let lists = sides
            .each_ref()
            .map(|side| self.terms.unpack(side.closure).1);
        let mut facts = vec![
            sides[0].closure,
            sides[1].closure,
            !self.terms.equal(lists[0][0], lists[1][0]),
        ];
        for (own, other) in [(0, 1), (1, 0)] {
            for &listed in &lists[own][1..] {
                let root = self.classes.root(listed);
                match sides[other]
                    .edges
                    .iter()
                    .find(|edge| self.classes.root(edge.member) == root)
                {
                    Some(edge) => {
                        facts.push(edge.fact);
                        self.classes.connect(edge.member, listed, &mut facts);
                        self.classes.connect(edge.set, lists[other][0], &mut facts);
                    }
                    None => facts.push(!self.terms.member(listed, lists[own][0])),
                }
            }
        }
        self.demand(&facts, Rule::Extensional);
    }

    /// The extension of a class that is outer, closed or full.
    fn extension(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        id: ClassId,
    ) -> Result<Extension, Interrupted> {
        let class = &completion.classes[id];
        if let Some(outer) = class.outer {
            return self.outer_extension(oracle, completion, outer);
        }
        let closure = class
            .closures
            .first()
            .copied()
            .unwrap_or_else(|| self.demand_full(class.node, &class.edges));
        Ok(Extension {
            closure,
            edges: class.edges.clone(),
        })
    }

    fn outer_extension(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        node: Node,
    ) -> Result<Extension, Interrupted> {
        let set = self
            .outer_twin(completion, node)
            .expect("the class is outer");
        let children = self.children(oracle, set)?;
        let closure = self.terms.closed(set, &children);
        let closure = self.look_up(oracle, closure.atom())?;
        let edges = children
            .iter()
            .map(|&member| Edge {
                fact: self.terms.member(member, set),
                member,
                set,
            })
            .collect();
        Ok(Extension { closure, edges })
    }
}
