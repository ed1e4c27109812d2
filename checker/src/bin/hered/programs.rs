//! The two programs' command lines, for completions and man pages.

use clap::{CommandFactory, Parser, ValueEnum};
use std::path::PathBuf;

#[derive(Clone, Copy, ValueEnum)]
pub enum Program {
    Hered,
    HeredVerify,
}

impl Program {
    /// Its command line, given that of `hered`.
    pub fn command(self, hered: fn() -> clap::Command) -> clap::Command {
        match self {
            Program::Hered => hered(),
            Program::HeredVerify => Verifier::command(),
        }
    }
}

// The verifier may not depend on the generators, so its options are described here. A test holds
// this description to the real one.
/// Re-check a certificate about H_k, without search, and print what it proves
#[derive(Parser)]
#[command(name = "hered-verify", version)]
#[command(after_help = "Example:
  hered-verify problem.hcert --statement \"$(hered statement -k 2 problem.hk | head -1)\"

It prints VERIFIED with k and the verdict, then the sentence, its digest, and the range of k for
which the certificate holds.

Exit codes: 0 verified, 1 rejected, 2 usage, or cannot read or write.")]
struct Verifier {
    /// The certificate, or - for standard input
    cert: PathBuf,
    /// Reject a certificate for any other sentence or k
    #[arg(long, value_name = "DIGEST")]
    statement: Option<String>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}
