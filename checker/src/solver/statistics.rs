//! Every counter of the solver, and the steps that went to each block of quantifiers.
//!
//! None depends on a clock, so the same input gives the same figures.

use hered_certs::FormulaId;

macro_rules! counters {
    ($($(#[doc = $help:literal])+ $name:ident,)*) => {
        #[derive(Clone, Debug, Default)]
        pub struct Counters {
            $($(#[doc = $help])+ pub $name: u64,)*
        }

        impl Counters {
            /// Each counter's name, value and help.
            pub fn list(&self) -> Vec<(&'static str, u64, &'static str)> {
                vec![$((stringify!($name), self.$name, concat!($($help),+).trim()),)*]
            }
        }
    };
}

counters! {
    /// units of work, which decide whose turn it is
    steps,
    /// of these, spent on writing the proof
    proof_steps,
    /// formulas that the oracle was asked about
    questions,
    /// of these, answered by an earlier lemma
    recalled,
    /// of these, answered by a search
    searched,
    /// turns of a logical search
    logical_turns,
    /// turns of a structural search
    structural_turns,
/// turns of a deductive search
deductive_turns,
    /// facts put on a trail
    assignments,
    /// of these, chosen freely
    decisions,
    /// branches closed
    conflicts,
    /// restarts of a search
    restarts,
    /// candidate structures
    completions,
    /// of these, turned down before their claims were checked
    incomplete,
    /// claims that a candidate broke
    broken_claims,
    /// lemmas proved
    lemmas,
    /// of these, projected from a witness
    projections,
    /// lemmas applied to a broken claim
    lemma_uses,
    /// promises kept by naming witnesses
    witnesses,
    /// instances at a counterexample
    instances,
    /// instances found by matching
matches,
/// laws of pairs and of terms applied
laws,
/// terms given a node
terms,
/// images tried as witnesses
images,
/// induction hypotheses
inductions,
/// instances at a claim's own nodes
    own_nodes,
    /// instances by habit
    habits,
    /// candidates for a defined set
    definitions,
    /// sets equated by their definition
    uniqueness,
    /// members named to tell two sets apart
    differences,
    /// landmarks made
    landmarks,
    /// counts refuted by the pigeonhole principle
    counts,
}

/// What the searches of one block have cost.
#[derive(Clone, Copy, Debug, Default)]
pub struct BlockWork {
    pub searches: u64,
    /// The steps of its own searches, and those with the searches that they caused.
    pub own_steps: u64,
    pub all_steps: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub counters: Counters,
    /// By the index of the formula.
    pub blocks: Vec<BlockWork>,
    running: Vec<Running>,
}

#[derive(Clone, Debug)]
struct Running {
    block: FormulaId,
    /// The steps before it began, and those of the searches inside it that have ended.
    before: u64,
    inside: u64,
}

impl Statistics {
    pub fn enter_search(&mut self, block: FormulaId) {
        let (before, inside) = (self.counters.steps, 0);
        self.running.push(Running {
            block,
            before,
            inside,
        });
    }

    /// Books the steps since the matching `enter_search`.
    pub fn leave_search(&mut self) {
        let Running {
            block,
            before,
            inside,
        } = self.running.pop().expect("a search is running");
        let (steps, index) = (self.counters.steps - before, block.0 as usize);
        if let Some(caller) = self.running.last_mut() {
            caller.inside += steps;
        }
        let len = self.blocks.len().max(index + 1);
        self.blocks.resize(len, BlockWork::default());
        let work = &mut self.blocks[index];
        work.searches += 1;
        work.own_steps += steps - inside;
        if self.running.iter().all(|caller| caller.block != block) {
            work.all_steps += steps;
        }
    }

    /// The figures as they would be if all searches ended now.
    pub fn snapshot(&self) -> Statistics {
        let mut snapshot = self.clone();
        self.running.iter().for_each(|_| snapshot.leave_search());
        snapshot
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step_is_booked_to_the_innermost_search() {
        let mut statistics = Statistics::default();
        statistics.enter_search(FormulaId(1));
        statistics.counters.steps += 1;
        for steps in [10, 100] {
            statistics.enter_search(FormulaId(0));
            statistics.counters.steps += steps;
            statistics.leave_search();
        }
        let statistics = statistics.snapshot();
        let figures = |work: &BlockWork| (work.searches, work.own_steps, work.all_steps);
        let figures = Vec::from_iter(statistics.blocks.iter().map(figures));
        assert_eq!(figures, [(2, 110, 110), (1, 1, 111)]);
    }
}
