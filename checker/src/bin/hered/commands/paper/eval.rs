//! `hered eval`.

use super::check::SetStyle;
use super::input::{FormulaArg, QUOTE, read_set, variable};
use super::verdict::{Certified, Report};
use crate::args::{Bound, CertFormat, CertPath, Expect, Json, LimitArgs};
use crate::failure::{Failure, Outcome, Status};
use crate::output;
use hered::paper::{Set, SetError, Sets, evaluate, evaluate_term};
use hered::{Expression, Formula, Limits, Meaning, ReadOptions, Term};
use serde::Serialize;
use std::fmt;

/// Decide a formula, or work out a term, at given sets, with a certificate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered eval -k 2 'exists y. x in y & x subseteq y' --let 'x={{}, {{}}}'
  hered eval -k 2 'ran f' --let 'f={<0, 1>, <1, 0>}'

A set is any term of the language, such as {}, {a, b}, 3 or <a, b>. It may use the definitions of
FORMULA, and the variables before it. The first line of the output is true, false, unknown or the
value of the term, and the exit codes are those of check.")]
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
    cert_format: CertFormat,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    expect: Expect,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    style: SetStyle,
}

/// The sets that `--let` has given so far.
struct Values<'a> {
    sets: Sets,
    named: Vec<(&'a str, Set)>,
    k: u32,
    limits: &'a Limits,
}

impl Args {
    pub fn run(self) -> Outcome {
        let limits = self.limits.enforce_for_verdict(self.format);
        let limits = &self.cert_format.restrict(limits);
        self.cert.check(self.formula.path())?;
        let assignments = self.values.iter().map(|text| assignment(text));
        let (names, texts): (Vec<String>, Vec<&str>) = assignments.collect::<Result<_, _>>()?;
        let expression = self.formula.expression(&names)?;
        let mut used: Vec<String> = match expression.meaning() {
            Meaning::Formula(formula) => formula.free_variables().to_vec(),
            Meaning::Term(term) => term.free_variables().map(Into::into).collect(),
        };
        let (sets, named, k) = (Sets::new(), Vec::new(), self.bound.k);
        let mut values = Values {
            sets,
            named,
            k,
            limits,
        };
        for (name, text) in names.iter().zip(texts) {
            let set = values.read(name, text, &expression, &mut used)?;
            values.named.push((name, set));
        }
        for name in names.iter().filter(|name| !used.contains(name)) {
            output::warning(format_args!("{name} is not free in the formula"));
        }
        match expression.meaning() {
            Meaning::Formula(formula) => self.decide(formula, &values),
            Meaning::Term(term) => self.work_out(term, values),
        }
    }

    fn decide(&self, formula: &Formula, values: &Values) -> Outcome {
        let decision = evaluate(
            formula,
            values.k,
            &values.sets,
            &values.named,
            values.limits,
        )?;
        self.cert.write(decision.certificate())?;
        self.format
            .print(&Report::certified(&decision, &self.cert))?;
        Ok(self.expect.compare(decision.verdict()))
    }

    fn work_out(&self, term: &Term, values: Values) -> Outcome {
        if self.expect.is_given() {
            let message = "--expect is for a formula, and this is a term: compare it with `=`";
            return Err(Failure::bad_input(message));
        }
        let Values {
            mut sets,
            named,
            k,
            limits,
        } = values;
        let value = evaluate_term(term, k, &mut sets, &named, limits)?;
        self.cert.write(value.decision().certificate())?;
        let (set, members) = (value.set(), sets.members(value.set()).len());
        self.format.print(&TermReport {
            result: self.style.write(&sets, set, ""),
            value: sets.write(set),
            value_readable: sets.write_readable(set, ""),
            members,
            is_set: members <= k as usize,
            k,
            certificate: Certified::new(value.decision(), &self.cert),
        })?;
        Ok(Status::Success)
    }
}

fn assignment(text: &str) -> Result<(String, &str), Failure> {
    let (name, value) = text.split_once('=').ok_or_else(|| {
        Failure::bad_input(format!(
            "expected NAME=SET after --let, as in 'x={{}}', found {text:?}"
        ))
    })?;
    Ok((variable(name)?, value))
}

impl Values<'_> {
    /// The set that `text` gives to `name`. Adds the variables in it to those that are `used`.
    fn read(
        &mut self,
        name: &str,
        text: &str,
        expression: &Expression,
        used: &mut Vec<String>,
    ) -> Result<Set, Failure> {
        let what = format!("the value of {name}");
        // A set that is written out needs no search.
        let is_term = matches!(self.sets.parse(text), Err(SetError::Syntax { .. }));
        if !is_term || text.contains(" where ") {
            return read_set(self.k, &mut self.sets, &what, text);
        }
        let known = self.named.iter().map(|value| value.0);
        let options = ReadOptions::new().name(&what).variables(known.clone());
        let term = expression.read_term(text, &options)?;
        if let Some(free) = term
            .free_variables()
            .find(|free| known.clone().all(|it| it != *free))
        {
            let message = format!("{what}: no earlier --let gives {free} a value\n{QUOTE}");
            return Err(Failure::bad_input(message));
        }
        used.extend(term.free_variables().map(Into::into));
        let set = evaluate_term(&term, self.k, &mut self.sets, &self.named, self.limits)?.set();
        let outside = |error| Failure::bad_input(format!("{what}: {error}"));
        self.sets.check(self.k, set).map(|()| set).map_err(outside)
    }
}

/// What `eval` prints for a term.
#[derive(Serialize)]
struct TermReport {
    /// The first line.
    result: String,
    value: String,
    value_readable: String,
    members: usize,
    /// Whether the class is a set of H_k.
    is_set: bool,
    k: u32,
    #[serde(flatten)]
    certificate: Certified,
}

impl fmt::Display for TermReport {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let TermReport { members, k, .. } = self;
        write!(f, "{}\n{}", self.result, self.certificate)?;
        let plural = if *members == 1 { "" } else { "s" };
        match self.is_set {
            true => Ok(()),
            false => writeln!(
                f,
                "note: this class has {members} member{plural}, so it is too large to be a set of H_{k}"
            ),
        }
    }
}
