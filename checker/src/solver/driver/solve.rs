//! The entry points: from a statement to its certificate.

use super::attempts;
use super::conclusion::{Solution, conclude};
use super::portfolio::Portfolio;
use crate::solver::base::{Effort, Formulas, Interrupted, Literal, Oracle, Poll, Report};
use crate::solver::options::Options;
use crate::solver::projection::{self, Example};
use crate::solver::rewriting::rewrite;
use crate::solver::statistics::{Counters, Statistics};
use crate::solver::techniques::counting::{Counts, find_counts};
use hered_certs::{Predicate, Statement};

/// A partial tc-structure that forces a formula's truth value.
pub struct Forcing {
    pub truth: bool,
    /// How many nodes it has. The variables come first, and a fact puts each later node in an
    /// earlier one.
    pub nodes: usize,
    /// Whether each atom holds, with its predicate (never a formula) and its nodes.
    pub facts: Vec<(bool, Predicate, Vec<usize>)>,
}

/// Decides one of many like statements, for which rewriting would not pay.
pub fn solve(statement: &Statement, poll: Poll) -> Result<Solution, Interrupted> {
    solve_with(statement, &Options::DEFAULT.as_written(), &mut drop, poll)
}

/// Decides a statement. The last report comes even if it is interrupted.
pub fn solve_with(
    statement: &Statement,
    options: &Options,
    report: Report,
    poll: Poll,
) -> Result<Solution, Interrupted> {
    let (written, mut statistics) = (
        Literal::of(&statement.sentence, true),
        Statistics::default(),
    );
    let quick = with_oracle(
        statement,
        options,
        report,
        poll,
        |oracle, portfolio, counts| {
            // Rewriting takes time for each part, and a shallow fact about huge definitions needs none of it.
            let parts = oracle
                .formulas
                .entry(written.predicate)
                .map_or(0, |it| it.extent);
            let steps = if options.rewriting {
                options.plain_steps + options.plain_steps_per_part * parts
            } else {
                u64::MAX
            };
            let verdict = oracle.within(steps, |oracle| oracle.holds(&written, &[]))?;
            let solution = verdict.map(|verdict| {
                conclude(oracle, portfolio, counts, statement, (verdict, false), None)
            });
            statistics = oracle.statistics.clone();
            solution.transpose()
        },
    )?;
    // Deduction builds no sets, so it does not improve on an example.
    let could_improve = |it: &Solution| {
        options.rewriting
            && options.deductive
            && statement.formulas.len() <= options.brief_formulas
            && it.example.is_none()
            && it.needs_bound()
    };
    match quick {
        Some(quick) if !could_improve(&quick) => Ok(quick),
        quick => solve_rewritten(statement, options, (report, poll), statistics, quick),
    }
}

/// Goes on where the sentence as it is written has given no proof, or the `quick` one for small k only.
fn solve_rewritten(
    statement: &Statement,
    options: &Options,
    (report, poll): (Report, Poll),
    statistics: Statistics,
    quick: Option<Solution>,
) -> Result<Solution, Interrupted> {
    let (written, mut formulas) = (
        Literal::of(&statement.sentence, true),
        Formulas::new(&statement.formulas, options),
    );
    let Counters { steps, lemmas, .. } = statistics.counters;
    let mut stopped = false;
    let mut go_on = || {
        stopped |= poll(Effort {
            steps,
            lemmas,
            bytes: 0,
        })
        .is_err();
        !stopped
    };
    let rewritten = rewrite(&mut formulas, &written, statement.k, options, &mut go_on);
    if stopped {
        return Err(Interrupted);
    }
    let solution = with_formulas(
        formulas,
        statement.k,
        options,
        report,
        poll,
        |oracle, portfolio, counts| {
            oracle.statistics = statistics;
            let verdict = match quick {
                Some(_) => attempts::deduce_briefly(oracle, portfolio, &rewritten)?,
                None => Some(attempts::decide(oracle, portfolio, &written, &rewritten)?),
            };
            match verdict.map(|verdict| {
                conclude(
                    oracle,
                    portfolio,
                    counts,
                    statement,
                    verdict,
                    Some(&rewritten),
                )
            }) {
                Some(Err(Interrupted)) if oracle.stopped => Err(Interrupted),
                solution => Ok(solution.and_then(Result::ok)),
            }
        },
    )?;
    match (solution, quick) {
        (Some(solution), Some(quick)) if solution.needs_bound() => Ok(quick),
        (Some(solution), _) | (_, Some(solution)) => Ok(solution),
        (None, None) => solve_with(statement, &options.as_written(), report, poll),
    }
}

/// The example of a true ∃, without a proof.
pub fn find_example(statement: &Statement, poll: Poll) -> Result<Option<Example>, Interrupted> {
    let sentence = Literal::of(&statement.sentence, true);
    with_oracle(
        statement,
        &Options::DEFAULT,
        &mut drop,
        poll,
        |oracle, _, _| match oracle.holds(&sentence, &[])? {
            true => projection::example(oracle, &sentence, sentence.predicate),
            false => Ok(None),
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
    with_formulas(
        Formulas::new(&statement.formulas, options),
        statement.k,
        options,
        report,
        poll,
        work,
    )
}

fn with_formulas<T>(
    mut formulas: Formulas,
    k: u32,
    options: &Options,
    report: Report,
    poll: Poll,
    work: impl FnOnce(&mut Oracle, &Portfolio, &Counts) -> T,
) -> T {
    let counts = find_counts(&mut formulas, options);
    let portfolio = Portfolio::new(&formulas, options, &counts);
    let mut oracle = Oracle::new(k, &formulas, options, &portfolio, (poll, report));
    let result = work(&mut oracle, &portfolio, &counts);
    oracle.report();
    result
}
