//! `hered archive find`.

use super::list;
use super::query::Query;
use crate::args::{Json, LimitArgs};
use crate::failure::{Outcome, Status};

/// Look up a statement, a name or a digest, and verify the certificates that are found
#[derive(clap::Args)]
#[command(
    override_usage = "hered archive find [--json] <DIR> <NAME|DIGEST>
       hered archive find [OPTIONS] <DIR> -k <K> <FILE|-e <TEXT>>",
    after_help = "Examples:
  hered archive find archive -k 2 -e 'exists x. forall t. t notin x'
  hered archive find archive pairing

`hered archive path` prints the file of a certificate.

Exit codes: 0 found, 1 not found or damaged, 2 bad input or usage, 3 a limit was reached."
)]
pub struct Args {
    #[command(flatten)]
    query: Query,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let (archive, entries) = self.query.answer()?;
        list::print(&archive, &entries, self.format)?;
        Ok(Status::Success)
    }
}
