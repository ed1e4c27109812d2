//! From the solver's records to a certificate's proof.
//!
//! Searches and projections log their steps in a [`Derivation`]. When the sentence is decided,
//! `assemble` finds the steps under its root, `writer` copies them into one table, `cases` puts the
//! cases of each split in order, and `trim` drops whatever is left unused.

mod assemble;
mod cases;
mod derivation;
mod trim;
mod writer;

pub(super) use assemble::assemble;
pub(super) use derivation::{Derivation, Why};

use hered_certs::{Node, Rule, StepId};

/// The nodes that a rule names.
fn nodes_mut(rule: &mut Rule) -> Vec<&mut Node> {
    match rule {
        Rule::Instance { at: nodes }
        | Rule::Cycle { nodes }
        | Rule::Generic { built: nodes, .. } => nodes.iter_mut().collect(),
        Rule::Unlisted { witness: node } | Rule::Stray { member: node } => vec![node],
        Rule::Reuse { map, .. } => map.iter_mut().flat_map(|(from, to)| [from, to]).collect(),
        _ => Vec::new(),
    }
}

/// The earlier steps that a rule cites.
fn premises_mut(rule: &mut Rule) -> &mut [StepId] {
    match rule {
        Rule::Split { cases } => cases,
        Rule::Reuse { lemma: step, .. } | Rule::Generic { premise: step, .. } => {
            std::slice::from_mut(step)
        }
        _ => &mut [],
    }
}
