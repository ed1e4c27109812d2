//! From bytes to a sentence and back: the notation, TPTP, QDIMACS and `hered convert`.

mod caveats;
mod classes;
mod convert;
mod encodings;
mod faults;
mod folding;
mod foreign;
mod json;
mod notation;
mod oversized;
mod printing;
mod provers;
mod qdimacs;
mod sizes;
mod supplied;
mod tptp;
mod tptp_grammar;
mod vocabulary;

use hered::{Digest, Limits, ReadError, Sentence};
use proptest::test_runner::{Config, RngSeed};

#[track_caller]
fn sentence(text: &str) -> Sentence {
    let read = text.parse::<Sentence>();
    read.unwrap_or_else(|error| panic!("{text:.400}\n{}", error.render(false)))
}

#[track_caller]
fn digest(text: &str) -> Digest {
    sentence(text).statement(2).digest()
}

#[track_caller]
fn refusal(text: &str) -> ReadError {
    match text.parse::<Sentence>() {
        Ok(sentence) => panic!("`{text:.400}` was read, as `{sentence}`"),
        Err(error) => error,
    }
}

fn holds(sentence: &Sentence, k: u32) -> bool {
    hered::decide_with(sentence, k, &Limits::new())
        .unwrap()
        .verdict()
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Config::default()
    }
}
