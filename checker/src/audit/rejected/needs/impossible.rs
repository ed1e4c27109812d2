//! The needs of the rules for impossible structures.

use super::inspector::{Inspector, Met, relation, require, roles};
use crate::audit::rejected::exhibit::Literal;
use crate::audit::tables::Role;
use hered_certs::Predicate::{Equal, Member};
use hered_certs::v2::Rule;
use rustc_hash::{FxHashMap, FxHashSet};

impl Inspector<'_> {
    /// The rules that look facts up modulo the step's equalities.
    pub fn impossible(&self, rule: &Rule) -> Met {
        let classes = Classes::new(&self.literals);
        let known = FxHashSet::from_iter(self.literals.iter().map(|it| classes.canonical(it)));
        let has = |either: &[Literal]| {
            let texts = || {
                [
                    format!("a fact {}", self.either(either)),
                    "none, even up to equal nodes".into(),
                ]
            };
            require(
                either
                    .iter()
                    .any(|it| known.contains(&classes.canonical(it))),
                texts,
            )
        };
        let member = |u, v| relation(Member, true, [u, v]);
        let differ = |u, v| has(&[relation(Equal, false, [u, v])]);
        match rule {
            Rule::Cycle { nodes } => {
                require(!nodes.is_empty(), || ["a node".into(), "none".into()])?;
                let nodes = roles(nodes);
                let mut links = nodes.iter().zip(nodes.iter().cycle().skip(1));
                links.try_for_each(|(&u, &v)| has(&[member(u, v)]))
            }
            &Rule::Stray { member: node } => {
                let ((set, list), w) = (self.list(0, true)?, Role::Node(node));
                has(&[member(w, set)])?;
                list.iter().try_for_each(|&u| differ(w, u))
            }
            Rule::Full => {
                let (set, list) = self.list(0, false)?;
                list.iter().enumerate().try_for_each(|(place, &u)| {
                    has(&[member(u, set)])?;
                    list[place + 1..].iter().try_for_each(|&v| differ(u, v))
                })
            }
            Rule::Extensional => {
                let (u, v) = (self.list(0, true)?, self.list(1, true)?);
                for ((small, list), large) in [(u, v.0), (v, u.0)] {
                    let either = |t| [member(t, large), relation(Member, false, [t, small])];
                    list.iter().try_for_each(|&t| has(&either(t)))?;
                }
                differ(u.0, v.0)
            }
            _ => {
                let mut opposite = self.kind(0, "any fact", Some)?.clone();
                opposite.holds ^= true;
                let nodes = classes.canonical(&opposite).nodes;
                match opposite.predicate == Equal && opposite.holds && nodes[0] == nodes[1] {
                    true => Ok(()),
                    false => has(&[opposite]),
                }
            }
        }
    }
}

/// The classes of nodes that the equalities among some facts join, each by one of its nodes.
struct Classes(FxHashMap<Role, Role>);

impl Classes {
    fn new(literals: &[Literal]) -> Classes {
        let mut equals: FxHashMap<Role, Vec<Role>> = FxHashMap::default();
        for literal in literals
            .iter()
            .filter(|it| it.predicate == Equal && it.holds)
        {
            let [u, v] = [literal.nodes[0], literal.nodes[1]];
            equals.entry(u).or_default().push(v);
            equals.entry(v).or_default().push(u);
        }
        let mut classes = FxHashMap::default();
        for first in Vec::from_iter(equals.keys().copied()) {
            let mut due = vec![first];
            while let Some(node) = due.pop() {
                classes.entry(node).or_insert(first);
                due.extend(equals.remove(&node).unwrap_or_default());
            }
        }
        Classes(classes)
    }

    fn canonical(&self, literal: &Literal) -> Literal {
        let class = |node| *self.0.get(node).unwrap_or(node);
        let mut nodes = Vec::from_iter(literal.nodes.iter().map(class));
        if literal.predicate == Equal {
            nodes.sort_unstable();
        }
        Literal { nodes, ..*literal }
    }
}
