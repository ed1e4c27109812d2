//! Deciding a sentence, at one k or at many.

use crate::certificates::Proved;
use crate::failure::{self, Failure};
use crate::sets::Table;
use crate::source::Source;
use crate::work::{self, Allowance, Clock};
use hered::paper::{Example, Oversized};
use hered::{Decision, Error, Problem, Scan};
use pyo3::prelude::*;

/// A result, and what the reader warned of.
pub type Warned<T> = (T, Vec<String>);

/// A verdict with all that `hered check` says beside it.
#[derive(IntoPyObject)]
pub struct Decided {
    proved: Proved,
    example: Option<Table>,
    notes: Vec<String>,
    inconclusive: bool,
}

impl Decided {
    fn new(problem: &Problem, decision: &Decision, clock: &Clock) -> Result<Decided, Failure> {
        let (k, verdict) = (decision.k(), decision.verdict());
        let vacuity = problem.vacuity(k, verdict, clock.time_for_notes(), &clock.limits())?;
        let briefly = clock.limits().timeout(clock.time_for_notes());
        let oversized = Oversized::find(problem, decision, &briefly);
        let (caveats, mut notes) = (problem.caveats(verdict), problem.notes().to_vec());
        let inconclusive = !caveats.is_empty();
        notes.extend(vacuity.note().into_iter().chain(caveats));
        notes.extend(oversized.map(|term| term.to_string()));
        let example = Example::of(problem.sentence(), decision);
        Ok(Decided {
            proved: Proved::of(decision),
            example: example.map(|example| Table::of(example.sets(), &example.values())),
            notes,
            inconclusive,
        })
    }
}

#[derive(IntoPyObject)]
pub struct Scanned {
    decisions: Vec<Decided>,
    text: String,
    /// The limit that ended it early.
    limit: Option<(String, &'static str)>,
}

#[pyfunction]
pub fn decide(py: Python, source: Source, k: u32, limits: Allowance) -> PyResult<Warned<Decided>> {
    work::run(py, limits, move |clock| {
        let problem = source.problem()?;
        let decision = problem.decide(k, &clock.limits())?;
        Ok((
            Decided::new(&problem, &decision, clock)?,
            problem.warnings().to_vec(),
        ))
    })
}

#[pyfunction]
pub fn scan(
    py: Python,
    source: Source,
    least: u32,
    greatest: u32,
    limits: Allowance,
) -> PyResult<Warned<Scanned>> {
    work::run(py, limits, move |clock| {
        let problem = source.problem()?;
        // Not every format has a meaning at k = 0.
        problem.statement(least)?;
        let mut scan = Scan::new(problem.sentence().clone(), least..=greatest);
        let limit = loop {
            match scan.advance(&clock.limits()) {
                Ok(true) => {}
                Ok(false) => break None,
                Err(Error::Limit(limit)) => break Some(failure::describe(limit)),
                Err(error) => return Err(error.into()),
            }
        };
        let decided = |decision| Decided::new(&problem, decision, clock);
        let scanned = Scanned {
            decisions: scan
                .decisions()
                .iter()
                .map(decided)
                .collect::<Result<_, _>>()?,
            text: scan.to_string(),
            limit,
        };
        Ok((scanned, problem.warnings().to_vec()))
    })
}

#[pyfunction]
pub fn digest(py: Python, source: Source, k: u32) -> PyResult<Warned<String>> {
    work::run(py, Allowance::default(), move |_| {
        let problem = source.problem()?;
        let digest = problem.statement(k)?.digest();
        Ok((digest.to_string(), problem.warnings().to_vec()))
    })
}
