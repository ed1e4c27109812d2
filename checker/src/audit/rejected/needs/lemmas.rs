//! The needs of the rules that cite steps.

use super::inspector::{Inspector, Met, require};
use crate::audit::rejected::exhibit::Literal;
use crate::audit::tables::Role;
use hered_certs::Predicate::{Equal, Member};
use hered_certs::v2::Origin;
use hered_certs::{Fact, Node, StepId};
use rustc_hash::FxHashSet;

impl<'a> Inspector<'a> {
    fn facts_of(&self, id: StepId) -> &'a [Fact] {
        &self.exhibit.proof.steps[id.0 as usize].facts
    }

    pub fn split(&self, cases: &[StepId]) -> Met {
        require(!cases.is_empty(), || ["a case".into(), "none".into()])?;
        let mut known = FxHashSet::from_iter(self.facts.iter().copied());
        for (place, &case) in cases.iter().enumerate() {
            let lacking = self.facts_of(case).iter().filter(|it| !known.contains(it));
            let mut lacking = Vec::from_iter(lacking.copied());
            lacking.sort_unstable();
            lacking.dedup();
            let is_last = place + 1 == cases.len();
            require(lacking.len() <= usize::from(!is_last), || {
                let most = if is_last {
                    "no fact"
                } else {
                    "at most one fact"
                };
                let numbered =
                    |&it: &Fact| format!("{} (atom {})", self.exhibit.fact(it), it.atom().0);
                let facts = Vec::from_iter(lacking.iter().take(8).map(numbered));
                [
                    format!("case {place}, which is step {}, to lack {most}", case.0),
                    format!("it lacks {}", facts.join(" and ")),
                ]
            })?;
            known.extend(lacking.into_iter().map(|fact| !fact));
        }
        Ok(())
    }

    fn increasing(&self, nodes: &[Node]) -> Met {
        self.exist(nodes)?;
        let texts = || {
            [
                "nodes in increasing order".into(),
                self.exhibit.nodes(nodes),
            ]
        };
        require(nodes.is_sorted_by(|a, b| a < b), texts)
    }

    fn nodes_of(&self, fact: Fact) -> &'a [Node] {
        &self.exhibit.proof.atoms[fact.atom().0 as usize].nodes
    }

    fn arbitrary(&self, node: Node, what: &str) -> Met {
        self.origin(node, what, |origin| {
            (*origin == Origin::Arbitrary).then_some(())
        })
    }

    pub fn reuse(&self, lemma: StepId, map: &[(Node, Node)]) -> Met {
        let (from, to): (Vec<Node>, Vec<Node>) = map.iter().copied().unzip();
        self.increasing(&from)?;
        self.exist(&to)?;
        self.count(self.facts_of(lemma).len())?;
        for (place, &fact) in self.facts_of(lemma).iter().enumerate() {
            let nodes = self.nodes_of(fact);
            let what = "arbitrary, as the lemma speaks of it";
            nodes
                .iter()
                .try_for_each(|&node| self.arbitrary(node, what))?;
            let moved =
                |node: &Node| Role::Node(from.binary_search(node).map_or(*node, |at| to[at]));
            let image = self.exhibit.read(fact).map(|literal| Literal {
                nodes: nodes.iter().map(moved).collect(),
                ..literal
            });
            self.is(place, image.as_slice())?;
        }
        Ok(())
    }

    pub fn generic(&self, premise: StepId, built: &[Node]) -> Met {
        self.increasing(built)?;
        let traced = |&node: &Node| match built.binary_search(&node) {
            Ok(_) => Ok(()),
            Err(_) => self.arbitrary(node, "arbitrary, or among the rule's nodes"),
        };
        let (mut generic, mut tainted) = (FxHashSet::default(), FxHashSet::default());
        for &node in built {
            if let Some(Origin::Set(members)) = self.exhibit.origin(node) {
                members.iter().try_for_each(traced)?;
                tainted.extend(
                    members
                        .iter()
                        .any(|it| tainted.contains(it))
                        .then_some(node),
                );
            } else {
                self.arbitrary(node, "arbitrary, or a set of nodes")?;
                generic.insert(node);
                tainted.insert(node);
            }
        }
        let mut others = Vec::new();
        for &fact in self.facts_of(premise) {
            let atom = &self.exhibit.proof.atoms[fact.atom().0 as usize];
            atom.nodes.iter().try_for_each(traced)?;
            let is_above = |w, u| tainted.contains(w) && !tainted.contains(u);
            let is_apart = |w, u| is_above(w, u) || generic.contains(w) && w != u;
            let is_granted = match (atom.predicate, &atom.nodes[..]) {
                (_, nodes) if !nodes.iter().any(|it| tainted.contains(it)) => {
                    others.push(fact);
                    continue;
                }
                (Member, [u, v]) => generic.contains(v) || is_above(u, v),
                (Equal, [u, v]) => is_apart(u, v) || is_apart(v, u),
                _ => false,
            };
            require(is_granted && !fact.holds(), || {
                let needed =
                    "u ∉ g or g ≠ u for a generic g, or w ∉ u or w ≠ u where only w is tainted";
                [
                    needed.into(),
                    format!("in the premise, {}", self.exhibit.fact(fact)),
                ]
            })?;
        }
        self.count(others.len())?;
        others.iter().enumerate().try_for_each(|(place, &fact)| {
            let what = || format!("{}, with atom {}", self.exhibit.fact(fact), fact.atom().0);
            match self.facts[place] == fact {
                true => Ok(()),
                false => self.kind(place, &what(), |_| None),
            }
        })
    }
}
