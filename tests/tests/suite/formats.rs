//! Whatever takes a certificate takes both formats, and says what it proves beyond the H_k.

use hered::archive::Archive;
use hered_tests::{Sandbox, hered, workspace_root};
use serde_json::json;
use std::fs;
use std::path::PathBuf;

/// A file that the conformance set of a format version accepts.
pub fn frozen(version: u32, name: &str) -> PathBuf {
    workspace_root().join(format!("certs/archive/v{version}/accept/{name}.hcert"))
}

/// A sandbox with a certificate of each format, `1.hcert` and `2.hcert`.
pub fn with_both() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("1.hcert", fs::read(frozen(1, "extensionality")).unwrap());
    sandbox.write("2.hcert", fs::read(frozen(2, "foundation")).unwrap());
    sandbox
}

/// The sentence of `2.hcert`, as the verifier prints it.
pub fn sentence_of_2(sandbox: &Sandbox) -> String {
    let verified = sandbox.verify(&["2.hcert", "--json"]).exits(0).json();
    verified["sentence"].as_str().unwrap().to_owned()
}

#[test]
fn one_archive_holds_both_formats() {
    let sandbox = with_both();
    let script = "set -e; hered archive add a 1.hcert 2.hcert; hered archive merge b a";
    sandbox.shell(script).exits(0);
    let run = sandbox.hered(&["archive", "verify", "b"]).exits(0);
    assert_eq!(run.first_line(), "VERIFIED 2 certificates");
    let archive = Archive::open(sandbox.path("b")).unwrap();
    for entry in archive.entries().unwrap() {
        let verified = archive.get(entry.digest).unwrap().unwrap();
        assert_eq!(verified.format_version().to_string(), entry.name);
    }
}

#[test]
fn a_batch_keeps_a_sound_file_of_format_2_and_replaces_a_rejected_one() {
    let sandbox = with_both();
    let sound = sandbox.read("2.hcert");
    let mut flipped = hered_certs::v2::decode(&sound).unwrap();
    flipped.verdict = false;
    let file = format!("a/{}.hcert", flipped.statement.digest());
    sandbox.write(
        "rows.tsv",
        format!("k\tsentence\n2\t{}\n", sentence_of_2(&sandbox)),
    );
    sandbox
        .shell("hered archive add a 2.hcert && hered batch rows.tsv --out a")
        .exits(0);
    assert_eq!(sandbox.read(&file), sound);

    sandbox.write(&file, hered_certs::v2::encode(&flipped));
    let run = sandbox.shell("hered archive verify a").exits(1);
    assert!(run.stdout.contains("damaged: the conclusion"), "{run}");
    sandbox
        .shell("hered batch rows.tsv --out a && hered archive verify a")
        .exits(0);
}

#[test]
fn another_program_may_hand_in_format_2() {
    let sandbox = with_both();
    sandbox.write(
        "rows.tsv",
        format!("k\tsentence\n2\t{}\n", sentence_of_2(&sandbox)),
    );
    let run =
        sandbox.shell(r#"hered crosscheck rows.tsv --solver "cp $PWD/2.hcert {cert}" --json"#);
    let report = run.exits(0).json();
    assert_eq!(
        (&report["agreed"], &report["certificates"]),
        (&json!(1), &json!(1))
    );
}

#[test]
fn a_proof_that_never_uses_the_bound_is_said_to_hold_in_zf() {
    const UNIVERSAL: &str = "exists x. forall y. y in x";
    const ALSO: &str = "\nalso: false in V_omega and in every model of ZF\n";
    for (command, k) in [("check", "2"), ("scan", "0..")] {
        let run = hered(&[command, "-k", k, "-e", UNIVERSAL]).exits(0);
        assert!(run.stdout.ends_with(ALSO), "{run}");
    }
    let scan = hered(&["scan", "-k", "2..", "-e", UNIVERSAL, "--json"]).json();
    let last = scan["verdicts"].as_array().unwrap().last().unwrap();
    assert_eq!(last["set_theory"], "ZF");
}

/// The axiom of union is false in H_2 and true in ZF.
#[test]
fn nothing_more_is_claimed_of_a_proof_that_uses_the_bound() {
    const UNION: &str = "∀a ∃x (x = ⋃a)";
    for (command, k) in [("check", "2"), ("scan", "0..3")] {
        let run = hered(&[command, "-k", k, "-e", UNION]).exits(0);
        assert!(!run.stdout.contains("V_omega"), "{run}");
    }
    let checked = hered(&["check", "-k", "2", "-e", UNION, "--json"]).json();
    assert_eq!(checked.get("set_theory"), Some(&json!(null)));
}

#[test]
fn every_command_that_proves_can_keep_to_format_1() {
    let sandbox = Sandbox::new();
    sandbox.write("a.hk", "∀a ∀b ∃x (x = a ∩ b)");
    sandbox.write("rows.txt", "∀a ∀b ∃x (x = a ∩ b)\n");
    for (option, format) in [("", 2), ("--cert-format 1", 1)] {
        let run = |command| {
            sandbox
                .shell(&format!("hered {command} {option} --json"))
                .exits(0)
        };
        for command in ["check -k 3 a.hk", "eval -k 3 a.hk"] {
            assert_eq!(run(command).json()["format"], format, "{command}");
        }
        assert_eq!(
            run("scan -k 3 a.hk").json()["verdicts"][0]["format"],
            format
        );
        let batch = format!("hered batch rows.txt -k 3 --out {format} {option} >&2");
        let verified = sandbox.shell(&format!("{batch} && hered-verify {format}/*.hcert --json"));
        assert_eq!(verified.exits(0).json()["format"], format);
    }
    let run = sandbox.shell("hered qe -k 2 '∃x (x = a ∩ b)' --cert-format 1 --json");
    assert_eq!(run.exits(0).json()["format"], 1);
    let run = sandbox.shell("hered batch rows.txt -k 3 --out 2 --cert-format 1");
    assert!(
        run.exits(0)
            .stdout
            .contains("kept its certificate of format 2")
    );
}
