//! Sentences as JSON: written, read, and put to another program.

use super::{digest, holds, sentence};
use hered::crosscheck::Generator;
use hered::{Format, Problem, ReadError, ReadOptions};
use hered_tests::{Sandbox, installed, workspace_root};
use serde_json::{Value, json};

const SAMPLES: [&str; 6] = [
    "true",
    "~~false | ~~~true",
    "def p(a, b) := ~~(a in b); def q(a) := p(a, a) & a = a; forall x. q(x) & q(x)",
    "def all(a) := forall y. y in a; forall x. all(x)",
    "∀α,y′ (α ∈ y′ ↔ (α = y′ → ∃!z (z ⊆ α)))",
    "¬∃a,f (Fun(f) ∧ dom f = a ∧ 𝒫a ⊆ ran f)",
];

fn read(text: &str) -> Result<Problem, ReadError> {
    hered::read(text.as_bytes(), &ReadOptions::new().format(Format::Json))
}

fn part(negated: bool, predicate: impl Into<Value>, arguments: &[u32]) -> Value {
    json!({"negated": negated, "predicate": predicate.into(), "arguments": arguments})
}

fn document(formulas: &[Value]) -> String {
    let sentence = part(false, formulas.len() - 1, &[]);
    json!({"format": "hered-sentence", "version": 1, "formulas": formulas, "sentence": sentence})
        .to_string()
}

#[test]
fn a_sentence_reads_back_as_it_was() {
    let generated = Generator::new(2).alternations(3).take(100);
    for written in SAMPLES.map(sentence).into_iter().chain(generated) {
        assert_eq!(read(&written.to_json()).unwrap().sentence(), &written);
    }
}

#[test]
fn sharing_keeps_the_text_short_and_depth_does_not_nest_it() {
    let doubling = (0..60).map(|i| format!("def p{}(a) := p{i}(a) <-> ~p{i}(a);", i + 1));
    let doubling = String::from_iter(doubling);
    let shared = sentence(&format!("def p0(a) := a in a; {doubling} forall x. p60(x)"));
    assert!(shared.to_json().len() < 12_000);
    let deep = sentence(&format!("{}true", "~".repeat(20_000)));
    assert_eq!(read(&deep.to_json()).unwrap().sentence(), &deep);
}

#[test]
fn another_programs_table_comes_out_canonical() {
    let text = document(&[
        json!({"arity": 0, "shape": "or", "parts": []}),
        json!({"arity": 3, "shape": "or", "parts": [part(true, "member", &[2, 0])]}),
        json!({"arity": 2, "shape": "forall", "names": [], "parts": [part(true, 1, &[0, 0, 1])]}),
        json!({"arity": 1, "shape": "exists", "names": ["in"], "parts": [part(false, 2, &[1, 0])]}),
        json!({"arity": 0, "shape": "forall", "names": ["\n"], "parts": [part(false, 3, &[0])]}),
    ]);
    let read = read(&text).unwrap().into_sentence();
    assert_eq!(read.statement(2).digest(), digest("∀x ∃y ¬¬(x ∈ y)"));
    assert_eq!(digest(&read.to_string()), digest("∀x ∃y ¬¬(x ∈ y)"));
    assert!(holds(&read, 1) && !holds(&read, 0));
}

#[test]
fn each_fault_is_named() {
    let good = sentence("∀x (x ∉ x)").to_json();
    for (old, new, message) in [
        ("[0,0]", "[0,1]", "formula 0 uses slot 1, but has 1"),
        ("[0,0]", "[0]", "formula 0 has a part with 1 arguments"),
        ("[0,0]", "[0,-1]", "invalid value: integer `-1`"),
        ("\"member\"", "0", "uses formula 0, which is not before it"),
        ("\"member\"", "\"closed\"", "as only proofs may"),
        ("\"member\"", "\"in\"", "expected \"member\", \"equal\" or"),
        ("\"arity\":0", "\"arity\":1", "the sentence has a part"),
        ("\"forall\"", "\"and\"", "only a quantifier has the field"),
        ("\"names\":[\"x\"],", "", "needs the field `names`"),
        ("\"negated\":true", "\"negate\":true", "unknown field"),
        ("true", "true,\"negated\":false", "duplicate field"),
        ("\"version\": 1", "\"version\": 2", "version 2"),
        ("hered-sentence", "hered-certificate", "a certificate"),
        ("hered-sentence", "other", "field `format`"),
        ("\n}\n", "\n}{}", "trailing characters"),
        ("\n}\n", "", "EOF"),
    ] {
        let error = read(&good.replace(old, new)).expect_err(new);
        assert!(error.render(false).contains(message), "{error}");
        assert!(!error.is_limit());
    }
    let misplaced = read(&good.replace("\"x\"", "\"é\", 5")).unwrap_err();
    assert_eq!(misplaced.position(), Some((5, 47)));
    let vast = read(&good.replace("\"arity\":0", "\"arity\":4294967295"));
    assert!(vast.unwrap_err().is_limit());
    assert!(read(&"[".repeat(100_000)).is_err());
}

#[test]
fn a_label_cannot_write_lines_of_its_own() {
    let text = sentence("∃y (y = y)").to_json();
    let text = text.replace("\"y\"", r#""\u001b[1m\nfalse""#);
    let run = Sandbox::new().hered_with_input(&["check", "-k", "2", "-"], text);
    assert!(run.stdout.contains("example:\n  x = "), "{run}");
}

#[test]
fn a_changed_number_gives_an_error_or_a_well_formed_sentence() {
    let good = sentence(SAMPLES[4]).to_json();
    let (mut accepted, mut refused) = (0, 0);
    for (place, _) in good.match_indices(|c: char| c.is_ascii_digit()) {
        for digit in 0..5 {
            let text = format!("{}{digit}{}", &good[..place], &good[place + 1..]);
            let Ok(problem) = read(&text) else {
                refused += 1;
                continue;
            };
            let statement = problem.sentence().statement(2);
            let printed = hered_verify::print_sentence(&statement).unwrap();
            assert_eq!(digest(&printed), statement.digest(), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 50 && refused > 50, "{accepted} {refused}");
}

#[test]
fn json_is_recognised_in_a_pipe_and_in_a_folder() {
    let script = "hered convert --to json -e '∀x ∃y (x ∈ y)' | tee a.json | hered check -k 0 -
        echo '{\"name\": \"settings\"}' > b.json
        hered batch . -k 1 --out archive | cut -f 1-3";
    let run = Sandbox::new().shell(script).exits(0);
    assert_eq!(run.first_line(), "false");
    assert!(run.stdout.ends_with("\na.json\t1\ttrue\n"), "{run}");
    assert!(run.stderr.contains("b.json"), "{run}");
}

#[test]
fn the_schema_describes_what_is_written() {
    if !installed("jsonschema", "the schema of sentences") {
        return;
    }
    let sandbox = Sandbox::new();
    let schema = workspace_root().join("spec/sentence.schema.json");
    let is_valid = |texts: &[String]| {
        let mut command = sandbox.command("jsonschema");
        for (number, text) in texts.iter().enumerate() {
            sandbox.write(number.to_string(), text);
            command.args(["-i", &number.to_string()]);
        }
        command.arg(&schema).output().unwrap().status.success()
    };
    let texts = SAMPLES.map(|text| sentence(text).to_json());
    assert!(is_valid(&texts));
    assert!(!is_valid(&[texts[0].replace("\"and\"", "\"iff\"")]));
    assert!(!is_valid(&[texts[0].replace("negated", "negate")]));
}

#[test]
fn the_example_solver_agrees_until_a_fault_is_planted() {
    if !installed("python3", "the example solver") {
        return;
    }
    let read =
        |name| std::fs::read_to_string(workspace_root().join("examples").join(name)).unwrap();
    let crosscheck = |source: &str, code| {
        let sandbox = Sandbox::new();
        sandbox.write("solver.py", source);
        sandbox.write("rows.txt", read("bounded-sentences.txt"));
        let solver = "--solver 'python3 solver.py {k} {file}' --timeout 60";
        let script = format!("hered crosscheck rows.txt -k 2 --format json {solver} --json");
        sandbox.shell(&script).exits(code).json()
    };
    let source = read("bounded_solver.py");
    assert_eq!(crosscheck(&source, 0)["agreed"], 8);
    // This takes the few sets that are tried for all there are.
    let faulty = source.replace("yield None", "pass");
    let report = crosscheck(&faulty, 1);
    assert!(report["finding"].is_object(), "{report}");
}
