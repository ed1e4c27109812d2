//! `hered check`.

use super::paper::{Engine, Report, SetStyle};
use crate::args::{Bound, CertFormat, CertPath, Expect, Input, Json, LimitArgs, Solving};
use crate::failure::Outcome;
use crate::{guard, vacuity};
use hered::paper::{Example, Oversized};
use hered::{Decision, Limits, Vacuity};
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
    cert_format: CertFormat,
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
    style: SetStyle,
    #[command(flatten)]
    solving: Solving,
}

impl Args {
    pub fn run(self) -> Outcome {
        let started = Instant::now();
        let limits = self.limits.enforce_for_verdict(self.format);
        let limits = self.cert_format.restrict(limits);
        if let (Some(engine), Some(_)) = (self.engine, &self.cert.cert) {
            return Err(engine.refuse_certificate());
        }
        let settings = self.solving.settings(self.format)?;
        self.cert.check(self.input.path())?;
        let (k, problem) = (self.bound.k, self.input.problem()?);
        let (mut report, decision) = match self.engine {
            Some(engine) => {
                let mut report = Report::new(k, engine.decide(&problem, k, &limits)?);
                report.engine = Some(engine);
                (report, None)
            }
            None => {
                let decision = settings.decide_problem(&problem, k, &limits)?;
                (self.report(&decision), Some(decision))
            }
        };
        report.notes.extend_from_slice(problem.notes());
        let left = (self.limits.timeout).map(|time| time.saturating_sub(started.elapsed()));
        let vacuity = vacuity::note(&problem, (k, report.verdict), left, &limits)?;
        report.notes.extend(vacuity);
        let caveats = problem.caveats(report.verdict);
        report.inconclusive = !caveats.is_empty();
        report.notes.extend(caveats);
        report.warnings = problem.warnings().to_vec();
        if let Some(decision) = &decision {
            // As for vacuity, the verdict must not be lost to a limit now.
            let limits = Limits::new().timeout(Vacuity::time(left));
            let limits = limits.max_memory(guard::spare_memory() / 2);
            let oversized = Oversized::find(&problem, decision, &limits);
            report.show(
                Example::of(problem.sentence(), decision),
                self.style,
                oversized,
            );
        }
        // This comes last, so that Ctrl-C at any time before the verdict leaves an older file.
        (decision.iter()).try_for_each(|decision| self.cert.write(decision.certificate()))?;
        self.format.print(&report)?;
        Ok(self.expect.compare(report.verdict))
    }

    fn report(&self, decision: &Decision) -> Report {
        let mut report = Report::certified(decision, &self.cert);
        report.statistics = self.solving.figures(decision);
        report
    }
}
