//! The decision heuristic: works through the agenda, and chooses the fact to split on.
//!
//! Atoms of recent conflicts come first. Otherwise tasks are done in order, each by the fact that
//! asks least of the completion.

use super::toolbox::Toolbox;
use crate::solver::base::{Interrupted, Oracle};
use crate::solver::cdcl::{Reason, Task};
use crate::solver::theory::{Structure, question};
use hered_certs::{Fact, Predicate, StepId};

pub enum Move {
    /// There is something new to propagate.
    Onward,
    /// All the facts of this step hold.
    Conflict(StepId),
    /// No task is left.
    Done,
}

/// Does tasks until one changes the trail or none is left.
pub fn work(
    structure: &mut Structure,
    tools: &mut Toolbox,
    oracle: &mut Oracle,
) -> Result<Move, Interrupted> {
    if let Some(fact) = structure.cdcl.hottest_fact() {
        return try_fact(structure, oracle, fact);
    }
    while let Some(task) = structure.cdcl.agenda.current() {
        let reached = match task {
            Task::Split(fact) => structure.cdcl.trail.fact_on(fact.atom()),
            Task::Escape(step) => escape_taken(structure, step),
        };
        let fact = match (reached, task) {
            (Some(fact), _) => fact,
            (None, Task::Split(fact)) => return try_fact(structure, oracle, fact),
            (None, Task::Escape(step)) => return escape(structure, oracle, step),
        };
        structure.cdcl.agenda.advance();
        if !structure.is_relevant(fact) {
            let steps = structure.cdcl.log.len();
            make_relevant(structure, tools, oracle, fact)?;
            if structure.cdcl.restarts.due || structure.cdcl.log.len() > steps {
                return Ok(Move::Onward);
            }
        }
    }
    Ok(Move::Done)
}

fn make_relevant(
    structure: &mut Structure,
    tools: &mut Toolbox,
    oracle: &mut Oracle,
    fact: Fact,
) -> Result<(), Interrupted> {
    structure.cdcl.agenda.make_relevant(fact);
    if structure.is_outer(fact) {
        if structure.cdcl.trail.reason(fact) != Reason::Premise && fact != structure.cdcl.goal {
            question::look_up(structure, oracle, fact.atom())?;
        }
        return Ok(());
    }
    tools.unfolding.unfold(structure, fact);
    match structure.promises_witness(fact) {
        Some(false) if tools.allowance.is_left() => tools.habits.follow(structure, oracle, fact),
        Some(true) if tools.witnesses.is_urgent(structure, fact) => {
            oracle.count().witnesses += 1;
            tools.witnesses.keep(structure, fact)
        }
        _ => {}
    }
    Ok(())
}

/// The opposite of one of the step's facts, if any holds: the one that adds least work.
fn escape_taken(structure: &Structure, step: StepId) -> Option<Fact> {
    let (cdcl, mut best) = (&structure.cdcl, None);
    for escape in cdcl.log.facts(step).iter().map(|&fact| !fact) {
        if cdcl.trail.holds(escape) {
            if structure.is_relevant(escape) {
                return Some(escape);
            }
            let burden = match cdcl.trail.reason(escape) {
                Reason::Premise => 0,
                _ => burden(structure, escape),
            };
            best = best.into_iter().chain([(burden, escape)]).min();
        }
    }
    best.map(|(_, escape)| escape)
}

/// Denies one of the open facts of a step.
fn escape(
    structure: &mut Structure,
    oracle: &mut Oracle,
    step: StepId,
) -> Result<Move, Interrupted> {
    let escapes = structure.cdcl.log.facts(step).iter().map(|&fact| !fact);
    let mut open = escapes.filter(|&escape| structure.cdcl.trail.is_open(escape));
    let Some(best) = open.clone().min_by_key(|&it| reluctance(structure, it)) else {
        return Ok(Move::Conflict(step));
    };
    if open.any(|escape| escape != best) {
        return try_fact(structure, oracle, best);
    }
    structure.cdcl.trail.push(best, Reason::Step(step));
    Ok(Move::Onward)
}

/// Gives an open atom a value: `fact`, unless the value can be looked up or is implied.
fn try_fact(
    structure: &mut Structure,
    oracle: &mut Oracle,
    fact: Fact,
) -> Result<Move, Interrupted> {
    if structure.is_outer(fact) {
        question::look_up(structure, oracle, fact.atom())?;
    } else {
        oracle.count().decisions += u64::from(structure.assume(fact));
    }
    Ok(Move::Onward)
}

/// Facts that held before come first, since the work done for them can be used again.
fn reluctance(structure: &Structure, fact: Fact) -> (u8, u32) {
    let novelty = match structure.cdcl.trail.held(fact) {
        _ if structure.is_outer(fact) => 1,
        Some(true) => 0,
        None => 1,
        Some(false) => 2,
    };
    (novelty, burden(structure, fact))
}

/// How much a fact asks of the completion. Nodes are apart unless something joins them.
fn burden(structure: &Structure, fact: Fact) -> u32 {
    match (structure.terms.atom(fact.atom()).0, fact.holds()) {
        (Predicate::Member | Predicate::Equal, false) => 0,
        (Predicate::Closed, true) => 1,
        (Predicate::Equal, true) => 2,
        (Predicate::Member, true) => 3,
        (predicate, _) => structure.formulas.cost(predicate).saturating_add(3),
    }
}
