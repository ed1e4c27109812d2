//! The files in `certs/archive/v1/` keep their outcome for ever.

use crate::{cases, script::assemble};
use hered_certs::{Certificate, Digest, MAGIC, Rule, Shape, StepId, decode, encode};
use hered_verify::{Rejection, verify_bytes};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io::Write};

const FOLDERS: [&str; 3] = ["accept", "reject", "solved"];

fn frozen(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../certs/archive/v1")
        .join(path)
}

fn files(folder: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(frozen(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.map(|name| format!("{folder}/{name}")).collect()
}

/// The row of `expected.tsv` for what the verifier says today.
fn row(file: &str) -> String {
    match verify_bytes(&fs::read(frozen(file)).unwrap()) {
        Ok(verified) => {
            let (k, verdict, digest) = (verified.k(), verified.verdict(), verified.digest());
            let least = verified.range().least();
            let greatest = verified
                .range()
                .greatest()
                .map_or("-".into(), |k| k.to_string());
            format!("{file}\tverified\t{k}\t{verdict}\t{least}\t{greatest}\t{digest}")
        }
        Err(Rejection::Invalid(_, condition)) => format!("{file}\t{condition:?}\t-\t-\t-\t-\t-"),
        Err(Rejection::Unreadable(error)) => {
            let name = format!("{error:?}");
            format!("{file}\t{}\t-\t-\t-\t-\t-", name.split('(').next().unwrap())
        }
        Err(other) => panic!("{other}"),
    }
}

fn expected_rows() -> Vec<(String, String)> {
    let table = fs::read_to_string(frozen("expected.tsv")).unwrap();
    let rows = table.lines().skip(1);
    rows.map(|row| (row.split('\t').next().unwrap().into(), row.into()))
        .collect()
}

#[test]
fn every_frozen_file_has_its_recorded_outcome() {
    let rows = expected_rows();
    for (file, expected) in &rows {
        assert_eq!(&row(file), expected);
        assert_eq!(
            file.starts_with("reject/"),
            !expected.contains("\tverified\t"),
            "{file}"
        );
    }
    let listed: BTreeSet<_> = rows.into_iter().map(|(file, _)| file).collect();
    assert_eq!(listed, FOLDERS.into_iter().flat_map(files).collect());
}

#[test]
fn frozen_certificates_cover_every_rule_and_encode_to_the_same_bytes() {
    let mut rules = BTreeSet::new();
    for file in files("accept").into_iter().chain(files("solved")) {
        let bytes = fs::read(frozen(&file)).unwrap();
        let certificate = decode(&bytes).unwrap();
        assert!(encode(&certificate) == bytes, "{file}");
        rules.extend(certificate.proof.steps.iter().map(|step| step.rule.name()));
    }
    let specification = fs::read_to_string(frozen("../../../spec/rules.md")).unwrap();
    let (specification, _) = specification.split_once("## Rules of version 2").unwrap();
    let specified = specification
        .lines()
        .filter_map(|line| line.strip_prefix("### "));
    assert_eq!(rules, specified.collect());
    assert_eq!(rules.len(), 16);
}

#[test]
fn the_worked_example_shows_the_bytes_and_the_digest_of_its_file() {
    let page = fs::read_to_string(frozen("../../../spec/example.md")).unwrap();
    let (_, listing) = page.split_once("```hex\n").unwrap();
    let lines = listing.lines().take_while(|line| *line != "```");
    let digits = lines.flat_map(|line| line.split('#').next().unwrap().split_whitespace());
    let shown = Vec::from_iter(digits.map(|byte| u8::from_str_radix(byte, 16).unwrap()));
    assert_eq!(
        shown,
        fs::read(frozen("accept/every-set-is-a-member.hcert")).unwrap()
    );
    assert!(page.contains(&verify_bytes(&shown).unwrap().digest().to_string()));
}

/// Adds the cases that have no file yet, and a row for each file that has none. It changes nothing
/// that is there.
#[test]
#[ignore = "writes to certs/archive/v1"]
fn freeze_new_files() {
    let by_hand = cases::all().into_iter().map(|case| {
        let folder = if case.accept { "accept" } else { "reject" };
        (folder, case.name, encode(&case.assemble().certificate))
    });
    let defective = other_defects()
        .into_iter()
        .map(|(name, bytes)| ("reject", name, bytes));
    let limits = [
        ("accept", "fuel-all-used", encode(&over_the_fuel_by(0))),
        ("reject", "fuel-one-short", encode(&over_the_fuel_by(1))),
        ("accept", "label-any-text", encode(&with_odd_labels())),
    ];
    for (folder, name, bytes) in by_hand.chain(defective).chain(limits) {
        let path = frozen(&format!("{folder}/{name}.hcert"));
        if !path.exists() {
            fs::write(path, bytes).unwrap();
        }
    }
    let listed: BTreeSet<_> = expected_rows().into_iter().map(|(file, _)| file).collect();
    let mut table = fs::File::options()
        .append(true)
        .open(frozen("expected.tsv"))
        .unwrap();
    for file in FOLDERS
        .into_iter()
        .flat_map(files)
        .filter(|file| !listed.contains(file))
    {
        writeln!(table, "{}", row(&file)).unwrap();
    }
}

/// A step of every rule, so that each line of the table of costs counts. The wide `Set` steps use
/// most of the fuel, and the size of `rest`, which brings none, uses what is left.
fn over_the_fuel_by(units: usize) -> Certificate {
    let list = |node: &str, times| format!("{node} ").repeat(times);
    let (full, sets) = (list("a", 250), list("big", 250));
    let script = format!(
        "k 250
        formula And a b = and a in b, a != b
        formula Iff a b = iff a in b, b in a
        formula All a = forall x: x in a
        atom True
        node a b g
        node x = witness 0 of All a
        node y = witness 0 of a <= b
        node z = witness 0 of a = b
        node pair = set a g
        And a b, a !in b by Conjunct 0
        !And a b, a in b, a != b by Disjuncts
        Iff a b, a in b, b !in a by Biconditional
        All a, b !in a by Instance b
        !All a, x in a by Witness
        a !<= b, y !in a by Unlisted y
        a != b, z in a, z in b by Difference
        p: a != a, pair != a, a != a by Opposite
        loop: a in a by Cycle a
        a <= b, g in a, g != b by Stray g
        a <=, b <=, a != b by Extensional
        a in a, a != a, pair != a by Split loop p p
        b in b by Reuse loop a>b
        a != a, a != a by Generic p g pair
        node big = set {big}
        node wide = set {sets}
        node rest = set {rest}
        b !<= {full}, a in b, a != a by Full
        a !in rest by Set
        {wide}",
        big = list("a", 240),
        rest = list("a", 181 + units),
        wide = format!("wide !<= {sets} by Set\n").repeat(291),
    );
    assemble(&script).certificate
}

fn with_odd_labels() -> Certificate {
    let mut certificate = assemble("formula F = forall x: x = x").certificate;
    if let Shape::Forall(block) = &mut certificate.proof.formulas[0].shape {
        let labels = ["", "\0\n", "\u{feff}\u{ffff}\u{10ffff}", &"x".repeat(251)];
        block.names = labels.map(String::from).into();
    }
    certificate
}

/// A file with the right length and checksum for any version and payload.
fn sealed(version: u32, payload: &[u8]) -> Vec<u8> {
    let length = (payload.len() as u64).to_le_bytes();
    let bytes = [&MAGIC[..], &version.to_le_bytes(), &length, payload].concat();
    [&bytes[..], Digest::of(&bytes).as_bytes()].concat()
}

/// Defects that a script cannot have. Offsets are those of `spec/example.md`.
fn other_defects() -> Vec<(&'static str, Vec<u8>)> {
    let file = encode(&cases::named("every-set-is-a-member"));
    let payload = &file[20..file.len() - 32];
    let replace =
        |bytes: &[u8], at: usize, new: &[u8]| [&bytes[..at], new, &bytes[at + 1..]].concat();
    let patched = |at, new: &[u8]| sealed(1, &replace(payload, at, new));
    let labelled = |label: &[u8]| {
        let length = [label.len() as u8];
        sealed(1, &[&payload[..5], &length, label, &payload[7..]].concat())
    };
    let other_magic = replace(&file[..file.len() - 32], 1, b"h");
    let huge = [253, 0, 0, 0, 0, 0, 1, 0, 0];
    let auxiliary = assemble("sentence T\nformula T = and\n!T by Disjuncts").certificate;
    let script = format!(
        "node a\n{}by Opposite\na != a by Split @0",
        "a != a, ".repeat(6000)
    );
    let mut costly = assemble(&script).certificate;
    costly.proof.steps[1].rule = Rule::Split {
        cases: vec![StepId(0); 6000],
    };
    vec![
        ("file-empty", Vec::new()),
        ("file-wrong-magic", replace(&file, 1, b"h")),
        (
            "file-wrong-magic-with-its-checksum",
            [&other_magic[..], Digest::of(&other_magic).as_bytes()].concat(),
        ),
        ("file-version-0", sealed(0, payload)),
        ("file-version-4294967295", sealed(u32::MAX, payload)),
        ("file-cut-in-header", file[..15].to_vec()),
        ("file-cut-in-payload", file[..40].to_vec()),
        ("file-cut-in-checksum", file[..file.len() - 1].to_vec()),
        ("file-trailing-byte", [&file[..], b"\n"].concat()),
        ("file-wrong-checksum", replace(&file, 20, &[3])),
        (
            "payload-ends-early",
            sealed(1, &payload[..payload.len() - 1]),
        ),
        ("payload-spare-byte", sealed(1, &[payload, &[0]].concat())),
        ("payload-over-long-integer", patched(0, &[251, 2, 0])),
        (
            "payload-k-of-33-bits",
            patched(0, &[253, 2, 0, 0, 0, 1, 0, 0, 0]),
        ),
        ("payload-over-long-250", patched(0, &[251, 250, 0])),
        (
            "payload-over-long-65535",
            patched(0, &[252, 255, 255, 0, 0]),
        ),
        (
            "payload-over-long-4294967295",
            patched(0, &[253, 255, 255, 255, 255, 0, 0, 0, 0]),
        ),
        (
            "payload-over-long-list-length",
            patched(1, &[253, 2, 0, 0, 0, 0, 0, 0, 0]),
        ),
        (
            "payload-over-long-label-length",
            patched(5, &[252, 1, 0, 0, 0]),
        ),
        ("payload-over-long-tag", patched(3, &[251, 5, 0])),
        (
            "payload-k-of-2-to-the-32",
            patched(0, &[253, 0, 0, 0, 0, 1, 0, 0, 0]),
        ),
        (
            "payload-integer-of-16-bytes",
            patched(0, &[&[254, 2][..], &[0; 15]].concat()),
        ),
        ("payload-reserved-integer-byte", patched(0, &[255])),
        ("payload-huge-list", patched(1, &huge)),
        ("payload-unknown-shape", patched(3, &[6])),
        ("payload-huge-label", patched(5, &huge)),
        ("payload-label-not-utf8", patched(6, &[0xff])),
        ("payload-label-surrogate", labelled(&[0xed, 0xa0, 0x80])),
        ("payload-label-over-long-utf8", labelled(&[0xc1, 0xb9])),
        ("payload-boolean-2", patched(7, &[2])),
        ("payload-boolean-250", patched(7, &[250])),
        ("payload-verdict-2", patched(26, &[2])),
        ("payload-unknown-predicate", patched(8, &[4])),
        ("payload-unknown-origin", patched(29, &[3])),
        ("payload-unknown-rule", patched(60, &[16])),
        ("sentence-is-auxiliary-formula", encode(&auxiliary)),
        ("split-cites-long-step-too-often", encode(&costly)),
    ]
}
