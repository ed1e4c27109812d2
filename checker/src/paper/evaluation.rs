//! The truth of any formula at given sets, as a sentence that pins the sets down by their members.

use super::{Error, Set, Sets};
use crate::formula::{Builder, Draft, Quantifier, Var};
use crate::{Decision, Formula, Limits, Sentence};
use rustc_hash::FxHashMap;

/// The sentence has a quantifier for each set in the transitive closure of the values.
const MOST_SETS: usize = 100_000;

/// Decides `formula` in H_k, with the given set for each of its free variables.
///
/// The certificate is for the sentence `∃s̄ (… ∧ φ)`, which lists the members of each set below
/// the values. A value for a variable that does not occur must be in H_k too, and has no effect.
///
/// ```
/// use hered::paper::{Sets, evaluate};
///
/// let mut sets = Sets::new();
/// let two = sets.parse("{{}, {{}}}")?;
/// let has_proper_superset = "exists y. x ⊊ y".parse()?;
/// let at = |k| evaluate(&has_proper_superset, k, &sets, &[("x", two)], &hered::Limits::new());
/// assert!(!at(2)?.verdict() && at(3)?.verdict());
/// # Ok::<(), hered::paper::Error>(())
/// ```
pub fn evaluate(
    formula: &Formula,
    k: u32,
    sets: &Sets,
    values: &[(&str, Set)],
    limits: &Limits,
) -> Result<Decision, Error> {
    sets.check_all(k, &values.iter().map(|value| value.1).collect::<Vec<_>>())?;
    let tuple = tuple_for(formula, values)?;
    let mut pinned = Pinned::new(sets, &tuple, formula.free_variables())?;
    let arguments = pinned.variables(&tuple);
    let claim = pinned.builder.import(formula, &arguments);
    let sentence = pinned.sentence(&[], claim);
    Ok(crate::decide_with(&sentence, k, limits)?)
}

/// The set for each free variable of `formula`, in order.
pub(super) fn tuple_for(formula: &Formula, values: &[(&str, Set)]) -> Result<Vec<Set>, Error> {
    sets_for(formula.free_variables(), values)
}

pub(super) fn sets_for(names: &[String], values: &[(&str, Set)]) -> Result<Vec<Set>, Error> {
    let mut by_name = FxHashMap::default();
    for &(name, set) in values {
        if by_name
            .insert(name, set)
            .is_some_and(|earlier| earlier != set)
        {
            return Err(Error::invalid(format!("{name} is given two values")));
        }
    }
    let value = |name: &String| {
        let missing = || Error::invalid(format!("the free variable {name} has no value"));
        by_name.get(&**name).copied().ok_or_else(missing)
    };
    names.iter().map(value).collect()
}

/// A sentence in the making, with a variable for each of some sets and for all below them.
pub(super) struct Pinned {
    pub builder: Builder,
    closure: Vec<Set>,
    variables: FxHashMap<Set, Var>,
    conjuncts: Vec<Draft>,
}

impl Pinned {
    /// The first sets of `tuple` get the `names`.
    pub fn new(sets: &Sets, tuple: &[Set], names: &[String]) -> Result<Pinned, Error> {
        let closure = sets.closure(tuple);
        if closure.len() > MOST_SETS {
            let need = format!("a sentence with {} quantifiers", closure.len());
            return Err(Error::too_large(need));
        }
        let mut builder = Builder::default();
        let variable = |(index, &set)| match tuple.iter().zip(names).find(|it| *it.0 == set) {
            Some((_, name)) => (set, builder.fresh(name)),
            None => (set, builder.fresh(&format!("s{index}"))),
        };
        let variables: FxHashMap<Set, Var> = closure.iter().enumerate().map(variable).collect();
        let mut conjuncts = Vec::new();
        for set in &closure {
            let members = Vec::from_iter(sets.members(*set).iter().map(|it| variables[it]));
            conjuncts.extend(pin(&mut builder, variables[set], &members));
        }
        Ok(Pinned {
            builder,
            closure,
            variables,
            conjuncts,
        })
    }

    pub fn variables(&self, sets: &[Set]) -> Vec<Var> {
        sets.iter().map(|set| self.variables[set]).collect()
    }

    /// "There are `wanted` for which the claim holds at these sets." They open the outer block.
    pub fn sentence(mut self, wanted: &[Var], claim: Draft) -> Sentence {
        let bound = [wanted, &self.variables(&self.closure)].concat();
        let body = self.builder.and(self.conjuncts.into_iter().chain([claim]));
        let sentence = self.builder.exists(&bound, body);
        self.builder.finish(sentence).into_sentence()
    }
}

/// Says `set = {members}` with the memberships as atoms, from which the solver builds the set at once.
fn pin(builder: &mut Builder, set: Var, members: &[Var]) -> Vec<Draft> {
    let t = builder.fresh("t");
    let is_listed = builder.or(members.iter().map(|&member| Draft::equal(t, member)));
    let has_no_more = builder.bounded(Quantifier::Forall, t, Draft::member(t, set), is_listed);
    let has_each = members.iter().map(|&member| Draft::member(member, set));
    has_each.chain([has_no_more]).collect()
}
