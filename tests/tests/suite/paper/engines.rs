//! Figures 1 and 2, and Theorem 3.14.

use super::*;
use crate::properties::formula::sentences;
use hered::Sentence;
use hered::paper::{Engine, Error, Measure};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

fn run(engine: Engine, text: &str, k: u32) -> Result<bool, Error> {
    engine.decide(&text.parse().unwrap(), k, &Limits::new())
}

fn measure(text: &str) -> (u64, u64, Option<u64>) {
    let measure = Measure::of(&text.parse().unwrap());
    (measure.rank(), measure.blocks(), measure.block_size())
}

/// Defines `up(x, y)`: y is x inside 2^n pairs of braces. Each level uses the one below once.
fn tower(n: usize) -> String {
    let level = |i: usize| {
        format!(
            "def up{}(x, y) := exists z. forall u v. u = x & v = z | u = z & v = y -> up{i}(u, v);",
            i + 1
        )
    };
    format!(
        "def up0(x, y) := x in y; {} def up(x, y) := up{n}(x, y);",
        String::from_iter((0..n).map(level))
    )
}

/// Compares an engine with the solver on the random sentences that are `small` for it.
fn agrees(engine: Engine, k: u32, depth: u32, count: u32, small: fn(&Measure) -> bool) {
    let mut runner = TestRunner::new(cases(count));
    let (strategy, count) = (sentences(depth), runner.config().cases);
    let mut verdicts = [0; 2];
    while verdicts[0] + verdicts[1] < count {
        let text = strategy
            .new_tree(&mut runner)
            .unwrap()
            .current()
            .text(&[], variable);
        let sentence: Sentence = text.parse().unwrap();
        if small(&Measure::of(sentence.as_formula())) {
            let expected = verdict(&sentence, k);
            assert_eq!(
                run(engine, &text, k).unwrap(),
                expected,
                "{engine} k={k} {text}"
            );
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(
        verdicts.iter().all(|&some| some > count / 10),
        "{verdicts:?}"
    );
}

#[test]
fn figure_1_agrees_with_the_solver() {
    agrees(Engine::SkSat, 0, 4, 100, |_| true);
    agrees(Engine::SkSat, 1, 2, 60, |measure| measure.rank() == 2);
    agrees(Engine::SkSat, 1, 2, 12, |measure| measure.rank() == 3);
}

#[test]
fn figure_2_agrees_with_the_solver() {
    agrees(Engine::BSat, 0, 4, 100, |_| true);
    agrees(Engine::BSat, 1, 2, 50, |m| {
        m.blocks() == 2 && m.block_size() <= Some(2)
    });
    for k in [2, 3] {
        agrees(Engine::BSat, k, 3, 50, |m| {
            m.blocks() == 1 && m.block_size() <= Some(4)
        });
    }
}

#[test]
fn distances_agrees_with_the_solver() {
    agrees(Engine::Distances, 1, 5, 200, |_| true);
}

#[test]
fn the_figures_see_as_deep_as_they_must() {
    for (text, truth) in [
        ("forall x. exists y. y in x", false),
        (
            "forall x. (exists y. y in x) -> exists y. y in x & exists z. z in y",
            false,
        ),
        ("exists x. exists y. y in x & forall z. z notin y", true),
        ("forall x y. (forall t. t in x <-> t in y) -> x = y", true),
        ("forall x y. exists z. x in z & y in z", false),
    ] {
        for engine in [Engine::SkSat, Engine::BSat, Engine::Distances] {
            assert_eq!(run(engine, text, 1).unwrap(), truth, "{engine} {text}");
        }
    }
}

#[test]
fn a_loop_that_stops_early_finishes_beyond_the_range() {
    for engine in [Engine::SkSat, Engine::BSat] {
        assert!(run(engine, "exists x. forall y. y notin x", 2).unwrap());
        assert!(!run(engine, "forall x. exists y. y in x", 3).unwrap());
    }
}

#[test]
fn distances_are_kept_in_binary() {
    for (sentence, truth) in [
        ("forall x. exists y. up(x, y)", true),
        ("forall y. y != {} -> exists x. up(x, y)", false),
        ("forall x y z. up(x, y) & up(x, z) -> y = z", true),
        ("exists x y z. up(x, y) & up(y, z) & up(x, z)", false),
        (
            "forall x y. up(x, y) -> exists a b. x in a & y in b & up(a, b)",
            true,
        ),
    ] {
        assert_eq!(
            run(Engine::Distances, &(tower(40) + sentence), 1).unwrap(),
            truth,
            "{sentence}"
        );
    }
    let too_far = run(
        Engine::Distances,
        &(tower(70) + "forall x. exists y. up(x, y)"),
        1,
    );
    assert!(matches!(too_far, Err(Error::TooLarge(_))), "{too_far:?}");
}

#[test]
fn distances_counts_the_sets_below_a_height() {
    for count in [4, 5] {
        let names = variables(count);
        let low = names.iter().map(|x| format!(" & ~(exists y. up(y, {x}))"));
        let apart = (0..count).flat_map(|i| (0..i).map(move |j| format!(" & x{i} != x{j}")));
        let text = format!(
            "{} exists {}. true{}",
            tower(2),
            names.join(" "),
            String::from_iter(low.chain(apart))
        );
        assert_eq!(run(Engine::Distances, &text, 1).unwrap(), count == 4);
    }
}

#[test]
fn sentences_are_measured_in_their_best_prenex_form() {
    assert_eq!(measure("true"), (0, 0, Some(0)));
    assert_eq!(
        measure("forall x y. (forall t. t in x <-> t in y) -> x = y"),
        (3, 2, Some(2))
    );
    assert_eq!(
        measure("(exists x. x = x) & ~(forall y. y = y)"),
        (1, 1, Some(2))
    );
    assert_eq!(
        measure("(exists x. x = x) & forall y. exists z. y in z"),
        (2, 2, Some(2))
    );
    assert_eq!(
        measure("forall x. x = x <-> exists y. y in x"),
        (2, 2, Some(2))
    );
    assert_eq!(
        measure(&(tower(40) + "forall x y. up(x, y)")),
        (122, 81, Some(2))
    );
}
