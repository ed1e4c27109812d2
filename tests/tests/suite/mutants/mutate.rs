//! Structural changes to a certificate. Most keep the indices in range, so as to reach the rules.

use fastrand::Rng;
use hered_certs::v2::{Certificate, Origin, Proof, Rule};
use hered_certs::*;

/// `seed` after one to three changes, and different from it.
pub fn mutant(seed: &Certificate, random: &mut Rng) -> Certificate {
    let mut mutant = seed.clone();
    while mutant == *seed {
        for _ in 0..[1, 1, 2, 3][random.usize(..4)] {
            let changes = [claim, formula, node, atom, steps, facts, rule];
            changes[random.usize(..changes.len())](&mut mutant, random);
        }
    }
    mutant
}

fn pick<'a, T>(items: &'a mut [T], random: &mut Rng) -> Option<&'a mut T> {
    let index = random.usize(..items.len().max(1));
    items.get_mut(index)
}

/// An index into a table, or now and then the one just past it.
fn index<T>(table: &[T], random: &mut Rng) -> u32 {
    random.u32(..=table.len() as u32)
}

/// Drops, repeats or swaps items.
fn reorder<T: Clone>(items: &mut Vec<T>, random: &mut Rng) -> Option<()> {
    let (a, b) = (random.choice(0..items.len())?, random.usize(..items.len()));
    match random.u8(..3) {
        0 => drop(items.remove(a)),
        1 => items.insert(b, items[a].clone()),
        _ => items.swap(a, b),
    }
    Some(())
}

fn change_nodes(nodes: &mut Vec<Node>, new: Node, random: &mut Rng) -> Option<()> {
    match random.u8(..4) {
        0 => nodes.push(new),
        1 => reorder(nodes, random)?,
        _ => *pick(nodes, random)? = new,
    }
    Some(())
}

fn claim(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let Certificate {
        statement,
        verdict,
        proof,
    } = certificate;
    match random.u8(..6) {
        0 => *verdict ^= true,
        1 => statement.sentence.negated ^= true,
        2 => {
            statement.sentence.predicate =
                Predicate::Formula(FormulaId(index(&statement.formulas, random)))
        }
        3 => {
            *verdict ^= true;
            let last = proof.steps.last_mut()?.facts.first_mut()?;
            *last = !*last;
        }
        _ => statement.k = random.choice([0, 1, 2, 3, 4, 100, u32::MAX])?,
    }
    Some(())
}

fn formula(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let (stated, auxiliary) = (
        &mut certificate.statement.formulas,
        &mut certificate.proof.formulas,
    );
    let table = if auxiliary.is_empty() || random.bool() {
        stated
    } else {
        auxiliary
    };
    let Formula { arity, shape } = pick(table, random)?;
    let slots = *arity + shape.bound().len() as u32;
    if random.u8(..4) == 0 {
        *shape = match shape.clone() {
            Shape::And(parts) => Shape::Or(parts),
            Shape::Or(parts) => Shape::And(parts),
            Shape::Implies(parts) => Shape::Iff(parts),
            Shape::Iff(parts) => Shape::Implies(parts),
            Shape::Forall(block) => Shape::Exists(block),
            Shape::Exists(block) => Shape::Forall(block),
        };
        return Some(());
    }
    let part = match shape {
        Shape::And(parts) | Shape::Or(parts) if random.u8(..3) == 0 => {
            return reorder(parts, random);
        }
        Shape::And(parts) | Shape::Or(parts) => pick(parts, random)?,
        Shape::Implies(parts) | Shape::Iff(parts) => pick(parts, random)?,
        Shape::Forall(block) | Shape::Exists(block) => &mut block.body,
    };
    match random.u8(..4) {
        0 => part.negated ^= true,
        1 => part.arguments.reverse(),
        2 => part.predicate = random.choice([Predicate::Member, Predicate::Equal])?,
        _ => *pick(&mut part.arguments, random)? = Slot(random.choice(0..slots)?),
    }
    Some(())
}

fn node(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let Proof { nodes, atoms, .. } = &mut certificate.proof;
    let (new, of) = (Node(index(nodes, random)), AtomId(index(atoms, random)));
    if random.u8(..3) == 0 {
        return reorder(nodes, random);
    }
    let other = Node(index(nodes, random));
    match (pick(nodes, random)?, random.u8(..5)) {
        (Origin::Set(members), 0 | 1) => change_nodes(members, new, random)?,
        (Origin::Witness { index, .. }, 0) => *index ^= 1,
        (Origin::Image { of: old }, 0 | 1) => *old = of,
        (Origin::Source { image: old, .. }, 0) | (Origin::Source { member: old, .. }, 1) => {
            *old = new
        }
        (origin, 4) if random.bool() => *origin = Origin::Image { of },
        (origin, 4) => {
            *origin = Origin::Source {
                image: new,
                member: other,
            }
        }
        (origin, 0) => *origin = Origin::Set(vec![new; random.usize(..2)]),
        (origin, 1 | 2) => *origin = Origin::Witness { of, index: 0 },
        (origin, _) => *origin = Origin::Arbitrary,
    }
    Some(())
}

fn atom(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let Proof { nodes, atoms, .. } = &mut certificate.proof;
    let (new, predicate) = (Node(index(nodes, random)), pick(atoms, random)?.predicate);
    match random.u8(..5) {
        0 => reorder(atoms, random)?,
        1 => pick(atoms, random)?.predicate = predicate,
        _ => change_nodes(&mut pick(atoms, random)?.nodes, new, random)?,
    }
    Some(())
}

fn steps(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let steps = &mut certificate.proof.steps;
    let dropped = random.choice(0..steps.len())?;
    match random.u8(..4) {
        0 => steps.truncate(dropped),
        1 => reorder(steps, random)?,
        // The other citations follow their steps.
        _ => {
            steps.remove(dropped);
            for step in steps {
                if let Rule::Split { cases } = &mut step.rule {
                    cases.retain(|case| case.0 as usize != dropped);
                }
                for cited in citations(&mut step.rule) {
                    cited.0 -= u32::from(cited.0 as usize > dropped);
                }
            }
        }
    }
    Some(())
}

fn citations(rule: &mut Rule) -> &mut [StepId] {
    match rule {
        Rule::Split { cases } => cases,
        Rule::Reuse { lemma: id, .. } | Rule::Generic { premise: id, .. } => {
            std::slice::from_mut(id)
        }
        _ => &mut [],
    }
}

fn facts(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let Proof { atoms, steps, .. } = &mut certificate.proof;
    let new = Fact::new(AtomId(index(atoms, random)), random.bool());
    if random.u8(..5) == 0 {
        // An atom changes its sign everywhere, which no Split can notice.
        let facts = steps.iter_mut().flat_map(|step| &mut step.facts);
        facts
            .filter(|fact| fact.atom() == new.atom())
            .for_each(|fact| *fact = !*fact);
        return Some(());
    }
    let facts = &mut pick(steps, random)?.facts;
    match random.u8(..5) {
        0 => facts.push(new),
        1 => *pick(facts, random)? = new,
        2 => pick(facts, random)?.0 ^= 1,
        _ => reorder(facts, random)?,
    }
    Some(())
}

fn rule(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let Proof { nodes, steps, .. } = &mut certificate.proof;
    let (node, step) = (Node(index(nodes, random)), StepId(index(steps, random)));
    let other = pick(steps, random)?.rule.clone();
    match (&mut pick(steps, random)?.rule, random.u8(..4)) {
        (rule, 0) if !citations(&mut rule.clone()).is_empty() => {
            *pick(citations(rule), random)? = step
        }
        (Rule::Conjunct { index }, 2..) | (Rule::Least { index, .. }, 1) => *index ^= 1,
        (
            Rule::Unlisted { witness: old }
            | Rule::Stray { member: old }
            | Rule::Source { source: old },
            2..,
        ) => *old = node,
        (
            Rule::Instance { at: nodes }
            | Rule::Least { at: nodes, .. }
            | Rule::Cycle { nodes }
            | Rule::Generic { built: nodes, .. },
            2..,
        ) => change_nodes(nodes, node, random)?,
        (Rule::Split { cases }, 2..) => reorder(cases, random)?,
        (Rule::Reuse { map, .. }, 2) => reorder(map, random)?,
        (Rule::Reuse { map, .. }, 3) => pick(map, random)?.1 = node,
        (rule, _) => *rule = other,
    }
    Some(())
}
