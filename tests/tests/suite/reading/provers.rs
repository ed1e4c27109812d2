//! The exports, run through real provers. Each test is skipped where its prover is missing.

use super::printing::small_sentences;
use super::{holds, seeded, sentence};
use hered::{Acyclicity, Sentence, Theory};
use hered_tests::{Sandbox, installed};
use proptest::test_runner::TestRunner;

fn run(command: &str, file: &str, contents: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.write(file, contents);
    sandbox.shell(&format!("{command} {file}")).stdout
}

/// Theorems of S_2 that need each kind of axiom, and definitions.
fn theorems() -> Vec<Sentence> {
    let step = |n| format!("def d{n}(a) := d{0}(a) & (d{0}(a) | a in a);", n - 1);
    let shared = format!(
        "def d0(a) := a notin a; {} ∀x d12(x)",
        String::from_iter((1..=12).map(step))
    );
    let texts = [
        "∀x,y,z ¬(x ∈ y ∈ z ∈ x)",
        "∀α,α' (α ⊆ α' ⊆ α → α = α')",
        "∀x ∀a,b,c ∈ x (a = b ∨ a = c ∨ b = c)",
        "∃x ∀y (y ∉ x)",
        &shared,
    ];
    texts.map(sentence).into()
}

fn theories() -> [Theory; 2] {
    [Acyclicity::Cycles(3), Acyclicity::Order].map(|acyclicity| Theory::new(2, acyclicity).unwrap())
}

#[test]
fn e_proves_theorems_from_the_axioms_and_not_without() {
    if !installed("eprover", "the TPTP export") {
        return;
    }
    let prove = |problem: String| run("eprover --auto -s --cpu-limit=60", "problem.p", &problem);
    for theory in theories() {
        for theorem in theorems() {
            let output = prove(theorem.to_tptp(Some(&theory)));
            assert!(output.contains("SZS status Theorem"), "{theorem}\n{output}");
        }
    }
    assert!(prove(theorems()[0].to_tptp(None)).contains("SZS status CounterSatisfiable"));
}

#[test]
fn smt_solvers_prove_theorems_from_the_axioms_and_not_without() {
    for (solver, options) in [
        ("z3", "-T:60"),
        ("cvc5", "--finite-model-find --e-matching --tlimit=60000"),
    ] {
        if !installed(solver, "the SMT-LIB export") {
            continue;
        }
        let solve = |script: String| run(&format!("{solver} {options}"), "script.smt2", &script);
        for theory in theories() {
            for theorem in theorems() {
                assert_eq!(
                    solve(theorem.to_smtlib(Some(&theory))),
                    "unsat\n",
                    "{solver}: {theorem}"
                );
            }
        }
        assert_eq!(solve(theorems()[0].to_smtlib(None)), "sat\n", "{solver}");
    }
}

#[test]
fn arithmetic_is_exact_at_k_1() {
    for (solver, options) in [("z3", "-T:60"), ("cvc5", "--tlimit=60000")] {
        if !installed(solver, "the export to arithmetic") {
            continue;
        }
        let agree = |text: String| {
            let sentence = sentence(&text);
            let answer = run(
                &format!("{solver} {options}"),
                "script.smt2",
                &sentence.to_smtlib_arithmetic(),
            );
            assert_eq!(
                answer,
                if holds(&sentence, 1) {
                    "unsat\n"
                } else {
                    "sat\n"
                },
                "{solver}"
            );
            Ok(())
        };
        TestRunner::new(seeded(30))
            .run(&small_sentences(), agree)
            .unwrap();
    }
}
