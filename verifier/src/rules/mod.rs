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
use crate::{fuel::Fuel, structure::Structure, tables::Tables};
use hered_certs::{Atom, Fact, Predicate, Rule, Step, StepId};

pub(crate) fn check_steps(tables: Tables) -> Result<(), Rejection> {
    let mut checker = Checker {
        tables,
        fuel: Fuel::new(tables.proof),
        structure: Structure::new(tables.proof.nodes.len()),
        branch: split::Branch::new(tables.proof.atoms.len()),
    };
    for (index, step) in tables.proof.steps.iter().enumerate() {
        let earlier = tables.proof.steps.get(..index).unwrap_or(&[]);
        let checked = checker.check(step, earlier);
        checked.map_err(|failed| failed.at(Place::Step(index, step.rule.name())))?;
    }
    Ok(())
}

/// The last step says that the sentence cannot lack the verdict's value.
pub(crate) fn conclusion(tables: Tables) -> Check {
    let last = tables.proof.steps.last().ok_or(NotTheVerdict)?;
    let sentence = &tables.statement.sentence;
    let refuted = |&fact| formulas::part(tables, fact, sentence, !tables.verdict, &[], &[]).is_ok();
    require(last.facts.iter().all(refuted), NotTheVerdict)
}

/// The fuel, and the room that rules reuse from step to step. No fact outlives its step.
struct Checker<'a> {
    tables: Tables<'a>,
    fuel: Fuel,
    structure: Structure,
    branch: split::Branch,
}

impl Checker<'_> {
    fn check(&mut self, step: &Step, earlier: &[Step]) -> Check {
        let (tables, facts, structure) = (self.tables, &*step.facts, &mut self.structure);
        facts
            .iter()
            .try_for_each(|fact| tables.atom(fact.atom()).map(drop))?;
        self.fuel.pay(tables, step, earlier)?;
        match &step.rule {
            Rule::Conjunct { index } => formulas::conjunct(tables, facts, *index as usize),
            Rule::Disjuncts => formulas::disjuncts(tables, facts),
            Rule::Biconditional => formulas::biconditional(tables, facts),
            Rule::Instance { at } => formulas::instance(tables, facts, at),
            Rule::Witness => formulas::witness(tables, facts),
            Rule::Unlisted { witness } => nodes::unlisted(tables, facts, *witness),
            Rule::Difference => nodes::difference(tables, facts),
            Rule::Set => nodes::set(tables, facts),
            Rule::Opposite => impossible::opposite(tables, facts, structure),
            Rule::Cycle { nodes } => impossible::cycle(tables, facts, structure, nodes),
            Rule::Stray { member } => impossible::stray(tables, facts, structure, *member),
            Rule::Full => impossible::full(tables, facts, structure),
            Rule::Extensional => impossible::extensional(tables, facts, structure),
            Rule::Split { cases } => split::split(facts, &mut self.branch, earlier, cases),
            Rule::Reuse { lemma, map } => {
                lemmas::reuse(tables, facts, cited(earlier, *lemma)?, map)
            }
            Rule::Generic { premise, built } => {
                lemmas::generic(tables, facts, cited(earlier, *premise)?, built)
            }
        }
    }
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
    mut fits: impl FnMut(T, hered_certs::Node) -> bool,
) -> bool {
    if atom.predicate != predicate || atom.nodes.len() != arguments.len() {
        return false;
    }
    let mut fit = |(&argument, &node)| fits(argument, node);
    arguments.iter().zip(&atom.nodes).all(&mut fit)
        || predicate == Predicate::Equal && arguments.iter().rev().zip(&atom.nodes).all(fit)
}
