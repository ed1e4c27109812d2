//! The passes over a proof, with the verifier as their judge.

use super::cases::CaseOrder;
use super::citations::{nodes_mut, premises_mut};
use super::trim::trim;
use fastrand::Rng;
use hered_certs::v2::{Origin, Proof, Rule, Step};
use hered_certs::{Atom, AtomId, Fact, Node, Predicate, StepId};

const ATOMS: usize = 7;

fn random_facts(rng: &mut Rng, count: usize) -> Vec<Fact> {
    let atoms = rng.choose_multiple(0..ATOMS as u32, count).into_iter();
    Vec::from_iter(atoms.map(|atom| Fact::new(AtomId(atom), rng.bool())))
}

fn missing(step: &Step, known: &[Fact]) -> Vec<Fact> {
    let mut facts = Vec::from_iter(step.facts.iter().copied().filter(|it| !known.contains(it)));
    facts.sort_unstable();
    facts.dedup();
    facts
}

/// The side condition of `Rule::Split`.
fn is_split(facts: &[Fact], cases: &[StepId], steps: &[Step]) -> bool {
    let (mut known, mut closed) = (facts.to_vec(), false);
    for case in cases {
        let missing = missing(&steps[case.0 as usize], &known);
        if missing.len() > 1 {
            return false;
        }
        closed = missing.is_empty();
        known.extend(missing.first().map(|&fact| !fact));
    }
    closed
}

fn propagation_refutes(facts: &[Fact], steps: &[Step]) -> bool {
    let mut known = facts.to_vec();
    for step in steps.iter().cycle().take(steps.len() * (ATOMS + 1)) {
        match missing(step, &known)[..] {
            [] => return true,
            [last] => known.push(!last),
            _ => {}
        }
    }
    false
}

#[test]
fn cases_are_put_in_order_just_if_unit_propagation_refutes() {
    // One table serves all splits, as it does in a proof.
    let (mut order, mut long_splits, mut failures) = (CaseOrder::default(), 0, 0);
    for mut rng in (0..2000).map(Rng::with_seed) {
        let step = |_| {
            let width = rng.usize(2..=3);
            let mut facts = random_facts(&mut rng, width);
            facts.extend(rng.bool().then_some(facts[0]));
            let rule = Rule::Opposite;
            Step { facts, rule }
        };
        let steps = Vec::from_iter((0..14).map(step));
        let (facts, all) = (
            random_facts(&mut rng, 2),
            Vec::from_iter((0..14).map(StepId)),
        );
        let cases = order.order(&facts, &all, &steps, ATOMS);
        assert_eq!(cases.is_empty(), !propagation_refutes(&facts, &steps));
        assert_eq!(cases.is_empty(), !is_split(&facts, &cases, &steps));
        for place in 0..cases.len() {
            let fewer = [&cases[..place], &cases[place + 1..]].concat();
            assert!(!is_split(&facts, &fewer, &steps), "a case is needless");
        }
        long_splits += usize::from(cases.len() > 3);
        failures += usize::from(cases.is_empty());
    }
    assert!(
        long_splits > 100 && failures > 100,
        "{long_splits}, {failures}"
    );
}

/// The proof with something unused before each node, atom and step: entry i becomes 2i + 1.
fn padded(mut proof: Proof) -> Proof {
    let spread = |index: &mut u32| *index = 2 * *index + 1;
    for origin in &mut proof.nodes {
        match origin {
            Origin::Set(members) => members.iter_mut().for_each(|node| spread(&mut node.0)),
            Origin::Witness { of, .. } | Origin::Image { of } => spread(&mut of.0),
            Origin::Source { image, member } => [image, member]
                .into_iter()
                .for_each(|node| spread(&mut node.0)),
            Origin::Arbitrary => {}
        }
    }
    let nodes = proof.atoms.iter_mut().flat_map(|atom| &mut atom.nodes);
    nodes.for_each(|node| spread(&mut node.0));
    for Step { facts, rule } in &mut proof.steps {
        for fact in facts {
            *fact = Fact::new(AtomId(2 * fact.atom().0 + 1), fact.holds());
        }
        nodes_mut(rule).into_iter().for_each(|it| spread(&mut it.0));
        (premises_mut(rule).iter_mut()).for_each(|it| spread(&mut it.0));
    }
    let atom = Atom {
        predicate: Predicate::Equal,
        nodes: vec![Node(0); 2],
    };
    let step = Step {
        facts: vec![Fact::new(AtomId(0), false)],
        rule: Rule::Opposite,
    };
    proof.nodes = interleaved(Origin::Arbitrary, proof.nodes);
    proof.atoms = interleaved(atom, proof.atoms);
    proof.steps = interleaved(step, proof.steps);
    proof
}

fn interleaved<T: Clone>(filler: T, items: Vec<T>) -> Vec<T> {
    let pairs = items.into_iter().map(|item| [filler.clone(), item]);
    pairs.flatten().collect()
}

#[test]
fn trimming_drops_what_is_unused_and_nothing_else() {
    for text in [
        "∀x ∃y (x ∈ y)",
        "∀a ∃x (x = ⋃a)",
        "∀a,b ∃x (x = a ∖ b)",
        "∀a ∃x (x ∉ a ∧ a ∉ x ∧ x ≠ a)",
        "∀a,b,c ¬(a ∈ b ∧ b ∈ c ∧ c ∈ a)",
        "∀a ∃x ∀y (x ∈ y → ∃z (z ∈ y ∧ z ∉ a))",
    ] {
        let decision = crate::decide(text, 2).unwrap();
        let mut certificate = hered_certs::v2::decode(decision.certificate()).unwrap();
        let lean = certificate.proof.clone();
        certificate.proof = padded(lean.clone());
        // So `padded`, and the citations that it shares with `trim`, have missed no index.
        hered_verify::verify_bytes(&hered_certs::v2::encode(&certificate)).unwrap();
        trim(&mut certificate.proof);
        assert_eq!(certificate.proof, lean, "{text}");
    }
}
