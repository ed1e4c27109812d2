//! The needs of the rules for formulas and for nodes.

use super::inspector::{Inspector, Met, giving, relation, require, roles, unless};
use crate::audit::rejected::exhibit::Literal;
use crate::audit::tables::Role;
use hered_certs::Predicate::{Closed, Equal, Member};
use hered_certs::v2::{Origin, Rule};
use hered_certs::{Block, Node, Shape};

impl<'a> Inspector<'a> {
    pub fn rule(&self, rule: &Rule) -> Met {
        match rule {
            Rule::Conjunct { index } => self.conjunct(*index as usize),
            Rule::Disjuncts => {
                let parts = self.connective(false, "a false ∧, a true ∨ or a true →")?;
                self.count(1 + parts.len())?;
                (1..)
                    .zip(parts)
                    .try_for_each(|(place, part)| self.is(place, &[part]))
            }
            Rule::Biconditional => self.biconditional(),
            Rule::Instance { at } => {
                self.count(2)?;
                self.is(1, &[self.body(false, &roles(at))?])
            }
            Rule::Witness => {
                self.count(2)?;
                let length = self.block(true)?.0.names.len() as u32;
                let tuple = Vec::from_iter((0..length).map(|entry| self.witness(entry)));
                self.is(1, &[self.body(true, &tuple)?])
            }
            Rule::Least { at, index } => self.least(at, *index),
            Rule::Unlisted { witness } => {
                self.count(2)?;
                let (set, list) = self.list(0, false)?;
                self.node_is(*witness, self.witness(0))?;
                let w = Role::Node(*witness);
                let mut either = vec![relation(Member, false, [w, set])];
                either.extend(list.iter().map(|&u| relation(Equal, true, [w, u])));
                self.is(1, &either)
            }
            Rule::Difference => {
                self.count(3)?;
                let [u, v] = self.pair(0, Equal, false, "of the form u ≠ v")?;
                let inside = self.literals[1].holds;
                self.is(1, &[relation(Member, inside, [self.witness(0), u])])?;
                self.is(
                    2,
                    &[relation(Member, inside, [self.literals[1].nodes[0], v])],
                )
            }
            Rule::Set => self.set(),
            Rule::Split { cases } => self.split(cases),
            Rule::Reuse { lemma, map } => self.reuse(*lemma, map),
            Rule::Generic { premise, built } => self.generic(*premise, built),
            Rule::Image => self.image(),
            Rule::Source { source } => self.source(*source),
            _ => self.impossible(rule),
        }
    }

    /// What the first fact says of each part, if it has its conjunctive sign.
    fn connective(&self, is_conjunctive: bool, what: &str) -> Met<Vec<Literal>> {
        self.kind(0, what, |first| {
            let (shape, sign) = match self.shape(first)? {
                shape @ Shape::And(_) => (shape, true),
                shape @ (Shape::Or(_) | Shape::Implies(_)) => (shape, false),
                _ => return None,
            };
            let value = |place| sign || place == 0 && matches!(shape, Shape::Implies(_));
            let parts = shape.parts().iter().enumerate();
            let facts = parts.map(|(place, part)| giving(part, value(place), &first.nodes));
            ((first.holds == sign) == is_conjunctive).then(|| facts.collect())
        })
    }

    fn conjunct(&self, index: usize) -> Met {
        self.count(2)?;
        let parts = self.connective(true, "a true ∧, a false ∨ or a false →")?;
        let texts = || {
            [
                format!("a part below {}", parts.len()),
                format!("part {index}"),
            ]
        };
        let mut opposite = unless(parts.get(index), texts)?.clone();
        opposite.holds ^= true;
        self.is(1, &[opposite])
    }

    fn biconditional(&self) -> Met {
        self.count(3)?;
        let [left, right] = self.kind(0, "about a ↔", |first| match self.shape(first)? {
            Shape::Iff(sides) => Some(sides),
            _ => None,
        })?;
        let first = &self.literals[0];
        self.is(
            1,
            &[true, false].map(|value| giving(left, value, &first.nodes)),
        )?;
        let value = self.literals[1].holds != left.negated;
        self.is(2, &[giving(right, value != first.holds, &first.nodes)])
    }

    /// The block of the first fact, and whether it is an ∃.
    fn block(&self, is_promise: bool) -> Met<(&'a Block, bool)> {
        let what = if is_promise {
            "a true ∃ or a false ∀"
        } else {
            "a true ∀ or a false ∃"
        };
        self.kind(0, what, |first| match self.shape(first)? {
            Shape::Exists(block) if first.holds == is_promise => Some((block, true)),
            Shape::Forall(block) if first.holds != is_promise => Some((block, false)),
            _ => None,
        })
    }

    /// The body of the first fact's block at a tuple, against what that fact says.
    fn body(&self, is_promise: bool, at: &[Role]) -> Met<Literal> {
        let (block, first) = (self.block(is_promise)?.0, &self.literals[0]);
        let nodes = |count| format!("a tuple of length {count}");
        require(at.len() == block.names.len(), || {
            [block.names.len(), at.len()].map(nodes)
        })?;
        Ok(giving(
            &block.body,
            !first.holds,
            &[&first.nodes, at].concat(),
        ))
    }

    fn least(&self, at: &[Node], index: u32) -> Met {
        self.count(3)?;
        let mut body = self.body(true, &roles(at))?;
        let texts = || {
            [
                format!("an entry below {}", at.len()),
                format!("entry {index}"),
            ]
        };
        let below = Role::Node(*unless(at.get(index as usize), texts)?);
        (0..index).try_for_each(|entry| self.node_is(at[entry as usize], self.witness(entry)))?;
        self.is(1, &[relation(Member, true, [below, self.witness(index)])])?;
        body.holds ^= true;
        self.is(2, &[body])
    }

    fn set(&self) -> Met {
        self.count(1)?;
        let entry = self.kind(0, "of the form u ∉ c or c ⊈ {…}", |first| match first
            .predicate
        {
            Member => Some(1),
            Closed => Some(0),
            _ => None,
        })?;
        let node = self.node_at(0, entry);
        let members = self.origin(node, "a set of nodes", |origin| match origin {
            Origin::Set(members) => Some(roles(members)),
            _ => None,
        })?;
        let set = Role::Node(node);
        let mut either = vec![Literal {
            predicate: Closed,
            holds: false,
            nodes: [&[set], &members[..]].concat(),
        }];
        either.extend(members.iter().map(|&u| relation(Member, false, [u, set])));
        self.is(0, &either)
    }
}
