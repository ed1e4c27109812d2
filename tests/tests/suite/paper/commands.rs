//! Exit codes, JSON and refusals. The manual's examples cover the ordinary output.

use hered_tests::{Run, Sandbox};
use serde_json::json;

fn run(arguments: &str) -> Run {
    Sandbox::new().shell(&format!("hered {arguments}"))
}

#[test]
fn what_cannot_finish_is_refused_with_its_size() {
    for (arguments, size) in [
        ("axiom B -k 4294967295", "9223372039002259456 atoms"),
        ("axiom C99999999999", "over 99999999999 variables"),
        (
            "eval -k 1 'x = x' --let 'x={{}}^99999999999'",
            "99999999999 braces",
        ),
        ("tc -k 2 -m 400 '{{}}^500' --formula", "atoms"),
        ("structures -k 2 -m 4 -l 1 --count", "of up to 31 nodes"),
        ("structures -k 2 -m 68 -l 1", "2^69.00 nodes"),
        ("structures -k 4294967295 -m 1 -l 1", "4294967296 nodes"),
        ("structures -k 1 -m 3 -l 99", "396 nodes"),
        ("structures -k 7 -m 1 -l 1", "10^9 structures"),
        ("qe -k 4294967295 'exists z. z = ⋂x'", "each of 4294967295"),
        ("qe -k 65 'exists z. x ⊊ z' --form exists", "each of 65"),
        ("model -k 2 --cycle 3 --stages 9", "elements in stage 5"),
        ("model -k 4294967295 --cycle 500", "over 10^30 elements"),
        ("axiom E | hered check -k 2 - --engine sk-sat", "depth 68"),
        ("axiom E | hered check -k 2 - --engine bsat", "depth 7"),
    ] {
        let run = run(arguments).exits(3);
        assert!(run.stderr.contains(size), "{arguments}\n{run}");
        assert!(
            ["", "unknown\n"].contains(&&*run.stdout),
            "{arguments}\n{run}"
        );
    }
}

#[test]
fn bad_input_exits_2_with_the_reason() {
    for (arguments, reason) in [
        ("axiom Q -k 2", "there is no axiom"),
        ("axiom C0", "from 1 on"),
        ("axiom B", "needs -k"),
        ("axiom E 'x = x'", "only `induction`"),
        ("axiom induction -k 2", "expected a formula"),
        ("axiom induction 'a in b'", "give --on one of a, b"),
        ("eval -k 2 'x in y' --let 'x={}'", "y has no value"),
        (
            "eval -k 2 'x = x' --let 'x={}' --let 'x={{}}'",
            "two values",
        ),
        ("eval -k 2 'x = x' --let x", "NAME=SET"),
        ("eval -k 2 'x = x' --let 'x={{}'", "never closed"),
        (
            "eval -k 1 'x = x' --let 'x={{{}, {{}}}}^7'",
            "{{}, {{}}} has 2 members",
        ),
        ("tc -k 0 -m 1 '{}' '{{}}'", "set 2: {{}} has 1 member,"),
        ("structure check missing.txt", "cannot read missing.txt"),
        ("structure check - <<< 'tuple = a'", "no -k"),
        (
            "structure realise - -k 1 -m 1 <<< 'tuple = a b'",
            "not extensional",
        ),
        ("game -k 2 --left '{}' --right '{}' '{}'", "equally long"),
        ("qe -k 2 'x = x' --form free", "for k = 1"),
        ("qe -k 2 missing.hk", "cannot read missing.hk"),
        ("bounds -k 2", "--rank N or a sentence"),
        ("model -k 0 --cycle 3", "k >= 1"),
        ("model -k 2 --cycle 0", "at least one"),
        ("check -k 2 -e true --engine distances", "for k = 1"),
        (
            "check -k 1 -e true --engine bsat --cert c.hcert",
            "writes none",
        ),
    ] {
        let run = run(arguments).exits(2);
        assert!(
            run.stderr.contains(reason) && run.stdout.is_empty(),
            "{arguments}\n{run}"
        );
    }
}

#[test]
fn every_command_has_json() {
    for (arguments, pointer, value) in [
        ("axiom b -k 1", "/name", json!("B1")),
        ("axiom V_k -k 4", "/name", json!("V4")),
        (
            "bounds -k 2 --rank 3",
            "/bounds/0",
            json!({"height": 2, "top": 7.0}),
        ),
        (
            "eval -k 1 'x_1 in y' --let 'x_1=∅' --let 'y = {∅}'",
            "/verdict",
            json!(true),
        ),
        (
            "tc -k 2 -m 0 '{{}}' '{}'",
            "/nodes/0/members",
            json!(["{}"]),
        ),
        ("tc -k 2 -m 1 '{}' --expanded", "/formula", json!("x0 = {}")),
        (
            "structures -k 2 -m 1 -l 1",
            "/structures/3/tuple",
            json!(["n0"]),
        ),
        ("structures -k 3 -m 1 -l 1 --count", "/count", json!(10)),
        (
            "structure check - -k 1 -m 0 <<< 'tuple = a; a -> a'",
            "/condition",
            json!("acyclic"),
        ),
        (
            "structure compatible <(hered tc -k 1 -m 1 '{}') <(hered tc -k 1 -m 3 '{{}}')",
            "/verdict",
            json!(true),
        ),
        (
            "structure realise - -k 1 -m 1 <<< 'tuple = a; a -> b'",
            "/sets",
            json!(["{{}}"]),
        ),
        (
            "game -k 1 --left '{}' --right '{}' --move '{{}}'",
            "/reply",
            json!({"sets": ["{{}}"], "promised": "all"}),
        ),
        (
            "game -k 2 --left '{}' --right '{{}}' --move '{}'",
            "/reply",
            json!({"needs": "4"}),
        ),
        (
            "qe -k 1 'exists y. y in x' --form free",
            "/formula",
            json!("x != {}"),
        ),
        ("bounds -k 2 --rank 2", "/t", json!("68")),
        (
            "bounds -k 1 -e 'forall x y. x = y'",
            "/by_blocks/t",
            json!("5"),
        ),
        ("model -k 1 --cycle 2", "/stages/0/0/members", json!(["c1"])),
        (
            "check -k 1 -e 'exists x. x = {{}}'",
            "/example",
            json!({"x": "{{}}"}),
        ),
        (
            "check -k 1 -e true --engine sk-sat",
            "/engine",
            json!("sk-sat"),
        ),
    ] {
        let run = run(&format!("{arguments} --json")).exits(0);
        assert_eq!(
            run.json().pointer(pointer),
            Some(&value),
            "{arguments}\n{run}"
        );
    }
}

#[test]
fn an_unexpected_verdict_exits_1() {
    run("eval -k 1 'x in x' --let 'x={}' --expect true").exits(1);
    run("structure check - -k 1 -m 1 --expect true <<< 'tuple = a b'").exits(1);
    run("check -k 1 -e true --engine distances --expect false").exits(1);
}

#[test]
fn certificates_are_for_the_sentences_that_the_manual_says() {
    for (command, sentence) in [
        (
            "eval -k 2 'exists y. x in y' --let 'x={{}}'",
            "exists e x. (forall t in e. false) & e in x & (forall t in x. t = e) & exists y. x in y",
        ),
        (
            "qe -k 2 'exists y. y in x'",
            "forall x. (exists y. y in x) <-> exists u in x. true",
        ),
    ] {
        let digest = format!("$(hered statement -k 2 -e '{sentence}' | head -1)");
        run(&format!(
            "{command} --cert c.hcert && hered-verify c.hcert --statement {digest}"
        ))
        .exits(0);
    }
}

#[test]
fn a_variable_from_unfolded_notation_does_not_take_the_users_name() {
    let run = run("check -k 1 -e 'forall t. t ⊆ ⋃t' --json").exits(0);
    let mut sets = hered::paper::Sets::new();
    let mut shown = |name: &str| {
        sets.parse(run.json()["example"][name].as_str().unwrap())
            .unwrap()
    };
    let (set, member) = (shown("t"), shown("t'"));
    assert!(sets.contains(set, member), "{run}");
}
