//! Bounded existential formulas: "below these sets there are nodes with these facts".

use super::Fact;
use rustc_hash::FxHashSet;

/// The formula `∃x_l ∈ x_p(l) … ∃x_r ∈ x_p(r) θ` of Lemma 2.6, for any conjunction θ of facts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::paper) struct Pattern {
    /// The number l of free variables, which are the first nodes.
    pub free: usize,
    /// For each later node, the earlier one that bounds it.
    pub parents: Vec<usize>,
    /// In order of their last node. Each bound is among them.
    pub facts: Vec<Fact>,
}

impl Pattern {
    /// The facts about the nodes that hang by ∈ below the first `free`. The rest are dropped.
    pub fn new(free: usize, facts: &[Fact]) -> Pattern {
        let count = facts
            .iter()
            .map(|fact| fact.last_node() + 1)
            .fold(free, usize::max);
        let mut members = vec![Vec::new(); count];
        for fact in facts {
            if let &Fact::Member {
                holds: true,
                member,
                set,
            } = fact
            {
                members[set].push(member);
            }
        }
        let mut order: Vec<usize> = (0..free).collect();
        let mut numbers: Vec<Option<usize>> = (0..count).map(|n| (n < free).then_some(n)).collect();
        let mut parents = Vec::new();
        let mut next = 0;
        while let Some(&set) = order.get(next) {
            for &member in &members[set] {
                if numbers[member].is_none() {
                    numbers[member] = Some(order.len());
                    order.push(member);
                    parents.push(next);
                }
            }
            next += 1;
        }
        let renumbered = facts
            .iter()
            .filter_map(|fact| fact.renamed(|node| numbers[node]));
        let mut facts: Vec<Fact> = renumbered.collect();
        facts.sort_by(|a, b| (a.last_node(), a).cmp(&(b.last_node(), b)));
        facts.dedup();
        Pattern {
            free,
            parents,
            facts,
        }
    }

    pub fn len(&self) -> usize {
        self.free + self.parents.len()
    }

    /// The node that bounds `node`, unless it is free.
    pub fn parent(&self, node: usize) -> Option<usize> {
        Some(self.parents[node.checked_sub(self.free)?])
    }

    /// The facts whose last node is `node`.
    pub fn facts_at(&self, node: usize) -> &[Fact] {
        let before = |node| self.facts.partition_point(|fact| fact.last_node() < node);
        &self.facts[before(node)..before(node + 1)]
    }

    /// The facts that no `set = {members}` among them says as well, in order.
    pub fn unlisted(&self) -> impl Iterator<Item = &Fact> {
        let listed: FxHashSet<Fact> = self.facts.iter().flat_map(Fact::memberships).collect();
        self.facts.iter().filter(move |fact| !listed.contains(fact))
    }

    /// Drops facts, one at a time, wherever `is_enough` accepts what is left.
    pub fn weaken<E>(
        &self,
        mut is_enough: impl FnMut(&Pattern) -> Result<bool, E>,
    ) -> Result<Pattern, E> {
        // `Lists` goes before the memberships that it implies, and deep nodes before their parents.
        let mut kept = self.facts.clone();
        kept.sort_by_key(Fact::is_list);
        let mut best = self.clone();
        for place in (0..kept.len()).rev() {
            if kept
                .iter()
                .flat_map(Fact::memberships)
                .any(|listed| listed == kept[place])
            {
                continue;
            }
            let fact = kept.remove(place);
            let weaker = Pattern::new(self.free, &kept);
            if weaker == best || is_enough(&weaker)? {
                best = weaker;
            } else {
                kept.insert(place, fact);
            }
        }
        Ok(best)
    }

    /// Patterns that share no bound node, and whose conjunction is this one.
    pub fn components(&self) -> Vec<Pattern> {
        let mut leaders: Vec<usize> = (0..self.len()).collect();
        let leader = |leaders: &mut [usize], mut node: usize| {
            while leaders[node] != node {
                leaders[node] = leaders[leaders[node]];
                node = leaders[node];
            }
            node
        };
        for fact in &self.facts {
            for node in fact.nodes().filter(|&node| node >= self.free) {
                let [a, b] = [node, fact.last_node()].map(|node| leader(&mut leaders, node));
                leaders[a.max(b)] = a.min(b);
            }
        }
        let mut bound = vec![Vec::new(); self.len()];
        let mut groups: Vec<Vec<Fact>> = Vec::new();
        for fact in self.unlisted() {
            let implied = fact.memberships().chain([fact.clone()]);
            match fact.last_node() {
                node if node < self.free => groups.push(implied.collect()),
                node => bound[leader(&mut leaders, node)].extend(implied),
            }
        }
        groups.extend(bound.into_iter().filter(|facts| !facts.is_empty()));
        groups
            .iter()
            .map(|facts| Pattern::new(self.free, facts))
            .collect()
    }
}
