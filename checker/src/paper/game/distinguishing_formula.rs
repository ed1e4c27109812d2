//! A short bounded existential formula that holds of one tuple and not of the other.
//!
//! If two finite structures are not isomorphic, the larger does not embed in the smaller, so the
//! formula ψ of Lemma 2.6 for the larger will do. Most of ψ is not needed: starting from nothing,
//! this adds a fact of ψ only when the other tuple matches the formula so far and breaks that fact.

use super::{Equivalence, Side};
use crate::paper::defining_formula::{Fact, OutOfSteps, Pattern, Steps};
use crate::paper::tc_structure::Levels;
use crate::paper::{Error, Set, Sets, TcStructure};
use rustc_hash::FxHashMap;

/// For each of finding a formula and shortening it.
const STEPS: usize = 3_000_000;

/// `None` if the tuples are equal.
pub(in crate::paper) fn distinguish(
    k: u32,
    sets: &Sets,
    tuples: [&[Set]; 2],
    equivalence: Equivalence,
) -> Result<Option<(Pattern, Side)>, Error> {
    let depth = match equivalence {
        Equivalence::Never => 0,
        Equivalence::UpTo(depth) => depth + 1,
        Equivalence::Always => return Ok(None),
    };
    let levels = tuples.map(|tuple| Levels::of(sets, tuple, depth));
    let found = [Side::Left, Side::Right].into_iter().filter_map(|side| {
        let other = tuples[side.other() as usize];
        let pattern = grow(sets, &levels[side as usize], other).ok()??;
        Some((shorten(sets, pattern, other), side))
    });
    if let Some(shortest) = found.min_by_key(|(pattern, _)| pattern.facts.len()) {
        return Ok(Some(shortest));
    }
    let [left, right] = levels.map(|levels| levels.graph);
    let (larger, side) = match left.len() >= right.len() {
        true => (left, Side::Left),
        false => (right, Side::Right),
    };
    let diagram = TcStructure::trusted(k, depth, larger).diagram(&[], 1)?;
    Ok(Some((Pattern::new(tuples[0].len(), &diagram), side)))
}

/// A pattern that holds in `levels` and not of `other`. `None` if the structure embeds there.
fn grow(sets: &Sets, levels: &Levels, other: &[Set]) -> Result<Option<Pattern>, OutOfSteps> {
    let (values, parents) = spanning_tree(levels);
    let mut pattern = Pattern::new(other.len(), &[]);
    let mut steps = Steps(STEPS + 40 * values.len());
    while let Some(images) = pattern.find(sets, other, &mut steps)? {
        steps.take(images.len())?;
        if let Some(fact) = broken_fact(sets, &values[..images.len()], &images) {
            let place = pattern
                .facts
                .partition_point(|f| f.last_node() <= fact.last_node());
            pattern.facts.insert(place, fact);
        } else if images.len() == values.len() {
            return Ok(None);
        } else {
            // Growing by a fraction keeps the work linear on long chains.
            for node in (images.len()..values.len()).take(1 + images.len() / 8) {
                let parent = parents[node - other.len()];
                pattern.parents.push(parent);
                pattern.facts.push(Fact::member(true, node, parent));
            }
        }
    }
    Ok(Some(Pattern::new(other.len(), &pattern.facts)))
}

/// The tuple and then the other sets, and for each of those the place of an earlier set that has it.
fn spanning_tree(levels: &Levels) -> (Vec<Set>, Vec<usize>) {
    let graph = &levels.graph;
    let mut order = graph.tuple.clone();
    let mut seen = vec![false; graph.len()];
    order.iter().for_each(|node| seen[node.index()] = true);
    let mut parents = Vec::new();
    let mut next = 0;
    while let Some(&node) = order.get(next) {
        for &member in graph.members(node) {
            if !std::mem::replace(&mut seen[member.index()], true) {
                order.push(member);
                parents.push(next);
            }
        }
        next += 1;
    }
    (
        order.iter().map(|node| levels.sets[node.index()]).collect(),
        parents,
    )
}

/// A fact that holds of `values` and not of `images`.
fn broken_fact(sets: &Sets, values: &[Set], images: &[Set]) -> Option<Fact> {
    let places = |tuple: &[Set]| -> FxHashMap<Set, usize> {
        tuple
            .iter()
            .enumerate()
            .map(|(place, &set)| (set, place))
            .rev()
            .collect()
    };
    let sides = [
        (true, values, images, places(values)),
        (false, images, values, places(images)),
    ];
    (0..values.len()).find_map(|node| {
        sides.iter().find_map(|(holds, here, there, places)| {
            let first = places[&here[node]];
            if there[first] != there[node] {
                return Some(Fact::equal(*holds, first, node));
            }
            let mut members = sets
                .members(here[node])
                .iter()
                .filter_map(|m| places.get(m));
            let &member = members.find(|&&member| !sets.contains(there[node], there[member]))?;
            Some(Fact::member(*holds, member, node))
        })
    })
}

/// Drops the facts without which `other` still does not match, while the steps last.
fn shorten(sets: &Sets, pattern: Pattern, other: &[Set]) -> Pattern {
    if pattern.facts.len().saturating_pow(2) > STEPS {
        return pattern;
    }
    let mut steps = Steps(STEPS);
    let Ok(shorter) = pattern.weaken::<std::convert::Infallible>(|weaker| {
        Ok(matches!(weaker.find(sets, other, &mut steps), Ok(None)))
    });
    shorter
}
