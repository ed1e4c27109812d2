//! Turns facts about nodes into the premises of a lemma, which are about variables.

use super::formulas::Formulas;
use super::literal::Literal;
use super::terms::Terms;
use hered_certs::{Fact, Node, Predicate};
use std::collections::BTreeMap;

/// Facts about outer nodes, put into the form of a lemma's premises.
pub struct Outline {
    /// The node of each variable.
    pub nodes: Vec<Node>,
    pub parents: Vec<u32>,
    pub premises: Vec<Literal>,
    /// The premises as facts about `nodes`.
    pub facts: Vec<Fact>,
}

impl Outline {
    /// The first `arity` nodes are the parameters. Every other outer node has an earlier parent.
    pub fn new(
        mut facts: Vec<Fact>,
        arity: usize,
        parent_of: impl Fn(Node) -> Option<Node>,
        terms: &mut Terms,
        formulas: &Formulas,
    ) -> Outline {
        let mut pending: Vec<_> = facts
            .iter()
            .flat_map(|fact| terms.atom(fact.atom()).1)
            .copied()
            .collect();
        let mut descendants = BTreeMap::new();
        while let Some(node) = pending.pop() {
            if let Some(parent) = parent_of(node)
                && descendants.insert(node, parent).is_none()
            {
                facts.push(terms.member(node, parent));
                pending.push(parent);
            }
        }
        let nodes: Vec<_> = (0..arity as u32)
            .map(Node)
            .chain(descendants.keys().copied())
            .collect();
        let variable = |node: &Node| nodes.partition_point(|other| other < node) as u32;
        facts.sort_by_cached_key(|&fact| match terms.atom(fact.atom()) {
            (claim @ Predicate::Formula(_), _) => (true, formulas.cost(claim), fact),
            (_, nodes) => (
                false,
                nodes.iter().map(|node| node.0).max().unwrap_or(0),
                fact,
            ),
        });
        facts.dedup();
        let premise = |fact: &Fact| {
            let (predicate, nodes) = terms.atom(fact.atom());
            Literal {
                holds: fact.holds(),
                predicate,
                variables: nodes.iter().map(variable).collect(),
            }
        };
        let premises = facts.iter().map(premise).collect();
        let parents = descendants.values().map(variable).collect();
        Outline {
            nodes,
            parents,
            premises,
            facts,
        }
    }
}
