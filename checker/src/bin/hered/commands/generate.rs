//! `hered generate`.

use crate::args::{Json, LimitArgs, parse_k};
use crate::failure::{Outcome, Status};
use crate::output;
use hered::Sentence;
use hered::crosscheck::Generator;
use std::io;

/// Print seeded sentences that are hard to get right by luck, one a line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered generate --count 5 --seed 7
  hered generate --count 1000 --alternations 3 --table -k 2 > sentences.tsv

About half are true, and many depend on k. The same options always give the same sentences.

Exit codes: 0 done, 2 bad usage, 3 a limit was reached.")]
pub struct Args {
    /// How many sentences
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: usize,
    #[command(flatten)]
    stream: Stream,
    /// Print a table with names, for batch and crosscheck
    #[arg(long, conflicts_with = "json")]
    table: bool,
    /// Give the table a column k with this value
    #[arg(short, requires = "table", value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<u32>,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

/// `[--seed S] [--alternations N]`.
#[derive(Clone, Copy, clap::Args)]
pub struct Stream {
    /// Which stream of sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// How often the quantifiers alternate at least, from 1 to 12
    #[arg(long, value_name = "N", default_value_t = 2)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=12))]
    alternations: u32,
}

impl Stream {
    /// The sentences, each named by the seed and its place.
    pub fn named(self) -> impl Iterator<Item = (String, Sentence)> {
        let names = (1u64..).map(move |place| format!("seed{}-{place}", self.seed));
        names.zip(Generator::new(self.seed).alternations(self.alternations))
    }
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        output::stream(|out| match self.write(out) {
            // As under `head`: the reader has all that it wants.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
            written => written,
        })?;
        Ok(Status::Success)
    }

    fn write(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let (heading, k) = self
            .k
            .map(|k| ("k\t", format!("{k}\t")))
            .unwrap_or_default();
        if self.table {
            writeln!(out, "name\t{heading}sentence")?;
        }
        for (name, sentence) in self.stream.named().take(self.count) {
            // Definitions come on lines of their own.
            let sentence = sentence.to_string().replace('\n', " ");
            if self.format.json {
                writeln!(
                    out,
                    "{}",
                    serde_json::json!({"name": name, "sentence": sentence})
                )?;
            } else if self.table {
                writeln!(out, "{name}\t{k}{sentence}")?;
            } else {
                writeln!(out, "{sentence}")?;
            }
        }
        out.flush()
    }
}
