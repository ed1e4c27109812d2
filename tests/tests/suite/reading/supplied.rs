//! Meanings for the symbols that a TPTP problem leaves undefined, or defines under a guard.

use super::holds;
use super::tptp::{problem, read};
use hered::{Limits, Problem, ReadOptions};
use hered_tests::Sandbox;
use std::time::Duration;

#[track_caller]
fn standard(axioms: &str, conjecture: &str) -> Problem {
    let text = problem(axioms, conjecture);
    let read = hered::read(text.as_bytes(), &ReadOptions::new().standard_names(true));
    read.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// The verdict in H_2, after a check that the axioms hold there.
#[track_caller]
fn verdict(problem: &Problem) -> bool {
    let vacuity = problem.vacuity(2, true, Duration::MAX, &Limits::new());
    assert_eq!(vacuity.unwrap().is_vacuous(), Some(false));
    holds(problem.sentence(), 2)
}

#[test]
fn standard_names_have_their_usual_meanings() {
    for fact in [
        "empty(empty_set) & ~ empty(singleton(a))",
        "union(unordered_pair(a, b)) = union(a, b)",
        "k3_tarski(k2_tarski(a, b)) = k2_xboole_0(a, b)",
        "set_meet(empty_set) = empty_set & product(singleton(a)) = a",
        "in(a, b) => element(a, b)",
        "element(empty_set, empty_set) & ~ in(empty_set, empty_set)",
        "?[X]: m1_subset_1(X, a)",
        "r2_hidden(a, k1_zfmisc_1(b)) <=> r1_tarski(a, b)",
        "apply(r, a, b) <=> member(ordered_pair(a, b), r)",
        "apply(singleton(ordered_pair(a, b)), a) = b",
        "pair_second(ordered_pair(a, b)) = b",
        "relation_composition(singleton(ordered_pair(a, b)), singleton(ordered_pair(b, c)))
            = singleton(ordered_pair(a, c))",
        "apply(subset_predicate, a, b) <=> subset(a, b)",
        "ordinal(a) <=> (epsilon_transitive(a) & epsilon_connected(a))",
        "k1_relat_1(k1_tarski(k4_tarski(a, b))) = k1_tarski(a)",
        "k9_xtuple_0(k2_relat_1(k1_tarski(k4_tarski(a, b)))) = k1_tarski(b)",
        "ilf_type(a, subset_type(b)) <=> subset(a, b)",
    ] {
        assert!(verdict(&standard("", fact)), "{fact}");
    }
    assert!(!verdict(&standard("", "element(empty_set, empty_set)")));
}

#[test]
fn the_problems_own_definitions_go_first_and_its_axioms_stay() {
    let own = "![A]: (empty(A) <=> subset(singleton(A), A))";
    assert!(verdict(&standard(own, "~ empty(empty_set)")));
    let broken = standard("![A]: ~ subset(A, A)", "$false");
    let vacuity = broken.vacuity(2, true, Duration::MAX, &Limits::new());
    assert_eq!(vacuity.unwrap().false_axioms(), ["a0"]);
    // Read as a definition of `subset`, this theorem would fail for classes.
    let theorem = "![A, B]: (element(A, powerset(B)) <=> subset(A, B)); ![A]: ~ in(A, A)";
    assert!(verdict(&standard(
        theorem,
        "subset(powerset(a), powerset(a))"
    )));
}

#[test]
fn a_definition_under_guards_is_read() {
    let full = "![A]: (full(A) <=> ?[X]: in(X, A))";
    let ones = "![B]: (B = f(A) <=> ![T]: (in(T, B) <=> T = A))";
    let none = "![B]: (B = f(A) <=> ![T]: ~ in(T, B))";
    let (inside, outside) = ("full(a) => in(a, f(a))", "~ full(a) => ~ in(a, f(a))");
    for (axioms, conjecture, truth) in [
        (format!("![A]: (full(A) => {ones})"), inside, true),
        (format!("![A]: (full(A) => {ones})"), outside, false),
        (
            format!("![A]: ((full(A) => {ones}) & (~ full(A) => {none}))"),
            outside,
            true,
        ),
        (
            format!("![A]: (~ full(A) => {none}); ![A]: ({ones} <= full(A))"),
            inside,
            true,
        ),
        (
            "![A]: (full(A) => ![B]: (full(B) => (p(A, B) <=> A = B)))".into(),
            "p(a, a)",
            true,
        ),
        (
            "![A]: (full(A) => (p(A) <=> $true)); ![A]: (~ full(A) => (p(A) <=> $false))".into(),
            "p(a) <=> full(a)",
            true,
        ),
        (
            "![A, B]: (full(B) => (B = f(A) <=> ![T]: (in(T, B) => T = A)))".into(),
            "in(a, f(a))",
            true,
        ),
    ] {
        let problem = read(&problem(&format!("{full}; {axioms}"), conjecture)).unwrap();
        assert_eq!(verdict(&problem), truth, "{axioms}: {conjecture}");
        assert!(
            problem
                .notes()
                .iter()
                .any(|note| note.contains("under a guard"))
        );
    }
    for theorem in [
        "![A, B]: (A = B => f(A, B) = B)",
        "![T, A]: (T != A => ~ in(T, f(A)))",
    ] {
        assert!(read(&problem(theorem, "$true")).is_err(), "{theorem}");
    }
}

#[test]
fn a_file_of_definitions_serves_by_name_and_arity() {
    let sandbox = Sandbox::new();
    sandbox.write("base.hk", "def one(a) := {a};");
    sandbox.write("mine.hk", "include \"base.hk\";\ndef empty(a) := # not the usual\n (a = one(∅));\ndef f := ∅; def f_1(a) := a;");
    let check = |conjecture: &str, code| {
        sandbox.write("a.p", problem("", conjecture));
        let script = "hered check -k 2 a.p --definitions mine.hk --standard-names";
        let run = sandbox.shell(script).exits(code);
        run.stdout + &run.stderr
    };
    let output = check("empty(singleton(f(f)))", 0);
    assert!(output.starts_with("true\n"), "{output}");
    for note in [
        "supplied for empty/1: empty(a) := (a = one(∅)); one(a) := {a}\n",
        "supplied for singleton/1: singleton(a) := {a}\n",
    ] {
        assert!(output.contains(note), "{output}");
    }
    assert!(check("one(a)", 2).contains("the definitions have one/1, as a term"));
    sandbox.write("base.hk", "def one(a) := {b};");
    assert!(check("$true", 2).contains("base.hk:1:16"));
    let absent = sandbox
        .shell("hered check -k 2 a.p --definitions absent.hk")
        .exits(2);
    assert!(
        absent.stderr.contains("cannot read `absent.hk`"),
        "{absent}"
    );
}

#[test]
fn the_refusal_suggests_the_standard_names_where_they_apply() {
    let help = |conjecture| {
        read(&problem("", conjecture))
            .unwrap_err()
            .help()
            .unwrap()
            .to_owned()
    };
    assert!(
        help("odd(singleton(a))")
            .starts_with("`--standard-names` gives the usual meaning to singleton/1;")
    );
    assert!(help("singleton(a)").starts_with("`--definitions FILE`"));
}
