//! Each production of the TPTP's grammar for FOF and CNF.

use super::holds;
use super::tptp::{means, problem, read};
use hered::ReadOptions;

#[test]
fn formulas() {
    for (formula, text) in [
        ("in(a,b) <=> in(b,a)", "a ∈ b ↔ b ∈ a"),
        ("in(a,b) => in(b,a)", "a ∈ b → b ∈ a"),
        ("in(b,a) <= in(a,b)", "a ∈ b → b ∈ a"),
        ("in(a,b) <~> in(b,a)", "¬(a ∈ b ↔ b ∈ a)"),
        ("in(a,b) ~| in(b,a)", "¬(a ∈ b ∨ b ∈ a)"),
        ("in(a,b) ~& in(b,a)", "¬(a ∈ b ∧ b ∈ a)"),
        ("in(a,b)|a=b|in(b,a)", "a ∈ b ∨ a = b ∨ b ∈ a"),
        ("in(a,b)&~a=b&b!=a", "a ∈ b ∧ a ≠ b ∧ b ≠ a"),
        ("((~ ~ (in(a,b))))", "¬¬(a ∈ b)"),
        (
            "in(a,b) => ~ ! [X,Y_1] : ? [Z] : ~ X != Z",
            "a ∈ b → ¬∀x,y ∃z ¬(x ≠ z)",
        ),
        ("in(a,b) | $true | $false", "a ∈ b ∨ ⊤ ∨ ⊥"),
        ("$equal(a,b)", "a = b"),
        ("$distinct(a,b)", "a ≠ b"),
        ("in(a,b) & $distinct(a)", "a ∈ b ∧ ⊤"),
        ("'in'('a', 'it\\'s \\\\ B')", "a ∈ b"),
        ("r2_hidden(a, 'A')", "a ∈ b"),
        ("in(fof, include)", "a ∈ b"),
        ("[in(a,b)] --> [a = b]", "a ∈ b → a = b"),
        ("(([in(a,b), a != b] --> []))", "a ∈ b ∧ a ≠ b → ⊥"),
        (
            "[]-->[in(a,b), a = b => in(b,a)]",
            "⊤ → a ∈ b ∨ (a = b → b ∈ a)",
        ),
        ("{in(a,b)} --> {a = b}", "a ∈ b → a = b"),
    ] {
        means(&problem("", formula), &format!("∀a,b. {text}"));
    }
    means(
        &problem("", "$distinct(a,b,c)"),
        "∀a,b,c. a ≠ b ∧ a ≠ c ∧ b ≠ c",
    );
}

#[test]
fn clauses() {
    for clause in [
        "~ in(X,Y) | X != Y",
        "((~ in(X,Y) | X != Y))",
        "~ (in(X,Y)) | ~ X = Y",
    ] {
        means(&format!("cnf(c, axiom, {clause})."), "∀x,y. x ∉ y ∨ x ≠ y");
    }
}

#[test]
fn names_roles_annotations_and_comments() {
    for item in [
        "fof(12, axiom, F).",
        "fof(-3, corollary, F).",
        "fof('a \\' b', theorem, F).",
        "fof(a, axiom-1, F).",
        "fof(a, axiom - -1.5, F).",
        "fof(a, axiom-[b, c(d, E)], F).",
        "fof(a, lemma-from(x, \"y,\"):z:[], F).",
        "fof(a, axiom-$fof(! [X] : (p(X) | q)), F).",
        "fof(a, axiom, F, unknown).",
        "fof(a, axiom, F, [b, 2], []).",
        "fof(a, axiom, F, inference(r, [status(thm)], [b:[bind(X, $fot(f(Y)))]]), [w(-1/2, 1e-3)]).",
        "fof(a, axiom, F, introduced(definition, [new_symbols(s, [f])], [])).",
        "fof(a, axiom, F, b, [$thf(^ [X: $i > $o] : ([.] @ X)), $tff({$box(#i)} @ (p))]).",
        "fof /* c */ ( a % c\n , /***/ axiom /*$ d */ , F ) /* * / */ . %$$ s",
        "# a comment of E\nfof(a, axiom, # and another\nF).",
    ] {
        means(&item.replace('F', "in(c, c)"), "∃c (c ∈ c)");
    }
}

#[test]
fn numbers_and_interpreted_words_are_well_formed_but_undefined() {
    for term in [
        "0",
        "-7",
        "+7",
        "1/2",
        "-3/4",
        "1.5",
        "+0.25",
        "1e3",
        "1E+3",
        "-1.5e-03",
        "$true",
        "$$tool",
        "$sum(1,2)",
    ] {
        let text = problem(&format!("{term} != c"), "c = c");
        let message = read(&text).unwrap_err().to_string();
        assert!(message.contains("no definition for"), "{term}: {message}");
        let dropping = hered::read(text.as_bytes(), &ReadOptions::new().ignore_undefined(true));
        assert!(holds(dropping.unwrap().sentence(), 2), "{term}");
    }
}

#[test]
fn distinct_objects_are_constants_that_differ() {
    for (conjecture, truth) in [
        (r#""a" != "b" & "" != "\"""#, true),
        (r#""a" = "a""#, true),
        (r#""a" != a"#, false),
    ] {
        let problem = read(&problem("", conjecture)).unwrap();
        assert_eq!(holds(problem.sentence(), 2), truth, "{conjecture}");
    }
}

#[test]
fn the_choice_binder_is_not_taken_for_a_comment() {
    let error = read(&problem("", "# [X] : in(X, X)\n$true")).unwrap_err();
    assert!(error.message().contains("choice binder"), "{error}");
}

#[test]
fn an_include_may_select_and_name_a_space() {
    let sandbox = hered_tests::Sandbox::new();
    sandbox.write(
        "a.ax",
        "fof(1, axiom, in(a, b)). fof('x y', axiom, $false).",
    );
    for (rest, verdict) in [
        ("", "true"),
        (", *", "true"),
        (", [1]", "false"),
        (", [1, 'x y'], s", "true"),
    ] {
        sandbox.write(
            "a.p",
            format!("include('a.ax'{rest}). fof(g, conjecture, a = b)."),
        );
        let run = sandbox.hered(&["check", "-k", "2", "a.p"]).exits(0);
        assert_eq!(run.first_line(), verdict, "{rest}");
    }
}
