//! The moves of an argument, before they have words.

use super::rules::traits;
use super::tables::{Role, Tables};
use hered_certs::v2::Rule;
use hered_certs::{Fact, Node, StepId};
use rustc_hash::{FxHashMap, FxHashSet};

/// One move of the argument, within `level` open cases.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub level: usize,
    pub step: StepId,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// A fact of the step that is being proved.
    Given(Fact),
    /// The generic sets of the step are chosen.
    Choose,
    /// A fact that holds by that choice.
    Granted(Fact),
    /// This fact opens a case.
    Case(Fact),
    /// The last case is closed, and this is the opposite of its fact.
    Otherwise(Fact),
    /// The structure has all facts of the step but the opposite of this one.
    Infer(Fact),
    /// The structure has all facts of the step.
    Close,
}

impl Move {
    /// Visits the nodes that its line may be the first to name.
    pub fn mentions(&self, tables: &Tables, visit: &mut impl FnMut(Node)) {
        let rule = &tables.step(self.step).rule;
        if let (Kind::Choose, Rule::Generic { premise, built }) = (self.kind, rule) {
            let members = built.iter().flat_map(|&node| tables.parents(node));
            let others = tables.nodes_of(&tables.step(*premise).facts);
            return built
                .iter()
                .chain(members)
                .copied()
                .chain(others)
                .for_each(visit);
        }
        if let Some(fact) = self.kind.fact() {
            tables
                .atom(fact)
                .nodes
                .iter()
                .copied()
                .for_each(&mut *visit);
        }
        if !matches!(self.kind, Kind::Given(_)) {
            traits(rule).nodes.iter().copied().for_each(visit);
        }
    }

    /// Whether it says what holds of the witness of a claim.
    pub fn takes(&self, tables: &Tables) -> bool {
        let step = tables.step(self.step);
        let (Kind::Infer(gain), Rule::Witness, &[claim, _]) =
            (self.kind, &step.rule, &step.facts[..])
        else {
            return false;
        };
        let mut nodes = tables.atom(gain).nodes.iter();
        nodes.any(|&node| tables.cohort(node) == Role::Witness(claim.atom(), 0))
    }
}

impl Kind {
    /// The fact that the move adds to the structure.
    pub fn fact(self) -> Option<Fact> {
        match self {
            Kind::Given(fact)
            | Kind::Granted(fact)
            | Kind::Case(fact)
            | Kind::Otherwise(fact)
            | Kind::Infer(fact) => Some(fact),
            Kind::Choose | Kind::Close => None,
        }
    }
}

/// Drops the moves that the last contradiction does not rest on.
pub(super) fn trim(tables: &Tables, moves: std::vec::Drain<Move>) -> Vec<Move> {
    let mut needed = FxHashSet::with_capacity_and_hasher(moves.len(), Default::default());
    let (mut kept, mut earlier) = (Vec::with_capacity(moves.len()), moves.rev());
    while let Some(next) = earlier.next() {
        let facts = tables.step(next.step).facts.iter();
        match next.kind {
            Kind::Given(_) | Kind::Choose => {}
            Kind::Case(fact) => drop(needed.remove(&fact)),
            Kind::Close => needed.extend(facts.copied()),
            Kind::Infer(fact) | Kind::Granted(fact) if !needed.remove(&fact) => continue,
            Kind::Infer(fact) => needed.extend(facts.filter(|&&it| it != !fact).copied()),
            Kind::Otherwise(fact) if !needed.remove(&fact) => {
                earlier.find(|start| start.level == next.level);
                continue;
            }
            Kind::Granted(_) | Kind::Otherwise(_) => {}
        }
        kept.push(next);
    }
    kept.reverse();
    kept
}

/// Puts each move that needs no earlier one just before those that use it, so that a set is not
/// built long before it matters.
pub(super) fn postpone(tables: &Tables, moves: Vec<Move>) -> Vec<Move> {
    let is_early =
        |it: &Move| matches!(it.kind, Kind::Infer(_)) && tables.step(it.step).facts.len() == 1;
    if !moves.iter().any(is_early) {
        return moves;
    }
    let (mut waiting, mut result) = (FxHashMap::default(), Vec::new());
    // The facts that stand in the open cases, each with its level.
    let (mut standing, mut trail) = (FxHashSet::default(), Vec::<(Fact, usize)>::new());
    for next in moves {
        while let Some((fact, _)) = trail.pop_if(|(_, level)| *level > next.level) {
            standing.remove(&fact);
        }
        let (facts, level) = (&tables.step(next.step).facts[..], next.level);
        let uses = match next.kind {
            Kind::Infer(fact) if is_early(&next) => {
                waiting.insert(fact, next.step);
                continue;
            }
            Kind::Infer(_) | Kind::Close => facts,
            _ => &[],
        };
        let gain = next.kind.fact();
        for &fact in uses.iter().filter(|&&it| gain != Some(!it)) {
            if standing.insert(fact) {
                trail.push((fact, level));
                let (step, kind) = (waiting[&fact], Kind::Infer(fact));
                result.push(Move { level, step, kind });
            }
        }
        let opens = usize::from(matches!(next.kind, Kind::Case(_)));
        standing.extend(gain);
        trail.extend(gain.map(|fact| (fact, level + opens)));
        result.push(next);
    }
    result
}
