//! The steps that only say a formula of the sentence again in other words.
//!
//! The solver starts by rewriting notation, as in "⟨x, y⟩ ∈ R⁻¹ just if ⟨y, x⟩ ∈ R". A certificate
//! does not mark such steps, so they are known by their form. That only decides what gets a line.

use super::rules::{Act, traits};
use hered_certs::v2::{Origin, Proof, Rule, Step};
use hered_certs::{Fact, Formula, FormulaId, Predicate, Shape, StepId};
use rustc_hash::FxHashMap;

/// For the variables of an added block, if they inherit no names.
const LETTERS: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

/// The fewest steps in an argument that is more than taking the sentence apart.
const REAL_ARGUMENT: usize = 20;

/// For each step that rewrites a formula, its [`sides`]. The statement has the first
/// `stated` formulas.
pub(super) fn rewritings(proof: &Proof, stated: usize) -> FxHashMap<StepId, [Fact; 2]> {
    // Whether each step rests on more than definitions.
    let mut is_deep: Vec<bool> = Vec::with_capacity(proof.steps.len());
    let mut found = FxHashMap::default();
    for (id, step) in (0..).map(StepId).zip(&proof.steps) {
        let traits = traits(&step.rule);
        is_deep.push(
            matches!(traits.act, Act::Count | Act::Least | Act::Image)
                || matches!(step.rule, Rule::Generic { .. })
                || traits.cites.iter().any(|it| is_deep[it.0 as usize]),
        );
        // That some term of the sentence is a set is no news, if a real argument is still to come.
        let is_prelude = |[old, _]: &[Fact; 2]| {
            proof.atoms[old.atom().0 as usize].nodes.is_empty()
                && proof.steps.len() - id.0 as usize > REAL_ARGUMENT
        };
        let sides =
            sides(proof, stated, step).filter(|it| !is_deep[id.0 as usize] || is_prelude(it));
        found.extend(sides.map(|sides| (id, sides)));
    }
    found
}

/// If a step only ties a claim on one of the statement's formulas to one on an added formula at the
/// same sets: these two facts.
fn sides(proof: &Proof, stated: usize, step: &Step) -> Option<[Fact; 2]> {
    let (&[one, other], Rule::Split { .. } | Rule::Reuse { .. }) = (&step.facts[..], &step.rule)
    else {
        return None;
    };
    let is_added = |fact| Some(formula(proof, fact)?.0 as usize >= stated);
    let [old, new] = match (is_added(one)?, is_added(other)?) {
        (false, true) => [one, other],
        (true, false) => [other, one],
        _ => return None,
    };
    let nodes = |fact: Fact| {
        let mut nodes = proof.atoms[fact.atom().0 as usize].nodes.clone();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    };
    let (all, kept) = (nodes(old), nodes(new));
    let is_general = matches!(step.rule, Rule::Reuse { .. })
        || all
            .iter()
            .all(|it| proof.nodes[it.0 as usize] == Origin::Arbitrary);
    (is_general && kept.iter().all(|it| all.binary_search(it).is_ok())).then_some([old, new])
}

fn formula(proof: &Proof, fact: Fact) -> Option<FormulaId> {
    match proof.atoms[fact.atom().0 as usize].predicate {
        Predicate::Formula(id) => Some(id),
        _ => None,
    }
}

/// Gives the variables of added formulas the names of those that they rewrite.
pub(super) fn inherit_labels(formulas: &mut [Formula], stated: usize, proof: &Proof) {
    for formula in &mut formulas[stated..] {
        if let Shape::Forall(block) | Shape::Exists(block) = &mut formula.shape
            && block.names.windows(2).all(|pair| pair[0] == pair[1])
        {
            let others = block.names.iter_mut().zip(LETTERS.iter().cycle()).skip(1);
            others.for_each(|(name, letter)| *name = (*letter).into());
        }
    }
    let rewritten = proof
        .steps
        .iter()
        .filter_map(|step| sides(proof, stated, step));
    let ids = |[old, new]: [Fact; 2]| Some((formula(proof, old)?, formula(proof, new)?));
    let (mut due, mut named) = (
        Vec::from_iter(rewritten.filter_map(ids)),
        vec![false; formulas.len()],
    );
    while let Some((old, new)) = due.pop() {
        let (old, new) = (old.0 as usize, new.0 as usize);
        if new < stated || old >= stated || std::mem::replace(&mut named[new], true) {
            continue;
        }
        let (statement, added) = formulas.split_at_mut(stated);
        let (old, new) = (&statement[old].shape, &mut added[new - stated].shape);
        if old.parts().len() == new.parts().len()
            && old.bound().is_empty() == new.bound().is_empty()
        {
            due.extend(old.parts().iter().zip(new.parts()).filter_map(|parts| {
                match (parts.0.predicate, parts.1.predicate) {
                    (Predicate::Formula(old), Predicate::Formula(new)) => Some((old, new)),
                    _ => None,
                }
            }));
        }
        if let Shape::Forall(block) | Shape::Exists(block) = new {
            (block.names.iter_mut().zip(old.bound())).for_each(|(name, own)| name.clone_from(own));
        }
    }
}
