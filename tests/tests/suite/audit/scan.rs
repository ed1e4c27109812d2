//! `hered scan`. `docs/audit.md` shows its ordinary output.

use super::UNION;
use hered::{Limits, Scan};
use hered_tests::{Sandbox, hered};
use std::time::Duration;

const PAIRS: &str = "forall x y. exists z. x in z & y in z";
const AT_MOST_TWO: &str =
    "forall s. forall a in s. forall b in s. forall c in s. a = b | a = c | b = c";

#[test]
fn skipping_changes_no_verdict() {
    for sentence in [UNION, PAIRS, AT_MOST_TWO, "exists x y. x in y"] {
        let scan = hered::scan(sentence, 0..=4).unwrap();
        for k in 0..=4 {
            let verdict = hered::decide(sentence, k).unwrap().verdict();
            assert_eq!(scan.verdict(k), Some(verdict), "{sentence} at {k}");
        }
    }
}

#[test]
fn a_certificate_covers_its_whole_range() {
    let scan = hered::scan(AT_MOST_TWO, 0..=u32::MAX).unwrap();
    assert_eq!(
        scan.to_string(),
        "true for 0 ≤ k ≤ 2\nfalse for every k ≥ 3\n"
    );
    assert!(scan.decisions().len() <= 4 && scan.undecided().is_none());
}

#[test]
fn agreement_on_the_range_is_not_taken_for_every_k() {
    let run = hered(&["scan", "-k", "2..4", "-e", UNION]).exits(0);
    assert_eq!(run.stdout, "false for 2 ≤ k ≤ 4\n");
}

#[test]
fn ranges_are_read_with_both_ends() {
    for (range, first) in [("1", 1), ("1..1", 1), ("1..=3", 1), ("..1", 0), ("2..", 2)] {
        let run = hered(&["scan", "-k", range, "-e", PAIRS, "--json"]).exits(0);
        assert_eq!(run.json()["verdicts"][0]["k"], first, "{range}");
    }
    for range in ["", "..", "3..1", "-1..2", "1..4294967296", "1-3", "0...8"] {
        let run = hered(&["scan", "-k", range, "-e", PAIRS]).exits(2);
        assert!(run.stderr.contains("as in 0..8"), "{run}");
    }
}

#[test]
fn a_limit_keeps_the_verdicts_before_it() {
    let mut scan = Scan::new(UNION.parse().unwrap(), 2..=8);
    assert!(scan.advance(&Limits::new()).unwrap());
    assert!(
        scan.advance(&Limits::new().timeout(Duration::ZERO))
            .is_err()
    );
    assert_eq!(scan.to_string(), "false for k = 2\nunknown for 3 ≤ k ≤ 8\n");

    // No certificate refutes the axiom of union for all large k.
    let run = hered(&["scan", "-k", "2..", "-e", UNION, "--timeout", "2"]).exits(3);
    assert!(run.stdout.starts_with("false for "), "{run}");
    assert!(run.stdout.contains("\nunknown for every k ≥ "), "{run}");
}

#[test]
fn qdimacs_is_not_scanned_at_zero() {
    let sandbox = Sandbox::new();
    sandbox.write("a.qdimacs", "p cnf 1 1\ne 1 0\n1 0\n");
    sandbox.hered(&["scan", "a.qdimacs", "-k", "0..2"]).exits(2);
    let run = sandbox.hered(&["scan", "a.qdimacs", "-k", "1..2"]).exits(0);
    assert!(run.stdout.starts_with("true for "), "{run}");
}
