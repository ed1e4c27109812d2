//! `hered check`.

use super::paper::{Engine, Shown};
use crate::args::{Bound, CertPath, Expect, Input, Json, LimitArgs, Solving};
use crate::failure::Outcome;
use crate::json::Range;
use crate::statistics::Figures;
use crate::vacuity;
use hered::paper::Example;
use hered::{Decision, Problem};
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
    #[command(flatten)]
    expect: Expect,
    /// Use one of the paper's own procedures, which write no certificate
    #[arg(long)]
    engine: Option<Engine>,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    solving: Solving,
}

impl Args {
    pub fn run(self) -> Outcome {
        let started = Instant::now();
        let limits = self.limits.enforce_for_verdict(self.format);
        if let (Some(engine), Some(_)) = (self.engine, &self.cert.cert) {
            return Err(engine.refuse_certificate());
        }
        let settings = self.solving.settings(self.format)?;
        self.cert.check(self.input.path())?;
        let (k, problem) = (self.bound.k, self.input.problem()?);
        let (mut report, decision) = match self.engine {
            Some(engine) => {
                let report = Report::new(k, engine.decide(&problem, k, &limits)?);
                let engine = Some(engine);
                (Report { engine, ..report }, None)
            }
            None => {
                let decision = settings.decide_problem(&problem, k, &limits)?;
                (self.report(&problem, &decision), Some(decision))
            }
        };
        report.notes.extend_from_slice(problem.notes());
        let left = (self.limits.timeout).map(|time| time.saturating_sub(started.elapsed()));
        let vacuity = vacuity::note(&problem, (k, report.verdict), left, &limits)?;
        report.notes.extend(vacuity);
        // This comes last, so that Ctrl-C at any time before the verdict leaves an older file.
        (decision.iter()).try_for_each(|decision| self.cert.write(decision.certificate()))?;
        self.format.print(&report)?;
        Ok(self.expect.compare(report.verdict))
    }

    fn report(&self, problem: &Problem, decision: &Decision) -> Report {
        Report {
            example: Example::of(problem.sentence(), decision).map(Shown),
            statistics: self.solving.figures(decision),
            ..Report::certified(decision, &self.cert)
        }
    }
}

/// What `check` prints. In text the verdict has the first line to itself.
#[derive(Serialize)]
pub struct Report {
    /// The first line. Unlike `verdict`, it has the same type when a limit is reached.
    result: String,
    verdict: bool,
    k: u32,
    #[serde(flatten)]
    certificate: Option<Certified>,
    /// The reference engine, if one gave the verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    engine: Option<Engine>,
    example: Option<Shown>,
    /// Sentences that the verdict should not be read without.
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    statistics: Option<Figures>,
}

#[derive(Serialize)]
pub struct Certified {
    digest: String,
    range: Range,
    certificate: Option<String>,
    certificate_bytes: usize,
}

impl Certified {
    pub fn new(decision: &Decision, path: &CertPath) -> Certified {
        Certified {
            digest: decision.digest().to_string(),
            range: Range(decision.range()),
            certificate: (path.cert.as_ref()).map(|path| path.display().to_string()),
            certificate_bytes: decision.certificate().len(),
        }
    }
}

impl Report {
    pub fn certified(decision: &Decision, path: &CertPath) -> Report {
        Report {
            certificate: Some(Certified::new(decision, path)),
            ..Report::new(decision.k(), decision.verdict())
        }
    }

    fn new(k: u32, verdict: bool) -> Report {
        Report {
            result: verdict.to_string(),
            verdict,
            k,
            certificate: None,
            engine: None,
            example: None,
            notes: Vec::new(),
            statistics: None,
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
        if let Some(engine) = self.engine {
            writeln!(f, "no certificate: {}", engine.disclaimer())?;
        }
        (self.notes.iter()).try_for_each(|note| writeln!(f, "{note}"))?;
        self.example.iter().try_for_each(|shown| shown.fmt(f))?;
        self.statistics
            .iter()
            .try_for_each(|figures| figures.fmt(f))
    }
}
