//! Files that are made to cost much: deep ones, and ones that cite something large many times.

use crate::script::assemble;
use hered_certs::v2::{Certificate, Origin, Rule, Step, encode};
use hered_certs::*;
use hered_verify::{Condition, Place, Rejection, print_sentence, v2::verify, verify_bytes};

const WIDE: usize = 20_000;

fn many(text: &str, times: usize) -> String {
    format!("{text} ").repeat(times)
}

/// The script, with the step on its last line made `times` times.
fn repeated(script: &str, times: usize) -> Certificate {
    let mut certificate = assemble(&format!("k 4294967295\nnode a b\n{script}")).certificate;
    let steps = &mut certificate.proof.steps;
    let last = steps.len() - 2;
    steps.splice(last..=last, vec![steps[last].clone(); times]);
    certificate
}

#[track_caller]
fn runs_out_of_fuel(certificate: &Certificate, rule: &str) {
    match verify(certificate) {
        Err(Rejection::Invalid(Place::Step(_, name), Condition::OutOfFuel)) if name == rule => {}
        other => panic!("{other:?}"),
    }
}

/// One step with `times` copies of a fact on `width` nodes.
fn wide_facts(width: usize, times: usize) -> Certificate {
    let script = format!("node a\na != a, a <= {} by Opposite", many("a", width - 1));
    let mut certificate = assemble(&script).certificate;
    let facts = &mut certificate.proof.steps[0].facts;
    facts.resize(times + 1, facts[1]);
    certificate
}

#[test]
fn the_fuel_is_what_the_specification_says() {
    let fits = |width: usize, times: usize| {
        let items = (width + 2) + (times + 2);
        let weights = [times * (width + 1), 3, 1];
        weights.iter().sum::<usize>() <= (1 << 24) + 1024 * items
    };
    let most = (1..).find(|&times| !fits(WIDE, times + 1)).unwrap();
    assert!(verify(&wide_facts(WIDE, most)).is_ok());
    runs_out_of_fuel(&wide_facts(WIDE, most + 1), "Opposite");
}

#[test]
fn split_pays_for_each_case_and_each_case_brings_fuel() {
    let cites = |facts, cases| {
        let script = format!(
            "long: {} by Opposite\na != a by Split long",
            many("a != a,", facts)
        );
        let mut certificate = repeated(&script, 1);
        certificate.proof.steps[1].rule = Rule::Split {
            cases: vec![StepId(0); cases],
        };
        // A step without facts fails at once, if it gets past the fuel.
        certificate.proof.steps[1].facts.clear();
        certificate.proof.steps[0].facts[1] = !certificate.proof.steps[0].facts[0];
        certificate
    };
    runs_out_of_fuel(&cites(WIDE, WIDE), "Split");
    let checked = Rejection::Invalid(Place::Step(1, "Split"), Condition::CaseOpen);
    assert_eq!(verify(&cites(1000, 100_000)), Err(checked));
}

#[test]
fn full_pays_for_each_pair() {
    runs_out_of_fuel(
        &repeated(
            &format!("b !<= {}, a in b, a != a by Full", many("a", WIDE)),
            1,
        ),
        "Full",
    );
}

#[test]
fn set_pays_for_the_members() {
    let script = format!("node s = set {}\na !in s by Set", many("a", WIDE));
    assert!(verify(&repeated(&script, 10)).is_ok());
    runs_out_of_fuel(&repeated(&script, 2000), "Set");
}

#[test]
fn generic_pays_for_its_premise_and_its_sets() {
    let mut certificate = repeated("p: a != a by Opposite\na != a by Generic p b", 1);
    let proof = &mut certificate.proof;
    proof.nodes.push(Origin::Set(vec![Node(0); WIDE]));
    proof.steps[1].rule = Rule::Generic {
        premise: StepId(0),
        built: vec![Node(2); WIDE],
    };
    runs_out_of_fuel(&certificate, "Generic");

    // The premise has used up most of the fuel.
    let mut certificate = wide_facts(WIDE, 1500);
    let rule = Rule::Generic {
        premise: StepId(0),
        built: Vec::new(),
    };
    certificate.proof.steps.insert(
        1,
        Step {
            facts: Vec::new(),
            rule,
        },
    );
    runs_out_of_fuel(&certificate, "Generic");
}

#[test]
fn source_pays_for_the_atom_of_its_image() {
    let (parameters, nodes) = (many("x", WIDE), many("a", WIDE));
    let script = format!(
        "formula F {parameters} = exists y: y in x
        node m = image of F {nodes}
        node s = source m b
        node w = witness 0 of F {nodes}
        b in m, s = a, b != w by Source s"
    );
    assert!(verify(&repeated(&script, 10)).is_ok());
    runs_out_of_fuel(&repeated(&script, 3000), "Source");
}

#[test]
fn a_wide_conjunction_can_be_taken_apart() {
    let (parameters, nodes) = (many("x", WIDE), many("a", WIDE));
    let script = format!("formula F {parameters} = and x in x\nF {nodes}, a !in a by Conjunct 0");
    assert!(verify(&repeated(&script, WIDE)).is_ok());
}

#[test]
fn a_long_chain_of_equalities_is_followed() {
    let mut certificate = repeated("a != b, a = b by Opposite", 1);
    let proof = &mut certificate.proof;
    let length = WIDE as u32;
    proof.nodes.resize(WIDE + 1, Origin::Arbitrary);
    proof.atoms[0].nodes[1] = Node(length);
    proof.steps[0].facts.truncate(1);
    for node in 0..length {
        proof.steps[0]
            .facts
            .push(Fact::new(AtomId(proof.atoms.len() as u32), true));
        let nodes = vec![Node(node), Node(node + 1)];
        proof.atoms.push(Atom {
            predicate: Predicate::Equal,
            nodes,
        });
    }
    assert!(verify(&certificate).is_ok());
}

#[test]
fn depth_needs_no_stack() {
    const DEPTH: u32 = 100_000;
    let mut certificate = assemble("").certificate;
    let negation = |id| Part {
        negated: true,
        predicate: Predicate::Formula(FormulaId(id)),
        arguments: Vec::new(),
    };
    let nested = (0..DEPTH).map(|id| Formula {
        arity: 0,
        shape: Shape::And(vec![negation(id)]),
    });
    certificate.statement.formulas.extend(nested);
    assert!(verify_bytes(&encode(&certificate)).is_ok());
    certificate.statement.sentence = negation(DEPTH);
    let (open, close) = ("~(".repeat(DEPTH as usize), ")".repeat(DEPTH as usize));
    assert!(print_sentence(&certificate.statement) == Ok(format!("{open}~true{close}")));
}

#[test]
fn a_huge_arity_allocates_nothing() {
    let mut certificate = assemble("formula F a = forall x: x in a").certificate;
    let mut formula = certificate.proof.formulas.remove(0);
    formula.arity = u32::MAX;
    certificate.statement.formulas.push(formula);
    assert!(verify(&certificate).is_ok());
    assert_eq!(print_sentence(&certificate.statement).unwrap(), "true");
}
