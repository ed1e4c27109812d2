//! Duplicator's reply, built as in the proof of Lemmas 2.9 and 3.10.
//!
//! One step differs. The paper starts its map g as the isomorphism f on tc_n(ā). But a node on the
//! last level of tc_n(ā) can have a member in tc_n(c̄), and that member must go where f sends it
//! too. So g starts as f on all that tc_n(ā) reaches through tc_n(c̄). `docs/paper.md` has a case
//! that needs this, and says why the depth N is still enough.

use super::{Equivalence, Game, Side, generic_points};
use crate::Limits;
use crate::meter::Meter;
use crate::paper::bounds::depth_for_reply;
use crate::paper::tc_structure::{Levels, isomorphism};
use crate::paper::{Error, Magnitude, Set, Sets};
use rustc_hash::FxHashMap;

/// Duplicator's answer to a block of moves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// One set for each of Spoiler's, to extend the other tuple.
    pub sets: Vec<Set>,
    /// What the lemma promises of the extended tuples.
    pub promised: Equivalence,
}

/// The map g of the proof.
type Map = FxHashMap<Set, Set>;

impl Game {
    /// The N = q·k^{≤n} + n such that ~_N lets Duplicator answer q = `moves` sets and keep
    /// ~_(n-1), where n - 1 = `kept`.
    pub fn depth_needed(&self, moves: usize, kept: u64) -> Magnitude {
        let n = Magnitude::from(kept).plus(&1.into());
        depth_for_reply(self.k, &n, moves as u64)
    }

    /// The reply to Spoiler's adding `moves` to the tuple on `side`, with the strongest promise
    /// that the lemma gives. `None` if it gives none: see [`Game::depth_needed`].
    pub fn reply(
        &self,
        sets: &mut Sets,
        side: Side,
        moves: &[Set],
        limits: &Limits,
    ) -> Result<Option<Reply>, Error> {
        sets.check_all(self.k, moves)?;
        let level = match self.equivalence {
            Equivalence::UpTo(level) if !moves.is_empty() => level,
            Equivalence::Never => return Ok(None),
            promised => {
                let sets = moves.to_vec();
                return Ok(Some(Reply { sets, promised }));
            }
        };
        let needed = |kept| Some((kept, self.depth_needed(moves.len(), kept).to_u64()?));
        let affordable = (0..)
            .map_while(needed)
            .take_while(|&(_, needed)| needed <= level);
        let Some((kept, needed)) = affordable.last() else {
            return Ok(None);
        };
        let [a, b] = [side, side.other()].map(|side| self.tuple(side));
        let f = isomorphism_of_sets(sets, [a, b], needed, limits)?;
        let [near, moved] = [a, moves].map(|tuple| Levels::of(sets, tuple, kept + 1));
        let mut g = restrict(sets, &f, near.sets, &moved);
        extend(sets, &mut g, b, &moved, needed)?;
        Ok(Some(Reply {
            sets: moves.iter().map(|set| g[set]).collect(),
            promised: Equivalence::UpTo(kept),
        }))
    }
}

/// An isomorphism f from tc_N(ā) to tc_N(b̄).
fn isomorphism_of_sets(
    sets: &Sets,
    tuples: [&[Set]; 2],
    big_n: u64,
    limits: &Limits,
) -> Result<Map, Error> {
    let [from, to] = tuples.map(|tuple| Levels::of(sets, tuple, big_n));
    let f = isomorphism(&from.graph, &to.graph, &Meter::start(limits))?;
    let images = f
        .expect("the tuples are ~_N")
        .into_iter()
        .map(|node| to.sets[node.index()]);
    Ok(from.sets.into_iter().zip(images).collect())
}

/// The part of f on `near`, and on what that reaches by members in `moved`.
fn restrict(sets: &Sets, f: &Map, mut near: Vec<Set>, moved: &Levels) -> Map {
    let mut g = Map::default();
    while let Some(u) = near.pop() {
        if g.insert(u, f[&u]).is_none() {
            near.extend(sets.members(u).iter().filter(|&&t| moved.node(t).is_some()));
        }
    }
    g
}

/// Extends g to tc_n(ā, c̄), where `moved` is tc_n(c̄).
fn extend(
    sets: &mut Sets,
    g: &mut Map,
    b: &[Set],
    moved: &Levels,
    big_n: u64,
) -> Result<(), Error> {
    let mut new: Vec<Set> = moved
        .sets
        .iter()
        .copied()
        .filter(|u| !g.contains_key(u))
        .collect();
    new.sort_by_key(|&u| sets.height(u));
    // The u_i, which have a member outside tc_n(ā, c̄).
    let is_unseen = |&t: &Set| !g.contains_key(&t) && moved.node(t).is_none();
    let has_unseen = |&u: &Set| sets.members(u).iter().any(is_unseen);
    let open: Vec<Set> = new.iter().copied().filter(has_unseen).collect();

    let image_of_c = build_from_members(sets, g, &new);
    let points = generic_points(sets, &[b, &image_of_c].concat(), big_n, open.len())?;
    g.extend(open.into_iter().zip(points));
    build_from_members(sets, g, &new);
    Ok(())
}

/// Puts g(u) = {g(t) : t ∈ u} wherever g is known on all members but not on u. Gives the new values.
fn build_from_members(sets: &mut Sets, g: &mut Map, members_first: &[Set]) -> Vec<Set> {
    let mut built = Vec::new();
    for &u in members_first {
        let images: Option<Vec<Set>> = sets.members(u).iter().map(|t| g.get(t).copied()).collect();
        if let Some(images) = images.filter(|_| !g.contains_key(&u)) {
            let image = sets.set(images);
            g.insert(u, image);
            built.push(image);
        }
    }
    built
}
