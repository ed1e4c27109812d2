//! The steps that say what a fact means, written when it first becomes relevant.
//!
//! For connectives this is Tseitin's encoding, made lazily. It stops at blocks, which are left to
//! the techniques, and at outer facts, which are looked up. Each atom is unfolded once.

use super::structure::Structure;
use crate::solver::base::{Entry, IndexVec, Kind, Tuple, Why};
use crate::solver::cdcl::Task;
use hered_certs::{AtomId, Fact, Predicate, Rule};

#[derive(Default)]
pub struct Unfolding {
    done: IndexVec<AtomId, bool>,
}

impl Unfolding {
    /// Unfolds a fact as far as that needs no choice of nodes.
    pub fn unfold(&mut self, structure: &mut Structure, fact: Fact) {
        match structure.terms.atom(fact.atom()).0 {
            Predicate::Formula(_) => self.define_connectives(structure, fact),
            Predicate::Closed if !fact.holds() && self.is_first(structure, fact) => {
                name_unlisted(structure, fact)
            }
            _ => {}
        }
    }

    fn define_connectives(&mut self, structure: &mut Structure, fact: Fact) {
        let mut pending = Tuple::from_slice(&[fact]);
        while let Some(fact) = pending.pop() {
            let Some(entry) = structure.entry(fact) else {
                continue;
            };
            if matches!(entry.kind, Kind::Block { .. })
                || structure.is_outer(fact)
                || !self.is_first(structure, fact)
            {
                continue;
            }
            let (terms, atom) = (&mut structure.terms, fact.atom());
            let scope = terms.unpack(fact).1;
            let parts = Vec::from_iter(entry.parts.iter().map(|part| terms.literal(part, &scope)));
            match entry.kind {
                Kind::Junction { value } => {
                    define_junction(structure, Fact::new(atom, value), &parts, entry)
                }
                _ => define_biconditional(structure, Fact::new(atom, true), parts[0], parts[1]),
            }
            pending.extend(parts);
        }
    }

    fn is_first(&mut self, structure: &mut Structure, fact: Fact) -> bool {
        structure.grow();
        !std::mem::replace(self.done.entry(fact.atom()), true)
    }
}

/// The two ways for the sides of a biconditional to contradict a claim about it.
pub fn biconditional_cases(claim: Fact, left: Fact, right: Fact) -> [[Fact; 3]; 2] {
    let right = if claim.holds() { !right } else { right };
    [[claim, left, right], [claim, !left, !right]]
}

/// Names the member that `v ⊈ L` promises.
fn name_unlisted(structure: &mut Structure, open: Fact) {
    let terms = &mut structure.terms;
    let (_, nodes) = terms.unpack(open);
    let witness = terms.witness(open.atom(), 0);
    let mut denied = vec![!terms.member(witness, nodes[0])];
    denied.extend(
        nodes[1..]
            .iter()
            .map(|&listed| terms.equal(witness, listed)),
    );
    for fact in denied {
        structure.oblige(
            &[open, fact],
            Why::Rule(Rule::Unlisted { witness }),
            &[open],
        );
    }
}

fn define_junction(structure: &mut Structure, all: Fact, parts: &[Fact], entry: &Entry) {
    for &index in &entry.order {
        define(
            structure,
            &[all, !parts[index as usize]],
            entry.conjunct_rule(index),
        );
    }
    let rule = structure.terms.disjuncts(entry);
    define(structure, &[&[!all], parts].concat(), rule);
}

fn define_biconditional(structure: &mut Structure, iff: Fact, left: Fact, right: Fact) {
    for claim in [iff, !iff] {
        for facts in biconditional_cases(claim, left, right) {
            define(structure, &facts, Rule::Biconditional);
        }
    }
}

/// Adds a step that is due whenever its first fact is relevant.
fn define(structure: &mut Structure, facts: &[Fact], rule: Rule) {
    structure.grow();
    let step = structure.cdcl.add_step(facts, rule);
    structure
        .cdcl
        .agenda
        .enlist(Task::Escape(step), &facts[..1]);
}
