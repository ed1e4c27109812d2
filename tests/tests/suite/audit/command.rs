//! `hered explain` on the terminal. `docs/audit.md` shows its ordinary output.

use super::{CANTOR, CASES, EXTENSIONALITY, FORGERIES, UNION, certificate, relabelled};
use hered_certs::v2::encode;
use hered_tests::{Sandbox, installed};

fn with(sentence: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("c.hcert", encode(&certificate(sentence, 2)));
    sandbox
}

fn explain(sandbox: &Sandbox, options: &[&str]) -> hered_tests::Run {
    sandbox.hered(&[&["explain", "c.hcert"], options].concat())
}

#[test]
fn cantors_theorem_is_told_in_its_own_words() {
    let sandbox = Sandbox::new();
    let told = |options: &[&str]| {
        let command = ["explain", "-k", "2", "-e", CANTOR, "--depth", "all"];
        sandbox.hered(&[&command, options].concat()).exits(0).stdout
    };
    let (folded, detailed) = (told(&[]), told(&["--detail"]));
    let proof = folded.split_once("Proof").unwrap().1;
    assert!(
        ["Fun(f)", "dom f", "ran f", "𝒫a"]
            .iter()
            .all(|it| proof.contains(it)),
        "{folded}"
    );
    assert!(!detailed.contains('ψ'), "{detailed}");
    assert!(4 * folded.lines().count() < detailed.lines().count());
}

#[test]
fn a_source_gives_its_definitions_only_to_its_own_certificate() {
    let source = "def loop(a) := ∃b ∈ a (a ∈ b); def twice(a) := {t | ∃b ∈ a (t ⊆ b)};
        ∀x (¬loop(x) ∧ ¬loop(twice(x ∪ x) ∩ ∅))";
    let sandbox = with(source);
    sandbox.write("own.hk", source);
    sandbox.write("other.hk", source.replace("∩", "∪"));
    assert!(!explain(&sandbox, &[]).exits(0).stdout.contains("loop"));
    let told = explain(&sandbox, &["--source", "own.hk"]).exits(0).stdout;
    assert!(
        told.contains("∀x (¬loop(x) ∧ ¬loop(twice(x ∪ x) ∩ ∅))"),
        "{told}"
    );
    assert_eq!(
        sandbox
            .hered(&["explain", "-k", "2", "own.hk"])
            .exits(0)
            .stdout,
        told
    );
    let run = explain(&sandbox, &["--source", "other.hk"]).exits(2);
    assert!(
        run.stdout.is_empty() && run.stderr.contains("not the certificate's source"),
        "{run}"
    );
    assert!(
        sandbox
            .hered(&["explain", "own.hk"])
            .exits(1)
            .stderr
            .contains("add -k K")
    );
}

#[test]
fn an_archived_certificate_is_told_by_its_name() {
    let sandbox = with(UNION);
    let rows = format!("name\tk\tsentence\nunion\t2\t{UNION}\nsame\t2\t{EXTENSIONALITY}\n");
    sandbox.write("rows.tsv", rows);
    sandbox
        .hered(&["batch", "rows.tsv", "--out", "archive"])
        .exits(0);
    let from_archive = |name: &str| sandbox.hered(&["explain", "--archive", "archive", name]);
    assert_eq!(
        from_archive("union").exits(0).stdout,
        explain(&sandbox, &[]).stdout
    );
    assert!(
        from_archive("absent")
            .exits(1)
            .stderr
            .contains("no certificate for absent")
    );
    let digest = certificate(EXTENSIONALITY, 2).statement.digest();
    sandbox.write(format!("archive/{digest}.hcert"), sandbox.read("c.hcert"));
    assert!(
        from_archive("same")
            .exits(1)
            .stderr
            .contains("another statement")
    );
}

#[test]
fn a_path_is_shown_without_its_control_characters() {
    let run = explain(&with(UNION), &["--html", "a\u{1b}[2J.html"]).exits(0);
    assert!(run.stdout.ends_with("written to a␛[2J.html\n"), "{run}");
}

#[test]
fn graphviz_reads_the_graph_of_a_long_sentence() {
    let variables = Vec::from_iter((0..3000).map(|at| format!("x{at}")));
    let sandbox = with(&format!("∀{} ({0:.2} = {0:.2})", variables.join(",")));
    let dot = explain(&sandbox, &["--dot"]).exits(0).stdout;
    assert!(dot.contains("\" + \"") && dot.split('"').all(|string| string.len() < 16_384));
    if installed("dot", "a test of the graph") {
        sandbox.write("c.dot", dot);
        assert_eq!(sandbox.shell("dot -Tsvg c.dot >c.svg").exits(0).stderr, "");
    }
}

#[test]
fn bad_usage_is_exit_2_and_keeps_the_certificate() {
    let sandbox = with(UNION);
    let before = sandbox.read("c.hcert");
    for (options, message) in [
        (&["--step", "4294967296"][..], "there is no step"),
        (&["--depth", "-1"], "a whole number, or all"),
        (&["--dot", "--json"], "cannot be used with"),
        (&["--html", "c.hcert"], "it is the input"),
        (&["--html", "no/c.html"], "cannot write"),
    ] {
        let run = explain(&sandbox, options).exits(2);
        assert!(run.stderr.contains(message), "{run}");
    }
    sandbox.hered(&["explain", "absent.hcert"]).exits(2);
    assert_eq!(sandbox.read("c.hcert"), before);
}

#[test]
fn the_overview_of_a_long_proof_fits_a_screen() {
    let sandbox = with(&format!(
        "({CASES}){}",
        " & (forall x. x notin x)".repeat(40)
    ));
    let overview = explain(&sandbox, &[]).exits(0).stdout;
    let rows = |line: &str| line.chars().count().div_ceil(100).max(1);
    assert!(
        overview.lines().map(rows).sum::<usize>() <= 30,
        "{overview}"
    );
    assert!(overview.contains("not the whole sentence") && overview.contains("There is more"));
    let whole = explain(&sandbox, &["--depth", "all", "--detail"]).stdout;
    assert!(whole.lines().count() > 60 && !whole.contains("There is more"));
}

#[test]
fn each_depth_adds_a_level() {
    let sandbox = with(EXTENSIONALITY);
    let levels = |depth| {
        let told = explain(&sandbox, &["--json", "--depth", depth]).json();
        let lines = told["sections"][0]["lines"]
            .as_array()
            .cloned()
            .unwrap_or_default();
        let deepest = lines.iter().filter_map(|line| line["level"].as_u64()).max();
        (deepest, told["complete"] == true)
    };
    assert_eq!(
        ["0", "1", "2"].map(levels),
        [(None, false), (Some(0), false), (Some(1), true)]
    );
}

#[test]
fn a_lemma_is_told_alike_on_its_own() {
    let sandbox = with(UNION);
    let lemma = &explain(&sandbox, &["--json"]).json()["sections"][1];
    let alone = explain(&sandbox, &["--json", "--step", &lemma["step"].to_string()]).json();
    assert_eq!(&alone["sections"][0], lemma);
}

#[test]
fn a_forged_label_shows_as_no_label_does() {
    let sandbox = Sandbox::new();
    let outputs = |label| {
        sandbox.write(
            "c.hcert",
            relabelled(certificate(EXTENSIONALITY, 2), &[label]),
        );
        let forms = [&[][..], &["--json"], &["--dot"], &["--html", "-"]];
        forms.map(|options| explain(&sandbox, options).exits(0).stdout)
    };
    let unlabelled = outputs("");
    for label in FORGERIES {
        assert!(outputs(label) == unlabelled, "{label:?} shows");
    }
}

#[test]
fn the_graph_branches_at_a_case_and_leads_to_lemmas() {
    let edges = |sentence| {
        let dot = explain(&with(sentence), &["--dot", "--detail"])
            .exits(0)
            .stdout;
        let edges = dot.lines().filter(|line| line.contains(" -> s"));
        let edges = Vec::from_iter(edges.map(str::to_owned));
        for edge in &edges {
            for end in edge.split([' ', ';']).filter(|word| word.starts_with('s')) {
                assert!(dot.contains(&format!("\n  {end} [label=")), "{end}");
            }
        }
        edges
    };
    let cases = edges(EXTENSIONALITY);
    let tails = Vec::from_iter(cases.iter().map(|edge| edge.split(" -> ").next()));
    assert!((1..tails.len()).any(|at| tails[..at].contains(&tails[at])));
    assert!(edges(UNION).iter().any(|edge| edge.contains("dashed")));
}
