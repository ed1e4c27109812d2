//! Formulas with which the Boolean form can say that a bound node has no further members.
//!
//! For existential E and F, `∃u ∈ x (E ∧ ¬F)` holds just if, for some j, there are j members of x
//! with E but not j with E ∧ F. Here E is a case without its lists, and F says that a list overflows.

use crate::paper::defining_formula::{Fact, Pattern};

/// Counting further than this is left to the general search for a difference.
const MOST_COPIES: usize = 6;

/// The case without its facts `set = {members}`.
pub(super) fn without_lists(case: &Pattern) -> Vec<Fact> {
    case.facts
        .iter()
        .filter(|fact| !fact.is_list())
        .cloned()
        .collect()
}

/// The pattern "the set of `list` has an unlisted member", where the other facts hold of its nodes.
pub(super) fn overflow(case: &Pattern, list: &Fact) -> Pattern {
    let context = if list.last_node() < case.free {
        Vec::new()
    } else {
        without_lists(case)
    };
    Pattern::new(
        case.free,
        &[context, unlisted_member(list, case.len())].concat(),
    )
}

fn unlisted_member(list: &Fact, member: usize) -> Vec<Fact> {
    let mut nodes = list.nodes();
    let is_member = nodes.next().map(|set| Fact::member(true, member, set));
    is_member
        .into_iter()
        .chain(nodes.map(|listed| Fact::equal(false, listed, member)))
        .collect()
}

/// The patterns "there are j choices of this node with E", and "with E ∧ F", shortest first.
pub(super) fn counts(case: &Pattern, k: u32) -> Vec<Pattern> {
    let mut counts = Vec::new();
    for part in case.components() {
        let plain = without_lists(&part);
        for list in part.facts.iter().filter(|fact| fact.is_list()) {
            let overflowing = [plain.clone(), unlisted_member(list, part.len())].concat();
            let set = list.nodes().next();
            let path = std::iter::successors(set, |&node| part.parent(node));
            for node in path.filter(|&node| node >= part.free) {
                let mut below = descendants(&part, node);
                below.push(true);
                for copies in 1..=MOST_COPIES.min(k as usize) {
                    let repeat =
                        |facts| Pattern::new(part.free, &repeated(facts, node, &below, copies));
                    counts.extend([repeat(&plain), repeat(&overflowing)]);
                }
            }
        }
    }
    counts.sort_by_key(|pattern| pattern.facts.len());
    counts
}

/// For each node, whether it is `top` or is bounded by one of these.
fn descendants(pattern: &Pattern, top: usize) -> Vec<bool> {
    let mut below = Vec::new();
    for node in 0..pattern.len() {
        below.push(node == top || pattern.parent(node).is_some_and(|parent| below[parent]));
    }
    below
}

/// The facts, with so many copies of the nodes `below`, and the copies of `top` all different.
fn repeated(facts: &[Fact], top: usize, below: &[bool], copies: usize) -> Vec<Fact> {
    let copy = |node: usize, number: usize| node + usize::from(below[node]) * number * below.len();
    let mut all = Vec::new();
    for number in 0..copies {
        all.extend(
            facts
                .iter()
                .filter_map(|fact| fact.renamed(|node| Some(copy(node, number)))),
        );
        all.extend(
            (0..number).map(|earlier| Fact::equal(false, copy(top, earlier), copy(top, number))),
        );
    }
    all
}
