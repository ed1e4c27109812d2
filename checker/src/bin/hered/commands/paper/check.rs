//! `hered check --engine`, and the sets that `check` shows below its verdict.

use crate::failure::Failure;
use hered::paper::{self, Example, Set, Sets};
use hered::{Limits, Problem};
use serde::{Serialize, Serializer};
use std::fmt;

#[derive(Clone, Copy, clap::ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Engine {
    /// Figure 1, one quantifier at a time
    SkSat,
    /// Figure 2, one block of the prenex form at a time
    Bsat,
    /// For k = 1: polynomial space, with distances in binary
    Distances,
}

impl Engine {
    fn library(self) -> paper::Engine {
        match self {
            Engine::SkSat => paper::Engine::SkSat,
            Engine::Bsat => paper::Engine::BSat,
            Engine::Distances => paper::Engine::Distances,
        }
    }

    pub fn decide(self, problem: &Problem, k: u32, limits: &Limits) -> Result<bool, Failure> {
        // This refuses a k at which the sentence does not mean what the file does.
        problem.statement(k)?;
        Ok(self.library().decide(problem.sentence(), k, limits)?)
    }

    pub fn disclaimer(self) -> String {
        format!("the reference engine {} writes none", self.library())
    }

    pub fn refuse_certificate(self) -> Failure {
        let reason = self.disclaimer();
        Failure::bad_input(format!(
            "--cert asks for a certificate, and {reason}: leave out --engine or --cert"
        ))
    }
}

/// How sets are printed.
#[derive(Clone, Copy, clap::Args)]
pub struct SetStyle {
    /// Print sets with braces only, and not as numerals, pairs and functions
    #[arg(long, alias = "raw-sets")]
    raw: bool,
}

impl SetStyle {
    pub fn write(self, sets: &Sets, set: Set, name: &str) -> String {
        match self.raw {
            true => sets.write(set),
            false => sets.write_readable(set, name),
        }
    }
}

/// A line for each variable, in a form that `eval --let` reads.
pub struct Shown(pub Example, pub SetStyle);

impl Shown {
    /// The two fields of the JSON: the sets with braces only, and as people read them.
    pub fn fields(example: Option<&Example>) -> [Option<Shown>; 2] {
        [true, false].map(|raw| example.map(|it| Shown(it.clone(), SetStyle { raw })))
    }

    fn values(&self) -> impl Iterator<Item = (&str, String)> {
        let values = self.0.values().into_iter();
        values.map(|(name, set)| (name, self.1.write(self.0.sets(), set, name)))
    }
}

impl Serialize for Shown {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_map(self.values())
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counter = if self.0.is_counterexample() {
            "counter"
        } else {
            ""
        };
        writeln!(f, "{counter}example:")?;
        self.values()
            .try_for_each(|(name, set)| writeln!(f, "  {name} = {set}"))
    }
}
