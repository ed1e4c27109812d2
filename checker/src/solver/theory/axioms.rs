//! The facts of the steps that hold by one rule, for whoever wants to add them.

use crate::solver::base::{Entry, Kind, Terms, Tuple};
use hered_certs::v2::Rule;
use hered_certs::{AtomId, Fact, Node, Predicate};

/// Gives the steps that tie a connective to its parts, each with the claim first. Returns the parts.
pub fn connective_steps(
    terms: &mut Terms,
    atom: AtomId,
    entry: &Entry,
    mut add: impl FnMut(&[Fact], Rule),
) -> Tuple<Fact> {
    let scope = Tuple::from_slice(terms.atom(atom).1);
    let parts: Tuple<_> = entry
        .parts
        .iter()
        .map(|part| terms.literal(part, &scope))
        .collect();
    if let Kind::Junction { value } = entry.kind {
        let all = Fact::new(atom, value);
        for &index in &entry.order {
            add(&[all, !parts[index as usize]], entry.conjunct_rule(index));
        }
        add(&[&[!all], &parts[..]].concat(), terms.disjuncts(entry));
    } else {
        for claim in [true, false].map(|holds| Fact::new(atom, holds)) {
            for facts in biconditional_cases(claim, parts[0], parts[1]) {
                add(&facts, Rule::Biconditional);
            }
        }
    }
    parts
}

/// For `u = u` or `u ∈ u`, the fact that is impossible, and why.
pub fn truism(terms: &Terms, atom: AtomId) -> Option<(Fact, Rule)> {
    match terms.atom(atom) {
        (Predicate::Equal, [u, v]) if u == v => Some((Fact::new(atom, false), Rule::Opposite)),
        (Predicate::Member, &[u, v]) if u == v => {
            Some((Fact::new(atom, true), Rule::Cycle { nodes: vec![u] }))
        }
        _ => None,
    }
}

/// The two ways for the sides of a biconditional to contradict a claim about it.
pub fn biconditional_cases(claim: Fact, left: Fact, right: Fact) -> [[Fact; 3]; 2] {
    let right = if claim.holds() { !right } else { right };
    [[claim, left, right], [claim, !left, !right]]
}

/// The member of just one side of `u ≠ v`, and the facts of its two steps.
pub fn difference(terms: &mut Terms, unequal: Fact) -> (Node, [[Fact; 3]; 2]) {
    let (sides, witness) = (terms.unpack(unequal).1, terms.witness(unequal.atom(), 0));
    let [left, right] = [0, 1].map(|side| terms.member(witness, sides[side]));
    (witness, [[unequal, left, right], [unequal, !left, !right]])
}
