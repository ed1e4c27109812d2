//! The steps that say what a fact means, written when it first becomes relevant.
//!
//! For connectives this is Tseitin's encoding, made lazily. It stops at blocks, which are left to
//! the techniques, and at outer facts, which are looked up. Each atom is unfolded once.

use super::axioms::connective_steps;
use super::structure::Structure;
use crate::solver::base::{IndexVec, Kind, Tuple, Why};
use crate::solver::cdcl::Task;
use hered_certs::v2::Rule;
use hered_certs::{AtomId, Fact, Predicate};
use smallvec::SmallVec;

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
            let mut steps = SmallVec::<[(Tuple<Fact>, Rule); 4]>::new();
            let add = |facts: &[Fact], rule| steps.push((facts.into(), rule));
            let parts = connective_steps(&mut structure.terms, fact.atom(), entry, add);
            structure.grow();
            for (facts, rule) in steps {
                let step = structure.cdcl.add_step(&facts, rule);
                (structure.cdcl.agenda).enlist(Task::Escape(step), &facts[..1]);
            }
            pending.extend(parts);
        }
    }

    fn is_first(&mut self, structure: &mut Structure, fact: Fact) -> bool {
        structure.grow();
        !std::mem::replace(self.done.entry(fact.atom()), true)
    }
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
