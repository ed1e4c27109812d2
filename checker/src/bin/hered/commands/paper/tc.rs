//! `hered tc`.

use super::input::read_tuple;
use crate::args::{Bound, Json, LimitArgs};
use crate::failure::{Outcome, Status};
use crate::output;
use hered::paper::{Error, Language, Sets, TcStructure};
use serde::Serialize;
use std::fmt;

/// Laying out more nodes than this is slow, and the picture says nothing.
const MOST_DRAWN: usize = 2000;

/// Show the structure tc_m of a tuple of sets, or the formula that defines it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered tc -k 2 -m 1 '{{}, {{}}}'
  hered tc -k 2 -m 2 '{{}}^5' '{}' --formula
  hered tc -k 3 -m 2 '{{}, {{}}, {{}}^4}' --svg > tc.svg

A set is {}, {a, b, ...}, or {a}^t for a inside t pairs of braces.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    /// How many levels of members to show
    #[arg(short, allow_negative_numbers = true)]
    m: u64,
    /// The tuple
    #[arg(value_name = "SET", required = true)]
    sets: Vec<String>,
    /// Print the formula in x0, x1, ... that holds of exactly the tuples with this structure
    #[arg(long)]
    formula: bool,
    /// Print that formula in the language with y = {} and y = {a, ...}
    #[arg(long)]
    expanded: bool,
    /// Draw the structure as SVG
    #[arg(long, conflicts_with_all = ["formula", "expanded", "json", "dot"])]
    svg: bool,
    /// Draw the structure in Graphviz's DOT language
    #[arg(long, conflicts_with_all = ["formula", "expanded", "json"])]
    dot: bool,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let mut sets = Sets::new();
        let tuple = read_tuple(self.bound.k, &mut sets, "set", &self.sets)?;
        let structure = TcStructure::of(self.bound.k, self.m, &sets, &tuple)?;
        let nodes = structure.nodes().len();
        if self.svg && nodes > MOST_DRAWN {
            return Err(Error::TooLarge(format!("a picture of {nodes} nodes")).into());
        } else if self.svg {
            output::print(structure.to_svg())?;
        } else if self.dot {
            output::print(structure.to_dot())?;
        } else {
            let language = if self.expanded {
                Language::Expanded
            } else {
                Language::Membership
            };
            let formula =
                (self.formula || self.expanded).then(|| structure.defining_formula(language));
            let formula = formula.transpose()?.map(|formula| formula.to_string());
            self.format.print(&Report { structure, formula })?;
        }
        Ok(Status::Success)
    }
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    structure: TcStructure,
    #[serde(skip_serializing_if = "Option::is_none")]
    formula: Option<String>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.formula {
            Some(formula) => f.write_str(formula),
            None => self.structure.fmt(f),
        }
    }
}
