//! What heads every telling: the statement, the verdict, the range of k and the axioms used.

use super::rules::{Axiom, traits};
use super::tables::Tables;
use crate::Verified;
use crate::scan::interval;
use hered_certs::v2::Origin;
use hered_verify::SetTheory;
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
    format: u32,
    set_theory: Option<String>,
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
            axioms: axioms(tables, verified.set_theory()),
            format: verified.format_version(),
            set_theory: verified.set_theory().map(|theory| theory.to_string()),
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

    /// Where else the verdict holds, if the proof never uses the bound k.
    pub fn also(&self) -> Option<String> {
        let (verdict, theory) = (self.verdict, self.set_theory.as_ref()?);
        Some(format!("{verdict} in V_ω and in every model of {theory}"))
    }

    /// The axioms, each with what it says.
    pub fn axioms(&self) -> String {
        let (cycles, others): (Vec<&str>, _) =
            (self.axioms.iter().map(String::as_str)).partition(|axiom| axiom.starts_with('C'));
        let mut glossed = Vec::from_iter(others.into_iter().map(|axiom| match axiom {
            "E" => "E (extensionality)".into(),
            "V_0" => "V_0 (∅ exists)".into(),
            "V_k" => "V_k (small sets exist)".into(),
            "B_k" => "B_k (at most k members)".into(),
            _ => axiom.to_owned(),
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
fn axioms(tables: &Tables, theory: Option<SetTheory>) -> Vec<String> {
    let used = tables
        .steps_in_use()
        .filter_map(|step| traits(&step.rule).axiom);
    let mut axioms = BTreeSet::from_iter(used);
    axioms.extend(tables.origins.iter().filter_map(|origin| match origin {
        Origin::Set(members) if members.is_empty() => Some(Axiom::Empty),
        Origin::Set(_) => Some(Axiom::Small),
        Origin::Image { of } if tables.separation(*of).is_some() => Some(Axiom::Separation),
        Origin::Image { .. } => Some(Axiom::Replacement),
        _ => None,
    }));
    axioms.extend((theory == Some(SetTheory::Zfc)).then_some(Axiom::Choice));
    if axioms.contains(&Axiom::Acyclicity) {
        axioms.extend([Axiom::Empty, Axiom::Small]);
        axioms.retain(|axiom| !matches!(axiom, Axiom::Cycle(_)));
    }
    axioms.iter().map(Axiom::to_string).collect()
}
