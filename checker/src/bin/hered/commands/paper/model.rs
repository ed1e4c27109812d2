//! `hered model`.

use crate::args::{Bound, Json, LimitArgs};
use crate::failure::{Outcome, Status};
use crate::output;
use hered::paper::CycleModel;
use serde::Serialize;
use std::fmt;

/// Without `--stages`, a second stage is shown if the model then has at most so many elements.
const SCREENFUL: usize = 40;

/// The most stages. At k = 1 they are small, so the number of elements sets no limit.
const MOST_STAGES: usize = 100_000;

/// Print the first stages of the model that shows S_k is not finitely axiomatisable
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered model -k 2 --cycle 3

The model satisfies V_0, V_k, E, B_k and C_i for i < N, but not C_N.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    /// The length of the cycle that is stage 0
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    cycle: usize,
    /// How many stages to add [default: 2 if they fit a screen, else 1]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    stages: Option<usize>,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let (k, cycle) = (self.bound.k, self.cycle);
        let mut model = CycleModel::new(k, cycle)?;
        let stages = self.stages.unwrap_or(1);
        if stages > MOST_STAGES {
            return Err(hered::paper::Error::TooLarge(format!("over {stages} elements")).into());
        }
        (0..stages).try_for_each(|_| model.grow())?;
        let size = |model: &CycleModel| model.stages().map(|stage| stage.len()).sum::<usize>();
        if self.stages.is_none() && size(&model) <= SCREENFUL {
            let mut larger = model.clone();
            if larger.grow().is_ok() && size(&larger) <= SCREENFUL {
                model = larger;
            }
        }
        let name = |element: usize| format!("{}{element}", if element < cycle { 'c' } else { 's' });
        let element = |element| Element {
            name: name(element),
            members: model
                .members(element)
                .into_iter()
                .flatten()
                .copied()
                .map(name)
                .collect(),
        };
        let stages = model
            .stages()
            .map(|stage| stage.map(element).collect())
            .collect();
        self.format.print(&Report { k, cycle, stages })?;
        Ok(Status::Success)
    }
}

#[derive(Serialize)]
struct Element {
    name: String,
    members: Vec<String>,
}

#[derive(Serialize)]
struct Report {
    k: u32,
    cycle: usize,
    /// The elements that each stage adds.
    stages: Vec<Vec<Element>>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut total = 0;
        for (number, stage) in self.stages.iter().enumerate() {
            total += stage.len();
            writeln!(f, "stage {number}: {}", output::counted(total, "element"))?;
            for Element { name, members } in stage {
                writeln!(f, "  {name} = {{{}}}", members.join(", "))?;
            }
        }
        Ok(())
    }
}
