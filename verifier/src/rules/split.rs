//! The rule that joins branches: a chain of splits, each with one side closed by an earlier step.
//! It reads each cited fact once, and compares facts by number alone.

use super::cited;
use crate::rejection::{Check, Condition::*, require};
use hered_certs::{Fact, Step, StepId};

pub(super) fn split(
    facts: &[Fact],
    branch: &mut Branch,
    earlier: &[Step],
    cases: &[StepId],
) -> Check {
    let (&last, cases) = cases.split_last().ok_or(EmptyList)?;
    branch.clear();
    facts.iter().try_for_each(|&fact| branch.insert(fact))?;
    for &case in cases {
        let mut missing = cited(earlier, case)?
            .iter()
            .filter(|&&fact| !branch.has(fact));
        if let Some(&pivot) = missing.next() {
            require(missing.all(|&fact| fact == pivot), CaseOpen)?;
            branch.insert(!pivot)?;
        }
    }
    let closed = cited(earlier, last)?.iter().all(|&fact| branch.has(fact));
    require(closed, LastCaseOpen)
}

/// The facts of the branch that is still open.
pub(super) struct Branch {
    /// For each fact of the certificate, whether it is in `facts`.
    present: Vec<bool>,
    facts: Vec<Fact>,
}

impl Branch {
    pub fn new(atoms: usize) -> Branch {
        Branch {
            present: vec![false; atoms.saturating_mul(2)],
            facts: Vec::new(),
        }
    }

    fn has(&self, fact: Fact) -> bool {
        self.present.get(fact.0 as usize) == Some(&true)
    }

    fn insert(&mut self, fact: Fact) -> Check {
        *self.present.get_mut(fact.0 as usize).ok_or(NoSuchAtom)? = true;
        self.facts.push(fact);
        Ok(())
    }

    fn clear(&mut self) {
        for fact in self.facts.drain(..) {
            if let Some(present) = self.present.get_mut(fact.0 as usize) {
                *present = false;
            }
        }
    }
}
