//! TPTP problems as sentences about H_k.

use super::{digest, holds};
use hered::{Limits, Problem, ReadError, ReadOptions};
use hered_tests::Sandbox;
use std::time::Duration;

pub(super) fn read(text: &str) -> Result<Problem, ReadError> {
    hered::read(text.as_bytes(), &ReadOptions::new())
}

/// A problem with these axioms, between semicolons, and this conjecture.
pub(super) fn problem(axioms: &str, conjecture: &str) -> String {
    let axioms = axioms.split_terminator(';').enumerate();
    let axioms = axioms.map(|(index, axiom)| format!("fof(a{index}, axiom, {axiom}).\n"));
    axioms
        .chain([format!("fof(goal, conjecture, {conjecture}).")])
        .collect()
}

#[track_caller]
pub(super) fn means(tptp: &str, text: &str) {
    let problem = read(tptp).unwrap_or_else(|error| panic!("{tptp}\n{error}"));
    assert_eq!(
        problem.statement(2).unwrap().digest(),
        digest(text),
        "{}",
        problem.sentence()
    );
}

#[test]
fn connectives_roles_and_annotations() {
    means(
        &problem(
            "",
            "![X]: ?[Y]: ((in(X,Y) <= X = Y) & (in(X,Y) <~> $true) & (X != Y ~| $false) & (~ X = Y ~& $true))",
        ),
        "∀x ∃y. (x = y → x ∈ y) ∧ ¬(x ∈ y ↔ ⊤) ∧ ¬(x ≠ y ∨ ⊥) ∧ ¬(x ≠ y ∧ ⊤)",
    );
    means(
        "/* a\n comment */ fof(1, lemma, member(a, 'b'), file('x).p', [y]), [status(thm), 1.5]).
         fof('two words', hypothesis-main, $true). % more
         cnf(c, definition, (~ member(X, a) | member(X, b))).
         fof(g1, conjecture, a != b). fof(g2, conjecture, ![X]: ![X]: X = X).",
        "∀a,b. a ∈ b ∧ (∀x. x ∉ a ∨ x ∈ b) → a ≠ b ∧ ∀x,y (y = y)",
    );
    means(
        "cnf(c, negated_conjecture, ~element(X, a)).",
        "∃a ∀x (x ∉ a)",
    );
}

#[test]
fn each_form_of_definition() {
    let singleton = "def f(a) := {t | t = a}; ∀x (x ∈ f(x))";
    for axiom in [
        "![T, A]: (member(T, f(A)) <=> T = A)",
        "![A]: ![T]: (T = A <=> member(T, f(A)))",
        "![A, Y]: (Y = f(A) <=> ![T]: (member(T, Y) <=> T = A))",
        "![A, Y]: (![T]: (T = A <=> member(T, Y)) <=> f(A) = Y)",
        "![A]: f(A) = g(A); ![T, A]: (member(T, g(A)) <=> T = A)",
        "![T, A]: (member(T, g(A)) <=> T = A); ![A]: g(A) = f(A)",
    ] {
        means(&problem(axiom, "![X]: member(X, f(X))"), singleton);
    }
    for axiom in [
        "![T]: ~member(T, e)",
        "![Y]: (Y = e <=> ![T]: ~member(T, Y))",
    ] {
        means(&problem(axiom, "![X]: ~member(X, e)"), "∀x ¬⊥");
    }
    means(
        &problem("q <=> ?[X]: p(X); ![A]: (p(A) <=> member(A, c))", "q"),
        "def q(c) := ∃x (x ∈ c); ∀c q(c)",
    );
}

#[test]
fn a_description_defines_and_stays_an_axiom() {
    let least = "![Y]: (Y = c <=> ![Z, T]: (member(T, Y) => member(T, Z)))";
    for (conjecture, truth) in [("![T]: ~member(T, c)", true), ("?[T]: member(T, c)", false)] {
        assert_eq!(
            holds(read(&problem(least, conjecture)).unwrap().sentence(), 2),
            truth
        );
    }
    let not_unique = read(&problem("![Y]: (Y = c <=> ?[T]: member(T, Y))", "$false")).unwrap();
    assert!(holds(not_unique.sentence(), 2));
}

#[test]
fn what_only_looks_like_a_definition_is_a_premise() {
    for (axioms, conjecture, text) in [
        (
            "![T, B]: (member(T, c) <=> member(T, B))",
            "$false",
            "∀c. (∀t,b. t ∈ c ↔ t ∈ b) → ⊥",
        ),
        (
            "![T]: (member(T, c) <=> ~member(c, T))",
            "$false",
            "∀c. (∀t. t ∈ c ↔ c ∉ t) → ⊥",
        ),
        ("![X]: c = X", "$false", "∀c. (∀x. c = x) → ⊥"),
        (
            "![A]: (p(A) <=> $true); ![A]: (p(A) <=> A = A)",
            "$false",
            "(∀a. ⊤ ↔ a = a) → ⊥",
        ),
    ] {
        means(&problem(axioms, conjecture), text);
    }
    let circle = read(&problem("a = b; b = a", "a = b")).unwrap();
    assert!(holds(circle.sentence(), 2));
}

#[test]
fn undefined_symbols_are_refused_by_name() {
    for (axioms, conjecture, names) in [
        ("?[A]: empty(A); ![A]: f(A) = f(A)", "$true", "empty/1, f/1"),
        ("![A]: (p(A, A) <=> $true)", "$true", "p/2"),
        (
            "![A]: (p(A) <=> q(A)); ![A]: (q(A) <=> p(A))",
            "$true",
            "p/1, q/1",
        ),
        ("![A]: (p(A) <=> ~q(A))", "![A]: p(A)", "q/1"),
        ("![A]: (p(A) <=> $true)", "![A]: p(A, A)", "p/2"),
        ("", "~ ?[R]: ![X]: (elem(X, R) <=> ~elem(X, X))", "elem/2"),
        ("1 = c", "$less(\"a\", c)", "1/0, $less/2"),
    ] {
        let error = read(&problem(axioms, conjecture)).unwrap_err();
        assert_eq!(error.message(), format!("no definition for {names}"));
    }
}

#[test]
fn a_lone_predicate_that_an_axiom_forms_sets_with_is_membership() {
    let axiom = "![A]: ?[Y]: ![T]: (has(T, Y) <=> T = A)";
    let inferred = read(&problem(axiom, "![X]: ~has(X, X)")).unwrap();
    assert!(
        inferred
            .notes()
            .iter()
            .any(|note| note.starts_with("`has` is read as ∈"))
    );
    assert!(read(&problem(axiom, "![X]: ~member(X, X)")).is_err());
}

#[test]
fn syntax_faults_have_their_place() {
    for (text, column, words) in [
        ("tff(a, type, c: $i).", 1, "dialect TFF"),
        ("thf(a, axiom, $true).", 1, "dialect THF"),
        ("fof(a, conjeture, $true).", 8, "did you mean `conjecture`?"),
        (
            "fof(a, axiom, $true & $true | $true).",
            29,
            "`(p & q) | r` or `p & (q | r)`",
        ),
        (
            "fof(a, axiom, ![X]: X = X & X = X).",
            29,
            "the variable `X` is free",
        ),
        ("fof(a, axiom, $true)", 21, "expected `.`"),
        (
            "fof(a, axiom, $true, file(x).",
            29,
            "expected a closing bracket",
        ),
        ("fof(a, axiom, 'c = c).", 15, "closing quote"),
        ("/* nothing */", 1, "found none"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.to_string().contains(words), "{text}: {error}");
        assert_eq!(error.position(), Some((1, column)), "{text}: {error}");
    }
}

#[test]
fn false_axioms_are_found() {
    let pairs = "![A, B]: ?[Y]: (member(A, Y) & member(B, Y))";
    for (axioms, k, vacuous, named) in [
        (pairs, 1, true, &["a0"][..]),
        (pairs, 2, false, &[]),
        (
            "member(a, b); member(c, c); ?[X]: member(X, X)",
            2,
            true,
            &["a1", "a2"],
        ),
        ("member(a, b); member(b, a)", 2, true, &[]),
        ("member(a, b); member(b, c)", 2, false, &[]),
    ] {
        let problem = read(&problem(axioms, "![X]: X = X")).unwrap();
        let vacuity = problem
            .vacuity(k, true, Duration::MAX, &Limits::new())
            .unwrap();
        assert_eq!(vacuity.is_vacuous(), Some(vacuous), "{axioms}");
        let mut found = vacuity.false_axioms().iter();
        assert!(found.all(|name| named.contains(&name.as_str())), "{axioms}");
        assert_eq!(
            vacuity.false_axioms().is_empty(),
            named.is_empty(),
            "{axioms}"
        );
        let hurried = problem
            .vacuity(k, true, Duration::ZERO, &Limits::new())
            .unwrap();
        assert!(hurried.note().unwrap().contains("may be vacuous"));
    }
}

#[test]
fn includes_are_found_beside_the_file_and_then_under_the_library() {
    let sandbox = Sandbox::new();
    let defining = |truth| format!("fof(d, axiom, p <=> ${truth}). fof(junk, axiom, q).");
    sandbox.write("library/Axioms/p.ax", defining(false));
    sandbox.write(
        "work/a.p",
        "include('Axioms/p.ax', [d]). fof(g, conjecture, p).",
    );
    let check = || {
        sandbox
            .shell("TPTP=library hered check -k 2 work/a.p")
            .exits(0)
    };
    assert!(
        sandbox
            .hered(&["check", "-k", "2", "work/a.p"])
            .exits(2)
            .stderr
            .contains("set $TPTP")
    );
    assert_eq!(check().first_line(), "false");
    sandbox.write("work/Axioms/p.ax", defining(true));
    assert_eq!(check().first_line(), "true");

    for (included, words) in [
        ("fof(other, axiom, $true).", "has no formula named `d`"),
        ("include('../a.p').", "includes itself"),
        ("\nfof(d, axiom, p <=> ).", "work/Axioms/p.ax:2:21"),
    ] {
        sandbox.write("work/Axioms/p.ax", included);
        let run = sandbox.hered(&["check", "-k", "2", "work/a.p"]).exits(2);
        assert!(run.stderr.contains(words), "{run}");
    }
}

#[test]
fn the_command_line_takes_the_options_and_says_what_it_decided() {
    let sandbox = Sandbox::new();
    let text = problem("?[A]: small(A); ![A]: ?[B]: elem(B, A)", "![X]: elem(X, X)");
    sandbox.write("problem.hk", &text);
    let check = ["check", "-k", "2", "--member", "elem", "--ignore-undefined"];
    insta::assert_snapshot!(
        "undefined",
        sandbox.hered_with_input(&["check", "-k", "2", "-"], &text)
    );
    let run = sandbox
        .hered(&[&check[..], &["--format", "tptp", "problem.hk"]].concat())
        .exits(0);
    assert!(
        run.stderr
            .contains("dropped the axioms that use undefined symbols: a0"),
        "{run}"
    );
    for line in [
        "the other axioms imply the conjecture",
        "the axiom a1 is false in H_2, so the verdict is vacuous",
    ] {
        assert!(run.stdout.contains(line), "{run}");
    }
    sandbox
        .hered(&[&check[..], &["problem.hk"]].concat())
        .exits(2);
    sandbox
        .hered_with_input(&[&check[..], &["-"]].concat(), problem("", "small(a)"))
        .exits(2);

    sandbox.write("folder/problem.p", &text);
    let run = sandbox
        .hered(&[&["batch", "folder", "--out", "archive"], &check[1..]].concat())
        .exits(0);
    assert!(run.stdout.contains("so the verdict is vacuous"), "{run}");
}
