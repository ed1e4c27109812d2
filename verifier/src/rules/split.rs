//! The rule that joins branches: a chain of splits, each with one side closed by an earlier step.
//! It reads each cited fact once, and compares facts by their numbers alone.

use crate::rejection::{Check, Condition::*, require};
use crate::tables::cited;
use hered_certs::{Fact, StepId, v2::Step};

/// For each fact of the certificate, the index of the last step that had it in its open branch.
/// A fact that no step has had starts with a number that is no index.
pub(super) type Stamps = [usize];

pub(super) fn split(
    facts: &[Fact],
    cases: &[StepId],
    earlier: &[Step],
    stamps: &mut Stamps,
) -> Check {
    let now = earlier.len();
    let (&last, cases) = cases.split_last().ok_or(EmptyList)?;
    for fact in facts {
        *stamps.get_mut(fact.0 as usize).ok_or(NoSuchAtom)? = now;
    }
    for &case in cases {
        let lacks = |fact: &&Fact| stamps.get(fact.0 as usize) != Some(&now);
        let mut lacking = cited(earlier, case)?.iter().filter(lacks);
        if let Some(&pivot) = lacking.next() {
            require(lacking.all(|&fact| fact == pivot), CaseOpen)?;
            *stamps.get_mut((!pivot).0 as usize).ok_or(NoSuchAtom)? = now;
        }
    }
    let has = |fact: &Fact| stamps.get(fact.0 as usize) == Some(&now);
    require(cited(earlier, last)?.iter().all(has), LastCaseOpen)
}
