//! `hered structures`.

use crate::args::{Bound, Json, LimitArgs};
use crate::failure::{Outcome, Status};
use hered::paper::TcStructure;
use serde::Serialize;
use std::fmt;

/// List the tc^k_m(l)-structures, one of each isomorphism type
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered structures -k 2 -m 1 -l 1
  hered structures -k 1 -m 2 -l 2 --count

Each line is a structure that `hered structure` reads.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    /// The number of levels below the tuple
    #[arg(short, allow_negative_numbers = true)]
    m: u64,
    /// The length of the tuple
    #[arg(short, allow_negative_numbers = true)]
    l: usize,
    /// Print only how many there are
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        let limits = self.limits.enforce();
        let (k, m, l) = (self.bound.k, self.m, self.l);
        let structures = (!self.count).then(Vec::new);
        let mut report = Report {
            k,
            m,
            l,
            count: 0,
            structures,
        };
        for structure in TcStructure::all(k, m, l, &limits)? {
            let structure = structure?;
            report.count += 1;
            if let Some(structures) = &mut report.structures {
                structures.push(structure);
            }
        }
        self.format.print(&report)?;
        Ok(Status::Success)
    }
}

#[derive(Serialize)]
struct Report {
    k: u32,
    m: u64,
    l: usize,
    count: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    structures: Option<Vec<TcStructure>>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.structures {
            Some(structures) => structures.iter().try_for_each(|one| writeln!(f, "{one:#}")),
            None => write!(f, "{}", self.count),
        }
    }
}
