//! Makes a suite from Metamath's set.mm, with its own proofs as the expected answers.
//!
//! `database` reads the statements, `grammar` parses them, `vocabulary` finds the definitions and
//! the proofs that hold in H_k, and `sentence` writes a theorem in hered's notation.

mod database;
mod grammar;
mod sentence;
mod vocabulary;

use clap::Parser;
use database::{Database, Kind};
use grammar::Grammar;
use hered::suite::tsv_line;
use std::collections::HashSet;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use vocabulary::Vocabulary;

/// Print the theorems of set.mm that hold in H_k for k ≥ 2, as a table for `hered batch`
#[derive(Parser)]
#[command(
    name = "setmm",
    after_help = "Example:
  cargo run --release -p hered-bench --bin setmm > setmm.tsv"
)]
struct Args {
    /// The database. Debian's package metamath-databases has it
    #[arg(default_value = "/usr/share/metamath/databases/set.mm")]
    database: PathBuf,
    /// Add the theorems whose proofs use other axioms, with no expected answer
    #[arg(long)]
    all: bool,
}

fn main() -> ExitCode {
    let args = Args::parse();
    let text = std::fs::read_to_string(&args.database).map_err(|error| error.to_string());
    let written = (text.and_then(|text| table(&text, args.all)))
        .map_err(|error| format!("{}: {error}", args.database.display()))
        .and_then(|table| {
            (io::stdout().write_all(table.as_bytes())).map_err(|error| error.to_string())
        });
    written.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

/// A row for each theorem that is a sentence, and is not one that came before.
fn table(text: &str, all: bool) -> Result<String, String> {
    let database = Database::read(text)?;
    let grammar = Grammar::new(&database);
    let vocabulary = Vocabulary::new(&database, &grammar)?;
    let mut table = String::from("name\tk\texpected\tbasis\tsentence\n");
    let mut seen = HashSet::new();
    for theorem in &database.assertions {
        let is_proved = vocabulary.holds(theorem.label);
        let is_claim = theorem.kind == Kind::Theorem && theorem.typecode == "|-";
        if !is_claim || theorem.has_hypotheses || !(is_proved || all) {
            continue;
        }
        let Some(text) = sentence::write(&grammar.parse(theorem)?, &vocabulary) else {
            continue;
        };
        if seen.insert((text.clone(), is_proved)) {
            let [expected, basis] = if is_proved {
                ["true", "proof"]
            } else {
                ["?", "none"]
            };
            table += &(tsv_line([theorem.label, "2", expected, basis, &text]) + "\n");
        }
    }
    Ok(table)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALL: &str = include_str!("small.mm");

    /// The name, the expected answer and the sentence of each row.
    fn rows(all: bool) -> Vec<[String; 3]> {
        let table = table(SMALL, all).unwrap();
        let cells = table
            .lines()
            .skip(1)
            .map(|line| Vec::from_iter(line.split('\t')));
        Vec::from_iter(cells.map(|cells| [0, 2, 4].map(|column| cells[column].to_owned())))
    }

    #[test]
    fn a_theorem_is_expected_only_if_its_whole_proof_holds_in_h_k() {
        let names = |all, expected| {
            let rows = rows(all).into_iter().filter(|row| row[1] == expected);
            Vec::from_iter(rows.map(|[name, ..]| name)).join(" ")
        };
        let proved = "same in-single bounded no-capture";
        assert_eq!([names(false, "true"), names(true, "true")], [proved; 2]);
        assert_eq!(names(false, "?"), "");
        assert_eq!(names(true, "?"), "unions by-lemma unfinished by-fake");
    }

    #[test]
    fn the_sentences_mean_what_the_theorems_say() {
        for [name, _, sentence] in rows(true) {
            let verdict = hered::decide(&sentence, 2).unwrap().verdict();
            assert_eq!(verdict, name != "unions", "{name}: {sentence}");
        }
        let single = "def mm_csn(A0) := {x1 | x1 = A0}; ∀x0 (x0 ∈ mm_csn(x0))";
        assert_eq!(rows(false)[1][2], single);
    }

    #[test]
    fn a_damaged_database_is_refused_with_the_cause() {
        for (more, cause) in [
            ("$( open", "comment"),
            ("cut $p |- x = x", "cut has no end"),
            ("$}", "no block"),
            ("$[ more.mm $]", "includes"),
            ("odd $p |- x = $= ax-7 $.", "odd fits no"),
        ] {
            let error = table(&format!("{SMALL} {more}"), true).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}
