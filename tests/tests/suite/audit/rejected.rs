//! What `explain` says of a certificate that the verifier refuses.

use super::{UNION, certificate};
use hered::Rejection;
use hered::audit::explain;
use hered_certs::v2::{Rule, encode};
use hered_tests::{Sandbox, workspace_root};
use hered_verify::{Condition, Place};
use std::fs;

#[test]
fn no_proof_is_told() {
    let sandbox = Sandbox::new();
    let mut flipped = certificate(UNION, 2);
    flipped.verdict = true;
    for bytes in [encode(&flipped), b"true".to_vec(), Vec::new()] {
        sandbox.write("c.hcert", bytes);
        for options in [&[][..], &["--json"], &["--dot"], &["--html", "c.html"]] {
            let run = sandbox
                .hered(&[&["explain", "c.hcert"], options].concat())
                .exits(1);
            assert!(
                run.stdout.is_empty() && run.stderr.contains("rejected"),
                "{run}"
            );
        }
        assert!(!sandbox.path("c.html").exists());
    }
}

#[test]
fn the_failing_step_is_shown_with_what_it_needed() {
    let mut wrong = certificate("∀x,y ¬(x ∈ y ∧ y ∈ x)", 2);
    let mut steps = wrong.proof.steps.iter_mut();
    let step = steps
        .find(|step| step.rule == Rule::Conjunct { index: 0 })
        .unwrap();
    step.rule = Rule::Conjunct { index: 1 };
    let sandbox = Sandbox::new();
    sandbox.write("c.hcert", encode(&wrong));
    let run = sandbox.hered(&["explain", "c.hcert"]).exits(1);
    for row in [
        "  fact 0: #0 ∈ #1 ∧ #1 ∈ #0\n  fact 1: #0 ∉ #1\n",
        "rule:   a true ∧,",
        "needed: fact 1 to be #1 ∉ #0\nfound:  #0 ∉ #1\n",
        "  #1 is W(0, 1), entry 1 of the witness of atom 0,",
    ] {
        assert!(run.stderr.contains(row), "{run}");
    }
}

/// These break each condition of each rule.
#[test]
fn every_frozen_rejection_says_what_was_found() {
    let mut steps = 0;
    for version in ["v1", "v2"] {
        let folder = workspace_root().join(format!("certs/archive/{version}/reject"));
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let Err(rejected) = explain(&fs::read(&path).unwrap()) else {
                continue;
            };
            let rows: &[&str] = match rejected.rejection() {
                Rejection::Invalid(_, Condition::OutOfFuel) => &["\nrule: "],
                Rejection::Invalid(Place::Step(..), _) => &["\nrule: ", "\nneeded: ", "\nfound: "],
                Rejection::Invalid(Place::Conclusion, _) => &["\nneeded: ", "\nfound: "],
                Rejection::Invalid(..) => &["\nfound: "],
                _ => &[],
            };
            let report = rejected.to_string();
            assert!(
                rows.iter().all(|row| report.contains(row)),
                "{path:?}: {report}"
            );
            steps += usize::from(rows.len() == 3);
        }
    }
    assert!(steps > 200, "{steps}");
}
