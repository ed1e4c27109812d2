//! The `hered-verify` command: reads a certificate, checks it, and says what it proves.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

use clap::Parser;
use hered_certs::{Digest, FORMAT_VERSION, MAGIC, decode};
use hered_verify::{print_sentence, verify};
use std::io::{self, Read, Write};
use std::{error::Error, fs::File, path::PathBuf, process::ExitCode};

const AFTER_HELP: &str = "Exit codes: 0 verified, 1 rejected, 2 usage, or cannot read or write.

Examples:
  hered-verify problem.hcert
  hered-verify problem.hcert --statement \"$(hered statement -k 2 problem.hk | head -1)\"";

/// Re-check a certificate about H_k, without search, and print what it proves
#[derive(Parser)]
#[command(version = concat!(env!("CARGO_PKG_VERSION"), " (reads certificate format 1)"))]
#[command(after_help = AFTER_HELP)]
struct Args {
    /// The certificate, or - for standard input
    cert: PathBuf,
    /// Reject a certificate for any other sentence or k
    #[arg(long, value_name = "DIGEST")]
    statement: Option<Digest>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

fn main() -> ExitCode {
    let args = Args::parse();
    let bytes = match read(&args) {
        Ok(bytes) => bytes,
        Err(error) => return fail(2, format!("error: cannot read {:?}: {error}", args.cert)),
    };
    // One write, so that a reader like `head -1` does not break the pipe.
    let (code, report) = match check(&args, &bytes) {
        Ok(report) => (0, report),
        Err(why) if !args.json => return fail(1, format!("REJECTED: {why}")),
        Err(why) => (1, format!(r#"{{"verified":false,"reason":"{why}"}}"#)),
    };
    match io::stdout().write_all((report + "\n").as_bytes()) {
        Ok(()) => ExitCode::from(code),
        Err(error) => fail(2, format!("error: cannot write the result: {error}")),
    }
}

fn read(args: &Args) -> io::Result<Vec<u8>> {
    let mut input: Box<dyn Read> = match args.cert.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ => Box::new(File::open(&args.cert)?),
    };
    // What is no certificate may have no end.
    let mut bytes = Vec::new();
    let mut start = input.by_ref().take(MAGIC.len() as u64);
    start.read_to_end(&mut bytes)?;
    if bytes == MAGIC {
        input.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// The report on a certificate, or the reason to reject it. No reason quotes the file.
fn check(args: &Args, bytes: &[u8]) -> Result<String, Box<dyn Error>> {
    let certificate = decode(bytes)?;
    let verified = verify(&certificate)?;
    let (k, verdict) = (verified.k(), verified.verdict());
    let (digest, range) = (verified.digest(), verified.range());
    if let Some(wanted) = args.statement.filter(|&wanted| wanted != digest) {
        let why = format!("it is for another sentence or k: its digest is {digest}, not {wanted}");
        return Err(why.into());
    }
    let sentence = print_sentence(&certificate.statement)?;
    if !args.json {
        return Ok(format!(
            "VERIFIED k={k} {verdict}\n{sentence}\ndigest: {digest}\nrange: {range}"
        ));
    }
    let least = range.least();
    let greatest = range.greatest().map_or("null".into(), |k| k.to_string());
    // The sentence is printable ASCII with line breaks, for which Rust's quoting is JSON's.
    Ok(format!(
        "{{\"verified\":true,\"k\":{k},\"verdict\":{verdict},\"sentence\":{sentence:?},\
         \"digest\":\"{digest}\",\"range\":{{\"least\":{least},\"greatest\":{greatest}}},\
         \"format\":{FORMAT_VERSION}}}"
    ))
}

fn fail(code: u8, message: String) -> ExitCode {
    // If stderr fails too, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(code)
}
