//! Deep, wide and shared sentences, and the limits. The tests' threads have small stacks.

use super::{digest, holds, refusal, sentence};
use hered::{Notation, ReadOptions};

const DEEP: usize = 100_000;

fn tower(first: &str, step: &str, last: &str) -> String {
    let level = |n: usize| {
        step.replace('@', &format!("d{}", n - 1))
            .replace('#', &format!("d{n}"))
    };
    format!(
        "def {first}; {} {last}",
        String::from_iter((1..=40).map(level))
    )
}

#[test]
fn forty_definitions_that_double_stay_shared() {
    for text in [
        tower(
            "d0(a) := a notin a",
            "def #(a) := @(a) & forall t in a. @(t);",
            "forall x. d40(x)",
        ),
        tower(
            "d0(a) := a = a",
            "def #(a) := @(a) | @({a});",
            "forall x. d40(x)",
        ),
        tower("d0 := {}", "def # := <@, @>;", "d40 = d40"),
        tower(
            "d0(a, b) := {a}",
            "def #(a, b) := @(a ∪ b, b) ∩ @(a ∪ b, b);",
            "∀x,y (d40(x, y) = x)",
        ),
    ] {
        let sentence = sentence(&text);
        let statement = sentence.statement(2);
        assert!(
            statement.formulas.len() < 10_000,
            "{}",
            statement.formulas.len()
        );
        let notations = [Notation::Ascii, Notation::Unicode, Notation::Latex];
        let verified = hered_verify::print_sentence(&statement).unwrap();
        for printed in notations
            .map(|n| sentence.to_text(n))
            .into_iter()
            .chain([verified])
        {
            assert_eq!(digest(&printed), statement.digest());
        }
        assert!(sentence.to_smtlib(None).len() < 1 << 20);
        assert!(hered::read(sentence.to_tptp(None).as_bytes(), &ReadOptions::new()).is_ok());
    }
}

#[test]
fn shared_definitions_keep_their_meaning_in_tptp() {
    for (first, truth) in [("d0(a) := a notin a", true), ("d0(a) := a in a", false)] {
        let tptp = sentence(&tower(
            first,
            "def #(a) := @(a) & ~~@(a);",
            "forall x. d40(x)",
        ))
        .to_tptp(None);
        assert!(tptp.contains(", definition,"));
        let again = hered::read(tptp.as_bytes(), &ReadOptions::new()).unwrap();
        assert_eq!(holds(again.sentence(), 2), truth);
    }
}

#[test]
fn deep_nesting_is_read() {
    for (opening, closing, formulas) in [
        ("~", "", DEEP),
        ("(", ")", 1),
        ("forall x. ", "", 1),
        ("(", " & x = x)", 2),
        ("exists x in x. ", "", 2 * DEEP + 1),
    ] {
        let text = format!(
            "forall x. {}x = x{}",
            opening.repeat(DEEP),
            closing.repeat(DEEP)
        );
        assert_eq!(
            sentence(&text).statement(2).formulas.len(),
            formulas,
            "{opening}"
        );
    }
}

#[test]
fn deep_nesting_is_printed_in_every_format() {
    let sentence = sentence(&format!("forall x. {}x = x", "~".repeat(DEEP)));
    assert_eq!(
        digest(&sentence.to_string()),
        sentence.statement(2).digest()
    );
    let again = hered::read(sentence.to_tptp(None).as_bytes(), &ReadOptions::new()).unwrap();
    assert_eq!(
        again.sentence().statement(2).digest(),
        sentence.statement(2).digest()
    );
    assert_eq!(
        sentence.to_smtlib_arithmetic().matches("(not ").count(),
        DEEP + 1
    );
}

#[test]
fn past_a_limit_the_refusal_names_it() {
    let composed = tower("d0(a) := {a}", "def #(a) := @(@(a));", "d40(∅) = ∅");
    for (text, words) in [
        (
            "~".repeat(1_000_001) + "true",
            "deeper than the limit of 1000000",
        ),
        ("{∅}^1000001 = ∅".into(), "more than the limit of 1000000"),
        (composed, "the definitions unfold to more than the limit"),
    ] {
        let error = refusal(&text);
        assert!(
            error.is_limit() && error.message().contains(words),
            "{error}"
        );
    }
    let error = hered::read(&vec![0; hered::MAX_INPUT_BYTES + 1], &ReadOptions::new()).unwrap_err();
    assert!(error.is_limit(), "{error}");
}
