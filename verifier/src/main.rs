//! The `hered-verify` command: reads a certificate, checks it, and says what it proves.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

use clap::Parser;
use hered_certs::{Digest, MAGIC, Statement, mishap, v2::decode};
use hered_verify::{Verified, print_sentence_in_pieces, v2::verify};
use std::io::{self, BufWriter, Read, Write};
use std::process::{Command, ExitCode, Stdio};
use std::{env, error::Error, fs::File, hint::black_box, path::PathBuf};

const AFTER_HELP: &str =
    "Exit codes: 0 verified, 1 rejected, 2 usage, cannot read or write, or out of memory.

Examples:
  hered-verify problem.hcert
  hered-verify problem.hcert --statement \"$(hered statement -k 2 problem.hk | head -1)\"";

/// Set for the copy of this program that [`in_child`] starts.
const CHILD: &str = "HERED_VERIFY_CHILD";

/// Re-check a certificate about H_k, without search, and print what it proves
#[derive(Parser)]
#[command(version = concat!(env!("CARGO_PKG_VERSION"), " (reads certificate format 1 or 2)"))]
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
    // The costliest files known take a sixth of this.
    let ample = bytes.len().saturating_mul(256).max(1 << 20);
    let is_short = black_box(&mut Vec::<u8>::new()).try_reserve(ample).is_err();
    if is_short && env::var_os(CHILD).is_none() {
        let why = "error: out of memory, so the file was not checked";
        return in_child(&args, &bytes).map_or_else(|| fail(2, why.into()), ExitCode::from);
    }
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
    let mut start = input.by_ref().take(4096);
    start.read_to_end(&mut bytes)?;
    if bytes.starts_with(&MAGIC) {
        input.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Rust aborts when memory is refused. So where that may happen, a copy of this program does the work.
fn in_child(args: &Args, bytes: &[u8]) -> Option<u8> {
    let mut command = Command::new(env::current_exe().ok()?);
    command.arg("-").args(args.json.then_some("--json"));
    command.args(args.statement.map(|digest| format!("--statement={digest}")));
    let mut child = command.env(CHILD, "1").stdin(Stdio::piped()).spawn().ok()?;
    let sent = child.stdin.take()?.write_all(bytes);
    let code = child.wait().ok()?.code().filter(|_| sent.is_ok())?;
    u8::try_from(code).ok().filter(|&code| code <= 2)
}

/// What a certificate proves, or the reason to reject it. No reason quotes the file.
fn check(args: &Args, bytes: &[u8]) -> Result<(Statement, Verified), Box<dyn Error>> {
    let hint = || mishap(bytes).map_or(String::new(), |cause| format!("; perhaps {cause}"));
    let certificate = decode(bytes).map_err(|error| format!("{error}{}", hint()))?;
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
    let (format, theory) = (verified.format_version(), verified.set_theory());
    let mut sentence = print_sentence_in_pieces(of).map_err(io::Error::other)?;
    if !json {
        writeln!(out, "VERIFIED k={k} {verdict}")?;
        sentence.try_for_each(|piece| out.write_all(piece.as_bytes()))?;
        writeln!(out, "\ndigest: {digest}\nrange: {range}")?;
        let also = |theory| format!("also: {verdict} in V_omega and in every model of {theory}\n");
        return out.write_all(theory.map_or(String::new(), also).as_bytes());
    }
    let start = format!(r#"{{"verified":true,"k":{k},"verdict":{verdict},"sentence":""#);
    out.write_all(start.as_bytes())?;
    // Of the characters that JSON escapes, a sentence has only line breaks.
    sentence.try_for_each(|piece| out.write_all(piece.replace('\n', "\\n").as_bytes()))?;
    let least = range.least();
    let greatest = range.greatest().map_or("null".into(), |k| k.to_string());
    let range = format!(r#""range":{{"least":{least},"greatest":{greatest}}}"#);
    write!(out, r#"","digest":"{digest}",{range},"#)?;
    let theory = theory.map_or("null".into(), |theory| format!(r#""{theory}""#));
    writeln!(out, r#""format":{format},"set_theory":{theory}}}"#)
}

fn fail(code: u8, message: String) -> ExitCode {
    // If stderr fails too, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(code)
}
