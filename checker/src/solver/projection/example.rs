//! Turns a witness, which may contain generic sets, into sets of H_k.
//!
//! Each generic set becomes ∅ in some number of braces. Tall towers, far apart, always do. Shorter
//! ones are tried first, and kept if the facts under the witness still hold.

use super::project::Projection;
use crate::solver::base::{AnswerId, Interrupted, Kind, Literal, Oracle, Tuple, Universe, Value};
use crate::stack::grow;
use hered_certs::{Node, Predicate};
use rustc_hash::FxHashMap;

/// Sets of H_k for the variables of a sentence's outer block.
pub struct Example {
    /// The members of each set, which are earlier sets. No two sets are equal.
    pub sets: Vec<Vec<usize>>,
    /// The set of each variable.
    pub values: Vec<usize>,
}

impl Example {
    /// The values of the variables, as sets of the solver.
    pub(in crate::solver) fn import(&self, universe: &mut Universe) -> Vec<Value> {
        let mut sets = Vec::new();
        for members in &self.sets {
            sets.push(universe.set(members.iter().map(|&member| sets[member]).collect()));
        }
        self.values.iter().map(|&set| sets[set]).collect()
    }
}

/// For each loose node, the height of its generic set, or none to leave that set out.
type Heights = Vec<Option<usize>>;

/// Sets of H_k only.
#[derive(Default)]
struct Finite {
    universe: Universe,
    towers: Vec<Value>,
}

/// The example of a true ∃ or the counterexample of a false ∀. `holds` is the sentence or its
/// negation, and `decided` what the oracle has found instead: for a block, one with the same variables.
pub fn example(
    oracle: &mut Oracle,
    holds: &Literal,
    decided: Predicate,
) -> Result<Option<Example>, Interrupted> {
    let Some(entry) = oracle.formulas.entry(holds.predicate) else {
        return Ok(None);
    };
    let width = match (entry.kind, entry.unused) {
        (Kind::Block { value, width }, _) | (Kind::Junction { value }, Some(width))
            if value == holds.holds =>
        {
            width
        }
        _ => return Ok(None),
    };
    match decided {
        Predicate::Formula(id) if entry.unused.or(oracle.formulas[id].unused).is_none() => {
            let answer = oracle.decide(id, &[])?;
            of_witness(oracle, answer)
        }
        _ => Ok(Some(Example {
            sets: vec![Vec::new()],
            values: vec![0; width],
        })),
    }
}

fn of_witness(oracle: &mut Oracle, answer: AnswerId) -> Result<Option<Example>, Interrupted> {
    let projection = &Projection::of_answer(oracle, answer, oracle.answers.next_ids())?;
    let mut finite = Finite::default();
    let Some(heights) = choose_heights(projection, oracle, &mut finite)? else {
        return Ok(None);
    };
    let values = realise(projection, &heights, &mut finite);
    let mut example = Example {
        sets: Vec::new(),
        values: Vec::new(),
    };
    let mut places = FxHashMap::default();
    for value in &oracle.answers[answer].witness {
        let place = export(
            values[&projection.sketch.inner[value]],
            &mut finite.universe,
            &mut places,
            &mut example.sets,
        );
        example.values.push(place);
    }
    Ok(Some(example))
}

fn choose_heights(
    projection: &Projection,
    oracle: &mut Oracle,
    finite: &mut Finite,
) -> Result<Option<Heights>, Interrupted> {
    let count = projection
        .building
        .nodes
        .iter()
        .filter(|&&node| projection.sketch.sites[node].generic.is_some())
        .count();
    let mut heights = vec![None; count];
    let mut gap = 1;
    while !fits(projection, oracle, &heights, finite)? {
        if gap * count > oracle.options.tallest_example {
            return Ok(None);
        }
        heights = (1..=count).map(|place| Some(place * gap)).collect();
        gap *= 2;
    }
    let shrinkable = if projection.building.nodes.len() <= oracle.options.shrunk_example {
        count
    } else {
        0
    };
    for place in 0..shrinkable {
        let tallest = heights[place];
        for height in std::iter::once(None).chain((0..).map(Some)) {
            heights[place] = height;
            if height == tallest || fits(projection, oracle, &heights, finite)? {
                break;
            }
        }
    }
    Ok(Some(heights))
}

fn fits(
    projection: &Projection,
    oracle: &mut Oracle,
    heights: &Heights,
    finite: &mut Finite,
) -> Result<bool, Interrupted> {
    oracle.tick(projection.leaves.len() / 8)?;
    let values = realise(projection, heights, finite);
    Ok(projection.leaves.iter().all(|fact| {
        let (predicate, nodes) = projection.sketch.terms.atom(fact.atom());
        let nodes: Tuple<_> = nodes.iter().map(|node| values[node]).collect();
        finite.universe.primitive(predicate, &nodes) != Some(!fact.holds())
    }))
}

fn realise(
    projection: &Projection,
    heights: &Heights,
    finite: &mut Finite,
) -> FxHashMap<Node, Value> {
    let (mut values, mut heights) = (FxHashMap::default(), heights.iter());
    for &node in &projection.building.nodes {
        let site = &projection.sketch.sites[node];
        let mut members: Tuple<_> = site.members.iter().map(|member| values[member]).collect();
        let height = site.generic.and_then(|_| *heights.next()?);
        members.extend(height.map(|height| finite.tower(height)));
        values.insert(node, finite.universe.set(members));
    }
    values
}

impl Finite {
    fn tower(&mut self, height: usize) -> Value {
        while self.towers.len() <= height {
            let next = self
                .universe
                .set(self.towers.last().copied().into_iter().collect());
            self.towers.push(next);
        }
        self.towers[height]
    }
}

fn export(
    value: Value,
    universe: &mut Universe,
    places: &mut FxHashMap<Value, usize>,
    sets: &mut Vec<Vec<usize>>,
) -> usize {
    if let Some(&place) = places.get(&value) {
        return place;
    }
    let members = universe.members(value).to_vec().into_iter();
    let members = members
        .map(|member| grow(|| export(member, universe, places, sets)))
        .collect();
    sets.push(members);
    places.insert(value, sets.len() - 1);
    sets.len() - 1
}
