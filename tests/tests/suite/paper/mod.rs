//! The paper's statements, tested on concrete sets, and the commands that try them out.
//!
//! `docs/paper.md` names these tests, item by item. `PROPTEST_CASES` asks for more cases.

mod axioms;
mod commands;
mod elimination;
mod engines;
mod evaluation;
mod files;
mod game;
mod manual;
mod structures;

use hered::paper::{Set, Sets, TcStructure, evaluate_bounded};
use hered::{Formula, Limits};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// So many cases, unless `PROPTEST_CASES` is set.
fn cases(cases: u32) -> ProptestConfig {
    let default = ProptestConfig::default();
    ProptestConfig {
        cases: if std::env::var_os("PROPTEST_CASES").is_some() {
            default.cases
        } else {
            cases
        },
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..default
    }
}

/// How to build sets, each from earlier ones, counted back from the latest.
type Recipe = Vec<Vec<usize>>;

fn recipes(sets: usize) -> impl Strategy<Value = Recipe> {
    prop::collection::vec(prop::collection::vec(0..5usize, 1..=3), 0..=sets)
}

/// The sets of `start`, followed by those that `recipe` builds from them in H_k.
fn build(sets: &mut Sets, k: u32, start: &[Set], recipe: &Recipe) -> Vec<Set> {
    let mut built = start.to_vec();
    for picks in recipe {
        let members = picks
            .iter()
            .take(k as usize)
            .map(|back| built[built.len() - 1 - back % built.len()]);
        built.push(sets.set(members));
    }
    built
}

/// The last `length` sets of a list, with repeats if it is shorter.
fn last(built: &[Set], length: usize) -> Vec<Set> {
    built.iter().rev().cycle().take(length).copied().collect()
}

fn variable(index: usize) -> String {
    format!("x{index}")
}

fn variables(count: usize) -> Vec<String> {
    (0..count).map(variable).collect()
}

/// Each name with the set at its place.
fn assign<'a>(names: &'a [String], tuple: &[Set]) -> Vec<(&'a str, Set)> {
    names
        .iter()
        .map(String::as_str)
        .zip(tuple.iter().copied())
        .collect()
}

/// Whether a bounded formula in x0, x1, … holds of `tuple`.
fn holds(formula: &Formula, sets: &Sets, tuple: &[Set]) -> bool {
    evaluate_bounded(formula, sets, &assign(&variables(tuple.len()), tuple)).unwrap()
}

/// The certified truth value of any formula in x0, x1, … at `tuple`.
fn decided(formula: &Formula, k: u32, sets: &Sets, tuple: &[Set]) -> bool {
    let names = variables(tuple.len());
    let decision = hered::paper::evaluate(formula, k, sets, &assign(&names, tuple), &Limits::new());
    decision.unwrap().verdict()
}

fn verdict(sentence: &hered::Sentence, k: u32) -> bool {
    hered::decide_with(sentence, k, &Limits::new())
        .unwrap()
        .verdict()
}

fn tc(k: u32, depth: u64, sets: &Sets, tuple: &[Set]) -> TcStructure {
    TcStructure::of(k, depth, sets, tuple).unwrap()
}

fn all(k: u32, depth: u64, length: usize) -> Vec<TcStructure> {
    let limits = Limits::new();
    TcStructure::all(k, depth, length, &limits)
        .unwrap()
        .map(Result::unwrap)
        .collect()
}
