//! The verifier that is extracted from Coq, and `hered export --to coq`. The tests that run Coq are
//! ignored by default: `cargo test -p hered-tests --test suite -- --ignored coq::`.

mod agreement;
mod export;
mod large;
mod theorems;

use hered_certs::v2::{Certificate, Proof, Rule, Step};
use hered_certs::{
    Atom, Fact, Formula, FormulaId, Part, Predicate, Shape, Slot, Statement, StepId,
};
use hered_tests::{Run, workspace_root};
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

/// The folder `coq`, once `make` has built it.
static BUILT: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = workspace_root().join("coq");
    let output = Command::new("make").arg("-sC").arg(&folder).output();
    Run::from(output.expect("make runs")).exits(0);
    folder
});

/// A file of a conformance set.
struct Frozen {
    /// Its path from `certs/archive`.
    name: String,
    /// `verified`, or the condition that it breaks.
    outcome: String,
    bytes: Vec<u8>,
}

fn conformance_sets() -> Vec<Frozen> {
    let mut files = Vec::new();
    for set in ["v1", "v2"] {
        let folder = workspace_root().join("certs/archive").join(set);
        let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
        for row in table.lines().skip(1) {
            let cells = Vec::from_iter(row.split('\t'));
            files.push(Frozen {
                name: format!("{set}/{}", cells[0]),
                outcome: cells[1].to_owned(),
                bytes: std::fs::read(folder.join(cells[0])).unwrap(),
            });
        }
    }
    files
}

fn part(predicate: Predicate, slots: impl IntoIterator<Item = u32>) -> Part {
    Part {
        negated: false,
        predicate,
        arguments: slots.into_iter().map(Slot).collect(),
    }
}

fn call(index: usize, slots: impl IntoIterator<Item = u32>) -> Part {
    part(Predicate::Formula(FormulaId(index as u32)), slots)
}

fn step(facts: impl IntoIterator<Item = u32>, rule: Rule) -> Step {
    let facts = facts.into_iter().map(Fact).collect();
    Step { facts, rule }
}

/// A proof of `true | φ` for any sentence φ. Step 2 refutes fact 3, which denies it.
fn true_or(mut formulas: Vec<Formula>, sentence: Part) -> Certificate {
    let truth = formulas.len();
    let shapes = [
        Shape::And(Vec::new()),
        Shape::Or(vec![call(truth, []), sentence]),
    ];
    formulas.extend(shapes.map(|shape| Formula { arity: 0, shape }));
    let claim = |index| Atom {
        predicate: call(index, []).predicate,
        nodes: Vec::new(),
    };
    let cases = vec![StepId(0), StepId(1)];
    Certificate {
        statement: Statement {
            k: 2,
            formulas,
            sentence: call(truth + 1, []),
        },
        verdict: true,
        proof: Proof {
            atoms: vec![claim(truth), claim(truth + 1)],
            steps: vec![
                step([1], Rule::Disjuncts),
                step([3, 0], Rule::Conjunct { index: 0 }),
                step([3], Rule::Split { cases }),
            ],
            ..Proof::default()
        },
    }
}
