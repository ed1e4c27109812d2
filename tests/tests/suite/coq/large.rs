//! The extracted verifier needs no stack for a long list or a deep formula.

use super::agreement::agree;
use super::{call, part, step, true_or};
use hered_certs::Predicate::{Closed, Equal, Member};
use hered_certs::v2::{Certificate, Origin, Rule, Step, encode};
use hered_certs::{Atom, Block, Formula, Node, Predicate, Shape, StepId};
use hered_tests::Sandbox;

/// A frame for each item would fill the stack of the tests three times over.
const LONG: u32 = 50_000;

#[track_caller]
fn is_accepted(name: &str, certificate: &Certificate) {
    assert!(agree(&Sandbox::new(), &encode(certificate), name), "{name}");
}

#[test]
#[ignore = "needs Coq"]
fn deep_and_wide_formulas() {
    let formula = |arity, shape| Formula { arity, shape };
    let block = |names, body| Shape::Exists(Block { names, body });
    let mut deep = vec![formula(0, Shape::And(Vec::new()))];
    deep.extend((0..LONG as usize).map(|inner| {
        let mut body = call(inner, []);
        body.negated = inner < LONG as usize / 2;
        formula(0, block(vec!["x".into()], body))
    }));
    is_accepted("deep", &true_or(deep, call(LONG as usize, [])));

    let atoms = (1..LONG).map(|slot| part(Member, [slot - 1, slot]));
    let mut labels = vec![String::from("x"); LONG as usize];
    labels[0] = "é".repeat(LONG as usize);
    let twice = vec![call(0, 0..LONG); 2];
    let wide = vec![
        formula(LONG, Shape::Or(atoms.collect())),
        formula(LONG, Shape::And(twice)),
        formula(0, block(labels, call(1, 0..LONG))),
    ];
    is_accepted("wide", &true_or(wide, call(2, [])));
}

/// Adds an atom, and gives the fact that asserts it.
fn fact(to: &mut Certificate, predicate: Predicate, nodes: impl IntoIterator<Item = u32>) -> u32 {
    let nodes = nodes.into_iter().map(Node).collect();
    to.proof.atoms.push(Atom { predicate, nodes });
    2 * (to.proof.atoms.len() as u32 - 1)
}

#[test]
#[ignore = "needs Coq"]
fn long_lists_in_a_proof() {
    let shape = Shape::And(Vec::new());
    let mut file = true_or(vec![Formula { arity: 0, shape }], call(0, []));
    let nodes = || Vec::from_iter((0..LONG).map(Node));
    file.statement.k = LONG;
    file.proof.nodes = vec![Origin::Arbitrary; LONG as usize];
    file.proof.nodes.push(Origin::Set(nodes()));
    let mut facts = |predicate, nodes: fn(u32) -> [u32; 2]| {
        Vec::from_iter((0..LONG).map(|node| fact(&mut file, predicate, nodes(node))))
    };
    let ring = facts(Member, |node| [node, (node + 1) % LONG]);
    let equal = facts(Equal, |node| [node, (node + 1) % LONG]);
    let unequal = facts(Equal, |node| [0, node]).into_iter().map(|f| f + 1);
    let closed = fact(&mut file, Closed, [1].into_iter().chain(0..LONG));
    let unlisted = fact(&mut file, Closed, [LONG].into_iter().chain(0..LONG)) + 1;
    let stray = [closed, ring[0]].into_iter().chain(unequal);
    let map = nodes().into_iter().map(|node| (node, node)).collect();
    let (lemma, premise, cases) = (StepId(3), StepId(2), vec![StepId(2); LONG as usize]);
    let built = [nodes(), vec![Node(LONG)]].concat();
    let steps: [Step; 7] = [
        step(ring.clone(), Rule::Cycle { nodes: nodes() }),
        step(ring, Rule::Reuse { lemma, map }),
        step([&[equal[0] + 1], &equal[1..]].concat(), Rule::Opposite),
        step(stray, Rule::Stray { member: Node(0) }),
        step([unlisted], Rule::Set),
        step([3], Rule::Generic { premise, built }),
        step([3], Rule::Split { cases }),
    ];
    let conclusion = file.proof.steps[2].clone();
    file.proof.steps.extend(steps);
    file.proof.steps.extend(vec![conclusion; LONG as usize]);
    is_accepted("long", &file);
}
