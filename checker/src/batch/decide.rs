//! What a worker does with one row.

use crate::archive::{self, Archive};
use crate::pool::{Job, Shift};
use crate::suite::Source;
use crate::{Digest, Problem, ReadOptions, RowError, Vacuity};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;
use std::time::Duration;

/// A row's verdict, or why it has none.
pub type Answer = Result<Decided, RowError>;

/// A row whose certificate is in the archive.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Decided {
    /// The bound on the size of sets.
    pub k: u32,
    /// Whether the sentence holds in H_k.
    pub verdict: bool,
    /// The digest of the statement, which names the certificate.
    #[serde(with = "crate::as_text")]
    pub digest: Digest,
    /// Whether the archive had the certificate already.
    pub archived: bool,
    /// Whether the verdict may not carry over to the file's problem. The notes say why.
    pub inconclusive: bool,
    /// What the verdict should not be read without, a line each.
    pub notes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Decide {
    pub(super) source: Source,
    pub(super) k: u32,
    pub(super) options: ReadOptions,
    #[serde(with = "crate::any_path")]
    pub(super) archive: PathBuf,
}

impl Job for Decide {
    const KIND: &str = "decide";

    type Answer = Decided;

    fn run(self, shift: &Shift<Decided>) -> Answer {
        let problem = self.source.read(&self.options)?;
        let decided = self.certify(&problem, shift)?;
        check_axioms(&problem, decided, shift)
    }
}

impl Decide {
    fn certify(self, problem: &Problem, shift: &Shift<Decided>) -> Answer {
        let (k, archive) = (self.k, Archive::at(self.archive));
        let digest = problem.statement(k)?.digest();
        let mut notes = [problem.warnings(), problem.notes()].concat();
        if archive.path(digest).exists() {
            // What is archived counts, however long it takes to verify.
            shift.stop_clock();
        }
        let (verdict, archived) = match archive.get(digest) {
            Ok(Some(verified)) => {
                let is_too_new = shift.left().format_1_only && verified.format_version() > 1;
                notes.extend(is_too_new.then(|| "kept its certificate of format 2".into()));
                (verified.verdict(), true)
            }
            Err(error) if !error.is_damage() => return Err(failed(error)),
            found => {
                let decision = problem.decide(k, &shift.left())?;
                shift.stop_clock();
                archive.insert(&decision).map_err(failed)?;
                notes.extend(found.err().map(|_| "replaced a damaged certificate".into()));
                (decision.verdict(), false)
            }
        };
        let caveats = problem.caveats(verdict);
        Ok(Decided {
            k,
            verdict,
            digest,
            archived,
            inconclusive: !caveats.is_empty(),
            notes: [notes, caveats].concat(),
        })
    }
}

/// Adds the note on vacuity. The search for that must not cost the verdict.
fn check_axioms(problem: &Problem, decided: Decided, shift: &Shift<Decided>) -> Answer {
    let left = shift.left();
    let check = |time| problem.vacuity(decided.k, decided.verdict, time, &left);
    let noted = |vacuity: Vacuity| {
        let mut decided = decided.clone();
        decided.notes.extend(vacuity.note());
        decided
    };
    let unchecked = check(Duration::ZERO)?;
    if unchecked.is_vacuous().is_some() {
        return Ok(noted(unchecked));
    }
    shift.so_far(noted(unchecked));
    shift.restart_clock(Duration::ZERO);
    Ok(noted(check(Vacuity::time(left.timeout))?))
}

fn failed(error: archive::Error) -> RowError {
    RowError::Failed(error.to_string())
}
