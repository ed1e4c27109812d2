//! From a verdict that the oracle has found to its certificate and its example.

use super::portfolio::Portfolio;
use crate::solver::base::{
    Citation, Derivation, Interrupted, Literal, Oracle, Source, Style, Subproof,
};
use crate::solver::projection::{self, Example};
use crate::solver::proof::{self, Chapter};
use crate::solver::rewriting::{self, Rewritten, Theorems};
use crate::solver::techniques::counting::{Counts, pigeonhole};
use hered_certs::v2::{Certificate, Proof, Rule};
use hered_certs::{FormulaId, Statement};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Solution {
    pub certificate: Certificate,
    /// Present when the sentence is a true ∃ or a false ∀.
    pub example: Option<Example>,
}

impl Solution {
    /// Whether its proof holds up to some k only.
    pub fn needs_bound(&self) -> bool {
        (self.certificate.proof.steps.iter()).any(|step| step.rule == Rule::Full)
    }
}

/// Writes the certificate, when the sentence or the one that it was rewritten to is decided.
pub fn conclude(
    oracle: &mut Oracle,
    portfolio: &Portfolio,
    counts: &Counts,
    statement: &Statement,
    (verdict, is_rewritten): (bool, bool),
    rewriting: Option<&Rewritten>,
) -> Result<Solution, Interrupted> {
    let (written, none) = (Literal::of(&statement.sentence, true), Theorems::default());
    let (rewritten, theorems) = (
        rewriting.filter(|it| is_rewritten && it.sentence != written),
        rewriting.map_or(&none, |it| &it.theorems),
    );
    let sentence = rewritten.map_or(&written, |it| &it.sentence);
    let searched = oracle.steps();
    log::info!("the verdict is {verdict} after {searched} steps");
    let mut root = projection::sentence(oracle, &sentence.signed(sentence.holds == verdict))?;

    if let Some(rewritten) = rewritten {
        let Derivation { terms, log } = &mut root.derivation;
        let id = rewritten.transfer[usize::from(verdict)];
        let (facts, why) = rewritten.theorems[id].applied(id, &[], terms);
        let cases = [log.push(&facts, why), root.last];
        root.last = log.split(&facts[..1], cases);
    }
    let proof = write_proof(oracle, portfolio, counts, theorems, root);
    oracle.count().proof_steps = oracle.steps() - searched;
    let certificate = Certificate {
        statement: statement.clone(),
        verdict,
        proof: proof?,
    };
    log::info!("the proof has {} steps", certificate.proof.steps.len());
    let example = projection::example(
        oracle,
        &written.signed(written.holds == verdict),
        sentence.predicate,
    )?;
    Ok(Solution {
        certificate,
        example,
    })
}

/// Ends the searches, and collects the proofs of the lemmas under `root`.
fn write_proof(
    oracle: &mut Oracle,
    portfolio: &Portfolio,
    counts: &Counts,
    theorems: &Theorems,
    root: Subproof,
) -> Result<Proof, Interrupted> {
    let blocks = (0..oracle.formulas.len() as u32).map(FormulaId);
    let searches = blocks.flat_map(|it| {
        [Style::Logical, Style::Structural, Style::Deductive].map(|style| (it, style))
    });
    let logs = FxHashMap::from_iter(searches.filter_map(|id| Some((id, portfolio.retire(id)?))));
    let written = oracle.formulas.written();
    let synonym_of = |id| theorems[id].synonym(written);
    proof::assemble(oracle, root, synonym_of, |oracle, citation| {
        let id = match citation {
            Citation::Lemma(id) => id,
            Citation::Theorem(id) => {
                return Ok(Chapter::Own(Box::new(rewriting::prove(
                    oracle, theorems, id,
                )?)));
            }
        };
        let lemma = Rc::clone(oracle.answers.lemma(id));
        let own = match lemma.source {
            Source::Refutation {
                style,
                step,
                ref nodes,
            } => {
                return Ok(Chapter::Shared {
                    search: (lemma.block, style),
                    derivation: &logs[&(lemma.block, style)],
                    last: step,
                    variables: nodes.clone(),
                });
            }
            Source::Pigeonhole => pigeonhole::prove(oracle, &lemma, &counts[&lemma.block]),
            Source::Projection { answer, known, .. } => {
                projection::replay(oracle, answer, (known, id))?
            }
        };
        Ok(Chapter::Own(Box::new(own)))
    })
}
