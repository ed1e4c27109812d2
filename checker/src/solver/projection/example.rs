//! Turns a witness, which may contain generic sets, into sets of H_k.
//!
//! Each generic set becomes ∅ in some number of braces. Tall towers, far apart, always do. Shorter
//! ones are tried first, and kept if the facts under the witness still hold.

use super::Projection;
use crate::solver::formulas::Tuple;
use crate::solver::oracle::{AnswerId, Oracle};
use crate::solver::universe::{Universe, Value};
use crate::solver::{Example, Interrupted};
use crate::stack::grow;
use hered_certs::Node;
use rustc_hash::FxHashMap;

/// An example with taller towers than this is of no use to a reader.
const TALLEST: usize = 1 << 22;
/// Up to this many nodes, each generic set is shrunk on its own.
const SHRINK_UP_TO: usize = 48;

/// For each loose node, the height of its generic set, or none to leave that set out.
type Heights = Vec<Option<usize>>;

/// Sets of H_k only.
#[derive(Default)]
struct Finite {
    universe: Universe,
    towers: Vec<Value>,
}

impl<'o, 'a> Projection<'o, 'a> {
    /// The witness of an answer about a block without parameters.
    pub fn example(
        oracle: &'o mut Oracle<'a>,
        answer: AnswerId,
    ) -> Result<Option<Example>, Interrupted> {
        let mut projection = Projection::new(oracle, false);
        projection.project_answer(answer)?;
        let mut finite = Finite::default();
        let Some(heights) = projection.choose_heights(&mut finite)? else {
            return Ok(None);
        };
        let values = projection.realise(&heights, &mut finite);
        let mut example = Example {
            sets: Vec::new(),
            values: Vec::new(),
        };
        let mut places = FxHashMap::default();
        for value in &projection.oracle.answer(answer).witness {
            let place = export(
                values[&projection.inner[value]],
                &mut finite.universe,
                &mut places,
                &mut example.sets,
            );
            example.values.push(place);
        }
        Ok(Some(example))
    }

    fn choose_heights(&mut self, finite: &mut Finite) -> Result<Option<Heights>, Interrupted> {
        let count = self
            .built
            .iter()
            .filter(|&&node| self.site(node).generic.is_some())
            .count();
        let mut heights = vec![None; count];
        let mut gap = 1;
        while !self.fits(&heights, finite)? {
            if gap * count > TALLEST {
                return Ok(None);
            }
            heights = (1..=count).map(|place| Some(place * gap)).collect();
            gap *= 2;
        }
        let shrinkable = if self.built.len() <= SHRINK_UP_TO {
            count
        } else {
            0
        };
        for place in 0..shrinkable {
            let tallest = heights[place];
            for height in std::iter::once(None).chain((0..).map(Some)) {
                heights[place] = height;
                if height == tallest || self.fits(&heights, finite)? {
                    break;
                }
            }
        }
        Ok(Some(heights))
    }

    fn fits(&mut self, heights: &Heights, finite: &mut Finite) -> Result<bool, Interrupted> {
        self.oracle.tick(self.leaves.len() / 8)?;
        let values = self.realise(heights, finite);
        Ok(self.leaves.iter().all(|fact| {
            let (predicate, nodes) = self.terms.atom(fact.atom());
            let nodes: Tuple<_> = nodes.iter().map(|node| values[node]).collect();
            finite.universe.primitive(predicate, &nodes) != Some(!fact.holds())
        }))
    }

    fn realise(&self, heights: &Heights, finite: &mut Finite) -> FxHashMap<Node, Value> {
        let (mut values, mut heights) = (FxHashMap::default(), heights.iter());
        for &node in &self.built {
            let site = self.site(node);
            let mut members: Tuple<_> = site.members.iter().map(|member| values[member]).collect();
            let height = site.generic.and_then(|_| *heights.next()?);
            members.extend(height.map(|height| finite.tower(height)));
            values.insert(node, finite.universe.set(members));
        }
        values
    }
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
