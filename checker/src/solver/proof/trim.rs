//! Drops the steps, atoms and nodes that the last step does not rest on.

use super::citations::{nodes_mut, premises_mut};
use super::synonyms::Synonyms;
use crate::solver::base::Literal;
use hered_certs::v2::{Origin, Proof};
use hered_certs::{AtomId, Fact, Formula, FormulaId, Node, Part, Predicate, Shape, StepId};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The facts about so many atoms take one byte each in the file, and all others three or more.
const SHORT_ATOMS: usize = 125;

pub fn trim(proof: &mut Proof) {
    let mut steps = vec![false; proof.steps.len()];
    let mut atoms = vec![false; proof.atoms.len()];
    let mut pending = Vec::new();
    if let Some(root) = steps.last_mut() {
        *root = true;
    }
    for (index, step) in proof.steps.iter_mut().enumerate().rev() {
        if steps[index] {
            premises_mut(&mut step.rule)
                .iter()
                .for_each(|id| steps[id.0 as usize] = true);
            step.facts
                .iter()
                .for_each(|fact| atoms[fact.atom().0 as usize] = true);
            pending.extend(nodes_mut(&mut step.rule).into_iter().map(|node| *node));
        }
    }
    let nodes = nodes_in_use(proof, &mut atoms, pending);
    let steps = keep(&mut proof.steps, &steps);
    let mut atoms = keep(&mut proof.atoms, &atoms);
    if proof.atoms.len() > SHORT_ATOMS {
        promote_frequent(proof, &mut atoms);
    }
    let nodes = keep(&mut proof.nodes, &nodes);
    renumber(proof, &steps, &atoms, &nodes);
}

/// Gives a proof those of the auxiliary formulas that it speaks of. They follow the `written` ones.
pub fn adopt_formulas(
    proof: &mut Proof,
    written: usize,
    auxiliary: &[Formula],
    synonyms: &Synonyms,
) {
    let place = |predicate: Predicate| match predicate {
        Predicate::Formula(id) => (id.0 as usize).checked_sub(written),
        _ => None,
    };
    let mut used = vec![false; auxiliary.len()];
    for index in proof.atoms.iter().filter_map(|atom| place(atom.predicate)) {
        used[index] = true;
    }
    for (index, formula) in auxiliary.iter().enumerate().rev() {
        if used[index] {
            let mut formula = formula.clone();
            for part in parts_mut(&mut formula) {
                *part = synonyms.resolve(Literal::of(part, true)).to_part();
                place(part.predicate)
                    .into_iter()
                    .for_each(|inner| used[inner] = true);
            }
            proof.formulas.push(formula);
        }
    }
    proof.formulas.reverse();
    let places = places(&used);
    let parts = proof.formulas.iter_mut().flat_map(parts_mut);
    let atoms = proof.atoms.iter_mut().map(|atom| &mut atom.predicate);
    for predicate in parts.map(|part| &mut part.predicate).chain(atoms) {
        if let Some(index) = place(*predicate) {
            *predicate = Predicate::Formula(FormulaId(written as u32 + places[index]));
        }
    }
}

fn parts_mut(formula: &mut Formula) -> &mut [Part] {
    match &mut formula.shape {
        Shape::And(parts) | Shape::Or(parts) => parts,
        Shape::Implies(parts) | Shape::Iff(parts) => parts,
        Shape::Forall(block) | Shape::Exists(block) => std::slice::from_mut(&mut block.body),
    }
}

/// The nodes under `pending` and under the atoms in use, whose witnesses can add atoms.
fn nodes_in_use(proof: &Proof, atoms: &mut [bool], mut pending: Vec<Node>) -> Vec<bool> {
    for (atom, _) in proof.atoms.iter().zip(&*atoms).filter(|(_, used)| **used) {
        pending.extend(&atom.nodes);
    }
    let mut nodes = vec![false; proof.nodes.len()];
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut nodes[node.0 as usize], true) {
            continue;
        }
        match &proof.nodes[node.0 as usize] {
            Origin::Set(members) => pending.extend(members),
            &Origin::Source { image, member } => pending.extend([image, member]),
            Origin::Witness { of, .. } | Origin::Image { of } if !atoms[of.0 as usize] => {
                atoms[of.0 as usize] = true;
                pending.extend(&proof.atoms[of.0 as usize].nodes);
            }
            _ => {}
        }
    }
    nodes
}

/// Keeps the entries in use, and returns the new index of each.
fn keep<T>(table: &mut Vec<T>, used: &[bool]) -> Vec<u32> {
    let mut flags = used.iter();
    table.retain(|_| flags.next() == Some(&true));
    places(used)
}

fn places(used: &[bool]) -> Vec<u32> {
    let next = |count: &mut u32, &used| Some(std::mem::replace(count, *count + u32::from(used)));
    used.iter().scan(0, next).collect()
}

/// Moves the atoms that the steps have most often to the front. `places` has the present index for
/// each that the steps use, and gets the next.
fn promote_frequent(proof: &mut Proof, places: &mut [u32]) {
    let mut uses = vec![0_usize; proof.atoms.len()];
    for fact in proof.steps.iter().flat_map(|step| &step.facts) {
        uses[places[fact.atom().0 as usize] as usize] += 1;
    }
    let mut order = Vec::from_iter(0..uses.len());
    order.select_nth_unstable_by_key(SHORT_ATOMS, |&atom| (Reverse(uses[atom]), atom));
    let frequent = BTreeSet::from_iter(order[..SHORT_ATOMS].iter().copied());
    let mut moved = Vec::from_iter(0..uses.len() as u32);
    let rare = (0..SHORT_ATOMS).filter(|it| !frequent.contains(it));
    for (front, &back) in rare.zip(frequent.range(SHORT_ATOMS..)) {
        proof.atoms.swap(front, back);
        moved.swap(front, back);
    }
    places
        .iter_mut()
        .for_each(|place| *place = *moved.get(*place as usize).unwrap_or(place));
}

fn renumber(proof: &mut Proof, steps: &[u32], atoms: &[u32], nodes: &[u32]) {
    let move_node = |node: &mut Node| *node = Node(nodes[node.0 as usize]);
    let moved_atom = |atom: AtomId| AtomId(atoms[atom.0 as usize]);
    for origin in &mut proof.nodes {
        match origin {
            Origin::Set(members) => members.iter_mut().for_each(move_node),
            Origin::Witness { of, .. } | Origin::Image { of } => *of = moved_atom(*of),
            Origin::Source { image, member } => [image, member].into_iter().for_each(move_node),
            Origin::Arbitrary => {}
        }
    }
    proof
        .atoms
        .iter_mut()
        .flat_map(|atom| &mut atom.nodes)
        .for_each(move_node);
    for step in &mut proof.steps {
        for fact in &mut step.facts {
            *fact = Fact::new(moved_atom(fact.atom()), fact.holds());
        }
        nodes_mut(&mut step.rule).into_iter().for_each(move_node);
        for premise in premises_mut(&mut step.rule) {
            *premise = StepId(steps[premise.0 as usize]);
        }
    }
}
