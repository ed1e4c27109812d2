//! What heads every telling: the statement, the verdict, the range of k and the axioms used.

use super::tables::Tables;
use crate::Verified;
use crate::scan::interval;
use hered_certs::{Origin, Rule};
use serde::Serialize;
use std::collections::BTreeSet;

/// More lengths of cycles than this are given by their greatest.
const CYCLES: usize = 4;

#[derive(Serialize)]
pub(super) struct Summary {
    verified: bool,
    pub k: u32,
    pub verdict: bool,
    /// As the verifier prints it.
    pub sentence: String,
    pub digest: String,
    range: Range,
    axioms: Vec<String>,
    pub steps: usize,
}

#[derive(Serialize)]
struct Range {
    least: u64,
    greatest: Option<u64>,
}

impl Summary {
    pub fn new(verified: &Verified, sentence: String, tables: &Tables) -> Summary {
        Summary {
            verified: true,
            k: verified.k(),
            verdict: verified.verdict(),
            sentence,
            digest: verified.digest().to_string(),
            range: Range {
                least: verified.range().least(),
                greatest: verified.range().greatest(),
            },
            axioms: axioms(tables),
            steps: tables.steps.len(),
        }
    }

    pub fn headline(&self) -> String {
        format!("VERIFIED k={} {}", self.k, self.verdict)
    }

    pub fn range(&self) -> String {
        let ks = interval(self.range.least, self.range.greatest);
        format!("this proof works for {ks}")
    }

    /// The axioms, each with what it says.
    pub fn axioms(&self) -> String {
        let (cycles, others): (Vec<&str>, _) =
            (self.axioms.iter().map(String::as_str)).partition(|axiom| axiom.starts_with('C'));
        let mut glossed = Vec::from_iter(others.into_iter().map(|axiom| match axiom {
            "E" => "E (extensionality)".into(),
            "V_0" => "V_0 (∅ exists)".into(),
            "V_k" => "V_k (small sets exist)".into(),
            _ => format!("{axiom} (at most k members)"),
        }));
        match cycles[..] {
            [] if glossed.is_empty() => return "none, the proof is pure logic".into(),
            [] => {}
            [first, .., last] if cycles.len() > CYCLES => {
                glossed.push(format!("some of {first} to {last} (no ∈-cycles)"));
            }
            _ => glossed.push(format!("{} (no ∈-cycles)", cycles.join(", "))),
        }
        glossed.join(", ")
    }
}

/// The axioms that the soundness proofs of the steps use. `C_n` stands for every n.
fn axioms(tables: &Tables) -> Vec<String> {
    let (mut extensional, mut full, mut generic) = (false, false, false);
    let mut cycles = BTreeSet::new();
    for step in tables.steps_in_use() {
        match &step.rule {
            Rule::Difference | Rule::Extensional => extensional = true,
            Rule::Full => full = true,
            Rule::Generic { .. } => generic = true,
            Rule::Cycle { nodes } => drop(cycles.insert(nodes.len())),
            _ => {}
        }
    }
    let builds = |empty: bool| {
        let is_such = |it: &Origin| matches!(it, Origin::Set(set) if set.is_empty() == empty);
        generic || tables.origins.iter().any(is_such)
    };
    let named = [
        ("E", extensional),
        ("V_0", builds(true)),
        ("V_k", builds(false)),
        ("B_k", full),
        ("C_n", generic),
    ];
    let named = (named.into_iter()).filter_map(|(name, used)| used.then_some(name.to_owned()));
    let cycles = cycles.into_iter().filter(|_| !generic);
    named.chain(cycles.map(|n| format!("C_{n}"))).collect()
}
