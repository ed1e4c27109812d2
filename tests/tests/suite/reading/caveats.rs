//! A verdict that may not carry over to the file's problem says so.

use super::tptp::problem;
use hered::{Problem, ReadError, ReadOptions};

fn read(text: &str) -> Result<Problem, ReadError> {
    hered::read(text.as_bytes(), &ReadOptions::new().ignore_undefined(true))
}

#[test]
fn the_doubtful_verdict_gets_the_reason_and_the_other_does_not() {
    let goal = "fof(g, conjecture, in(a, c)).";
    for (text, verdict, words) in [
        (problem("odd(c)", "in(a, c)"), false, "dropped: a0"),
        ("fof(x, axiom, odd(c)).".into(), true, "dropped: x"),
        (
            problem("![T]: (in(T, c) <=> T != a)", "?[X]: X = c"),
            false,
            "is a set",
        ),
        (
            "fof(x, axiom, ![T]: (in(T, c) <=> $true)).".into(),
            true,
            "is a set",
        ),
        (
            format!("fof(x, unknown, a = a). {goal}"),
            true,
            "x (role `unknown`)",
        ),
        (
            format!("fof(x, assumption, a = a). {goal}"),
            true,
            "`assumption`",
        ),
        ("cnf(x, plain, in(a, a)).".into(), false, "`plain`"),
        (problem("member(a, c)", "in(a, c)"), true, "member, in as ∈"),
        (
            problem("![X]: (in(X, a) => (p(X) <=> $true))", "p(c)"),
            true,
            "outside the guard",
        ),
        ("p cnf 1 2\n1 0".into(), true, "counts more clauses"),
        (
            "p cnf 1 1\n1 0\n-1 0".into(),
            false,
            "more clauses than its header",
        ),
        ("p cnf 2 2\n1 0\n-1".into(), false, "cut short"),
    ] {
        let problem = read(&text).unwrap();
        let caveats = problem.caveats(verdict);
        let says = |line: &String| line.starts_with("inconclusive: ") && line.contains(words);
        assert!(
            matches!(&caveats[..], [line] if says(line)),
            "{text}: {caveats:?}"
        );
        assert!(problem.caveats(!verdict).is_empty(), "{text}");
    }
}

#[test]
fn a_faithful_reading_has_no_caveat() {
    let problem = read(&problem("![T]: ~in(T, e); c = e; d = a", "in(c, d)")).unwrap();
    assert!(problem.caveats(true).is_empty() && problem.caveats(false).is_empty());
}

#[test]
fn the_goal_is_never_dropped() {
    for role in ["conjecture", "question", "negated_conjecture"] {
        for dialect in ["fof", "cnf"] {
            let error = read(&format!("{dialect}(g, {role}, odd(c)).")).unwrap_err();
            assert!(error.help().unwrap().contains("never dropped"), "{error}");
        }
    }
}

#[test]
fn only_a_line_feed_ends_a_comment() {
    let tptp = "% was:# fof(old, axiom, $false).\nfof(g, conjecture,#$false).\n";
    for (text, truth) in [(tptp, false), ("p cnf 1 1\nc was:#-1 0\n1#0\n", true)] {
        for other in ["\u{B}", "\u{C}", "\u{85}", "\u{2028}", "\u{2029}"] {
            let problem = read(&text.replace('#', other)).unwrap();
            assert_eq!(super::holds(problem.sentence(), 2), truth, "{other:?}");
            assert!(problem.warnings()[0].contains("part of a comment"));
        }
        let error = read(&text.replace('#', "\r")).unwrap_err();
        assert!(error.message().contains("carriage return"), "{error}");
    }
}
