//! `hered axiom`.

use super::input::{FormulaArg, variable};
use crate::args::{Json, LimitArgs, parse_k};
use crate::failure::{Failure, Outcome, Status};
use hered::paper::{Error, foundation, induction};
use hered::{Axiom, Sentence};
use serde::Serialize;
use std::fmt;

/// About 10 MB of text.
const MOST_ATOMS: u64 = 600_000;

/// Print an axiom of the paper, as text that `check` reads
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered axiom V3 -k 2 | hered check -k 2 -
  hered axiom induction -k 2 'x notin x'")]
pub struct Args {
    /// Vn, E, B or Bn, Cn, foundation, or induction with its formula. V and B alone take n = K
    name: String,
    #[command(flatten)]
    formula: FormulaArg,
    /// The bound on the size of sets, which V and B need
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<u32>,
    /// The variable of the induction [default: x, or the only free variable]
    #[arg(long, value_name = "VARIABLE")]
    on: Option<String>,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let name = self.name.trim().to_lowercase();
        let (name, sentence) = match &*name {
            "induction" => (name, self.induction()?),
            _ if self.formula.is_given() || self.on.is_some() => {
                return Err(Failure::bad_input(
                    "only `induction` takes a formula and --on",
                ));
            }
            "foundation" | "regularity" => ("foundation".into(), foundation()),
            _ => {
                let axiom = self.axiom(&name)?;
                if axiom.atoms() > MOST_ATOMS {
                    return Err(
                        Error::TooLarge(format!("a sentence of {} atoms", axiom.atoms())).into(),
                    );
                }
                (axiom.to_string(), axiom.sentence())
            }
        };
        let sentence = sentence.to_string();
        self.format.print(&Report { name, sentence })?;
        Ok(Status::Success)
    }

    fn axiom(&self, name: &str) -> Result<Axiom, Failure> {
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &name[letters.len()..];
        let number = || match digits {
            "" => self.k.ok_or_else(|| {
                Failure::bad_input(format!("{} needs -k, or a number after it", self.name))
            }),
            _ => digits
                .parse()
                .map_err(|_| Error::TooLarge(format!("over {digits} variables")).into()),
        };
        match (letters.trim_end_matches('_'), digits) {
            ("v", _) | ("vk" | "v_k", "") => Ok(Axiom::Vaught(number()?)),
            ("b", _) | ("bk" | "b_k", "") => Ok(Axiom::Bounded(number()?)),
            ("e" | "extensionality", "") => Ok(Axiom::Extensionality),
            ("c", _) if digits.is_empty() || number()? == 0 => Err(Failure::bad_input(
                "C needs the length of the cycle, from 1 on, as in C7",
            )),
            ("c", _) => Ok(Axiom::Acyclic(number()?)),
            _ => Err(Failure::bad_input(format!(
                "there is no axiom {:?}: expected a name like V3, E, B, C7, foundation or induction",
                self.name
            ))),
        }
    }

    fn induction(&self) -> Result<Sentence, Failure> {
        let formula = self.formula.formula()?;
        let on = self.on.as_deref().map(variable).transpose()?;
        let variable = match (on.as_deref(), formula.free_variables()) {
            (Some(variable), _) => variable,
            (None, [only]) => only,
            (None, _) => "x",
        };
        let free = formula.free_variables();
        if !free.is_empty() && !free.iter().any(|name| name == variable) {
            let free = free.join(", ");
            return Err(Failure::bad_input(format!(
                "{variable} is not free in the formula: give --on one of {free}"
            )));
        }
        Ok(induction(&formula, variable))
    }
}

#[derive(Serialize)]
struct Report {
    name: String,
    sentence: String,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.sentence)
    }
}
