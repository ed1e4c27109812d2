//! Why a certificate is rejected, for the author of the program that wrote it.
//!
//! The verifier gives the place and the condition. `exhibit` writes what stands there, and `needs`
//! finds what the rule needed in its place. Neither has a say in whether a certificate is accepted.

mod conditions;
mod exhibit;
mod needs;

use super::cut::cut;
use super::tables::all_formulas;
use crate::Rejection;
use exhibit::Exhibit;
use hered_certs::v2::{Certificate, Origin, Proof, Rule, Step, decode};
use hered_certs::{Fact, Statement};
use hered_verify::{Condition, Place};
use needs::Mismatch;
use std::fmt;

/// The most facts of a step that are listed, and the most characters in a row.
const MOST_FACTS: usize = 40;
const LONGEST_ROW: usize = 400;

/// A certificate that the verifier refuses.
///
/// It prints as the verifier's reason, and then the failing step with its facts, the condition of
/// its rule, and what was found in the place of what the rule needs.
#[derive(Clone, Debug)]
pub struct Rejected {
    rejection: Rejection,
    rows: Vec<String>,
}

impl Rejected {
    /// Looks into the contents of a `.hcert` file for the reason that verifying it gave.
    pub fn new(certificate: &[u8], rejection: Rejection) -> Rejected {
        let rows = match (&rejection, decode(certificate)) {
            // The tables are only read as far as the verifier has found them well formed.
            (&Rejection::Invalid(place, condition), Ok(certificate))
                if hered_verify::v2::verify(&certificate).err().as_ref() == Some(&rejection) =>
            {
                describe(certificate, place, condition)
            }
            _ => {
                Vec::from_iter(hered_certs::mishap(certificate).map(|it| format!("Perhaps {it}.")))
            }
        };
        let rows = rows.iter().map(|row| cut(row, LONGEST_ROW)).collect();
        Rejected { rejection, rows }
    }

    /// The verifier's reason.
    pub fn rejection(&self) -> &Rejection {
        &self.rejection
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the certificate is rejected: {}", self.rejection)?;
        self.rows.iter().try_for_each(|row| write!(f, "\n{row}"))
    }
}

impl std::error::Error for Rejected {}

fn describe(mut certificate: Certificate, place: Place, condition: Condition) -> Vec<String> {
    let (statement, proof) = (&mut certificate.statement, &mut certificate.proof);
    let formulas = std::mem::take(&mut statement.formulas);
    let formulas = all_formulas(formulas, std::mem::take(&mut proof.formulas));
    let raw = |entry: &dyn fmt::Debug| vec![format!("found:  {entry:?}")];
    let (exhibit, step, mismatch) = match place {
        Place::Formula(index) => return raw(&formulas[index]),
        Place::Sentence => return raw(&statement.sentence),
        Place::Node(index) => return raw(&proof.nodes[index]),
        Place::Atom(index) => return raw(&proof.atoms[index]),
        Place::Step(index, _) => {
            let exhibit = Exhibit::new(&formulas, proof);
            let is_affordable = condition != Condition::OutOfFuel;
            let mismatch = is_affordable.then(|| needs::inspect(&exhibit, index).err());
            (exhibit, Some(index), mismatch.flatten())
        }
        _ if condition == Condition::KOutOfRange => return range(statement.k, proof),
        _ => {
            let exhibit = Exhibit::new(&formulas, proof);
            let mismatch = conclusion(&exhibit, statement, certificate.verdict);
            (exhibit, proof.steps.len().checked_sub(1), Some(mismatch))
        }
    };
    let mut rows = Vec::new();
    if let Some(index) = step {
        let Step { facts, rule } = &proof.steps[index];
        rows.push(format!(
            "Step {index} says that these facts cannot all hold, by {}:",
            exhibit.rule(rule)
        ));
        let row =
            |(place, &fact): (usize, &Fact)| format!("  fact {place}: {}", exhibit.fact(fact));
        rows.extend(facts.iter().enumerate().take(MOST_FACTS).map(row));
        let more = facts.len().saturating_sub(MOST_FACTS);
        rows.extend((more > 0).then(|| format!("  and {more} more")));
        if matches!(place, Place::Step(..)) {
            rows.push(format!("rule:   {}", conditions::of(rule)));
        }
    }
    if let Some(Mismatch { needed, found }) = mismatch {
        rows.extend([format!("needed: {needed}"), format!("found:  {found}")]);
    }
    let legend = exhibit.legend(&rows);
    rows.extend((!legend.is_empty()).then(|| "where".into()));
    rows.extend(legend.iter().map(|row| format!("  {row}")));
    rows
}

fn conclusion(exhibit: &Exhibit, statement: &Statement, verdict: bool) -> Mismatch {
    let sentence = &statement.sentence;
    let opposite = exhibit.literal(&exhibit::Literal {
        predicate: sentence.predicate,
        holds: verdict == sentence.negated,
        nodes: Vec::new(),
    });
    let last = exhibit.proof.steps.last();
    let facts = last.iter().flat_map(|step| &step.facts);
    let mut others = facts
        .map(|&fact| exhibit.fact(fact))
        .filter(|it| *it != opposite);
    Mismatch {
        needed: format!("for the verdict {verdict}, a last step whose only fact is {opposite}"),
        found: others.next().unwrap_or_else(|| match last {
            Some(_) => "a fact about another entry of the table".into(),
            None => "no step".into(),
        }),
    }
}

/// The first node or step that does not allow this k.
fn range(k: u32, proof: &Proof) -> Vec<String> {
    let nodes = proof
        .nodes
        .iter()
        .enumerate()
        .filter_map(|(index, origin)| match origin {
            Origin::Set(members) if members.len() > k as usize => Some(format!(
                "k ≥ {}, as node {index} lists so many members",
                members.len()
            )),
            _ => None,
        });
    let listed = |step: &Step| proof.atoms[step.facts[0].atom().0 as usize].nodes.len() - 1;
    let steps = proof
        .steps
        .iter()
        .enumerate()
        .filter_map(|(index, step)| match step.rule {
            Rule::Generic { .. } if k == 0 => Some(format!("k ≥ 1, as step {index} is by Generic")),
            Rule::Full if listed(step) < k as usize => Some(format!(
                "k ≤ {}, as step {index} is by Full for so many members",
                listed(step)
            )),
            _ => None,
        });
    let needed = nodes.chain(steps).take(1).map(|it| format!("needed: {it}"));
    needed.chain([format!("found:  k = {k}")]).collect()
}
