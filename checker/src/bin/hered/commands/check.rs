//! `hered check`.

use crate::args::{Bound, CertPath, Input, Json, LimitArgs};
use crate::failure::{Outcome, Status};
use crate::json::Range;
use crate::{output, vacuity};
use hered::Decision;
use serde::Serialize;
use std::fmt;
use std::time::Instant;

/// Decide a sentence in H_k, and verify the certificate of the verdict
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered check -k 2 -e 'forall x y. exists z. x in z & y in z'
  hered check -k 3 problem.hk --cert problem.hcert --timeout 60

The first line is true, false or unknown.

Exit codes: 0 decided, 1 not the expected verdict, 2 bad input or usage, 3 a limit was reached,
4 a bug in hered.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    cert: CertPath,
    #[command(flatten)]
    limits: LimitArgs,
    /// Exit with 1 if the verdict is the other one
    #[arg(long, value_name = "VERDICT")]
    expect: Option<bool>,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        let started = Instant::now();
        let limits = self.limits.enforce_for_verdict(self.format);
        self.cert.check(self.input.path())?;
        let (k, problem) = (self.bound.k, self.input.problem()?);
        // Some formats mean nothing at some k.
        problem.statement(k)?;
        let decision = hered::decide_with(problem.sentence(), k, &limits)?;
        self.cert.write(decision.certificate())?;

        let mut report = Report::new(k, decision.verdict());
        report.certificate = Some(self.describe(&decision));
        report.notes.extend_from_slice(problem.notes());
        let left = (self.limits.timeout).map(|time| time.saturating_sub(started.elapsed()));
        let vacuity = vacuity::note(&problem, (k, report.verdict), left, &limits)?;
        report.notes.extend(vacuity);
        self.format.print(&report)?;
        Ok(self.compare(report.verdict))
    }

    fn describe(&self, decision: &Decision) -> Certified {
        Certified {
            digest: decision.digest().to_string(),
            range: Range(decision.range()),
            certificate: (self.cert.cert.as_ref()).map(|path| path.display().to_string()),
            certificate_bytes: decision.certificate().len(),
        }
    }

    fn compare(&self, verdict: bool) -> Status {
        if self.expect != Some(!verdict) {
            return Status::Success;
        }
        output::error(format_args!(
            "expected {}, but the verdict is {verdict}",
            !verdict
        ));
        Status::Negative
    }
}

/// What `check` prints. In text the verdict has the first line to itself.
#[derive(Serialize)]
struct Report {
    /// The first line. Unlike `verdict`, it has the same type when a limit is reached.
    result: String,
    verdict: bool,
    k: u32,
    #[serde(flatten)]
    certificate: Option<Certified>,
    /// Sentences that the verdict should not be read without.
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Certified {
    digest: String,
    range: Range,
    certificate: Option<String>,
    certificate_bytes: usize,
}

impl Report {
    fn new(k: u32, verdict: bool) -> Report {
        Report {
            result: verdict.to_string(),
            verdict,
            k,
            certificate: None,
            notes: Vec::new(),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.result)?;
        if let Some(certified) = &self.certificate {
            write!(f, "certificate: verified, holds for {}", certified.range.0)?;
            match &certified.certificate {
                Some(path) => writeln!(f, ", written to {path}")?,
                None => writeln!(f)?,
            }
        }
        (self.notes.iter()).try_for_each(|note| writeln!(f, "{note}"))
    }
}
