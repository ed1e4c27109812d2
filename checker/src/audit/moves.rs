//! The moves of an argument, before they have words.

use super::tables::Tables;
use hered_certs::{Fact, StepId};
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
pub(super) fn trim(tables: &Tables, moves: Vec<Move>) -> Vec<Move> {
    let mut needed = FxHashSet::default();
    let (mut kept, mut earlier) = (Vec::new(), moves.into_iter().rev());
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
    let (mut waiting, mut result) = (FxHashMap::default(), Vec::new());
    // The facts that stand in the open cases, each with its level.
    let (mut standing, mut trail) = (FxHashSet::default(), Vec::<(Fact, usize)>::new());
    for next in moves {
        while let Some((fact, _)) = trail.pop_if(|(_, level)| *level > next.level) {
            standing.remove(&fact);
        }
        let (facts, level) = (&tables.step(next.step).facts[..], next.level);
        let uses = match next.kind {
            Kind::Infer(fact) if facts.len() == 1 => {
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
