//! Instances by habit: where a block's own parameters were its witness once, every denial of that
//! block is instantiated at its nodes in those places, in every search.

use crate::solver::base::Lemma;
use crate::solver::base::{Oracle, Recipe};
use crate::solver::theory::Structure;
use hered_certs::{AtomId, Fact, Predicate};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Habits {
    /// How many of its block's habits each denial has instances for.
    followed: FxHashMap<AtomId, usize>,
}

impl Habits {
    /// Remembers a lemma's witness if it consists of parameters.
    pub fn note(oracle: &mut Oracle, lemma: &Lemma, recipe: &Recipe) {
        let habits = &mut oracle.habits[lemma.block];
        if let Some(habit) = recipe.parameters(lemma.arity)
            && oracle.options.habits
            && habits.len() < oracle.options.habits_kept
            && !habits.contains(&habit)
        {
            habits.push(habit);
        }
    }

    pub fn follow(&mut self, structure: &mut Structure, oracle: &mut Oracle, denial: Fact) {
        let (Predicate::Formula(block), nodes) = structure.terms.unpack(denial) else {
            return;
        };
        let habits = &oracle.habits[block];
        let followed = self.followed.entry(denial.atom()).or_default();
        for habit in &habits[std::mem::replace(followed, habits.len())..] {
            let at = habit.iter().map(|&place| nodes[place as usize]).collect();
            let (facts, why) = structure.instance(denial, at);
            structure.oblige(&facts, why, &[denial]);
            oracle.statistics.counters.habits += 1;
        }
    }
}
