//! What `hered export --to coq` does without Coq.

use super::conformance_sets;
use hered_tests::{Sandbox, workspace_root};

const EXPORT: [&str; 4] = ["export", "a.hcert", "--to", "coq"];

fn with_certificate(sentence: &str, k: u32) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.hcert", hered::decide(sentence, k).unwrap().certificate());
    sandbox
}

#[test]
fn the_theorem_has_coqs_own_connectives_and_names_what_is_shared() {
    let sentence = "def has(s) := exists t. t in s; forall k b. has(k) & b = k -> has(b) | ~true";
    let file = with_certificate(sentence, 2).hered(&EXPORT).exits(0).stdout;
    let definition =
        "Definition phi0 (M : structure) (v1 : M) : Prop :=\n  exists t : M, t ∈ v1.\n";
    let theorem = r"Theorem verdict_in_H : forall k : N, 0 <= k ->
  forall k_ b : H k, (phi0 (H k) k_ /\ b = k_) -> (phi0 (H k) b \/ ~ (True)).";
    assert!(
        file.contains(definition) && file.contains(theorem),
        "{file}"
    );
    assert!(file.contains("Theorem verdict_in_V_omega"));
}

#[test]
fn just_the_files_that_verify_are_exported() {
    for file in conformance_sets() {
        let is_exported = hered::coq::theorem(&file.bytes).is_ok();
        assert_eq!(is_exported, file.outcome == "verified", "{}", file.name);
    }
    let sandbox = Sandbox::new();
    sandbox.hered(&EXPORT).exits(2);
    sandbox.write("a.hcert", "true");
    let run = sandbox.hered(&[&EXPORT[..], &["--library", "lib"]].concat());
    assert!(run.exits(1).stdout.is_empty() && !sandbox.path("lib").exists());
}

#[test]
fn the_library_is_the_checkouts_and_replaces_no_file() {
    let sandbox = with_certificate("true", 2);
    let export = |folder| sandbox.hered(&[&EXPORT[..], &["--library", folder]].concat());
    export("lib").exits(0);
    let checkout = workspace_root().join("coq");
    let built = "-x '.*' -x '*.vo*' -x build -x hered-verify-coq -x README.md";
    let compare = format!("diff -r {built} lib {checkout:?}");
    sandbox.shell(&compare).exits(0);
    export("lib").exits(0);

    sandbox.write("mine/Makefile", "all:");
    assert!(export("mine").exits(2).stderr.contains("name a new folder"));
    assert_eq!(sandbox.read("mine/Makefile"), b"all:");
    assert!(!sandbox.path("mine/theories").exists());
}
