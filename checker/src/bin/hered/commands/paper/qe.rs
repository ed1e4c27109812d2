//! `hered qe`.

use super::input::FormulaArg;
use super::verdict::Certified;
use crate::args::{Bound, CertFormat, CertPath, Json, LimitArgs};
use crate::failure::{Outcome, Status};
use crate::output;
use hered::Notation;
use hered::paper::{self, eliminate};
use serde::Serialize;
use std::fmt;

/// Eliminate the unbounded quantifiers of a formula
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered qe -k 2 'exists z. forall t. t in z <-> t in x | t = y'
  hered qe -k 1 'exists y. x in y & y in z' --form free

Standard output is only the formula. Where ordinary notation says it better, that follows on
standard error. The equivalence is always verified, and --cert saves that proof.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    #[command(flatten)]
    formula: FormulaArg,
    /// The kind of formula to print
    #[arg(long, default_value = "boolean")]
    form: Form,
    #[command(flatten)]
    cert: CertPath,
    #[command(flatten)]
    cert_format: CertFormat,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

#[derive(Clone, Copy, clap::ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Form {
    /// A Boolean combination of bounded existential formulas
    Boolean,
    /// A bounded existential formula, in the language with y = {} and y = {a, ...}
    Exists,
    /// A bounded universal formula, in that language
    Forall,
    /// For k = 1: no quantifiers, and terms made of {} and {x}
    Free,
}

impl Args {
    pub fn run(self) -> Outcome {
        let limits = self.limits.enforce();
        let limits = self.cert_format.restrict(limits);
        self.cert.check(self.formula.path())?;
        let form = match self.form {
            Form::Boolean => paper::Form::Boolean,
            Form::Exists => paper::Form::Exists,
            Form::Forall => paper::Form::Forall,
            Form::Free => paper::Form::Free,
        };
        let result = eliminate(&self.formula.formula()?, self.bound.k, form, &limits)?;
        self.cert.write(result.equivalence().certificate())?;
        let folded = result.formula().to_folded_text();
        let says_more = folded != result.formula().to_text(Notation::Unicode);
        self.format.print(&Report {
            formula: result.to_string(),
            folded: &folded,
            form: self.form,
            k: self.bound.k,
            equivalence: Certified::new(result.equivalence(), &self.cert),
        })?;
        if says_more && !self.format.json {
            output::note(format_args!("that is: {folded}"));
        }
        Ok(Status::Success)
    }
}

#[derive(Serialize)]
struct Report<'a> {
    formula: String,
    folded: &'a str,
    form: Form,
    k: u32,
    #[serde(flatten)]
    equivalence: Certified,
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.formula)
    }
}
