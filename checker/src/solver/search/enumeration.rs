//! Builds a witness from its definition, one member at a time.
//!
//! Against the denial of `∃z (z = {t | ψ} ∧ …)` it tries z = ∅. If that is not the class, the
//! counterexample w₁ is a member, so it tries {w₁}, then {w₁, w₂}, and so on. These are k + 1 cases,
//! where choosing among the members of a known set would take 2^k.

use super::Search;
use super::agenda::Task;
use crate::solver::definitions;
use crate::solver::formulas::Literal;
use crate::solver::lemma::{Lemma, Recipe, Term};
use hered_certs::{Fact, Node};

/// The set that the present branch tries for a defined variable.
struct Candidate {
    set: Node,
    /// The claim that it satisfies the definition.
    claim: Fact,
    /// Tasks that make the set part of the structure, and the facts that name its members.
    tasks: Vec<Task>,
    triggers: Vec<Fact>,
}

impl Search<'_> {
    /// Claims a denial's body at the next candidates. Returns whether there were any.
    pub(super) fn enumerate(
        &mut self,
        k: usize,
        denial: Fact,
        lemma: &Lemma,
        recipe: &Recipe,
    ) -> bool {
        if !chooses_members(recipe, lemma.arity) {
            return false;
        }
        let Some(definitions) = definitions::of_variables(self.formulas, lemma.block, lemma.arity)
        else {
            return false;
        };
        let parameters = self.terms.unpack(denial).1;
        let candidate = |definition| self.candidate(k, definition, &parameters);
        let Some(candidates) = definitions
            .iter()
            .map(candidate)
            .collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        let at: Vec<_> = candidates.iter().map(|candidate| candidate.set).collect();
        let named = candidates.iter().flat_map(|candidate| &candidate.triggers);
        let triggers: Vec<_> = std::iter::once(denial).chain(named.copied()).collect();
        let (facts, why) = self.instance(denial, at);
        let new = self.oblige(&facts, why, &triggers);
        let is_decided = |&Candidate { claim, .. }: &Candidate| {
            self.agenda.is_relevant(claim) || self.agenda.is_relevant(!claim)
        };
        if !new && candidates.iter().all(is_decided) {
            return false;
        }
        self.allowance -= 1;
        for Candidate { claim, tasks, .. } in candidates {
            for task in tasks.into_iter().chain([Task::Split(claim)]) {
                self.agenda.enlist(task, &triggers);
            }
        }
        true
    }

    /// The first set of the series that the branch has not turned down, if it has at most k members.
    fn candidate(
        &mut self,
        k: usize,
        definition: &Literal,
        parameters: &[Node],
    ) -> Option<Candidate> {
        let (mut members, mut triggers) = (Vec::new(), Vec::new());
        while members.len() <= k {
            let (set, tasks) = self.set_of(members.clone());
            let node = |&variable: &u32| *parameters.get(variable as usize).unwrap_or(&set);
            let nodes: Vec<_> = definition.variables.iter().map(node).collect();
            let atom = self.terms.fact(definition.predicate, &nodes).atom();
            let claim = Fact::new(atom, definition.holds);
            self.grow();
            if !self.is_kept(!claim) {
                return Some(Candidate {
                    set,
                    claim,
                    tasks,
                    triggers,
                });
            }
            members.push(self.terms.witness(atom, 0));
            triggers.push(self.namings[&atom].body);
        }
        None
    }
}

/// Whether the witness is built from members of the parameters. One that is built from the
/// parameters themselves, such as a pair, is better written down at once.
fn chooses_members(recipe: &Recipe, arity: usize) -> bool {
    let is_built = |&term: &u32| matches!(recipe.terms[term as usize], Term::Set { .. });
    let is_member = |term: &Term| matches!(*term, Term::Variable(v) if v as usize >= arity);
    recipe.witness.iter().any(is_built) && recipe.terms.iter().any(is_member)
}
