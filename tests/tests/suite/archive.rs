//! `hered archive`.

use crate::batch::{contents, table};
use hered::archive::Archive;
use hered_tests::{Sandbox, workspace_root};
use std::path::PathBuf;

/// A sandbox with the archive `a` of four rows, and the file of each row.
fn archive() -> (Sandbox, Vec<String>) {
    let sandbox = Sandbox::new();
    sandbox.write("rows.tsv", table(4));
    let digests = sandbox
        .shell("hered batch rows.tsv --out a | cut -f 4")
        .stdout;
    let files = digests.lines().map(|digest| format!("a/{digest}.hcert"));
    (sandbox, files.collect())
}

fn digest(sandbox: &Sandbox, folder: &str) -> String {
    let report = sandbox.hered(&["archive", "verify", folder, "--json"]);
    report.exits(0).json()["digest"]
        .as_str()
        .unwrap()
        .to_owned()
}

#[test]
fn verify_names_each_file_that_is_damaged_missing_or_misfiled() {
    let (sandbox, files) = archive();
    let [cut, lost, misfiled, sound] = &files[..] else {
        panic!("{files:?}")
    };
    sandbox
        .shell(&format!(
            "truncate -s -1 {cut}; rm {lost}; cp {sound} {misfiled}; cp {sound} a/copy.hcert"
        ))
        .exits(0);
    let run = sandbox.shell("hered archive verify a").exits(1);
    assert_eq!(run.first_line(), "REJECTED with 4 faults");
    for fault in [
        format!("{cut}: damaged: the file is cut short"),
        format!("{lost}: missing"),
        format!("{misfiled}: filed under another statement"),
        "a/copy.hcert: filed under another statement".into(),
    ] {
        assert!(
            run.stdout.lines().any(|line| line.starts_with(&fault)),
            "{fault}\n{run}"
        );
    }
}

#[test]
fn a_manifest_cannot_claim_what_its_certificates_do_not_prove() {
    for edit in [
        "sed -i 's/^row-0\t0\tfalse/row-0\t0\ttrue/' a/manifest.tsv",
        "sed -i 's/^row-0\t0/row-0\t1/' a/manifest.tsv",
        "echo half a line >> a/manifest.tsv",
        ": > a/manifest.tsv",
        "rm a/manifest.tsv",
    ] {
        let (sandbox, _) = archive();
        let run = sandbox
            .shell(&format!("{edit}; hered archive verify a"))
            .exits(1);
        assert!(run.stdout.contains("\na/manifest.tsv: "), "{run}");
        assert_ne!(sandbox.shell("hered archive find a row-0").code, 0);
    }
}

#[test]
fn a_writer_leaves_alone_what_it_cannot_read() {
    for (edit, message) in [
        ("echo 'my own notes' > a/manifest.tsv", "expected a header"),
        (
            "sed -i '2s/$/\tremark/' a/manifest.tsv",
            "expected a header",
        ),
        ("sed -i '1s/1/2/' a/manifest.tsv", "newer than this release"),
        (
            "for f in a/*.hcert; do printf '\\3' | dd of=$f bs=1 seek=8 conv=notrunc; done",
            "newer than this release",
        ),
    ] {
        let (sandbox, _) = archive();
        sandbox.shell(edit).exits(0);
        let before = contents(&sandbox, "a");
        let run = sandbox.shell("hered batch rows.tsv --out a 2>&1").exits(2);
        assert!(run.stdout.contains(message), "{run}");
        assert_eq!(contents(&sandbox, "a"), before);
    }
}

#[test]
fn the_digest_covers_statements_and_verdicts_but_no_names() {
    let (sandbox, files) = archive();
    let line = |(i, file): (usize, &String)| format!("{} {}\n", &file[2..66], i == 2);
    let mut lines = Vec::from_iter(files.iter().enumerate().map(line));
    lines.sort();
    let specified = hered::Digest::of(format!("hered archive 1\n{}", lines.concat()).as_bytes());
    assert_eq!(digest(&sandbox, "a"), specified.to_string());

    sandbox
        .shell("hered archive add b a/*.hcert --name other")
        .exits(0);
    assert_eq!(digest(&sandbox, "b"), digest(&sandbox, "a"));
    sandbox
        .shell("hered check -k 1 -e true --cert t && hered archive add b t")
        .exits(0);
    assert_ne!(digest(&sandbox, "b"), digest(&sandbox, "a"));
}

#[test]
fn add_and_merge_take_what_is_sound_and_name_the_rest() {
    let (sandbox, files) = archive();
    sandbox.write(&files[0], "damaged");
    for (command, out) in [("add b a/*.hcert", "b"), ("merge c a", "c")] {
        let run = sandbox.shell(&format!("hered archive {command}")).exits(1);
        assert!(run.stderr.contains(&files[0]), "{run}");
        let verify = sandbox.hered(&["archive", "verify", out]).exits(0);
        assert_eq!(verify.first_line(), "VERIFIED 3 certificates");
    }
}

#[test]
fn find_takes_a_sentence_a_name_or_a_digest() {
    let (sandbox, files) = archive();
    let find = |query: &str| sandbox.shell(&format!("hered archive find a --json {query}"));
    let renamed = "-e 'forall a b. exists c. a in c & b in c'";
    for query in [&format!("-k 2 {renamed}"), "row-2", &files[2][2..10]] {
        let found = find(query).exits(0).json();
        assert_eq!(
            (&found["file"], &found["verdict"]),
            (&files[2].as_str().into(), &true.into())
        );
    }
    find(&format!("-k 3 {renamed}")).exits(1);
    find(renamed).exits(2);

    sandbox.shell("sed -i /^row-2/d a/manifest.tsv").exits(0);
    assert_eq!(find(&format!("-k 2 {renamed}")).exits(0).json()["name"], "");
    sandbox.write(&files[1], "damaged");
    assert_eq!(find("row-1").exits(1).stdout, "");
}

#[test]
fn a_folder_that_is_no_archive_is_not_verified() {
    let sandbox = Sandbox::new();
    for command in ["verify .", "verify missing", "list .", "merge out missing"] {
        sandbox.shell(&format!("hered archive {command}")).exits(2);
    }
    assert!(contents(&sandbox, ".").is_empty());
}

fn frozen() -> PathBuf {
    workspace_root().join("certs/archive/v1/archive")
}

#[test]
fn the_frozen_archive_verifies_for_ever() {
    const DIGEST: &str = "b74018f63d61faed253b50f733bc8114515f654bf0da3db65e470649ed7d896d";
    let (sandbox, frozen) = (Sandbox::new(), frozen());
    let frozen = frozen.to_str().unwrap();
    assert_eq!(digest(&sandbox, frozen), DIGEST);
    sandbox
        .hered(&["archive", "merge", "copy", frozen])
        .exits(0);
    let mut copy = contents(&sandbox, "copy");
    copy.remove(".lock");
    assert!(copy == contents(&sandbox, frozen), "the layout has changed");
}

#[test]
fn the_sentences_of_the_frozen_archive_keep_their_digests() {
    let mut entries = Archive::open(frozen()).unwrap().entries().unwrap();
    entries.retain(|entry| !entry.sentence.is_empty());
    assert_eq!(entries.len(), 6);
    assert_eq!(entries[0].name, "=∅, respelled");
    for entry in entries {
        let decision = hered::decide(&entry.sentence.replace('␊', "\n"), entry.k).unwrap();
        assert_eq!(
            (decision.digest(), decision.verdict()),
            (entry.digest, entry.verdict)
        );
    }
}
