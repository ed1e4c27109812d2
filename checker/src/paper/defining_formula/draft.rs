//! Builds a pattern as a formula.

use super::{Fact, Pattern};
use crate::formula::{Builder, Draft, Quantifier, Var};

impl Pattern {
    /// The formula that says that the pattern holds of the first of these variables.
    pub(in crate::paper) fn draft(&self, builder: &mut Builder, variables: &[Var]) -> Draft {
        let mut nodes = variables[..self.free].to_vec();
        nodes.extend(self.parents.iter().map(|_| builder.fresh("u")));
        let mut facts = Vec::from_iter(self.unlisted().filter(|fact| !self.is_bound(fact)));
        let mut inner = None;
        for node in (self.free..self.len()).rev() {
            let own = facts.split_off(facts.partition_point(|fact| fact.last_node() < node));
            let body = conjunction(builder, &own, &nodes, inner);
            let bound = Draft::member(nodes[node], nodes[self.parents[node - self.free]]);
            inner = Some(builder.bounded(Quantifier::Exists, nodes[node], bound, body));
        }
        conjunction(builder, &facts, &nodes, inner)
    }
}

fn conjunction(
    builder: &mut Builder,
    facts: &[&Fact],
    nodes: &[Var],
    last: Option<Draft>,
) -> Draft {
    let literals = Vec::from_iter(facts.iter().map(|fact| literal(builder, fact, nodes)));
    builder.and(literals.into_iter().chain(last))
}

fn literal(builder: &mut Builder, fact: &Fact, nodes: &[Var]) -> Draft {
    let (holds, atom) = match *fact {
        Fact::Lists { set, ref members } => {
            let members = Vec::from_iter(members.iter().map(|&member| nodes[member]));
            (true, builder.set_of(nodes[set], &members))
        }
        Fact::Member { holds, member, set } => (holds, Draft::member(nodes[member], nodes[set])),
        Fact::Equal {
            holds,
            nodes: [a, b],
        } => (holds, Draft::equal(nodes[a], nodes[b])),
    };
    if holds { atom } else { builder.not(atom) }
}
