//! Turns the solver's partial tc-structure into a bounded existential formula of the expanded language.

use crate::paper::defining_formula::{Fact, Pattern, Steps};
use crate::paper::{Error, Set, Sets};
use crate::solver::Forcing;
use hered_certs::Predicate;

/// A pattern that holds of `tuple` and implies the facts of `forcing`, which hold of it too.
pub(super) fn pattern(forcing: &Forcing, sets: &Sets, tuple: &[Set]) -> Result<Pattern, Error> {
    let raw = Pattern::new(tuple.len(), &facts(forcing));
    let values = raw.find(sets, tuple, &mut Steps(usize::MAX)).ok().flatten();
    let values = values.ok_or_else(|| Error::bug("a case does not hold of its example"))?;
    let same = representatives(&raw);
    let mut facts = Vec::new();
    for fact in &raw.facts {
        let fact = match fact.renamed(|node| Some(same[node])) {
            Some(Fact::Lists { set, members }) => exact_list(set, members, sets, &values),
            Some(Fact::Equal { nodes: [a, b], .. }) if a == b => continue,
            other => other.expect("every node has a representative"),
        };
        facts.extend(fact.memberships());
        facts.push(fact);
    }
    Ok(Pattern::new(tuple.len(), &facts))
}

/// The solver's facts, with a new node for the unlisted member wherever `v ⊈ L`.
fn facts(forcing: &Forcing) -> Vec<Fact> {
    let mut facts = Vec::new();
    let mut unused = forcing.nodes;
    for (holds, predicate, nodes) in &forcing.facts {
        let (first, rest) = (nodes[0], nodes[1..].iter().copied());
        match predicate {
            Predicate::Member => facts.push(Fact::member(*holds, first, nodes[1])),
            Predicate::Equal => facts.push(Fact::equal(*holds, first, nodes[1])),
            _ if *holds => facts.push(Fact::lists(first, rest)),
            _ => {
                facts.push(Fact::member(true, unused, first));
                facts.extend(rest.map(|listed| Fact::equal(false, listed, unused)));
                unused += 1;
            }
        }
    }
    facts
}

/// For each bound node the first that it is said to equal, and for a free one itself.
fn representatives(pattern: &Pattern) -> Vec<usize> {
    let mut same: Vec<usize> = (0..pattern.len()).collect();
    for fact in &pattern.facts {
        if let &Fact::Equal {
            holds: true,
            nodes: [a, b],
        } = fact
        {
            let (kept, dropped) = (same[a].min(same[b]), same[a].max(same[b]));
            let merged = same
                .iter_mut()
                .filter(|node| **node == dropped && dropped >= pattern.free);
            merged.for_each(|node| *node = kept);
        }
    }
    same
}

/// Keeps one listed node for each actual member.
fn exact_list(set: usize, listed: Vec<usize>, sets: &Sets, values: &[Set]) -> Fact {
    let node_of = |member: &Set| listed.iter().copied().find(|&node| values[node] == *member);
    Fact::lists(set, sets.members(values[set]).iter().filter_map(node_of))
}
