//! The files of the conformance sets that a script cannot express, or that are too long for one.

use crate::{cases, script::assemble};
use hered_certs::v2::{Certificate, Rule, encode};
use hered_certs::{Digest, MAGIC, Shape, StepId};

/// The name of a file and its bytes.
type File = (&'static str, Vec<u8>);

/// The files to accept and the files to reject, in the set of this format version.
pub fn files(version: u32) -> [Vec<File>; 2] {
    if version == 2 {
        let accept = vec![("fuel-all-used", encode(&over_the_fuel_of_format_2_by(0)))];
        return [accept, defects_of_format_2()];
    }
    let accept = vec![
        ("fuel-all-used", encode(&over_the_fuel_by(0))),
        ("label-any-text", encode(&with_odd_labels())),
        ("file-of-4-full-chunks", file_of(4096)),
        ("file-of-5-chunks", file_of(4097)),
        ("file-of-7-chunks", file_of(7000)),
        ("file-of-8-full-chunks", file_of(8192)),
        ("file-of-21-chunks", file_of(21_000)),
        ("digest-of-6-chunks", encode(&with_a_wide_sentence())),
    ];
    let mut damaged = file_of(7000);
    damaged[6500] ^= 1;
    let mut reject = other_defects();
    reject.push(("fuel-one-short", encode(&over_the_fuel_by(1))));
    reject.push(("file-damaged-in-chunk-7", damaged));
    [accept, reject]
}

/// The checksum covers this many bytes. BLAKE3 hashes them as a tree of chunks of 1,024.
fn file_of(length: usize) -> Vec<u8> {
    let with_label = |length| {
        let label = String::from_iter(('a'..='w').cycle().take(length));
        encode(&assemble(&format!("formula F = forall {label}: True")).certificate)
    };
    let overhead = with_label(1000).len() - 1000 - 32;
    with_label(length - overhead)
}

/// Each of the 130 parts takes 42 bytes of what is hashed for the digest.
fn with_a_wide_sentence() -> Certificate {
    let script = format!(
        "formula T = and\nformula Wide = or {}\nsentence Wide
        t: !T by Disjuncts\npart: !Wide, T by Conjunct 129\n!Wide by Split t part",
        "T, ".repeat(130)
    );
    assemble(&script).certificate
}

/// The proof has 565 items. The first three steps cost 9, 9 and 8, each wide step 60,252, and the
/// conclusion 1. The step on `rest` costs 3 more than the size of that node.
fn over_the_fuel_of_format_2_by(units: usize) -> Certificate {
    let left = (1 << 24) + 1024 * 565 - (9 + 9 + 8 + 288 * 60_252 + 1);
    let sets = "big ".repeat(250);
    let script = format!(
        "k 4000
        formula Some a b = exists x: x in a
        node a b
        node w = witness 0 of Some a b
        node m = image of Some a b
        node s = source m b
        node big = set {big}
        node wide = set {sets}
        node rest = set {rest}
        Some a b, b in w, b in a by Least 0 b
        Some a b, a in a, w !in m by Image
        b in m, s !in a by Source s
        a !in rest by Set
        {wide}",
        big = "a ".repeat(239),
        rest = "a ".repeat(left - 3 + units),
        wide = format!("wide !<= {sets} by Set\n").repeat(288),
    );
    assemble(&script).certificate
}

fn defects_of_format_2() -> Vec<File> {
    let payload = |certificate| {
        let file = encode(&certificate);
        file[20..file.len() - 32].to_vec()
    };
    let named = |name| payload(cases::named(name));
    // Such a payload ends with the tag of its last rule, or with that of its last origin and two
    // empty tables.
    let with_tag = |script, from_end: usize, tag| {
        let mut certificate = assemble(script).certificate;
        certificate.proof.steps.truncate(2 - from_end.min(2));
        certificate.proof.atoms.truncate(0);
        let mut bytes = payload(certificate);
        let at = bytes.len() - from_end;
        bytes[at] = tag;
        sealed(2, &bytes)
    };
    let spare = [named("foundation"), vec![0]].concat();
    vec![
        ("fuel-one-short", encode(&over_the_fuel_of_format_2_by(1))),
        (
            "version-2-needs-nothing-new",
            sealed(2, &named("extensionality")),
        ),
        ("version-1-has-least", sealed(1, &named("foundation"))),
        (
            "version-1-has-an-unused-image",
            sealed(1, &named("image-unused")),
        ),
        (
            "version-1-has-image-and-source",
            sealed(1, &named("separation")),
        ),
        ("payload-spare-byte", sealed(2, &spare)),
        (
            "payload-unknown-origin",
            with_tag("node m = image of atom@0\nnode a", 3, 5),
        ),
        ("payload-unknown-rule", with_tag("by Image", 1, 19)),
    ]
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
fn other_defects() -> Vec<File> {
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
