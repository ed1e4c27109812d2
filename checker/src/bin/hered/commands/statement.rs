//! `hered statement`.

use crate::args::{Bound, Input, Json, LimitArgs};
use crate::failure::{Failure, Outcome, Status};
use serde::Serialize;
use std::fmt;

/// Print the digest of k and a sentence, then the sentence as hered-verify will show it
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered-verify problem.hcert --statement \"$(hered statement -k 2 problem.hk | head -1)\"

Names of bound variables, spacing, comments and spare brackets do not change the digest.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let statement = self.input.problem()?.statement(self.bound.k)?;
        self.format.print(&Report {
            digest: statement.digest().to_string(),
            k: statement.k,
            sentence: hered_verify::print_sentence(&statement).map_err(Failure::bug)?,
        })?;
        Ok(Status::Success)
    }
}

#[derive(Serialize)]
struct Report {
    digest: String,
    k: u32,
    sentence: String,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}\n{}", self.digest, self.sentence)
    }
}
