//! `hered-verify-coq` accepts the files that `hered-verify` accepts, and prints the same of them.

use super::{BUILT, conformance_sets};
use crate::mutants::{mutate::mutant, seeds};
use fastrand::Rng;
use hered::crosscheck::Generator;
use hered_certs::v2::{decode, encode};
use hered_tests::{Run, Sandbox, workspace_root};
use hered_verify::{print_sentence, verify_bytes};
use std::{env, fs};

/// The stack of the extracted verifier in these tests, in KiB. The usual one has 8,192.
const STACK: u32 = 256;

/// The report of `hered-verify`, without what Coq does not compute: the digest, and ZF or ZFC.
fn expected_report(file: &[u8]) -> Option<String> {
    let verified = verify_bytes(file).ok()?;
    let (k, verdict, range) = (verified.k(), verified.verdict(), verified.range());
    let sentence = print_sentence(&decode(file).unwrap().statement).unwrap();
    let also = (verified.set_theory()).map(|_| format!("also: {verdict} in V_omega\n"));
    let also = also.unwrap_or_default();
    Some(format!(
        "VERIFIED k={k} {verdict}\n{sentence}\nrange: {range}\n{also}"
    ))
}

fn run(sandbox: &Sandbox, file: &[u8]) -> Run {
    sandbox.write("file.hcert", file);
    let script = format!("ulimit -s {STACK} && exec \"$0\" file.hcert");
    let mut command = sandbox.command("sh");
    command.args(["-c", &script]);
    Run::from(
        command
            .arg(BUILT.join("hered-verify-coq"))
            .output()
            .unwrap(),
    )
}

/// Asserts that the two agree, and says whether they accept.
#[track_caller]
pub fn agree(sandbox: &Sandbox, file: &[u8], name: &str) -> bool {
    let (run, expected) = (run(sandbox, file), expected_report(file));
    let agrees = match &expected {
        Some(report) => run.code == 0 && run.stdout == *report,
        None => run.code == 1 && run.stdout.is_empty() && run.stderr.starts_with("REJECTED: "),
    };
    let (found, report) = (
        run.to_string(),
        expected.as_deref().unwrap_or("a rejection"),
    );
    assert!(
        agrees,
        "{name}: expected\n{report:.2000}\nfound {found:.2000}"
    );
    expected.is_some()
}

#[test]
#[ignore = "needs Coq"]
fn on_the_conformance_sets_but_for_the_files_that_the_manual_lists() {
    let sandbox = Sandbox::new();
    let manual = fs::read_to_string(workspace_root().join("docs/coq.md")).unwrap();
    for file in conformance_sets() {
        let name = &file.name;
        if ["Damaged", "OutOfFuel"].contains(&&*file.outcome) {
            run(&sandbox, &file.bytes).exits(0);
            assert!(manual.contains(name), "docs/coq.md does not list {name}");
        } else {
            let accepted = agree(&sandbox, &file.bytes, name);
            assert_eq!(accepted, file.outcome == "verified", "{name}");
        }
    }
}

/// `HERED_CERTS` names a folder with more of them, such as an archive of `hered batch`.
#[test]
#[ignore = "needs Coq"]
fn on_the_solvers_certificates() {
    let sandbox = Sandbox::new();
    let seeds = seeds::certificates(100, &mut Rng::with_seed(2));
    let mut files = Vec::from_iter(seeds.iter().map(encode));
    for (k, sentence) in (0..4).cycle().zip(Generator::new(3).take(100)) {
        let decision = hered::decide(&sentence.to_string(), k).unwrap();
        files.push(decision.certificate().to_vec());
    }
    if let Some(folder) = env::var_os("HERED_CERTS") {
        let mut find = std::process::Command::new("find");
        let found = Run::from(
            find.arg(folder)
                .args(["-name", "*.hcert"])
                .output()
                .unwrap(),
        );
        let paths = found.exits(0).stdout;
        files.extend(paths.lines().map(|path| fs::read(path).unwrap()));
    }
    for (index, file) in files.iter().enumerate() {
        assert!(agree(&sandbox, file, &format!("certificate {index}")));
    }
    println!("{} certificates", files.len());
}

/// Sets, drops or inserts a byte of the payload, and mends the length and the checksum.
fn with_a_byte_changed(file: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut payload = file[20..file.len() - 32].to_vec();
    let place = random.usize(..payload.len());
    let byte = [random.u8(..), random.u8(..20), random.u8(..4)][random.usize(..3)];
    match random.u8(..6) {
        0 => drop(payload.remove(place)),
        1 => payload.insert(place, byte),
        _ => payload[place] = byte,
    }
    let start = [&file[..12], &(payload.len() as u64).to_le_bytes(), &payload].concat();
    [&start[..], blake3::hash(&start).as_bytes()].concat()
}

/// The seeds include the files to reject, each of which is one change away from a side condition.
#[test]
#[ignore = "needs Coq"]
fn on_mutants() {
    let count = env::var("HERED_MUTANTS").map_or(5000, |count| count.parse().unwrap());
    let (sandbox, mut random) = (Sandbox::new(), Rng::with_seed(3));
    let mut seeds = seeds::certificates(100, &mut random);
    // A larger file could run out of fuel, which only one of the two counts.
    let frozen = conformance_sets().into_iter();
    let small = frozen.filter(|file| file.bytes.len() < 2000);
    seeds.extend(small.filter_map(|file| decode(&file.bytes).ok()));
    let mut accepted = 0;
    for (index, seed) in seeds.iter().cycle().take(count).enumerate() {
        let file = match random.u8(..3) {
            0 => with_a_byte_changed(&encode(seed), &mut random),
            _ => encode(&mutant(seed, &mut random)),
        };
        accepted += usize::from(agree(&sandbox, &file, &format!("mutant {index}")));
    }
    println!("{count} mutants of {}: {accepted} accepted", seeds.len());
    assert!(count / 100 < accepted && accepted < count / 2);
}

#[test]
#[ignore = "needs Coq"]
fn the_command_has_the_exit_codes_of_hered_verify() {
    let sandbox = Sandbox::new();
    let decision = hered::decide("∀a ∃x (x = ⋃a)", 2).unwrap();
    sandbox.write("a.hcert", decision.certificate());
    let program = BUILT.join("hered-verify-coq");
    let run = |rest: &str| sandbox.shell(&format!("{program:?} {rest}"));
    assert_eq!(
        run("- < a.hcert").exits(0).first_line(),
        "VERIFIED k=2 false"
    );
    assert!(run("--help").exits(0).stdout.contains("Usage"));
    for endless_or_empty in ["/dev/zero", "/dev/null"] {
        let why = run(endless_or_empty).exits(1).stderr;
        assert_eq!(why, "REJECTED: the file is not a hered certificate\n");
    }
    for wrong in ["", "a.hcert a.hcert", "b.hcert", ".", "a.hcert > /dev/full"] {
        assert!(!run(wrong).exits(2).stderr.is_empty());
    }
}
