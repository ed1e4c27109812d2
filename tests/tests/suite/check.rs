//! `hered check` and `hered statement`, as scripts see them.

use hered_tests::{Sandbox, hered};
use serde_json::json;

const PAIRS: &str = "forall x y. exists z. x in z & y in z";

/// The commands with what each did, for one snapshot.
fn transcript(commands: &[&str]) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("pairs.hk", PAIRS);
    sandbox.write("empty.hk", "");
    sandbox.write("typo.hk", "# A typo\nforall x.\n  exists y. x in & y\n");
    let run = |command: &&str| format!("$ {command}\n{}\n", sandbox.shell(command));
    commands.iter().map(run).collect()
}

macro_rules! assert_transcript {
    ($commands:expr) => {{
        let transcript = transcript(&$commands);
        insta::assert_snapshot!(transcript)
    }};
}

#[test]
fn verdicts() {
    assert_transcript!([
        "hered check -k 0 -e 'forall x y. x = y'",
        "hered check -k 1 - < pairs.hk | head -1",
        "hered check -k 2 pairs.hk --expect true",
        "hered check -k 2 pairs.hk --expect false",
        "hered check -k 4294967295 pairs.hk",
        "hered check -k 2 pairs.hk --timeout 0",
        "hered check -k 2 pairs.hk --timeout 0 --expect true --json",
        "hered statement -k 2 pairs.hk",
        "hered statement -k 2 pairs.hk --json",
    ]);
}

#[test]
fn bad_input() {
    assert_transcript!([
        "hered check -k 2 typo.hk",
        "hered check -k 2 -e 'forall x. x in y'",
        "hered check -k 2 empty.hk",
        "hered check -k 2 missing.hk",
        "hered check -k 2 .",
        "hered statement -k 2 -e '(true'",
    ]);
}

#[test]
fn bad_usage() {
    assert_transcript!([
        "hered check -k -1 pairs.hk",
        "hered check -k 4294967296 pairs.hk",
        "hered check -k two pairs.hk",
        "hered check pairs.hk",
        "hered check -k 2",
        "hered check -k 2 pairs.hk -e true",
        "hered check -k 2 pairs.hk --timeout -1",
        "hered check -k 2 pairs.hk --max-memory lots",
        "hered check -k 2 pairs.hk --expect maybe",
        "hered check -k 2 pairs.hk --cert nowhere/a.hcert",
        "hered check -k 2 pairs.hk --cert .",
        "hered check -k 2 pairs.hk --cert ./pairs.hk",
    ]);
}

#[test]
fn a_common_slip_is_told_its_remedy() {
    let sandbox = Sandbox::new();
    sandbox.write("tptp.cnf", "cnf(a, axiom, X = X).");
    sandbox
        .shell("hered check -k 2 -e true --cert a.hcert")
        .exits(0);
    for (command, remedy) in [
        ("hered check -k 2 'forall x. x = x'", "put -e before"),
        ("hered check -k 2 tptp.cnf", "--format tptp"),
        ("hered check -k 2 a.hcert", "`hered-verify` checks it"),
        ("hered verify a.hcert", "hered-verify CERT"),
        (
            "hered check -k 2 -e true --cert -",
            "a file or a named pipe",
        ),
    ] {
        let run = sandbox.shell(command).exits(2);
        assert!(run.stderr.contains(remedy), "{run}");
    }
}

#[test]
fn both_verdicts_come_with_a_certificate_for_the_statement() {
    let sandbox = Sandbox::new();
    for (k, verdict) in [("1", false), ("2", true)] {
        let statement = hered(&["statement", "-k", k, "-e", PAIRS]).exits(0);
        let digest = statement.first_line();
        let check = ["check", "-k", k, "-e", PAIRS, "--cert", "a.hcert", "--json"];
        let checked = sandbox.hered(&check).exits(0).json();
        let verify = ["a.hcert", "--statement", digest, "--json"];
        let verified = sandbox.verify(&verify).exits(0).json();
        assert_eq!(checked["verdict"], json!(verdict));
        assert_eq!(checked["certificate_bytes"], sandbox.read("a.hcert").len());
        for field in ["k", "verdict", "digest", "range", "format", "set_theory"] {
            assert_eq!(checked[field], verified[field], "{field}");
        }
    }
}

#[test]
fn the_command_and_the_library_give_the_same_bytes() {
    let sandbox = Sandbox::new();
    let check = ["check", "-k", "2", "-", "--cert", "a.hcert"];
    sandbox.hered_with_input(&check, PAIRS).exits(0);
    let decision = hered::decide(PAIRS, 2).unwrap();
    assert_eq!(sandbox.read("a.hcert"), decision.certificate());
}

#[test]
fn the_digest_depends_on_k_and_the_sentence_alone() {
    let digest = |k, text| {
        let run = hered(&["statement", "-k", k, "-e", text]).exits(0);
        run.first_line().to_owned()
    };
    let respelled = "# pairs\n(forall a b.(exists c . ((a in c)) &\n (b in c)))";
    assert_eq!(digest("2", PAIRS), digest("2", respelled));
    assert_ne!(digest("2", PAIRS), digest("3", PAIRS));
    let other = "forall x y. exists z. x in z & z in y";
    assert_ne!(digest("2", PAIRS), digest("2", other));
}

#[test]
fn a_failed_run_leaves_an_older_certificate_and_no_litter() {
    let sandbox = Sandbox::new();
    sandbox.write("a.hcert", "older");
    for (command, code) in [
        ("hered check -k 2 -e 'x in' --cert a.hcert", 2),
        ("hered check -k 2 -e true --cert a.hcert --timeout 0", 3),
        ("ulimit -f 0; hered check -k 2 -e true --cert a.hcert", 2),
    ] {
        let run = sandbox.shell(command).exits(code);
        assert_ne!(run.first_line(), "true");
        assert_eq!(sandbox.read("a.hcert"), b"older");
        assert_eq!(sandbox.shell("ls -A").stdout, "a.hcert\n");
    }
}

#[test]
fn a_certificate_goes_through_a_link_or_a_pipe_without_replacing_it() {
    let script = "set -e; mkdir real; ln -s real/a.hcert link; mkfifo pipe
        hered check -k 2 -e true --cert link; test -L link; hered-verify real/a.hcert
        hered check -k 2 -e true --cert pipe & hered-verify pipe; wait $!; test -p pipe";
    Sandbox::new().shell(script).exits(0);
}
