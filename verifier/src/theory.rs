//! What a proof shows beyond the H_k (`spec/set-theory.md`). Only `Full` uses the bound on sizes.

use crate::tables::Tables;
use hered_certs::{Predicate::Equal, v2::Rule};
use std::fmt;

/// A theory of sets of any size, in all of whose models a sentence has its verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetTheory {
    /// Zermelo–Fraenkel set theory, without the axiom of choice.
    Zf,
    /// The same with the axiom of choice.
    Zfc,
}

impl SetTheory {
    /// Choice is needed only where `Source` passes from a source to an equal node.
    pub(crate) fn of(tables: Tables) -> Option<SetTheory> {
        let joins_two = |fact| tables.pair(fact, Equal, true).is_ok_and(|(u, v)| u != v);
        let mut steps = tables.proof.steps.iter();
        steps.try_fold(Self::Zf, |theory, step| match (&step.rule, &*step.facts) {
            (Rule::Full, _) => None,
            (Rule::Source { .. }, &[_, equal, _]) if joins_two(equal) => Some(Self::Zfc),
            _ => Some(theory),
        })
    }
}

impl fmt::Display for SetTheory {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(if *self == SetTheory::Zf { "ZF" } else { "ZFC" })
    }
}
