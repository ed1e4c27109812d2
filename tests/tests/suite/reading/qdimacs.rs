//! The reduction from quantified Boolean formulas.

use super::{digest, holds, seeded};
use hered::{Format, Problem, ReadError, ReadOptions};
use proptest::prelude::*;

fn read(text: &str) -> Result<Problem, ReadError> {
    hered::read(text.as_bytes(), &ReadOptions::new().format(Format::Qdimacs))
}

/// The value of a formula whose variable i + 1 has the quantifier `prefix[i]`.
fn value(prefix: &[&str], clauses: &[Vec<i32>], chosen: &[bool]) -> bool {
    let is_true = |literal: &i32| chosen[literal.unsigned_abs() as usize - 1] == (*literal > 0);
    let with = |choice| value(prefix, clauses, &[chosen, &[choice]].concat());
    match prefix.get(chosen.len()) {
        None => clauses.iter().all(|clause| clause.iter().any(is_true)),
        Some(&"a") => with(false) && with(true),
        Some(_) => with(false) || with(true),
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_sentence_has_the_formulas_value(
        mut prefix in prop::collection::vec(prop::sample::select(&["a", "e", "e"][..]), 5),
        free in 0..3_usize,
        clauses in prop::collection::vec(prop::collection::vec(prop_oneof![1..=5, -5..=-1], 1..4), 0..7),
        k in 1..4_u32,
    ) {
        prefix[..free].fill("e");
        let mut text = format!("p cnf 5 {}\n", clauses.len());
        for (index, quantifier) in prefix.iter().enumerate().skip(free) {
            text += &format!("{quantifier} {} 0\n", index + 1);
        }
        for clause in &clauses {
            text.extend(clause.iter().map(|literal| format!("{literal} ")).chain(["0\n".into()]));
        }
        let problem = read(&text).unwrap();
        prop_assert!(problem.warnings().is_empty());
        prop_assert_eq!(holds(problem.sentence(), k), value(&prefix, &clauses, &[]), "{}", text);
    }
}

#[test]
fn alternations_are_kept_and_literals_go_from_the_outside_in() {
    let text =
        "c start\np cnf 4 3\na 0\na 3 0\ne 0\na 2 0\ne 1 0\n1 -2\n3 0\nc between\n-1 0 0\n%\n0\n";
    let expected = "forall a x3 x2. exists x1. (x3 = a | x2 != a | x1 = a) & x1 != a & false";
    assert_eq!(
        read(text).unwrap().statement(2).unwrap().digest(),
        digest(expected)
    );
    let free = read("p cnf 2 1\na 1 0\n1 2 0").unwrap();
    assert_eq!(
        free.sentence().to_string(),
        "exists a x2. forall x1. x2 = a | x1 = a"
    );
}

#[test]
fn flaws_are_warned_of() {
    for (text, warning) in [
        (
            "p cnf 1 1\n1 2 0",
            "counts 1 variables, but variable 2 occurs",
        ),
        ("p cnf 9 2\n1 2 0", "counts 2 clauses, but the file has 1"),
        (
            "p cnf 1 1\na 1 0\ne 1 0\n1 0",
            "variable 1 is quantified twice",
        ),
        ("p cnf 2 1\n1 2", "the last clause lacks its 0"),
    ] {
        let problem = read(text).unwrap();
        assert!(
            matches!(problem.warnings(), [only] if only.contains(warning)),
            "{:?}",
            problem.warnings()
        );
        assert!(holds(problem.sentence(), 1));
    }
}

#[test]
fn a_spare_zero_is_pointed_out() {
    let problem = read("p cnf 1 1\n1 0\n0\n").unwrap();
    assert!(problem.warnings()[1].contains("the last 0 is an empty clause"));
    assert!(!holds(problem.sentence(), 1));
}

#[test]
fn faults_are_refused_at_their_place() {
    for (text, place, words) in [
        ("", (1, 1), "expected the header"),
        ("1 2 0", (1, 1), "expected the header"),
        ("p cnf two 1", (1, 7), "expected a count"),
        ("p cnf 2\n1 2 0", (1, 1), "on one line"),
        (
            "p cnf 1 1\n% note\n1 0",
            (2, 1),
            "a comment starts with `c`",
        ),
        ("p cnf 1 1\na -1 0", (2, 3), "expected a variable"),
        ("p cnf 1 1\ne 1", (2, 4), "found the end of the input"),
        ("p cnf 1 1\n1 0\na 1 0", (3, 1), "before the first clause"),
        ("p cnf 1 1\n1 c 0", (2, 3), "expected a literal"),
        ("p cnf 1 1\nd 1 0", (2, 1), "DQDIMACS"),
        ("p cnf 1 1\n-2147483648 0", (2, 1), "expected a literal"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
        assert_eq!(error.position(), Some(place), "{error}");
    }
    let error = read("p cnf 0 0").unwrap().statement(0).unwrap_err();
    assert_eq!(error.message(), "QDIMACS needs k ≥ 1");
}
