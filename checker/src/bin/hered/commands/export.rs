//! `hered export`.

use crate::args::LimitArgs;
use crate::failure::{Failure, Outcome, Status};
use crate::{files, guard, output};
use std::path::PathBuf;

/// Print a certificate as JSON, or as a theorem in Coq
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered export union.hcert --to json > union.json
  hered export union.hcert --to coq --library hered-coq > Union.v
  make -C hered-coq proofs && coqc -Q hered-coq/theories Hered Union.v

Exit codes: 0 printed, 1 rejected, 2 usage or a file that cannot be read or written, 3 a limit
was reached.")]
pub struct Args {
    /// The certificate, or - for standard input
    cert: PathBuf,
    /// The form to print
    #[arg(long, value_name = "FORM")]
    to: To,
    /// Also write the sources of the Coq library that the theorem needs into this folder
    #[arg(long, value_name = "DIR")]
    library: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum To {
    /// Its tables, which `hered import` reads. The proof is not checked, and may be wrong
    Json,
    /// A Coq file that states the verdict as a theorem and proves it
    Coq,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        if self.library.is_some() && self.to != To::Coq {
            return Err(Failure::bad_input("--library is for --to coq"));
        }
        let bytes = files::read_certificate(&self.cert)?;
        let text = match self.to {
            To::Json => hered::certificate_json::write(&bytes),
            To::Coq => hered::coq::theorem(&bytes),
        };
        let text =
            text.map_err(|why| Failure::negative(format!("the certificate is rejected: {why}")))?;
        if let Some(folder) = &self.library {
            guard::disarm();
            guard::uninterrupted(|| hered::coq::write_library(folder))
                .map_err(|error| Failure::file("write the library to", folder, error))?;
        }
        if self.to == To::Json && text.len() > hered::MAX_INPUT_BYTES {
            output::warning("this is more JSON than `hered import` reads, so keep the certificate");
        }
        output::print(text)?;
        Ok(Status::Success)
    }
}
