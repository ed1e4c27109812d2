//! `hered explain` on the terminal. `docs/audit.md` shows its ordinary output.

use super::{EXTENSIONALITY, FORGERIES, UNION, certificate, relabelled};
use hered_certs::encode;
use hered_tests::Sandbox;

fn with(sentence: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("c.hcert", encode(&certificate(sentence, 2)));
    sandbox
}

fn explain(sandbox: &Sandbox, options: &[&str]) -> hered_tests::Run {
    sandbox.hered(&[&["explain", "c.hcert"], options].concat())
}

#[test]
fn nothing_is_told_of_a_rejected_certificate() {
    let sandbox = Sandbox::new();
    let mut flipped = certificate(UNION, 2);
    flipped.verdict = true;
    for bytes in [encode(&flipped), b"true".to_vec(), Vec::new()] {
        sandbox.write("c.hcert", bytes);
        for options in [&[][..], &["--json"], &["--dot"], &["--html", "c.html"]] {
            let run = explain(&sandbox, options).exits(1);
            assert!(
                run.stdout.is_empty() && run.stderr.contains("rejected"),
                "{run}"
            );
        }
        assert!(!sandbox.path("c.html").exists());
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
    let pairs = "forall a b c d. {{a}, {a, b}} = {{c}, {c, d}} <-> a = c & b = d";
    let sandbox = with(&format!(
        "({pairs}){}",
        " & (forall x. x notin x)".repeat(20)
    ));
    let overview = explain(&sandbox, &[]).exits(0).stdout;
    let rows = |line: &str| line.chars().count().div_ceil(100).max(1);
    assert!(
        overview.lines().map(rows).sum::<usize>() <= 30,
        "{overview}"
    );
    assert!(overview.contains("not the whole sentence") && overview.contains("There is more"));
    let whole = explain(&sandbox, &["--depth", "all"]).stdout;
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
        let dot = explain(&with(sentence), &["--dot"]).exits(0).stdout;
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
