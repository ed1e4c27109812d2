//! `check --stats`, the line at a limit, the trace and `--unstable`.

use hered_tests::{Sandbox, hard_sentence, hered};

const EASY: [&str; 5] = ["check", "-k", "2", "-e", "∀a ∃x (x = ⋃a)"];

fn easy(more: &[&str]) -> hered_tests::Run {
    hered(&[&EASY, more].concat())
}

#[test]
fn the_statistics_follow_the_usual_output_and_the_json_has_the_same() {
    let (plain, text) = (easy(&[]).exits(0), easy(&["--stats"]).exits(0));
    let added = text.stdout.strip_prefix(&plain.stdout).unwrap();
    let json = easy(&["--stats", "--json"]).json();
    let counters = json["statistics"]["counters"].as_object().unwrap();
    assert!(counters["steps"].as_u64() > Some(0));
    for (name, value) in counters {
        assert!(added.contains(&format!(" {value}  {name} ")), "{name}");
    }
    let blocks = json["statistics"]["blocks"].as_array().unwrap();
    assert!(!blocks.is_empty());
    for block in blocks {
        assert!(added.contains(block["text"].as_str().unwrap()), "{block}");
    }
    assert!(easy(&["--json"]).json().get("statistics").is_none());
}

#[test]
fn at_a_limit_one_line_names_the_hard_part() {
    let sandbox = Sandbox::new();
    let text = format!("(forall easy. easy = easy) & ({})", hard_sentence());
    sandbox.write("hard.hk", text);
    // A busy machine may need longer to reach the search.
    let runs = [1, 4, 16].into_iter().map(|seconds| {
        let command = format!("hered check -k 2 hard.hk --stats --json --timeout {seconds}");
        sandbox.shell(&command).exits(3)
    });
    let mut told = runs.filter(|run| run.stderr.contains("% of the steps went to ∃"));
    let run = told.next().expect("a line on the steps");
    assert!(!run.stderr.contains("easy"), "{run}");
    let bottleneck = &run.json()["statistics"]["bottleneck"]["text"];
    assert!(run.stderr.contains(bottleneck.as_str().unwrap()), "{run}");
}

#[test]
fn the_trace_goes_to_stderr_and_changes_nothing_else() {
    let sandbox = Sandbox::new();
    let traced = |level| {
        let check = "hered check -k 2 -e '∀a ∃x (x = ⋃a)' --cert a.hcert";
        let run = sandbox.shell(&format!("HERED_LOG={level} {check}"));
        let run = run.exits(0);
        ((run.stdout, sandbox.read("a.hcert")), run.stderr)
    };
    let (results, silence) = traced("");
    assert_eq!(silence, "");
    for (level, has, lacks) in [
        ("info", "info: the verdict is false", "debug: "),
        ("debug", "debug: block ", "trace: "),
        ("trace", "trace: conflict ", "warning"),
        ("loud", "HERED_LOG is ignored", "info: "),
    ] {
        let (same, trace) = traced(level);
        assert!(same == results, "{level}");
        assert!(trace.contains(has) && !trace.contains(lacks), "{trace}");
    }
}

#[test]
fn unstable_options_are_hidden_listed_and_checked() {
    assert!(!hered(&["check", "--help"]).stdout.contains("unstable"));
    let list = hered(&["check", "--unstable", "help"]).exits(0);
    assert!(list.stdout.contains("\nlogical=on\n"), "{list}");
    let turns = |option| {
        let json = easy(&["--stats", "--json", "--unstable", option]).json();
        json["statistics"]["counters"]["logical_turns"].as_u64()
    };
    assert!(turns("structural=off") > Some(0));
    assert_eq!(turns("logical=off"), Some(0));
    for option in ["luck=on", "logical=7", "logical"] {
        let run = easy(&["--unstable", option]).exits(2);
        assert!(run.stderr.contains("help"), "{run}");
    }
}
