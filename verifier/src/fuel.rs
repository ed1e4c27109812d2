//! The bound on work. A step can cite a long step or a wide atom in a few bytes, so each step pays
//! for what it will read, before it is checked, from fuel that is linear in the certificate.

use crate::rejection::{Check, Condition::*};
use crate::tables::{Tables, cited};
use hered_certs::v2::{Origin, Proof, Rule, Step};
use hered_certs::{Fact, Node};

const BASE: u64 = 1 << 24;
const PER_ITEM: u64 = 1024;

/// The units of work that are left.
pub(crate) struct Fuel(u64);

impl Fuel {
    /// The items are the arguments of atoms, the facts of steps and the cases of splits.
    pub fn new(proof: &Proof) -> Fuel {
        let arguments = proof.atoms.iter().map(|atom| atom.nodes.len());
        let facts = proof.steps.iter().map(|step| step.facts.len());
        let cases = proof.steps.iter().map(|step| match &step.rule {
            Rule::Split { cases } => cases.len(),
            _ => 0,
        });
        let items: usize = arguments.chain(facts).chain(cases).sum();
        Fuel(PER_ITEM.saturating_mul(items as u64).saturating_add(BASE))
    }

    pub fn pay(&mut self, tables: Tables, step: &Step, earlier: &[Step]) -> Check {
        match &step.rule {
            Rule::Split { cases } => {
                let mut cases = cases.iter();
                cases.try_for_each(|&case| self.burn(cited(earlier, case)?.len()))
            }
            Rule::Generic { premise, built } => {
                self.read_facts(tables, cited(earlier, *premise)?)?;
                self.read_sets(tables, built)
            }
            // One step for each part of a wide conjunction must not pay for its width each time.
            Rule::Conjunct { .. } => self.read_facts(tables, step.facts.get(1..).unwrap_or(&[])),
            Rule::Set => step.facts.iter().try_for_each(|&fact| {
                self.read_facts(tables, &[fact])?;
                self.read_sets(tables, &tables.atom(fact.atom())?.nodes)
            }),
            Rule::Full => {
                self.burn(tables.first_list(step).len().saturating_pow(2))?;
                self.read_facts(tables, &step.facts)
            }
            // Its last form compares two atoms that are not among its facts.
            Rule::Source { source } => {
                if let Origin::Source { image, .. } = tables.origin(*source)? {
                    self.burn(tables.image(*image)?.nodes.len())?;
                }
                self.read_facts(tables, &step.facts)
            }
            _ => self.read_facts(tables, &step.facts),
        }
    }

    fn read_facts(&mut self, tables: Tables, facts: &[Fact]) -> Check {
        self.burn(facts.len())?;
        let mut facts = facts.iter();
        facts.try_for_each(|fact| self.burn(tables.atom(fact.atom())?.nodes.len()))
    }

    fn read_sets(&mut self, tables: Tables, nodes: &[Node]) -> Check {
        nodes.iter().try_for_each(|&u| match tables.origin(u)? {
            Origin::Set(members) => self.burn(members.len()),
            _ => Ok(()),
        })
    }

    fn burn(&mut self, units: usize) -> Check {
        self.0 = self.0.checked_sub(units as u64).ok_or(OutOfFuel)?;
        Ok(())
    }
}
