//! `hered convert`.

use crate::args::{Input, Json, LimitArgs, parse_k};
use crate::failure::{Failure, Outcome, Status};
use clap::ValueEnum;
use hered::{Acyclicity, Notation, Sentence, Theory};
use serde::Serialize;
use std::fmt;

/// Print a sentence in another notation, or as a problem for another prover
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered convert --to latex -e 'forall x. exists y. x in y'
  hered convert --to json problem.hk | my-solver
  hered convert --to tptp --axioms -k 2 problem.hk | eprover --auto -s
  hered convert --to smtlib -k 1 problem.hk | z3 -in

An SMT-LIB script asserts the negation of the sentence, so unsat means true.
At k = 1 it is exact integer arithmetic, and sat means false.")]
pub struct Args {
    /// What to print
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,
    /// The bound on the size of sets, for --axioms and for smtlib
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<u32>,
    #[command(flatten)]
    input: Input,
    /// Add the axioms of S_k
    #[arg(long, requires = "k")]
    axioms: bool,
    /// With --axioms: add C_n up to this n
    #[arg(long, value_name = "N", default_value_t = 6, requires = "axioms")]
    cycles: u32,
    /// With --axioms, in place of the C_n: say that ∈ lies inside a strict order
    #[arg(long, requires = "axioms", conflicts_with = "cycles")]
    order: bool,
    /// Convert the negation, so that a prover can show the sentence false
    #[arg(long)]
    negate: bool,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

#[derive(Clone, Copy, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Target {
    #[value(alias = "ascii")]
    Hk,
    Unicode,
    Latex,
    Tptp,
    Smtlib,
    Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let problem = self.input.problem()?;
        if let Some(k) = self.k {
            problem.statement(k)?;
        }
        let sentence = problem.into_sentence();
        let text = self.write(&if self.negate { !sentence } else { sentence })?;
        self.format.print(&Report {
            format: self.to,
            text,
        })?;
        Ok(Status::Success)
    }

    fn write(&self, sentence: &Sentence) -> Result<String, Failure> {
        let acyclicity = match self.order {
            true => Acyclicity::Order,
            false => Acyclicity::Cycles(self.cycles),
        };
        let theory = self
            .k
            .filter(|_| self.axioms)
            .map(|k| Theory::new(k, acyclicity));
        let theory = theory.transpose().map_err(Failure::too_large)?;
        let no_order = || Failure::bad_input("--order needs a second relation: use tptp or smtlib");
        let implied = |theory: &Theory| theory.implies(sentence).ok_or_else(no_order);
        let (notation, comment) = match self.to {
            Target::Json => {
                let implication = theory.as_ref().map(implied).transpose()?;
                return Ok(implication.as_ref().unwrap_or(sentence).to_json());
            }
            Target::Tptp => return Ok(sentence.to_tptp(theory.as_ref())),
            Target::Smtlib if self.k == Some(1) => return Ok(sentence.to_smtlib_arithmetic()),
            Target::Smtlib => return Ok(sentence.to_smtlib(theory.as_ref())),
            Target::Hk => (Notation::Ascii, '#'),
            Target::Unicode => (Notation::Unicode, '#'),
            Target::Latex => (Notation::Latex, '%'),
        };
        let Some(theory) = theory else {
            return Ok(sentence.to_text(notation));
        };
        let text = implied(&theory)?.to_text(notation);
        Ok(format!("{comment} The premises are {theory}.\n{text}"))
    }
}

#[derive(Serialize)]
struct Report {
    format: Target,
    text: String,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}
