//! Model-based instantiation: a broken denial is instantiated at its counterexample.
//!
//! An instance says more than the lemma that breaks the denial, and keeps proofs short. But it need
//! not cut off the candidate, so a denial that keeps breaking gets the lemma too.

use super::breach::{Breach, Scene};
use super::habits::Habits;
use crate::solver::base::{Interrupted, Oracle, Recipe, Term, Tuple};
use hered_certs::AtomId;
use rustc_hash::FxHashMap;

/// How many instances each denial has had for the present question.
#[derive(Default)]
pub struct Instances(FxHashMap<AtomId, usize>);

impl Instances {
    /// A generic counterexample works by lying below none of the claim's nodes, and its lemma
    /// spells out all that does. As in Russell's paradox, one of those nodes may work as
    /// well, or else its singleton.
    /// Returns whether an instance at one is new.
    pub fn try_own_nodes(
        &self,
        Scene {
            structure, oracle, ..
        }: &mut Scene,
        breach: &Breach,
        recipe: &Recipe,
    ) -> Result<bool, Interrupted> {
        let (claim, values) = (breach.claim, breach.parameters());
        let again = self.0.contains_key(&claim.atom());
        if !oracle.options.own_nodes || !again || recipe.witness.len() > 1 || !recipe.is_loose() {
            return Ok(false);
        }
        let body = &structure.formulas[breach.lemma.block].parts[0];
        for (node, &value) in structure.terms.unpack(claim).1.into_iter().zip(values) {
            if oracle.holds(body, &[values, &[value]].concat())? {
                let (facts, why) = structure.instance(claim, vec![node]);
                if structure.oblige(&facts, why, &[claim]) {
                    oracle.count().own_nodes += 1;
                    return Ok(true);
                }
            }
        }
        for (node, &value) in structure.terms.unpack(claim).1.into_iter().zip(values) {
            let above = oracle.universe.set(Tuple::from_slice(&[value]));
            if oracle.k > 0 && oracle.holds(body, &[values, &[above]].concat())? {
                let (set, tasks) = structure.set_of(vec![node]);
                let (facts, why) = structure.instance(claim, vec![set]);
                if structure.oblige(&facts, why, &[claim]) {
                    tasks
                        .into_iter()
                        .for_each(|task| structure.cdcl.agenda.enlist(task, &[claim]));
                    oracle.count().own_nodes += 1;
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Claims the body at nodes built as the recipe says. A node that merely has the right value
    /// would not do: it could escape by taking another, and the next node after it, without end.
    /// Returns whether that is enough for now.
    pub fn instantiate(
        &mut self,
        scene: &mut Scene,
        breach: &mut Breach,
        recipe: &Recipe,
    ) -> Result<bool, Interrupted> {
        let mut nodes = Vec::with_capacity(recipe.terms.len());
        for term in &recipe.terms {
            nodes.push(match term {
                Term::Variable(variable) => breach.node_of(scene, *variable as usize)?,
                Term::Set { members, .. } => {
                    let members = Vec::from_iter(members.iter().map(|&term| nodes[term as usize]));
                    let triggers =
                        (scene.witnesses).triggers(scene.structure, breach.claim, &members);
                    let (set, tasks) = scene.structure.set_of(members);
                    (breach.births).extend(tasks.into_iter().map(|task| (task, triggers.clone())));
                    set
                }
            });
        }
        Habits::note(scene.oracle, breach.lemma, recipe);
        let at = Vec::from_iter(recipe.witness.iter().map(|&term| nodes[term as usize]));
        let triggers = scene.witnesses.triggers(scene.structure, breach.claim, &at);
        let (facts, why) = scene.structure.instance(breach.claim, at);
        breach.commit(scene.structure, &facts, why, &triggers);
        scene.oracle.count().instances += 1;
        let count = self.0.entry(breach.claim.atom()).or_default();
        *count += 1;
        Ok(*count <= scene.oracle.options.instances_alone)
    }

    pub fn forget(&mut self) {
        self.0.clear();
    }
}

/// Whether the recipe is short, and gives a counterexample even without generic sets, which have
/// no nodes.
pub fn suits_instance(
    oracle: &mut Oracle,
    breach: &Breach,
    recipe: &Recipe,
) -> Result<bool, Interrupted> {
    if recipe.terms.len() > recipe.witness.len() + oracle.options.longest_recipe {
        return Ok(false);
    }
    let loose = recipe.is_loose();
    if !loose || recipe.witness.len() > oracle.options.widest_loose_witness {
        return Ok(!loose);
    }
    let witness = recipe.witness_without_generics(&breach.image, &mut oracle.universe);
    let body = &oracle.formulas[breach.lemma.block].parts[0];
    oracle.holds(body, &[breach.parameters(), &witness].concat())
}
