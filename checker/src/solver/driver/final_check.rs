//! The final check of a branch that owes nothing more: can its relevant facts be made true?
//!
//! The stages run cheapest first, and the first that objects adds a step or a task.

use super::claims;
use super::toolbox::Toolbox;
use crate::solver::base::{Interrupted, Oracle};
use crate::solver::techniques::{differences, uniqueness};
use crate::solver::theory::valuation::{self, Sparing};
use crate::solver::theory::{ClassId, Completion, Structure, conditions};

/// Whether the completion, which this makes, is a witness.
pub fn passes(
    structure: &mut Structure,
    tools: &mut Toolbox,
    oracle: &mut Oracle,
    completion: &mut Completion,
) -> Result<bool, Interrupted> {
    oracle.count().completions += 1;
    oracle.tick(structure.cdcl.agenda.relevant.len() / 4)?;
    completion.gather(structure);
    if let Some(deduction) = &mut tools.deduction
        && tools.allowance.is_left()
    {
        // The bound on sizes waits, so that the proof holds for every k if it can.
        let saturated = conditions::check_sizes(structure, usize::MAX, completion)
            && valuation::members_first(structure, completion).is_some()
            && uniqueness::check(structure, oracle, completion)
            && !deduction.advance(structure, oracle, &mut tools.witnesses, completion)?;
        if !saturated {
            tools.allowance.spend();
            oracle.count().incomplete += 1;
            return Ok(false);
        }
    }
    let possible = conditions::check_outer(structure, oracle, completion)?
        && conditions::check_sizes(structure, oracle.k, completion)
        && uniqueness::check(structure, oracle, completion)
        && tools.witnesses.keep_all(structure, oracle, completion)?
        && assign_values(structure, tools, oracle, completion)?;
    oracle.count().incomplete += u64::from(!possible);
    Ok(possible && claims::check(structure, tools, oracle, completion)?)
}

fn assign_values(
    structure: &mut Structure,
    tools: &mut Toolbox,
    oracle: &mut Oracle,
    completion: &mut Completion,
) -> Result<bool, Interrupted> {
    // A set that is spared may collide with another, and telling them apart takes an allowance.
    let sparing = Sparing {
        inspected: tools.allowance.is_left(),
        lowest: tools.allowance.is_left() && structure.arity == 0 && !tools.has_repaired,
    };
    valuation::assign(
        structure,
        oracle,
        completion,
        sparing,
        |structure, oracle, completion, pair| collide(structure, tools, oracle, completion, pair),
    )
}

/// Two classes have the same members: they are equal, or one has a member that is not yet known.
fn collide(
    structure: &mut Structure,
    tools: &mut Toolbox,
    oracle: &mut Oracle,
    completion: &Completion,
    pair: [ClassId; 2],
) -> Result<(), Interrupted> {
    let classes = pair.map(|id| &completion.classes[id]);
    if classes.iter().any(|class| class.is_open(oracle.k)) {
        if differences::separate(structure, classes.map(|class| class.node)) {
            oracle.count().differences += 1;
            tools.allowance.spend();
        }
    } else if tools.landmarks.add(structure, completion, pair[0]) {
        oracle.count().landmarks += 1;
    } else {
        conditions::demand_extensional(structure, oracle, completion, pair)?;
    }
    Ok(())
}
