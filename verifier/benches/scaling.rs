//! The time and memory of `hered-verify` on files of about 0.1, 1 and 10 MB, ordinary and hostile.
//!
//! Run `cargo bench -p hered-verify`. It needs GNU time.

use hered_certs::Predicate::{Closed, Equal, Member};
use hered_certs::*;
use std::process::{Command, Stdio};

/// Makes a certificate of about so many bytes.
type Family = fn(usize) -> Certificate;

fn main() {
    let families: [(&str, Family); 10] = [
        ("ordinary steps", ordinary),
        ("empty steps", empty_steps),
        ("nested formulas", nested),
        ("small formula, printed often", printed_often),
        ("long step, cited often", cited_often),
        ("long list, compared in pairs", compared_in_pairs),
        ("long list, searched often", searched_often),
        (
            "wide atoms, compared modulo equality",
            compared_modulo_equality,
        ),
        ("wide atoms, renamed", renamed),
        ("long premise, made generic often", made_generic_often),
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
    let atoms = Shape::And(vec![part(Member, 2); 19]);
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

/// Steps that the conclusion does not use, with their atoms. Their nodes are arbitrary.
struct Detour(Certificate);

impl Detour {
    /// The index of its first step.
    const FIRST: StepId = StepId(3);

    fn new(nodes: u32) -> Detour {
        let mut certificate = true_or(frozen("accept/verdict-true").statement.formulas, 1);
        certificate.proof.nodes = vec![Origin::Arbitrary; nodes as usize];
        Detour(certificate)
    }

    /// The number of the fact that asserts a new atom. The next number denies it.
    fn atom(&mut self, predicate: Predicate, nodes: impl IntoIterator<Item = u32>) -> u32 {
        let nodes = nodes.into_iter().map(Node).collect();
        self.0.proof.atoms.push(Atom { predicate, nodes });
        2 * (self.0.proof.atoms.len() as u32 - 1)
    }

    fn finish(mut self, steps: impl IntoIterator<Item = Step>) -> Certificate {
        let conclusion = self.0.proof.steps.last().cloned();
        self.0
            .proof
            .steps
            .extend(steps.into_iter().chain(conclusion));
        self.0
    }
}

/// A list of nodes below `bound`, in an order that caches do not like.
fn scattered(length: u32, bound: u32) -> impl Iterator<Item = u32> {
    (0..length).map(move |place| (place.wrapping_mul(2_654_435_761) >> 8) % bound)
}

/// This and the families below use nearly all of their fuel. Here an unused atom brings it.
fn compared_in_pairs(size: usize) -> Certificate {
    let mut detour = Detour::new(1);
    let facts = [
        detour.atom(Closed, [0; 1024]) + 1,
        detour.atom(Member, [0, 0]),
        detour.atom(Equal, [0, 0]) + 1,
    ];
    detour.atom(Closed, vec![0; size]);
    detour.finish(vec![step(&facts, Rule::Full); size / 1024])
}

fn searched_often(size: usize) -> Certificate {
    let mut detour = Detour::new(100);
    let list = detour.atom(Closed, scattered(100_000, 100));
    let mut facts = vec![list, detour.atom(Member, [0, 0])];
    facts.extend((0..100).map(|node| detour.atom(Equal, [0, node]) + 1));
    detour.finish(vec![
        step(&facts, Rule::Stray { member: Node(0) });
        size / 105
    ])
}

/// The first fact is compared with many that differ from it in the last place only.
fn compared_modulo_equality(size: usize) -> Certificate {
    let pairs = (size as u32 / 200).min(20_000);
    let mut detour = Detour::new(2 * pairs);
    let [first, other] =
        [0, 1].map(|last| detour.atom(Closed, scattered(1020, pairs).chain([last])));
    let mut facts = vec![first];
    facts.extend((0..pairs).map(|node| detour.atom(Equal, [node, pairs + node])));
    facts.extend(vec![other + 1; size]);
    facts.push(first + 1);
    detour.finish([step(&facts, Rule::Opposite)])
}

fn renamed(size: usize) -> Certificate {
    let nodes = (size as u32 / 500).min(20_000);
    let mut detour = Detour::new(nodes);
    let mut facts = vec![detour.atom(Equal, [0, 0]) + 1];
    facts.resize(size / 10, detour.atom(Closed, scattered(1020, nodes)));
    let reuse = Rule::Reuse {
        lemma: Detour::FIRST,
        map: (0..nodes).map(|node| (Node(node), Node(node))).collect(),
    };
    let lemma = step(&facts, Rule::Opposite);
    detour.finish([vec![lemma], vec![step(&facts, reuse); 9]].concat())
}

fn made_generic_often(size: usize) -> Certificate {
    let mut detour = Detour::new(2);
    let absurd = detour.atom(Equal, [0, 0]) + 1;
    let mut facts = vec![absurd];
    facts.resize(30_000, detour.atom(Member, [0, 1]) + 1);
    detour.atom(Closed, vec![0; size]);
    let generic = Rule::Generic {
        premise: Detour::FIRST,
        built: vec![Node(1)],
    };
    let premise = step(&facts, Rule::Opposite);
    detour.finish([vec![premise], vec![step(&[absurd], generic); size / 88]].concat())
}
