//! The rules of `spec/rules.md`, one function each and one file for each family.
//!
//! Each function succeeds only if the step's facts cannot all hold, given that the same is true of
//! every earlier step.

mod facts;
mod formulas;
mod images;
mod impossible;
mod lemmas;
mod nodes;
mod split;

use crate::rejection::{Check, Condition::NotTheVerdict, Place, Rejection, require};
use crate::tables::{Tables, cited};
use crate::{fuel::Fuel, node_map::NodeMap, structure::Structure};
use hered_certs::{Atom, Fact, v2::Rule, v2::Step};
use lemmas::Taints;

pub(crate) fn check_steps(tables: Tables) -> Result<(), Rejection> {
    let mut fuel = Fuel::new(tables.proof);
    // To make these anew for each step would take quadratic time.
    let mut stamps = vec![usize::MAX; tables.proof.atoms.len().saturating_mul(2)];
    let structure = &mut Structure::new(tables);
    let (renaming, taints) = (&mut NodeMap::new(tables), &mut Taints::new(tables));
    let mut check_step = |Step { facts, rule }: &Step, earlier: &[Step]| match rule {
        Rule::Conjunct { index } => formulas::conjunct(tables, facts, *index as usize),
        Rule::Disjuncts => formulas::disjuncts(tables, facts),
        Rule::Biconditional => formulas::biconditional(tables, facts),
        Rule::Instance { at } => formulas::instance(tables, facts, at),
        Rule::Witness => formulas::witness(tables, facts),
        Rule::Least { at, index } => formulas::least(tables, facts, at, *index as usize),
        Rule::Image => images::image(tables, facts),
        Rule::Source { source } => images::source(tables, facts, *source),
        Rule::Unlisted { witness } => nodes::unlisted(tables, facts, *witness),
        Rule::Difference => nodes::difference(tables, facts),
        Rule::Set => nodes::set(tables, facts),
        Rule::Opposite => impossible::opposite(structure, facts),
        Rule::Cycle { nodes } => impossible::cycle(structure, facts, nodes),
        Rule::Stray { member } => impossible::stray(structure, facts, *member),
        Rule::Full => impossible::full(structure, facts),
        Rule::Extensional => impossible::extensional(structure, facts),
        Rule::Split { cases } => split::split(facts, cases, earlier, &mut stamps),
        Rule::Reuse { lemma, map } => {
            lemmas::reuse(tables, facts, cited(earlier, *lemma)?, map, renaming)
        }
        Rule::Generic { premise, built } => {
            lemmas::generic(taints, facts, cited(earlier, *premise)?, built)
        }
    };
    for (index, step) in tables.proof.steps.iter().enumerate() {
        let earlier = tables.proof.steps.get(..index).unwrap_or(&[]);
        fuel.pay(tables, step, earlier)
            .and_then(|()| check_step(step, earlier))
            .map_err(|failed| failed.at(Place::Step(index, step.rule.name())))?;
    }
    Ok(())
}

/// The last step must say that the sentence cannot lack the verdict's value.
pub(crate) fn check_conclusion(tables: Tables, verdict: bool) -> Check {
    let last = tables.proof.steps.last().ok_or(NotTheVerdict)?;
    let sentence = &tables.statement.sentence;
    let opposite = verdict == sentence.negated;
    let is_opposite = |&fact: &Fact| {
        let about_it = |atom: &Atom| atom.predicate == sentence.predicate;
        fact.holds() == opposite && tables.atom(fact.atom()).is_ok_and(about_it)
    };
    require(last.facts.iter().all(is_opposite), NotTheVerdict)
}
