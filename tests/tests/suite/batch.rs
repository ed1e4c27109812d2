//! `hered batch`: its rows, and the archive that it leaves whatever happens to it.

use hered_tests::{Run, Sandbox, binary, hard_sentence};
use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Duration;

/// A table of distinct easy statements: k + 1 sets never fit in one set, and k do.
pub fn table(rows: usize) -> String {
    let row = |i: usize| {
        let (k, padding) = (i % 3, " & true".repeat(i / 3));
        let sentence = format!("forall x y. exists z. x in z & y in z{padding}");
        format!("row-{i}\t{k}\t{}\t{sentence}\n", k >= 2)
    };
    format!(
        "name\tk\texpected\tsentence\n{}",
        String::from_iter((0..rows).map(row))
    )
}

/// Every file of a folder, hidden ones too.
pub fn contents(sandbox: &Sandbox, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let entries = fs::read_dir(sandbox.path(folder))
        .unwrap()
        .map(Result::unwrap);
    let read = |entry: fs::DirEntry| {
        (
            entry.file_name().into_string().unwrap(),
            fs::read(entry.path()).unwrap(),
        )
    };
    entries.map(read).collect()
}

pub fn column(run: &Run, index: usize) -> Vec<&str> {
    (run.stdout
        .lines()
        .map(|line| line.split('\t').nth(index).unwrap()))
    .collect()
}

/// A sandbox with `rows.tsv`, and with `whole`, the archive of an undisturbed run.
pub fn undisturbed(rows: usize) -> (Sandbox, Run) {
    let sandbox = Sandbox::new();
    sandbox.write("rows.tsv", table(rows));
    let run = sandbox
        .shell("hered batch rows.tsv --out whole --jobs 1")
        .exits(0);
    (sandbox, run)
}

#[test]
fn a_bad_or_slow_row_does_not_stop_the_others() {
    let sandbox = Sandbox::new();
    sandbox.write("hard.hk", hard_sentence());
    sandbox.write(
        "rows.csv",
        "name,k,sentence,file\nslow,2,,hard.hk\nsilent,2,,pipe\nendless,2,,/dev/zero\n\
         typo,2,forall x,\nlost,2,,lost.hk\nno k,,true,\n\"=SUM(A1)\n\",2,false,\nlast,2,true,\n",
    );
    let run = sandbox
        .shell("mkfifo pipe; timeout 60 hered batch rows.csv --out a --timeout 1 --max-memory 50M");
    let names = [
        "slow",
        "silent",
        "endless",
        "typo",
        "lost",
        "no k",
        "'=SUM(A1)",
        "last",
    ];
    assert_eq!(column(&run, 0), names);
    let results = [
        "unknown", "unknown", "unknown", "error", "error", "error", "false", "true",
    ];
    assert_eq!(column(&run, 2), results);
    assert!(
        run.stderr
            .starts_with("8 rows: 1 true, 1 false, 3 unknown, 3 error"),
        "{run}"
    );
    run.exits(2);
    let verify = sandbox.shell("hered archive verify a").exits(0);
    assert_eq!(verify.first_line(), "VERIFIED 2 certificates");
    let manifest = String::from_utf8(sandbox.read("a/manifest.tsv")).unwrap();
    assert!(manifest.contains("\n'=SUM(A1)\t"), "{manifest}");
}

#[test]
fn the_exit_code_is_that_of_the_most_serious_row() {
    let sandbox = Sandbox::new();
    for (rows, options, code) in [
        ("true,true\n(,error\nfalse,?", "", 0),
        ("true,false\n(,", "", 1),
        ("true,error", "", 1),
        ("(,true\n~true,", "--timeout 0", 2),
        ("~true,", "--timeout 0", 3),
    ] {
        sandbox.write("rows.csv", format!("sentence,expected\n{rows}"));
        sandbox
            .shell(&format!(
                "rm -rf a; hered batch rows.csv -k 1 --out a {options}"
            ))
            .exits(code);
    }
}

#[test]
fn a_folder_gives_a_row_for_each_problem_file() {
    let sandbox = Sandbox::new();
    sandbox.write("in/b.hk", "false");
    sandbox.write(
        "in/a/x.p",
        "include('axioms.ax'). fof(c, conjecture, ?[X]: empty(X)).",
    );
    sandbox.write(
        "in/a/axioms.ax",
        "fof(d, axiom, ![X]: (empty(X) <=> ![T]: ~member(T, X))).",
    );
    sandbox.write("in/c.QDIMACS", "p cnf 1 1\na 1 0\n1 0\n");
    sandbox.write("in/.hidden.hk", "(");
    sandbox.write("in/notes.txt", "(");
    let run = sandbox.shell("hered batch in -k 2 --out a").exits(0);
    assert_eq!(column(&run, 0), ["a/x.p", "b.hk", "c.QDIMACS"]);
    assert_eq!(column(&run, 2), ["true", "false", "false"]);
    let without_k = sandbox.shell("hered batch in --out b").exits(2);
    assert_eq!(without_k.stderr, "error: in gives no k: add -k K\n");
}

#[test]
fn a_second_run_decides_only_what_is_missing_or_damaged() {
    let (sandbox, first) = undisturbed(6);
    let before = contents(&sandbox, "whole");
    let digests = column(&first, 3);
    fs::remove_file(sandbox.path(format!("whole/{}.hcert", digests[1]))).unwrap();
    sandbox.write(format!("whole/{}.hcert", digests[4]), "damaged");

    let no_time = sandbox
        .shell("hered batch rows.tsv --out whole --timeout 0")
        .exits(3);
    assert_eq!(
        column(&no_time, 2),
        ["false", "unknown", "true", "false", "unknown", "true"]
    );
    let second = sandbox.shell("hered batch rows.tsv --out whole").exits(0);
    assert!(second.stderr.contains("; 4 already archived"), "{second}");
    assert_eq!(column(&second, 4)[4], "replaced a damaged certificate");
    assert_eq!(contents(&sandbox, "whole"), before);
}

#[test]
fn killed_at_any_moment_it_resumes_to_the_same_archive() {
    const ROWS: usize = 24;
    let (sandbox, whole) = undisturbed(ROWS);
    for moment in 0..ROWS + 8 {
        let out = format!("killed-{moment}");
        let mut batch = sandbox.command(binary("hered"));
        batch.args(["batch", "rows.tsv", "--jobs", "2", "--out", &out]);
        let mut batch = batch
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(batch.stdout.take().unwrap()).lines();
        // The first moments fall before any row is done, and the last in writing the manifest.
        let printed = Vec::from_iter(
            lines
                .by_ref()
                .take(moment.saturating_sub(7))
                .map(Result::unwrap),
        );
        std::thread::sleep(Duration::from_micros(moment as u64 % 8 * 700));
        batch.kill().unwrap();
        batch.wait().unwrap();

        for line in printed {
            let digest = line.split('\t').nth(3).unwrap();
            assert!(sandbox.path(format!("{out}/{digest}.hcert")).exists());
        }
        if sandbox.path(&out).join("manifest.tsv").exists() {
            sandbox.hered(&["archive", "verify", &out]).exits(0);
        }
        let resumed = sandbox
            .hered(&["batch", "rows.tsv", "--out", &out])
            .exits(0);
        assert_eq!(resumed.stdout, whole.stdout);
        sandbox.hered(&["archive", "verify", &out]).exits(0);
        assert!(
            contents(&sandbox, &out) == contents(&sandbox, "whole"),
            "{out}"
        );
    }
}

#[test]
fn a_disk_that_takes_no_more_loses_nothing() {
    let (sandbox, whole) = undisturbed(6);
    sandbox
        .shell("hered batch rows.tsv --out a --shard 1/2")
        .exits(0);
    let half = contents(&sandbox, "a");
    let full = sandbox
        .shell("ulimit -f 0; hered batch rows.tsv --out a")
        .exits(2);
    assert_eq!(
        column(&full, 2),
        ["false", "error", "true", "error", "false", "error"]
    );
    assert!(column(&full, 4)[1].contains("cannot be written"), "{full}");
    assert_eq!(contents(&sandbox, "a"), half);
    assert_eq!(
        sandbox
            .shell("hered batch rows.tsv --out a")
            .exits(0)
            .stdout,
        whole.stdout
    );
    assert_eq!(contents(&sandbox, "a"), contents(&sandbox, "whole"));
}

#[test]
fn the_partial_file_of_a_live_writer_stays_and_a_dead_one_goes() {
    let (sandbox, _) = undisturbed(1);
    sandbox.write("whole/.partial-dead", "half");
    let live = fs::File::create(sandbox.path("whole/.partial-live")).unwrap();
    live.lock().unwrap();
    sandbox.shell("hered batch rows.tsv --out whole").exits(0);
    assert_eq!(
        sandbox.shell("echo whole/.partial-*").stdout,
        "whole/.partial-live\n"
    );
}

#[test]
fn processes_can_share_an_archive() {
    let (sandbox, _) = undisturbed(24);
    for (out, shards) in [
        ("apart", "1/6 2/6 3/6 4/6 5/6 6/6"),
        ("overlapping", "1/1 1/1 1/2"),
    ] {
        let batch = format!("hered batch rows.tsv --out {out} --shard");
        sandbox
            .shell(&format!("echo {shards} | xargs -n 1 -P 6 {batch}"))
            .exits(0);
        assert!(
            contents(&sandbox, out) == contents(&sandbox, "whole"),
            "{out}"
        );
    }
}

#[test]
fn a_shard_outside_1_to_n_is_refused_and_an_empty_one_is_fine() {
    let (sandbox, _) = undisturbed(1);
    for (shard, code) in [("0/2", 2), ("3/2", 2), ("1/0", 2), ("1", 2), ("2/2", 0)] {
        let run = sandbox.hered(&["batch", "rows.tsv", "--out", "a", "--shard", shard]);
        assert_eq!(run.exits(code).stdout, "");
    }
}
