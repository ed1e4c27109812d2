//! Builds a witness from its definition, one member at a time.
//!
//! Against the denial of `∃z (z = {t | ψ} ∧ …)` it tries z = ∅. If that is not the class, the
//! counterexample w₁ is a member, so it tries {w₁}, then {w₁, w₂}, and so on. These are k + 1 cases,
//! where choosing among the members of a known set would take 2^k.

use super::breach::{Breach, Scene};
use crate::solver::base::{Kind, Lemma, Literal, Oracle, Recipe, Term};
use crate::solver::cdcl::Task;
use hered_certs::{Fact, Node, Predicate};

/// The set that the present branch tries for a defined variable.
struct Candidate {
    set: Node,
    /// The claim that it satisfies the definition.
    claim: Fact,
    /// Tasks that make the set part of the structure, and the facts that name its members.
    tasks: Vec<Task>,
    triggers: Vec<Fact>,
}

/// Claims a denial's body at the next candidates. Returns whether there were any.
pub fn enumerate(scene: &mut Scene, breach: &Breach, recipe: &Recipe) -> bool {
    if !scene.oracle.options.definitions || !chooses_members(recipe, breach.lemma.arity) {
        return false;
    }
    let Some(candidates) = candidates(scene, breach) else {
        return false;
    };
    let (structure, denial) = (&mut *scene.structure, breach.claim);
    let at = candidates.iter().map(|candidate| candidate.set).collect();
    let named = candidates.iter().flat_map(|candidate| &candidate.triggers);
    let triggers = Vec::from_iter(std::iter::once(denial).chain(named.copied()));
    let (facts, why) = structure.instance(denial, at);
    let new = structure.oblige(&facts, why, &triggers);
    let is_decided = |&Candidate { claim, .. }: &Candidate| {
        structure.is_relevant(claim) || structure.is_relevant(!claim)
    };
    if !new && candidates.iter().all(is_decided) {
        return false;
    }
    scene.oracle.count().definitions += 1;
    for Candidate { claim, tasks, .. } in candidates {
        for task in tasks.into_iter().chain([Task::Split(claim)]) {
            structure.cdcl.agenda.enlist(task, &triggers);
        }
    }
    true
}

fn candidates(scene: &mut Scene, breach: &Breach) -> Option<Vec<Candidate>> {
    let parameters = scene.structure.terms.unpack(breach.claim).1;
    let definitions = definitions(scene.oracle, breach.lemma)?;
    (definitions
        .iter()
        .map(|it| candidate(scene, it, &parameters)))
    .collect()
}

/// For each variable of a block, a conjunct of the body that defines it from the parameters alone.
fn definitions(oracle: &Oracle, &Lemma { block, arity, .. }: &Lemma) -> Option<Vec<Literal>> {
    let formulas = oracle.formulas;
    let Kind::Block { width, .. } = formulas[block].kind else {
        return None;
    };
    let conjuncts = formulas.conjuncts(
        &formulas[block].parts[0],
        oracle.options.definition_conjuncts,
    );
    let defines = |conjunct: &Literal, variable: usize| {
        let Predicate::Formula(id) = conjunct.predicate else {
            return false;
        };
        let variables = conjunct.variables.iter().map(|&v| v as usize);
        let bound = variables.enumerate().filter(|&(_, v)| v >= arity);
        let place = formulas[id].defined(conjunct.holds);
        place.is_some_and(|place| bound.eq([(place, variable)]))
    };
    let literals = || conjuncts.iter().map(|conjunct| &conjunct.literal);
    (arity..arity + width)
        .map(|variable| literals().find(|it| defines(it, variable)).cloned())
        .collect()
}

/// The first set of the series that the branch has not turned down, if it has at most k members.
fn candidate(scene: &mut Scene, definition: &Literal, parameters: &[Node]) -> Option<Candidate> {
    let structure = &mut *scene.structure;
    let (mut members, mut triggers) = (Vec::new(), Vec::new());
    while members.len() <= scene.oracle.k {
        let (set, tasks) = structure.set_of(members.clone());
        let node = |&variable: &u32| *parameters.get(variable as usize).unwrap_or(&set);
        let nodes = Vec::from_iter(definition.variables.iter().map(node));
        let atom = structure.terms.fact(definition.predicate, &nodes).atom();
        let claim = Fact::new(atom, definition.holds);
        structure.grow();
        let Some(body) = scene.witnesses.kept_body(structure, !claim) else {
            return Some(Candidate {
                set,
                claim,
                tasks,
                triggers,
            });
        };
        members.push(structure.terms.witness(atom, 0));
        triggers.push(body);
    }
    None
}

/// Whether the witness is built from members of the parameters. One that is built from the
/// parameters themselves, such as a pair, is better written down at once.
fn chooses_members(recipe: &Recipe, arity: usize) -> bool {
    let is_built = |&term: &u32| matches!(recipe.terms[term as usize], Term::Set { .. });
    let is_member = |term: &Term| matches!(*term, Term::Variable(v) if v as usize >= arity);
    recipe.witness.iter().any(is_built) && recipe.terms.iter().any(is_member)
}
