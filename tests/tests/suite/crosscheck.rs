//! `generate` and `crosscheck`, against hered itself, small scripts and real provers.

use hered::crosscheck::Generator;
use hered::{Limits, Sentence, decide_with};
use hered_tests::{Run, Sandbox, eventually, has_ended, hered, installed};
use std::collections::BTreeSet;
use std::fs;

const TWO_ROWS: &str = "name\tsentence\nyes\t∀x (x ∉ x)\nno\t∃x,y (x ∈ y ∧ y ∈ x)\n";

fn crosscheck(sandbox: &Sandbox, solver: &str, options: &str) -> Run {
    let words = ["crosscheck", "--solver", solver].into_iter();
    sandbox.hered(&Vec::from_iter(words.chain(options.split(' '))))
}

/// A folder with a true row and a false one in `rows.tsv`, and this script in `other.sh`.
fn with_script(script: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("rows.tsv", TWO_ROWS);
    sandbox.write("other.sh", script);
    sandbox
}

fn names(report: &serde_json::Value, kind: &str) -> Vec<String> {
    let rows = report[kind].as_array().unwrap().iter();
    rows.map(|row| row["name"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn generated_sentences_are_balanced_depend_on_k_and_differ() {
    let sentences = Vec::from_iter(Generator::new(11).take(300));
    let verdicts = |k| {
        let verdict = |sentence| decide_with(sentence, k, &Limits::new()).unwrap().verdict();
        Vec::from_iter(sentences.iter().map(verdict))
    };
    let agreements = |a: &[bool], b: &[bool]| a.iter().zip(b).filter(|(a, b)| a == b).count();
    let texts = Vec::from_iter(sentences.iter().map(Sentence::to_string));
    let by_first_quantifier = Vec::from_iter(texts.iter().map(|text| text.starts_with("exists")));
    let (one, two) = (verdicts(1), verdicts(2));
    for guess in [vec![true; 300], by_first_quantifier] {
        for verdicts in [&one, &two] {
            let right = agreements(&guess, verdicts);
            assert!(
                (105..=195).contains(&right),
                "a guess is right {right} times"
            );
        }
    }
    assert!(agreements(&one, &two) <= 250);
    assert!(BTreeSet::from_iter(&texts).len() >= 295);
}

#[test]
fn generate_prints_the_stream_of_the_library_at_every_depth() {
    for alternations in [1, 2, 12] {
        let depth = alternations.to_string();
        let run = hered(&[
            "generate",
            "--count",
            "20",
            "--seed",
            "3",
            "--alternations",
            &depth,
        ])
        .exits(0);
        let read = |line: &str| line.parse::<Sentence>().unwrap().statement(2).digest();
        let stream = Generator::new(3).alternations(alternations).take(20);
        let digests = stream.map(|sentence| sentence.statement(2).digest());
        assert!(run.stdout.lines().map(read).eq(digests));
    }
    assert_ne!(Generator::new(3).next(), Generator::new(4).next());
}

#[test]
fn a_wrong_bound_is_found_shrunk_and_saved_with_its_certificate() {
    let sandbox = Sandbox::new();
    let options = "-k 2 --count 300 --seed 5 --out found --json --timeout 60";
    let report = crosscheck(&sandbox, "hered check -k 1 {file}", options)
        .exits(1)
        .json();
    let finding = &report["finding"];
    assert!(
        finding["sentence"].as_str().unwrap().len() <= 80,
        "{finding}"
    );
    assert_eq!(finding["name"], names(&report, "disagreed")[0]);
    let [file, cert] = [0, 1].map(|index| finding["files"][index].as_str().unwrap());
    let digest = sandbox.hered(&["statement", "-k", "2", file]).exits(0);
    sandbox
        .verify(&[cert, "--statement", digest.first_line()])
        .exits(0);
    let [one, two] = ["1", "2"].map(|k| sandbox.hered(&["check", "-k", k, file]).exits(0));
    assert_ne!(one.first_line(), two.first_line());

    let report = crosscheck(&sandbox, "hered check -k {k} {file}", options)
        .exits(0)
        .json();
    assert_eq!(report["agreed"], 300);
}

#[test]
fn each_kind_of_input_is_read_and_a_bad_row_stops_no_other() {
    let sandbox = with_script("");
    sandbox.write("lines.txt", hered(&["generate", "--count", "3"]).stdout);
    sandbox.write("folder/one.hk", "forall x.\n  exists y. x in y\n");
    let wide = "\u{feff}∀x (x ∉\r\n\r\n∀x (x ∉ x)\r\n".encode_utf16();
    sandbox.write("wide.txt", Vec::from_iter(wide.flat_map(u16::to_le_bytes)));
    let piped = "hered generate --count 2 | hered crosscheck -k 2 --solver 'hered check -k 2 -' -";
    assert!(sandbox.shell(piped).exits(0).stdout.contains("2 agreed"));
    sandbox.write("bad.tsv", format!("{TWO_ROWS}bad\tx in\n"));
    let inputs = [
        ("rows.tsv", 0, 2),
        ("lines.txt", 0, 3),
        ("folder", 0, 1),
        ("folder/one.hk", 0, 1),
        ("bad.tsv", 2, 2),
        ("wide.txt", 2, 1),
    ];
    for (input, code, agreed) in inputs {
        let run = crosscheck(
            &sandbox,
            "hered check -k {k} -",
            &format!("-k 2 --json {input}"),
        );
        assert_eq!(run.exits(code).json()["agreed"], agreed, "{input}");
    }
}

#[test]
fn a_model_of_the_axioms_refutes_nothing_but_a_false_proof_is_caught() {
    for (answer, options, code) in [
        ("sat", "-k 2 --format smtlib", 3),
        ("SZS status CounterSatisfiable", "-k 1 --format tptp", 3),
        ("sat", "-k 1 --format smtlib --order", 3),
        ("sat", "-k 1 --format smtlib", 1),
        ("unsat", "-k 2 --format smtlib", 1),
        ("SZS status Theorem", "-k 2 --format tptp", 1),
    ] {
        crosscheck(
            &with_script(""),
            &format!("echo {answer}"),
            &format!("{options} rows.tsv"),
        )
        .exits(code);
    }
}

#[test]
fn crashes_are_counted_apart_and_alone_are_no_success() {
    let sandbox = with_script("grep -q exists \"$1\" && kill -s SEGV $$; echo true");
    let report = crosscheck(&sandbox, "sh other.sh {file}", "-k 2 rows.tsv --json")
        .exits(0)
        .json();
    assert_eq!(report["compared"], 1);
    assert_eq!(names(&report, "crashed"), ["no"]);
    for solver in ["false", "no-such-program {file}", "", "echo 'true"] {
        crosscheck(&sandbox, solver, "-k 2 rows.tsv").exits(2);
    }
    crosscheck(&sandbox, "echo true", "-k 2 --count 0").exits(2);
}

#[test]
fn no_shell_sees_the_command_and_a_flood_hides_no_answer() {
    let sandbox = with_script("yes chatter | head -n 1000000; hered check -k 2 -");
    crosscheck(&sandbox, "echo true > made; touch made", "-k 2 rows.tsv").exits(2);
    assert!(!sandbox.path("made").exists());
    crosscheck(&sandbox, "sh other.sh", "-k 2 rows.tsv --timeout 60").exits(0);
}

#[test]
fn a_certificate_that_is_handed_in_must_prove_the_very_statement() {
    for (script, code, rejected) in [
        ("hered check -k 2 $1 --cert $2 >/dev/null", 0, 0),
        ("hered check -k 3 $1 --cert $2", 1, 2),
        (
            "hered check -k 2 -e true --cert $2 >/dev/null; hered check -k 2 $1",
            1,
            2,
        ),
        ("hered check -k 2 $1 --cert $2; echo >> $2", 1, 2),
        ("hered check -k 2 $1 --cert $2 >/dev/null; echo true", 1, 0),
    ] {
        let run = crosscheck(
            &with_script(script),
            "sh other.sh {file} {cert}",
            "-k 2 rows.tsv --json",
        );
        assert_eq!(
            names(&run.exits(code).json(), "rejected").len(),
            rejected,
            "{script}"
        );
    }
}

/// Whether each process whose number is in the file `pids` has ended.
fn all_ended(sandbox: &Sandbox) -> bool {
    let pids = String::from_utf8(sandbox.read("pids")).unwrap();
    pids.lines().count() >= 2 && pids.lines().all(has_ended)
}

#[test]
#[cfg(target_os = "linux")]
fn no_process_outlives_an_answer_or_a_time_out() {
    let children = "sleep 100 & echo $! >> pids; setsid sleep 100 & echo $! >> pids";
    for (ending, timeout, code) in [("hered check -k 2 -", 60, 0), ("trap '' TERM; wait", 1, 3)] {
        let sandbox = with_script(&format!("{children}; {ending}"));
        crosscheck(
            &sandbox,
            "sh other.sh",
            &format!("-k 2 rows.tsv --timeout {timeout}"),
        )
        .exits(code);
        assert!(eventually(|| all_ended(&sandbox)), "{ending}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_process_or_file_outlives_a_crosscheck_that_is_killed() {
    let sandbox = with_script("sleep 100 & echo $! $$ | tr ' ' '\\n' > new; mv new pids; wait");
    fs::create_dir(sandbox.path("tmp")).unwrap();
    let mut command = sandbox.command(hered_tests::binary("hered"));
    command.args([
        "crosscheck",
        "-k2",
        "--count=1",
        "--timeout=90",
        "--solver=sh other.sh",
    ]);
    let mut child = command.env("TMPDIR", sandbox.path("tmp")).spawn().unwrap();
    let was_running = eventually(|| sandbox.path("pids").exists()) && !all_ended(&sandbox);
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(was_running && eventually(|| all_ended(&sandbox)));
    assert_eq!(fs::read_dir(sandbox.path("tmp")).unwrap().count(), 0);
}

#[test]
fn a_prover_that_does_not_prove_a_sentence_gets_its_negation() {
    let prover = "hered check -k 2 $1 | grep -qx true && echo SZS status Theorem || echo unknown";
    let options = "-k 2 --format tptp rows.tsv --json --timeout 60";
    let run = crosscheck(&with_script(prover), "sh other.sh {file}", options);
    assert_eq!(run.exits(0).json()["agreed"], 2);
}

#[test]
fn the_presets_prove_theorems() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "rows.tsv",
        "k\tsentence\n1\t∀x (x ∉ x)\n2\t∀x,y ¬(x ∈ y ∈ x)\n",
    );
    for preset in ["z3", "cvc5", "eprover", "vampire"] {
        if installed(preset, "its preset") {
            let run = crosscheck(&sandbox, preset, "rows.tsv --json --timeout 60");
            assert_eq!(run.exits(0).json()["agreed"], 2, "{preset}");
        }
    }
}
