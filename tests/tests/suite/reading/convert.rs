//! `hered convert`.

use hered_tests::{Sandbox, hered};

const PAIRS: &str = "forall x y. exists z. z = {x, y}";

#[test]
fn each_target() {
    for target in ["hk", "unicode", "latex", "tptp", "smtlib"] {
        let run = hered(&[
            "convert", "--to", target, "--axioms", "--cycles", "1", "-k", "2", "-e", PAIRS,
        ]);
        insta::assert_snapshot!(target, run);
    }
    insta::assert_snapshot!(
        "arithmetic",
        hered(&["convert", "--to", "smtlib", "-k", "1", "-e", PAIRS])
    );
}

#[test]
fn outputs_read_back_from_standard_input_with_the_same_verdict() {
    let sandbox = Sandbox::new();
    for target in ["hk", "unicode", "latex", "tptp"] {
        for (options, verdict) in [("-k 1 --axioms", "false"), ("--negate", "true")] {
            let script =
                format!("hered convert --to {target} {options} -e '{PAIRS}' | hered check -k 1 -");
            assert_eq!(
                sandbox.shell(&script).exits(0).first_line(),
                verdict,
                "{script}"
            );
        }
    }
}

#[test]
fn what_cannot_be_written_is_refused() {
    for (options, code, words) in [
        (&["--to", "tptp", "--axioms"][..], 2, "-k"),
        (
            &["--to", "tptp", "--axioms", "-k", "4294967295"],
            3,
            "the limit is 2000000",
        ),
        (
            &[
                "--to",
                "tptp",
                "--axioms",
                "-k",
                "2",
                "--cycles",
                "4294967295",
            ],
            3,
            "the limit is",
        ),
        (
            &["--to", "hk", "--axioms", "--order", "-k", "2"],
            2,
            "use tptp or smtlib",
        ),
    ] {
        let run = hered(&[&["convert", "-e", PAIRS], options].concat()).exits(code);
        assert!(run.stderr.contains(words) && run.stdout.is_empty(), "{run}");
    }
    hered(&["convert", "--to", "hk", "-k", "0", "-e", "p cnf 0 0"]).exits(2);
}
