//! The `hered-verify` command: reads a certificate, checks it, and says what it proves.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

use clap::Parser;
use hered_certs::{Digest, FORMAT_VERSION, MAGIC, Statement, decode};
use hered_verify::{Verified, print_sentence_in_pieces, verify};
use std::io::{self, BufWriter, Read, Write};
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
    // Any usual report is one write, so that a reader like `head -1` does not break the pipe.
    let mut out = BufWriter::with_capacity(65_536, io::stdout());
    let (code, written) = match check(&args, &bytes) {
        Ok((statement, verified)) => (0, report(&mut out, args.json, &statement, verified)),
        Err(why) if !args.json => return fail(1, format!("REJECTED: {why}")),
        Err(why) => (1, writeln!(out, r#"{{"verified":false,"reason":"{why}"}}"#)),
    };
    match written.and_then(|()| out.flush()) {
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

/// What a certificate proves, or the reason to reject it. No reason quotes the file.
fn check(args: &Args, bytes: &[u8]) -> Result<(Statement, Verified), Box<dyn Error>> {
    let certificate = decode(bytes)?;
    let verified = verify(&certificate)?;
    let digest = verified.digest();
    if let Some(wanted) = args.statement.filter(|&wanted| wanted != digest) {
        let why = format!("it is for another sentence or k: its digest is {digest}, not {wanted}");
        return Err(why.into());
    }
    Ok((certificate.statement, verified))
}

fn report(mut out: impl Write, json: bool, of: &Statement, verified: Verified) -> io::Result<()> {
    let (k, verdict) = (verified.k(), verified.verdict());
    let (digest, range) = (verified.digest(), verified.range());
    let mut sentence = print_sentence_in_pieces(of).map_err(io::Error::other)?;
    if !json {
        writeln!(out, "VERIFIED k={k} {verdict}")?;
        sentence.try_for_each(|piece| out.write_all(piece.as_bytes()))?;
        return writeln!(out, "\ndigest: {digest}\nrange: {range}");
    }
    let start = format!(r#"{{"verified":true,"k":{k},"verdict":{verdict},"sentence":""#);
    out.write_all(start.as_bytes())?;
    // Of the characters that JSON escapes, a sentence has only line breaks.
    sentence.try_for_each(|piece| out.write_all(piece.replace('\n', "\\n").as_bytes()))?;
    let least = range.least();
    let greatest = range.greatest().map_or("null".into(), |k| k.to_string());
    let range = format!(r#""range":{{"least":{least},"greatest":{greatest}}}"#);
    write!(out, r#"","digest":"{digest}",{range},"#)?;
    writeln!(out, r#""format":{FORMAT_VERSION}}}"#)
}

fn fail(code: u8, message: String) -> ExitCode {
    // If stderr fails too, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(code)
}
