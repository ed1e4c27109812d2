//! The time and memory of `hered-verify` on files of about 0.1, 1 and 10 MB, ordinary and hostile.
//!
//! Run `cargo bench -p hered-verify`. It needs GNU time.

use hered_certs::*;
use std::process::{Command, Stdio};

/// Makes a certificate of about so many bytes.
type Family = fn(usize) -> Certificate;

fn main() {
    let families: [(&str, Family); 6] = [
        ("ordinary steps", ordinary),
        ("empty steps", empty_steps),
        ("nested formulas", nested),
        ("small formula, printed often", printed_often),
        ("long step, cited often", cited_often),
        ("long list, compared in pairs", compared_in_pairs),
    ];
    println!("family\tbytes\texit\tCPU seconds\tpeak KiB");
    for (name, family) in families {
        for size in [100_000, 1_000_000, 10_000_000] {
            let bytes = encode(&family(size));
            println!("{name}\t{}\t{}", bytes.len(), measure(&bytes));
        }
    }
}

fn measure(bytes: &[u8]) -> String {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/scaling.hcert");
    std::fs::write(path, bytes).unwrap();
    let mut command = Command::new("time");
    command.args([
        "-f",
        "%x %U %S %M",
        env!("CARGO_BIN_EXE_hered-verify"),
        path,
    ]);
    let output = command
        .stdout(Stdio::null())
        .output()
        .expect("GNU time runs");
    let report = String::from_utf8(output.stderr).unwrap();
    let figures = report.lines().last().unwrap().split(' ');
    let figures: Vec<f64> = figures.map(|figure| figure.parse().unwrap()).collect();
    format!(
        "{}\t{:.2}\t{}",
        figures[0],
        figures[1] + figures[2],
        figures[3]
    )
}

fn frozen(name: &str) -> Certificate {
    let path = format!(
        "{}/../certs/archive/v1/{name}.hcert",
        env!("CARGO_MANIFEST_DIR")
    );
    decode(&std::fs::read(path).unwrap()).unwrap()
}

/// A real proof, over and over. Each copy cites the first.
fn ordinary(size: usize) -> Certificate {
    let mut certificate = frozen("solved/union-k2");
    let (once, steps) = (encode(&certificate).len(), certificate.proof.steps.clone());
    certificate.proof.steps.extend(steps.iter().cloned());
    let copies = size / (encode(&certificate).len() - once);
    certificate.proof.steps = vec![steps; copies].concat();
    certificate
}

/// The most memory for a byte. The first step is rejected.
fn empty_steps(size: usize) -> Certificate {
    let mut certificate = frozen("accept/verdict-true");
    certificate.proof.steps = vec![
        Step {
            facts: Vec::new(),
            rule: Rule::Set
        };
        size / 2
    ];
    certificate
}

fn nested(size: usize) -> Certificate {
    let negation = |id| Formula {
        arity: 0,
        shape: Shape::And(vec![call(id, true)]),
    };
    let mut formulas = vec![Formula {
        arity: 0,
        shape: Shape::And(Vec::new()),
    }];
    formulas.extend((0..size / 10).map(negation));
    true_or(formulas, 1)
}

fn printed_often(size: usize) -> Certificate {
    let part = |predicate, slots| Part {
        negated: true,
        predicate,
        arguments: vec![Slot(0); slots],
    };
    let atoms = Shape::And(vec![part(Predicate::Member, 2); 19]);
    let body = part(Predicate::Formula(FormulaId(0)), 1);
    let block = Shape::Exists(Block {
        names: vec!["x".repeat(16)],
        body,
    });
    true_or(
        vec![
            Formula {
                arity: 1,
                shape: atoms,
            },
            Formula {
                arity: 0,
                shape: block,
            },
        ],
        size / 4,
    )
}

fn call(id: usize, negated: bool) -> Part {
    Part {
        negated,
        predicate: Predicate::Formula(FormulaId(id as u32)),
        arguments: Vec::new(),
    }
}

/// A proof of `true | φ | … | φ`, where φ is the last formula.
fn true_or(mut formulas: Vec<Formula>, times: usize) -> Certificate {
    let truth = formulas.len();
    let parts = [
        vec![call(truth, false)],
        vec![call(truth - 1, false); times],
    ]
    .concat();
    formulas.extend(
        [Shape::And(Vec::new()), Shape::Or(parts)].map(|shape| Formula { arity: 0, shape }),
    );
    let atom = |id| Atom {
        predicate: call(id, false).predicate,
        nodes: Vec::new(),
    };
    let steps = vec![
        step(&[1], Rule::Disjuncts),
        step(&[3, 0], Rule::Conjunct { index: 0 }),
        step(
            &[3],
            Rule::Split {
                cases: vec![StepId(0), StepId(1)],
            },
        ),
    ];
    Certificate {
        statement: Statement {
            k: 2,
            formulas,
            sentence: call(truth + 1, false),
        },
        verdict: true,
        proof: Proof {
            atoms: vec![atom(truth), atom(truth + 1)],
            steps,
            ..Proof::default()
        },
    }
}

fn step(facts: &[u32], rule: Rule) -> Step {
    Step {
        facts: facts.iter().copied().map(Fact).collect(),
        rule,
    }
}

/// Uses nearly all of its fuel, in the cheapest way.
fn cited_often(size: usize) -> Certificate {
    let mut certificate = true_or(frozen("accept/verdict-true").statement.formulas, 1);
    let split = |case, times| Rule::Split {
        cases: vec![StepId(case); times],
    };
    certificate
        .proof
        .steps
        .extend([step(&[3; 1024], split(2, 1)), step(&[3], split(3, size))]);
    certificate
}

/// Uses nearly all of its fuel on look-ups modulo equality. An unused atom pays for them.
fn compared_in_pairs(size: usize) -> Certificate {
    let mut certificate = true_or(frozen("accept/verdict-true").statement.formulas, 1);
    let proof = &mut certificate.proof;
    let atom = |predicate, length| Atom {
        predicate,
        nodes: vec![Node(0); length],
    };
    proof.nodes.push(Origin::Arbitrary);
    proof.atoms.extend([
        atom(Predicate::Closed, 1024),
        atom(Predicate::Member, 2),
        atom(Predicate::Equal, 2),
        atom(Predicate::Closed, size),
    ]);
    let conclusion = proof.steps.pop().unwrap();
    proof
        .steps
        .extend(vec![step(&[5, 6, 9], Rule::Full); size / 1024]);
    proof.steps.push(conclusion);
    certificate
}
