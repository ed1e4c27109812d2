//! The check of a TPTP problem's axioms, which comes after the verdict and must not cost it.

use crate::guard;
use hered::{Error, Limits, Problem, Vacuity};
use std::time::Duration;

/// The line that says that the verdict is or may be vacuous, found in the time that is `left`.
pub fn note(
    problem: &Problem,
    (k, verdict): (u32, bool),
    left: Option<Duration>,
    limits: &Limits,
) -> Result<Option<String>, Error> {
    guard::set_clock(None);
    let time = Vacuity::time(left);
    let limits = limits.clone().max_memory(guard::spare_memory() / 2);
    Ok(problem.vacuity(k, verdict, time, &limits)?.note())
}
