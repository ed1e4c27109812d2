//! `hered import`.

use crate::args::{CertPath, Json, LimitArgs, read_file};
use crate::beyond::Beyond;
use crate::failure::{Outcome, Status};
use crate::json::Range;
use hered::{PathText, Rejection, certificate_json};
use serde::Serialize;
use std::fmt;
use std::path::{Path, PathBuf};

/// Make the bytes of a certificate from its JSON, and verify them
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered export a.hcert --to json > a.json && hered import a.json --cert b.hcert

The bytes are written even if their proof is rejected, so that `hered explain` can show why.

Exit codes: 0 verified, 1 rejected, 2 bad input or usage, 3 a limit was reached.")]
#[command(mut_arg("cert", |cert| cert.help("Write the bytes here")))]
pub struct Args {
    /// The certificate in JSON, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    cert: CertPath,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let input = Some(&*self.file).filter(|file| *file != Path::new("-"));
        self.cert.check(input)?;
        let name = input.map_or("<stdin>".into(), |file| PathText::of(file).to_string());
        let bytes = certificate_json::read(&read_file(&self.file)?, &name)?;
        let certificate = self.cert.cert.as_deref().map(PathText::of);
        let proved = Proved::by(&bytes);
        self.cert.write(&bytes)?;
        let reason = proved.as_ref().err().map(Rejection::to_string);
        let verified = proved.is_ok();
        self.format.print(&Report {
            verified,
            proved: proved.ok(),
            reason,
            certificate,
        })?;
        Ok(if verified {
            Status::Success
        } else {
            Status::Negative
        })
    }
}

/// What `hered-verify` says of the bytes, and where they are.
#[derive(Serialize)]
struct Report {
    verified: bool,
    #[serde(flatten)]
    proved: Option<Proved>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    certificate: Option<PathText>,
}

#[derive(Serialize)]
struct Proved {
    k: u32,
    verdict: bool,
    sentence: String,
    digest: String,
    range: Range,
    #[serde(flatten)]
    beyond: Beyond,
}

impl Proved {
    fn by(bytes: &[u8]) -> Result<Proved, Rejection> {
        let certificate = hered_certs::v2::decode(bytes)?;
        let verified = hered_verify::v2::verify(&certificate)?;
        Ok(Proved {
            k: verified.k(),
            verdict: verified.verdict(),
            sentence: hered_verify::print_sentence(&certificate.statement)?,
            digest: verified.digest().to_string(),
            range: Range(verified.range()),
            beyond: Beyond::of(verified),
        })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(it) = &self.proved {
            writeln!(f, "VERIFIED k={} {}\n{}", it.k, it.verdict, it.sentence)?;
            write!(
                f,
                "digest: {}\nrange: {}\n{}",
                it.digest, it.range.0, it.beyond
            )?;
        }
        (self.reason.iter()).try_for_each(|reason| writeln!(f, "REJECTED: {reason}"))?;
        (self.certificate.iter()).try_for_each(|path| writeln!(f, "written to {path}"))
    }
}
