//! The rules of `spec/rules.md`, one function each and one file for each family.
//!
//! Each function succeeds only if the step's facts cannot all hold, given that the same is true of
//! every earlier step.

mod formulas;
mod impossible;
mod lemmas;
mod nodes;
mod split;

use crate::rejection::{Check, Condition::*, Place, Rejection, require};
use crate::{fuel::Fuel, node_map::NodeMap, structure::Structure, tables::Tables};
use hered_certs::{Atom, Fact, Node, Predicate, Rule, Step, StepId};
use lemmas::Taints;

pub(crate) fn check_steps(tables: Tables) -> Result<(), Rejection> {
    let mut fuel = Fuel::new(tables.proof);
    // To make these anew for each step would take quadratic time.
    let mut stamps = vec![usize::MAX; tables.proof.atoms.len().saturating_mul(2)];
    let structure = &mut Structure::new(tables);
    let (images, taints) = (&mut NodeMap::new(tables), &mut Taints::new(tables));
    let mut check_step = |Step { facts, rule }: &Step, earlier: &[Step]| match rule {
        Rule::Conjunct { index } => formulas::conjunct(tables, facts, *index as usize),
        Rule::Disjuncts => formulas::disjuncts(tables, facts),
        Rule::Biconditional => formulas::biconditional(tables, facts),
        Rule::Instance { at } => formulas::instance(tables, facts, at),
        Rule::Witness => formulas::witness(tables, facts),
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
            lemmas::reuse(tables, facts, cited(earlier, *lemma)?, map, images)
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

/// The facts of a step that has been checked already.
pub(crate) fn cited(earlier: &[Step], id: StepId) -> Check<&[Fact]> {
    Ok(&earlier.get(id.0 as usize).ok_or(NoSuchStep)?.facts)
}

/// The facts of a rule that takes a fixed number of them.
fn exactly<const N: usize>(facts: &[Fact]) -> Check<[Fact; N]> {
    facts.try_into().or(Err(FactCount))
}

/// Whether `atom` applies `predicate` to nodes that fit `arguments`, one by one. This is where
/// `u = v` and `v = u` are the same.
fn applies<T: Copy>(
    atom: &Atom,
    predicate: Predicate,
    arguments: &[T],
    mut fits: impl FnMut(T, Node) -> bool,
) -> bool {
    if atom.predicate != predicate || atom.nodes.len() != arguments.len() {
        return false;
    }
    let mut fit = |(&argument, &node)| fits(argument, node);
    arguments.iter().zip(&atom.nodes).all(&mut fit)
        || predicate == Predicate::Equal && arguments.iter().rev().zip(&atom.nodes).all(fit)
}
