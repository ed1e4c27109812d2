//! `hered eval`.

use super::input::{FormulaArg, read_set, variable};
use super::verdict::Report;
use crate::args::{Bound, CertPath, Expect, Json, LimitArgs};
use crate::failure::{Failure, Outcome};
use crate::output;
use hered::paper::{Sets, evaluate};

/// Decide a formula at given sets, with a certificate
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered eval -k 2 'exists y. x in y & x subseteq y' --let 'x={{}, {{}}}'

A set is {}, {a, b, ...}, or {a}^t for a inside t pairs of braces. The first line of the output is
true, false or unknown, and the exit codes are those of check.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    #[command(flatten)]
    formula: FormulaArg,
    /// The set for a free variable. Give one for each
    #[arg(long = "let", value_name = "NAME=SET")]
    values: Vec<String>,
    #[command(flatten)]
    cert: CertPath,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    expect: Expect,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        let limits = self.limits.enforce_for_verdict(self.format);
        self.cert.check(self.formula.path())?;
        let (k, formula) = (self.bound.k, self.formula.formula()?);
        let mut sets = Sets::new();
        let mut values = Vec::new();
        for assignment in &self.values {
            let (name, text) = assignment.split_once('=').ok_or_else(|| {
                Failure::bad_input(format!(
                    "expected NAME=SET after --let, as in 'x={{}}', found {assignment:?}"
                ))
            })?;
            let name = variable(name)?;
            if !formula.free_variables().contains(&name) {
                output::warning(format_args!("{name} is not free in the formula"));
            }
            let set = read_set(k, &mut sets, &format!("the value of {name}"), text)?;
            values.push((name, set));
        }
        let values: Vec<_> = values.iter().map(|(name, set)| (&**name, *set)).collect();
        let decision = evaluate(&formula, k, &sets, &values, &limits)?;
        self.cert.write(decision.certificate())?;
        self.format
            .print(&Report::certified(&decision, &self.cert))?;
        Ok(self.expect.compare(decision.verdict()))
    }
}
