//! The entry points: from a statement to its certificate.

use super::portfolio::Portfolio;
use crate::solver::base::{
    Formulas, Interrupted, Literal, Oracle, Poll, Report, Source, Style, Subproof,
};
use crate::solver::options::Options;
use crate::solver::projection::{self, Example};
use crate::solver::proof::{self, Chapter};
use crate::solver::techniques::counting::{Counts, find_counts, pigeonhole};
use hered_certs::{Certificate, FormulaId, Predicate, Proof, Statement};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Solution {
    pub certificate: Certificate,
    /// Present when the sentence is a true ∃ or a false ∀.
    pub example: Option<Example>,
}

/// A partial tc-structure that forces a formula's truth value.
pub struct Forcing {
    pub truth: bool,
    /// How many nodes it has. The variables come first, and a fact puts each later node in an
    /// earlier one.
    pub nodes: usize,
    /// Whether each atom holds, with its predicate (never a formula) and its nodes.
    pub facts: Vec<(bool, Predicate, Vec<usize>)>,
}

/// Decides a statement with the default options.
pub fn solve(statement: &Statement, poll: Poll) -> Result<Solution, Interrupted> {
    solve_with(statement, &Options::DEFAULT, &mut drop, poll)
}

/// Decides a statement. The last report comes even if it is interrupted.
pub fn solve_with(
    statement: &Statement,
    options: &Options,
    report: Report,
    poll: Poll,
) -> Result<Solution, Interrupted> {
    with_oracle(
        statement,
        options,
        report,
        poll,
        |oracle, portfolio, counts| {
            let verdict = oracle.holds(&Literal::of(&statement.sentence, true), &[])?;
            let searched = oracle.steps();
            log::info!("the verdict is {verdict} after {searched} steps");
            let root = projection::sentence(oracle, &Literal::of(&statement.sentence, verdict))?;
            let proof = write_proof(oracle, portfolio, counts, root);
            oracle.count().proof_steps = oracle.steps() - searched;
            let certificate = Certificate {
                statement: statement.clone(),
                verdict,
                proof: proof?,
            };
            log::info!("the proof has {} steps", certificate.proof.steps.len());
            let example = projection::example(oracle, statement.sentence.predicate)?;
            Ok(Solution {
                certificate,
                example,
            })
        },
    )
}

/// For a sentence that is one block of quantifiers, what forces the truth value of its body at
/// the given sets. Only finitely many results differ, so collecting them eliminates quantifiers.
pub fn force(statement: &Statement, at: &Example, poll: Poll) -> Result<Forcing, Interrupted> {
    let body = match statement.sentence.predicate {
        Predicate::Formula(id) => &statement.formulas[id.0 as usize].shape.parts()[0],
        _ => &statement.sentence,
    };
    with_oracle(
        statement,
        &Options::DEFAULT,
        &mut drop,
        poll,
        |oracle, _, _| {
            let scope = at.import(&mut oracle.universe);
            let truth = oracle.holds(&Literal::of(body, true), &scope)?;
            let outline = projection::forcing(oracle, &Literal::of(body, truth), &scope)?;
            let fact = |premise: Literal| {
                let nodes = premise.variables.iter().map(|&v| v as usize).collect();
                (premise.holds, premise.predicate, nodes)
            };
            Ok(Forcing {
                truth,
                nodes: outline.nodes.len(),
                facts: outline.premises.into_iter().map(fact).collect(),
            })
        },
    )
}

/// Sets up the solver for a statement's formulas, and runs `work` on it.
pub fn with_oracle<T>(
    statement: &Statement,
    options: &Options,
    report: Report,
    poll: Poll,
    work: impl FnOnce(&mut Oracle, &Portfolio, &Counts) -> T,
) -> T {
    let mut formulas = Formulas::new(&statement.formulas, options);
    let counts = find_counts(statement, &mut formulas, options);
    let portfolio = Portfolio::new(&formulas, options, &counts);
    let mut oracle = Oracle::new(statement.k, &formulas, options, &portfolio, (poll, report));
    let result = work(&mut oracle, &portfolio, &counts);
    oracle.report();
    result
}

/// Ends the searches, and collects the proofs of the lemmas under `root`.
fn write_proof(
    oracle: &mut Oracle,
    portfolio: &Portfolio,
    counts: &Counts,
    root: Subproof,
) -> Result<Proof, Interrupted> {
    let blocks = (0..oracle.formulas.len() as u32).map(FormulaId);
    let searches = blocks.flat_map(|it| [(it, Style::Logical), (it, Style::Structural)]);
    let logs = FxHashMap::from_iter(searches.filter_map(|id| Some((id, portfolio.retire(id)?))));
    proof::assemble(oracle, root, |oracle, id| {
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
