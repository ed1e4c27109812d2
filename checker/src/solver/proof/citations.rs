//! What a rule refers to, for the passes that renumber it.

use hered_certs::v2::Rule;
use hered_certs::{Node, StepId};

/// The nodes that a rule names.
pub fn nodes_mut(rule: &mut Rule) -> Vec<&mut Node> {
    match rule {
        Rule::Instance { at: nodes }
        | Rule::Least { at: nodes, .. }
        | Rule::Cycle { nodes }
        | Rule::Generic { built: nodes, .. } => nodes.iter_mut().collect(),
        Rule::Unlisted { witness: node }
        | Rule::Source { source: node }
        | Rule::Stray { member: node } => vec![node],
        Rule::Reuse { map, .. } => map.iter_mut().flat_map(|(from, to)| [from, to]).collect(),
        _ => Vec::new(),
    }
}

/// The earlier steps that a rule cites.
pub fn premises_mut(rule: &mut Rule) -> &mut [StepId] {
    match rule {
        Rule::Split { cases } => cases,
        Rule::Reuse { lemma: step, .. } | Rule::Generic { premise: step, .. } => {
            std::slice::from_mut(step)
        }
        _ => &mut [],
    }
}
