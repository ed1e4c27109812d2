//! Reads facts about outer nodes off the question.
//!
//! Such a fact is never split on. It is looked up and becomes a premise, which is an assumption in
//! the sense of incremental SAT solving: the premises behind a refutation are the lemma.

use super::structure::Structure;
use crate::solver::base::{Interrupted, Oracle, Tuple, Value};
use crate::solver::cdcl::Reason;
use hered_certs::{AtomId, Fact, Node};

/// Takes up a new question: values for the parameters.
pub fn ask(
    structure: &mut Structure,
    oracle: &mut Oracle,
    at: &[Value],
) -> Result<(), Interrupted> {
    structure.cdcl.restarts.due = true;
    structure.cdcl.begin_round();
    (structure.outer).reset(at, &mut structure.terms, &mut oracle.universe);
    look_up_cheap_atoms(structure, oracle)
}

/// A node for each member of an outer node. New nodes make a restart due.
pub fn children(
    structure: &mut Structure,
    oracle: &mut Oracle,
    parent: Node,
) -> Result<Tuple<Node>, Interrupted> {
    let members = structure.outer.members(parent, &mut oracle.universe);
    if (structure.outer).add_children(parent, &members, &mut structure.terms) {
        follow_chain(structure, oracle, parent);
        structure.cdcl.restarts.due = true;
        look_up_cheap_atoms(structure, oracle)?;
    }
    Ok(structure.outer.children(parent)[..members.len()].into())
}

/// Makes the true fact about an outer atom a premise, and returns it.
pub fn look_up(
    structure: &mut Structure,
    oracle: &mut Oracle,
    atom: AtomId,
) -> Result<Fact, Interrupted> {
    structure.grow();
    let Structure {
        terms, cdcl, outer, ..
    } = structure;
    let (predicate, nodes) = terms.atom(atom);
    let values = outer.values(nodes).expect("the atom is outer");
    let fact = Fact::new(atom, oracle.truth(predicate, &values)?);
    if !cdcl.trail.holds(fact) {
        outer.premises.push(fact);
        if cdcl.trail.holds(!fact) {
            cdcl.restarts.due = true;
        } else {
            cdcl.trail.push(fact, Reason::Premise);
        }
    }
    Ok(fact)
}

/// Deep in a chain of singletons, adds as many nodes again, to save a restart for each.
fn follow_chain(structure: &mut Structure, oracle: &mut Oracle, mut node: Node) {
    let Structure { terms, outer, .. } = structure;
    let ancestors = std::iter::successors(Some(node), |&node| Some(outer.anchor(node)?.0));
    for _ in oracle.options.short_chain..ancestors.count() {
        let &[child] = outer.children(node) else {
            return;
        };
        outer.add_children(child, &outer.members(child, &mut oracle.universe), terms);
        node = child;
    }
}

fn look_up_cheap_atoms(structure: &mut Structure, oracle: &mut Oracle) -> Result<(), Interrupted> {
    structure.grow();
    let Structure {
        formulas,
        terms,
        outer,
        ..
    } = structure;
    oracle.tick(outer.cheap_atoms.len() / 16)?;
    (outer.premises).retain(|fact| formulas.rank(terms.atom(fact.atom()).0) > 0);
    for &atom in &outer.cheap_atoms {
        let (predicate, nodes) = terms.atom(atom);
        if let Some(values) = outer.values(nodes) {
            let truth = oracle.truth(predicate, &values)?;
            outer.premises.push(Fact::new(atom, truth));
        }
    }
    Ok(())
}
