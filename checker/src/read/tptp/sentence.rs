//! Makes one sentence of a problem's premises and conjectures.

use rustc_hash::FxHashSet;

use super::symbols::{Reading, Use};
use super::theory::Theory;
use crate::formula::{Builder, Draft, Sentence};
use crate::printable::printable;
use crate::read::premises::Premises;
use crate::syntax::{Diagnostic, Free, Node, NodeId, lower};

pub(super) fn assemble(
    theory: &mut Theory,
    reading: &Reading,
) -> Result<(Sentence, Premises), Diagnostic> {
    let apart = objects_differ(theory, reading)?;
    let premises = reading.with_use(theory, Use::Premise).into_iter();
    let premises = premises.map(|axiom| (printable(&axiom.name), axiom.root));
    let (names, mut roots): (Vec<_>, Vec<_>) = premises
        .chain(apart.map(|root| ("$distinct".to_owned(), root)))
        .filter(|&(_, root)| !matches!(theory.syntax.node(root), Node::Truth(true)))
        .unzip();
    roots.extend(
        reading
            .with_use(theory, Use::Conjecture)
            .iter()
            .map(|goal| goal.root),
    );
    let (mut builder, mut axioms) = lower(&theory.syntax, &roots, Free::Refused)?;
    let goals = axioms.split_off(names.len());
    let has_conjecture = !goals.is_empty();
    let sentence = closure(&mut builder, axioms.clone(), goals);
    let sentence = builder.finish(sentence).into_sentence();
    Ok((
        sentence,
        Premises::new(builder, names.into_iter().zip(axioms), has_conjecture),
    ))
}

/// The axiom that TPTP implies about the distinct objects of the formulas that are kept.
fn objects_differ(theory: &mut Theory, reading: &Reading) -> Result<Option<NodeId>, Diagnostic> {
    let kept = theory
        .formulas
        .iter()
        .zip(&reading.uses)
        .filter(|&(_, &used)| used != Use::Undefined);
    let mut seen = FxHashSet::default();
    let names = kept
        .flat_map(|(formula, _)| &formula.mentions.symbols)
        .copied();
    let objects =
        names.filter(|name| theory.is_distinct_object(name.symbol) && seen.insert(name.symbol));
    let objects = Vec::from_iter(objects);
    let Some(span) = objects.last().map(|object| object.span) else {
        return Ok(None);
    };
    let terms = objects.iter().map(|object| {
        theory
            .syntax
            .add(Node::Constant(object.symbol), object.span)
    });
    let terms = Vec::from_iter(terms);
    let differ = theory.all_differ(&terms, span)?;
    Ok(Some(theory.syntax.add(differ, span)))
}

/// "For all constants, the axioms imply the conjectures", or "some constants satisfy the axioms".
fn closure(builder: &mut Builder, axioms: Vec<Draft>, conjectures: Vec<Draft>) -> Draft {
    let (has_axioms, has_goal) = (!axioms.is_empty(), !conjectures.is_empty());
    let (axioms, goal) = (builder.and(axioms), builder.and(conjectures));
    let body = match (has_axioms, has_goal) {
        (_, false) => axioms,
        (false, true) => goal,
        (true, true) => builder.implies(axioms, goal),
    };
    let mut constants = builder.seal(body.clone()).arguments.to_vec();
    let mut seen = FxHashSet::default();
    constants.retain(|&var| seen.insert(var));
    match has_goal {
        true => builder.forall(&constants, body),
        false => builder.exists(&constants, body),
    }
}
