//! The files in `certs/archive/` keep their outcome for ever.

use crate::{cases, generated};
use hered_certs::v2::{decode, encode};
use hered_verify::{Rejection, verify_bytes};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io::Write};

const VERSIONS: [u32; 2] = [1, 2];

fn frozen(version: u32, path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../certs/archive/v{version}/{path}"))
}

fn files(version: u32) -> BTreeSet<String> {
    let in_folder = |folder| {
        let entries = fs::read_dir(frozen(version, folder)).into_iter().flatten();
        entries.map(move |entry| format!("{folder}/{}", entry.unwrap().file_name().display()))
    };
    ["accept", "reject", "solved"]
        .into_iter()
        .flat_map(in_folder)
        .collect()
}

/// The row of `expected.tsv` for what the verifier says today. Version 1 lacks the last column.
fn row(version: u32, file: &str) -> String {
    let or_dash = |cell: Option<String>| cell.unwrap_or("-".into());
    let mut cells = match verify_bytes(&fs::read(frozen(version, file)).unwrap()) {
        Ok(verified) => vec![
            "verified".into(),
            verified.k().to_string(),
            verified.verdict().to_string(),
            verified.range().least().to_string(),
            or_dash(verified.range().greatest().map(|k| k.to_string())),
            verified.digest().to_string(),
            or_dash(verified.set_theory().map(|theory| theory.to_string())),
        ],
        Err(Rejection::Invalid(_, condition)) => vec![format!("{condition:?}")],
        Err(Rejection::Unreadable(error)) => {
            vec![format!("{error:?}").split('(').next().unwrap().into()]
        }
        Err(other) => panic!("{other}"),
    };
    cells.resize(if version == 1 { 6 } else { 7 }, "-".into());
    format!("{file}\t{}", cells.join("\t"))
}

fn expected_rows(version: u32) -> Vec<(String, String)> {
    let table = fs::read_to_string(frozen(version, "expected.tsv")).unwrap();
    let rows = table.lines().skip(1);
    rows.map(|row| (row.split('\t').next().unwrap().into(), row.into()))
        .collect()
}

/// The path and the bytes of each file that these tests make for a version's set.
fn made(version: u32) -> Vec<(PathBuf, Vec<u8>)> {
    let [mut accept, mut reject] = generated::files(version);
    for case in cases::all() {
        let certificate = case.assemble().certificate;
        if certificate.proof.format_version() == version {
            let files = if case.accept {
                &mut accept
            } else {
                &mut reject
            };
            files.push((case.name, encode(&certificate)));
        }
    }
    let place = |(folder, files): (&'static str, Vec<_>)| {
        let path = move |name| frozen(version, &format!("{folder}/{name}.hcert"));
        files
            .into_iter()
            .map(move |(name, bytes)| (path(name), bytes))
    };
    [("accept", accept), ("reject", reject)]
        .into_iter()
        .flat_map(place)
        .collect()
}

#[test]
fn every_frozen_file_has_its_recorded_outcome() {
    for version in VERSIONS {
        let rows = expected_rows(version);
        for (file, expected) in &rows {
            assert_eq!(&row(version, file), expected);
            let is_verified = expected.contains("\tverified\t");
            assert_eq!(file.starts_with("reject/"), !is_verified, "{file}");
        }
        let listed: BTreeSet<_> = rows.into_iter().map(|(file, _)| file).collect();
        assert_eq!(listed, files(version));
    }
}

#[test]
fn every_case_is_frozen_as_it_is_written() {
    for (path, bytes) in VERSIONS.into_iter().flat_map(made) {
        assert!(fs::read(&path).ok() == Some(bytes), "{}", path.display());
    }
}

#[test]
fn frozen_certificates_cover_every_rule_and_encode_to_the_same_bytes() {
    let mut rules = BTreeSet::new();
    for (version, count) in VERSIONS.into_iter().zip([16, 19]) {
        for file in files(version)
            .iter()
            .filter(|file| !file.starts_with("reject/"))
        {
            let bytes = fs::read(frozen(version, file)).unwrap();
            let certificate = decode(&bytes).unwrap();
            assert!(encode(&certificate) == bytes, "{file}");
            assert_eq!(certificate.proof.format_version(), version, "{file}");
            rules.extend(certificate.proof.steps.iter().map(|step| step.rule.name()));
        }
        assert_eq!(rules.len(), count);
    }
    let specification = fs::read_to_string(frozen(1, "../../../spec/rules.md")).unwrap();
    let specified = specification
        .lines()
        .filter_map(|line| line.strip_prefix("### "));
    assert_eq!(rules, specified.collect());
}

#[test]
fn the_decoder_of_format_1_treats_its_files_as_the_decoder_of_both_does() {
    for file in files(1) {
        let bytes = fs::read(frozen(1, &file)).unwrap();
        let old = hered_certs::decode(&bytes).map(|old| (&old).into());
        assert!(old == decode(&bytes), "{file}");
    }
}

#[test]
fn the_worked_example_shows_the_bytes_and_the_digest_of_its_file() {
    let page = fs::read_to_string(frozen(1, "../../../spec/example.md")).unwrap();
    let (_, listing) = page.split_once("```hex\n").unwrap();
    let lines = listing.lines().take_while(|line| *line != "```");
    let digits = lines.flat_map(|line| line.split('#').next().unwrap().split_whitespace());
    let shown = Vec::from_iter(digits.map(|byte| u8::from_str_radix(byte, 16).unwrap()));
    assert_eq!(
        shown,
        fs::read(frozen(1, "accept/every-set-is-a-member.hcert")).unwrap()
    );
    assert!(page.contains(&verify_bytes(&shown).unwrap().digest().to_string()));
}

/// Adds the cases that have no file yet, and a row for each file that has none. It changes nothing
/// that is there.
#[test]
#[ignore = "writes to certs/archive"]
fn freeze_new_files() {
    for version in VERSIONS {
        for (path, bytes) in made(version) {
            if !path.exists() {
                fs::write(path, bytes).unwrap();
            }
        }
        let listed = expected_rows(version).into_iter().map(|(file, _)| file);
        let path = frozen(version, "expected.tsv");
        let mut table = fs::File::options().append(true).open(path).unwrap();
        for file in files(version).difference(&listed.collect()) {
            writeln!(table, "{}", row(version, file)).unwrap();
        }
    }
}
