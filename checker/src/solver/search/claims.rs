//! Finds the claims about blocks that the completion does not make true.
//!
//! A *promise* says that a witness exists, and can be kept by naming one. A *denial* says that
//! none exists, and only the oracle can tell whether it holds.

use super::agenda::Task;
use super::completion::Completion;
use super::{Search, Style};
use crate::solver::Interrupted;
use crate::solver::formulas::{Entry, Tuple};
use crate::solver::oracle::Oracle;
use crate::solver::universe::Value;
use hered_certs::{Fact, FormulaId, Node, Origin, Predicate};
use rustc_hash::FxHashSet;

/// Once a claim is found broken, those that cost more than so many times as much wait for the next
/// round: repairing the cheap ones changes the sets anyway.
const COST_WINDOW: u32 = 3;

impl Search<'_> {
    /// Names the witnesses that are promised. Returns whether all had names.
    pub(super) fn keep_promises(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        let (kept, due): (Vec<Fact>, Vec<Fact>) = completion
            .promises
            .iter()
            .filter(|&&claim| !self.is_evaluated(claim))
            .partition(|&&claim| self.is_kept(claim));
        if due.is_empty() {
            return Ok(true);
        }
        let mut covered: FxHashSet<_> = kept
            .into_iter()
            .map(|claim| self.modulo_equality(claim))
            .collect();
        let mut sound = true;
        for claim in due {
            if covered.insert(self.modulo_equality(claim)) {
                sound &= self
                    .check_outer_twin(oracle, completion, claim)?
                    .unwrap_or_else(|| {
                        self.keep(claim);
                        false
                    });
            }
        }
        Ok(sound)
    }

    /// Makes the present branch claim a promise's body at its witnesses.
    pub(super) fn keep(&mut self, promise: Fact) {
        let naming = self.name_witnesses(promise);
        self.agenda.push(Task::Escape(naming.step));
    }

    /// Repairs the cheapest of the broken claims. Returns whether none is broken.
    pub(super) fn check_claims(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        let (mut limit, steps) = (None, self.terms.step_count());
        let mut repaired = FxHashSet::default();
        for (block, claim) in self.claims_by_cost(completion) {
            let &Entry { cost, rank, .. } = self.formulas.get(block);
            if limit.is_some_and(|limit| (cost, rank) > limit) {
                break;
            }
            let values = self.values(completion, self.terms.atom(claim.atom()).1);
            if self.promises_witness(claim) == Some(true) && self.is_kept(claim) {
                // While nothing is broken, all that its body rests on has been checked. The oracle
                // would otherwise search for this witness again.
                if limit.is_none() && oracle.find(block, &values).is_none() {
                    let witness = self.witness_values(oracle, completion, claim);
                    oracle.record(block, &values, claim.holds(), &witness);
                }
                continue;
            }
            let answer = oracle.decide(block, &values)?;
            if oracle.answer(answer).truth != claim.holds() && repaired.insert(answer.0) {
                limit.get_or_insert((cost.saturating_mul(COST_WINDOW), rank));
                if self.check_outer_twin(oracle, completion, claim)?.is_none() {
                    self.repair(oracle, completion, claim, answer)?;
                }
            }
        }
        // Without a new step a restart could lead to the same place for ever.
        self.restart_due |= self.terms.step_count() > steps;
        self.has_repaired |= limit.is_some();
        self.begin_round();
        Ok(limit.is_none())
    }

    /// The values of the nodes that a kept promise names.
    pub(super) fn witness_values(
        &self,
        oracle: &mut Oracle,
        completion: &Completion,
        claim: Fact,
    ) -> Tuple<Value> {
        let value = |node| {
            self.find_class(completion, node)
                .and_then(|id| completion.classes[id].value)
        };
        let empty = oracle.universe.set(Tuple::new());
        let index = |index| {
            self.terms.find_node(&Origin::Witness {
                of: claim.atom(),
                index,
            })
        };
        (0..)
            .map_while(index)
            .map(|node| value(node).unwrap_or(empty))
            .collect()
    }

    /// The claims to check, each after those on the blocks inside its own.
    fn claims_by_cost(&self, completion: &Completion) -> Vec<(FormulaId, Fact)> {
        // Any other promise is about outer nodes, or the same as one that is kept.
        let promises = completion
            .promises
            .iter()
            .filter(|&&claim| self.is_evaluated(claim) || self.is_kept(claim));
        let describe = |&claim: &Fact| match self.terms.atom(claim.atom()).0 {
            Predicate::Formula(block) => Some((block, claim)),
            _ => None,
        };
        let mut claims: Vec<_> = completion
            .denials
            .iter()
            .chain(promises)
            .filter_map(describe)
            .collect();
        claims.sort_by_key(|&(block, _)| {
            let entry = self.formulas.get(block);
            (entry.cost, entry.rank, block)
        });
        claims
    }

    /// Whether a promise is put to the oracle instead of being kept. For a promise about sets
    /// whose members are spelled out, a lemma is at hand, and witnesses would only prove it again.
    pub(super) fn is_evaluated(&self, promise: Fact) -> bool {
        let is_set = |node: &Node| matches!(self.terms.origins[node.0 as usize], Origin::Set(_));
        let nodes = self.terms.atom(promise.atom()).1;
        self.style == Style::Structural || nodes.iter().all(is_set)
    }

    pub(super) fn is_kept(&self, claim: Fact) -> bool {
        self.namings
            .get(&claim.atom())
            .is_some_and(|naming| self.agenda.is_relevant(naming.body))
    }

    pub(super) fn modulo_equality(&self, claim: Fact) -> (Predicate, Tuple<Node>) {
        let (predicate, nodes) = self.terms.atom(claim.atom());
        (
            predicate,
            nodes.iter().map(|&node| self.classes.root(node)).collect(),
        )
    }
}
