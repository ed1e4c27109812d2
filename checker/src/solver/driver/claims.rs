//! Model checking: puts the claims about blocks to the oracle, at the completion's sets, and has
//! the cheapest of the broken ones repaired.

use super::toolbox::Toolbox;
use crate::solver::base::{AnswerId, Entry, Interrupted, Oracle, Source};
use crate::solver::projection;
use crate::solver::techniques::{Allowance, Breach, Instances, Scene, Witnesses};
use crate::solver::techniques::{definitions, suits_instance};
use crate::solver::theory::{Completion, Structure, conditions};
use hered_certs::{Fact, FormulaId, Predicate};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Returns whether no claim is broken.
pub fn check(
    structure: &mut Structure,
    tools: &mut Toolbox,
    oracle: &mut Oracle,
    completion: &Completion,
) -> Result<bool, Interrupted> {
    let (mut limit, steps) = (None, structure.cdcl.log.len());
    let (witnesses, mut repaired) = (&tools.witnesses, FxHashSet::default());
    for (block, claim) in by_cost(structure, witnesses, completion) {
        let Entry { cost, rank, .. } = structure.formulas[block];
        if limit.is_some_and(|limit| (cost, rank) > limit) {
            break;
        }
        let values = completion.values(structure, structure.terms.atom(claim.atom()).1);
        if structure.promises_witness(claim) == Some(true) && witnesses.is_kept(structure, claim) {
            // While nothing is broken, all that its body rests on has been checked. The oracle
            // would otherwise search for this witness again.
            if limit.is_none() && oracle.answers.find(block, &values).is_none() {
                let witness = Witnesses::values(structure, oracle, completion, claim);
                (oracle.answers).record(block, &values, claim.holds(), &witness);
            }
            continue;
        }
        let answer = oracle.decide(block, &values)?;
        if oracle.answers[answer].truth != claim.holds() && repaired.insert(answer) {
            oracle.count().broken_claims += 1;
            limit.get_or_insert((cost.saturating_mul(oracle.options.cost_window), rank));
            if conditions::check_outer_twin(structure, oracle, completion, claim)?.is_none() {
                let mut scene = Scene {
                    structure,
                    oracle,
                    completion,
                    witnesses,
                };
                repair(
                    &mut scene,
                    &mut tools.instances,
                    &mut tools.allowance,
                    claim,
                    answer,
                )?;
            }
        }
    }
    // Without a new step a restart could lead to the same place for ever.
    structure.cdcl.restarts.due |= structure.cdcl.log.len() > steps;
    structure.cdcl.begin_round();
    tools.has_repaired |= limit.is_some();
    Ok(limit.is_none())
}

/// The claims to check, each after those on the blocks inside its own.
fn by_cost(
    structure: &Structure,
    witnesses: &Witnesses,
    completion: &Completion,
) -> Vec<(FormulaId, Fact)> {
    // Any other promise is about outer nodes, or the same as one that is kept.
    let promises = (completion.promises.iter()).filter(|&&it| {
        witnesses.is_evaluated(&structure.terms, it) || witnesses.is_kept(structure, it)
    });
    let describe = |&claim: &Fact| match structure.terms.atom(claim.atom()).0 {
        Predicate::Formula(block) => Some((block, claim)),
        _ => None,
    };
    let mut claims = Vec::from_iter(
        completion
            .denials
            .iter()
            .chain(promises)
            .filter_map(describe),
    );
    claims.sort_by_key(|&(block, _)| {
        let entry = &structure.formulas[block];
        (entry.cost, entry.rank, block)
    });
    claims
}

/// Adds an instance of a broken claim, or its lemma, or both.
fn repair(
    scene: &mut Scene,
    instances: &mut Instances,
    allowance: &mut Allowance,
    claim: Fact,
    answer: AnswerId,
) -> Result<(), Interrupted> {
    let (id, image) = projection::explain(scene.oracle, answer)?;
    let lemma = Rc::clone(scene.oracle.answers.lemma(id));
    let mut breach = Breach::new(scene.structure, claim, (id, &lemma), image);
    // No instance beats a lemma that refutes the claim outright.
    let outright = lemma.premises.iter().all(|it| it.variables.is_empty());
    if let Source::Projection { recipe, .. } = &lemma.source
        && !outright
        && allowance.is_left()
    {
        let enough = if instances.try_own_nodes(scene, &breach, recipe)? {
            Some(true)
        } else if !suits_instance(scene.oracle, &breach, recipe)? {
            None
        } else if definitions::enumerate(scene, &breach, recipe) {
            Some(true)
        } else if scene.oracle.options.instances {
            Some(instances.instantiate(scene, &mut breach, recipe)?)
        } else {
            None
        };
        if enough.is_some() {
            allowance.spend();
        }
        if enough == Some(true) {
            return Ok(());
        }
    }
    breach.apply_lemma(scene)
}
