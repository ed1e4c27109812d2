//! `hered export --to json` and `hered import`.

use crate::formats::{frozen, sentence_of_2, with_both};
use hered::certificate_json::{read, write};
use hered_tests::{Sandbox, installed, workspace_root};
use serde_json::{Value, json};
use std::fs;

/// Each file of the conformance sets that decodes, verified or not, with its JSON.
fn conformance_files() -> Vec<(Vec<u8>, String)> {
    let folders = [
        "v1/accept",
        "v1/reject",
        "v1/solved",
        "v2/accept",
        "v2/reject",
    ];
    let list = |folder| fs::read_dir(workspace_root().join("certs/archive").join(folder)).unwrap();
    let files = (folders.into_iter().flat_map(list)).map(|file| fs::read(file.unwrap().path()));
    let with_json = |bytes: Vec<u8>| {
        let json = write(&bytes);
        assert_eq!(json.is_ok(), hered_certs::v2::decode(&bytes).is_ok());
        Some((bytes, json.ok()?))
    };
    files.map(Result::unwrap).filter_map(with_json).collect()
}

fn exported(version: u32, name: &str) -> String {
    write(&fs::read(frozen(version, name)).unwrap()).unwrap()
}

#[test]
fn the_round_trip_is_exact_for_every_file_that_decodes() {
    let files = conformance_files();
    assert!(files.len() > 550, "{}", files.len());
    for (bytes, json) in files {
        assert!(json.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')));
        assert!(read(json.as_bytes(), "").unwrap() == bytes, "{json}");
    }
}

#[test]
fn layout_order_and_encoding_do_not_matter() {
    let bytes = fs::read(frozen(1, "label-any-text")).unwrap();
    let value: Value = serde_json::from_str(&write(&bytes).unwrap()).unwrap();
    let sorted = format!("\u{feff}{value:#}").replace('\n', "\r\n");
    let wide = Vec::from_iter(sorted.encode_utf16().flat_map(u16::to_le_bytes));
    for file in [sorted.into_bytes(), wide] {
        assert_eq!(read(&file, "").unwrap(), bytes);
    }
}

/// Changes to the JSON of `foundation`, each with a word of the message.
const FAULTS: [(&str, &str, &str); 11] = [
    ("\"k\": 2", "\"k\": 4294967296", "4294967296"),
    ("\"k\": 2", "\"k\": 2.5", "2.5"),
    ("\"k\": 2,", "", "missing field `k`"),
    (
        "\"k\": 2",
        "\"k\": 2, \"range\": 2",
        "unknown field `range`",
    ),
    ("\"version\": 1", "\"version\": 2", "version 2 of the JSON"),
    ("hered-certificate", "hered-sentence", "a sentence in JSON"),
    ("\"Least\"", "\"Induction\"", "`Induction`"),
    ("\"Least\"", "\"Instance\"", "unknown field `index`"),
    (
        "\"Disjuncts\"",
        "\"Disjuncts\",\"at\":[]",
        "unknown field `at`",
    ),
    (
        "\"Witness\",\"of\"",
        "\"Arbitrary\",\"of\"",
        "unknown field `of`",
    ),
    ("\"facts\":[", "\"facts\":[-", "integer `-"),
];

#[test]
fn a_fault_is_named_and_nothing_is_dropped() {
    let good = exported(2, "foundation");
    let twice = ("\"k\": 2", "\"k\": 2, \"k\": 3", "duplicate field `k`");
    for (old, new, message) in FAULTS.into_iter().chain([twice]) {
        let error = read(good.replacen(old, new, 1).as_bytes(), "a.json").unwrap_err();
        assert!(error.message().contains(message), "{new}: {error}");
    }
    let line = good
        .lines()
        .position(|line| line.contains("Least"))
        .unwrap();
    let error = read(good.replace("Least", "Most").as_bytes(), "a.json").unwrap_err();
    assert_eq!(error.position().unwrap().0, line + 1);
    let deep = good.replace(
        "\"Least\"",
        &format!("\"Least\",\"x\":{}", "[".repeat(1 << 20)),
    );
    for bad in ["", "[]", &good[..good.len() / 2], &good.repeat(2), &deep] {
        assert!(read(bad.as_bytes(), "a.json").is_err());
    }
    let huge = vec![0; hered::MAX_INPUT_BYTES + 1];
    assert!(read(&huge, "a.json").unwrap_err().is_limit());
}

#[test]
fn the_schema_describes_what_is_written_and_nothing_that_is_refused() {
    if !installed("jsonschema", "the schema of certificates") {
        return;
    }
    let sandbox = Sandbox::new();
    for name in ["sentence.schema.json", "certificate.schema.json"] {
        sandbox.write(
            name,
            fs::read(workspace_root().join("spec").join(name)).unwrap(),
        );
    }
    // One line for each instance that is not valid.
    let invalid = |texts: &[String]| {
        let mut instances = String::new();
        for (number, text) in texts.iter().enumerate() {
            sandbox.write(format!("{number}.json"), text);
            instances += &format!(" -i {number}.json");
        }
        let options = r#"--output pretty --base-uri "file://$PWD/""#;
        let run = sandbox.shell(&format!(
            "jsonschema {options}{instances} certificate.schema.json"
        ));
        texts.len() - run.stdout.matches("[SUCCESS]").count()
    };
    // A file for each rule and origin.
    let mut files = Vec::from_iter(conformance_files().into_iter().map(|(_, json)| json));
    let mut kinds = std::collections::BTreeSet::new();
    files.sort_by_key(String::len);
    files.retain(|json| {
        let (before, value): (_, Value) = (kinds.len(), serde_json::from_str(json).unwrap());
        let entries = ["nodes", "steps"].map(|table| value[table].as_array().unwrap());
        let kind = |entry: &Value| format!("{}{}", entry["origin"], entry["rule"]["name"]);
        kinds.extend(entries.into_iter().flatten().map(kind));
        kinds.len() > before
    });
    assert_eq!((kinds.len(), invalid(&files)), (5 + 19, 0));
    let good = exported(2, "foundation");
    let faulty = FAULTS.map(|(old, new, _)| good.replacen(old, new, 1));
    assert_eq!(invalid(&faulty), FAULTS.len());
}

#[test]
fn import_says_what_the_verifier_says() {
    let sandbox = with_both();
    for file in ["1.hcert", "2.hcert"] {
        let import = format!("hered export {file} --to json | hered import -");
        let run = sandbox.shell(&format!("{import} --cert b && cmp b {file}"));
        let verified = sandbox.verify(&[file]).stdout;
        assert_eq!(run.exits(0).stdout, format!("{verified}written to b\n"));
        let mut verified = sandbox.verify(&[file, "--json"]).json();
        verified["certificate"] = Value::Null;
        assert_eq!(sandbox.shell(&format!("{import} --json")).json(), verified);
    }
}

#[test]
fn a_wrong_proof_is_written_and_rejected_but_bad_json_writes_nothing() {
    let (sandbox, good) = (Sandbox::new(), exported(2, "foundation"));
    let wrong = good.replace("\"verdict\": true", "\"verdict\": false");
    sandbox.write("wrong.json", &wrong);
    let run = sandbox.shell("hered import wrong.json --cert a").exits(1);
    assert!(run.stdout.starts_with("REJECTED: the conclusion"), "{run}");
    assert_eq!(
        sandbox.shell("hered export a --to json").exits(0).stdout,
        wrong
    );

    let before = sandbox.read("a");
    sandbox.write("cut.json", &good[..100]);
    for (command, code, message) in [
        ("hered import cut.json --cert a", 2, "cut.json"),
        ("hered import a --cert b", 2, "a certificate"),
        ("hered import wrong.json --cert wrong.json", 2, "the input"),
        (
            "hered export cut.json --to json",
            1,
            "not a hered certificate",
        ),
        ("hered export a --to json --library b", 2, "--to coq"),
        ("hered-verify wrong.json", 1, "`hered import`"),
    ] {
        let run = sandbox.shell(command).exits(code);
        assert!(run.stderr.contains(message), "{run}");
    }
    assert_eq!(sandbox.read("a"), before);
}

#[test]
fn another_program_may_hand_in_json() {
    let (sandbox, good) = (with_both(), exported(2, "foundation"));
    sandbox.write(
        "rows.tsv",
        format!("k\tsentence\n2\t{}\n", sentence_of_2(&sandbox)),
    );
    let crosscheck = |json: &str, code| {
        sandbox.write("proof", json);
        let command = r#"hered crosscheck rows.tsv --solver "cp $PWD/proof {cert}" --json"#;
        sandbox.shell(command).exits(code).json()
    };
    assert_eq!(
        crosscheck(&format!("\n{good}"), 0)["certificates"],
        json!(1)
    );
    for (json, reason) in [
        (
            good.replace("\"k\": 2", "\"k\": 3"),
            "another sentence or k",
        ),
        (good.replace("\"Disjuncts\"", "\"Set\""), "rule Set"),
        (good.replace("Least", "Most"), "`Most`"),
    ] {
        let rejected = crosscheck(&json, 1)["rejected"].to_string();
        assert!(rejected.contains(reason), "{rejected}");
    }
}
