//! A row that goes wrong costs only itself, in `batch`, in `crosscheck` and in the library.
#![cfg(target_os = "linux")]

use crate::batch::{column, contents, undisturbed};
use hered::archive::Archive;
use hered::batch::Batch;
use hered::suite::{self, Row, Source};
use hered::{Limit, Limits, Pool, RowError};
use hered_tests::{Run, Sandbox, binary, eventually, hard_sentence, has_ended, workers_of};
use std::fs::File;
use std::process::{Child, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// A true sentence whose reading takes memory quadratic in its length.
fn memory_hog() -> String {
    let quantifiers = (0..2000).map(|i| format!("forall x{i}. exists y{i}. "));
    let atoms = (0..2000).map(|i| format!("x{i} in y{i} & "));
    String::from_iter(quantifiers.chain(atoms)) + "true"
}

/// A sandbox whose `rows.csv` has the named pipe `late` between two easy rows.
fn with_a_pipe() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("rows.csv", "k,sentence,file\n2,true,\n2,,late\n2,~false,\n");
    sandbox.shell("mkfifo late").exits(0);
    sandbox
}

/// Starts `hered` with one job, and gives its worker once that has opened `late`.
fn start(sandbox: &Sandbox, arguments: &str) -> (Child, String, File) {
    let mut command = sandbox.command(binary("hered"));
    command.args(arguments.split(' ')).arg("--jobs=1");
    let child = (command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn())
    .unwrap();
    let (sender, opened) = std::sync::mpsc::channel();
    let pipe = sandbox.path("late");
    std::thread::spawn(move || sender.send(File::create(pipe).unwrap()));
    let pipe = opened.recv_timeout(Duration::from_secs(60)).unwrap();
    let [worker] = workers_of(child.id()).try_into().unwrap();
    (child, worker, pipe)
}

const BATCH: &str = "batch rows.csv --out a";
const CROSSCHECK: &str = "crosscheck rows.csv --json --solver=./optimist";

fn with_an_optimist(sandbox: Sandbox) -> Sandbox {
    let script = "printf '#!/bin/sh\\necho true' > optimist; chmod +x optimist";
    sandbox.shell(script).exits(0);
    sandbox
}

#[test]
fn no_worker_outlives_a_killed_batch() {
    for command in [BATCH, CROSSCHECK] {
        let sandbox = with_an_optimist(with_a_pipe());
        let (mut hered, worker, mut pipe) = start(&sandbox, command);
        std::io::Write::write_all(&mut pipe, hard_sentence().as_bytes()).unwrap();
        drop(pipe);
        assert!(!has_ended(&worker));
        hered.kill().unwrap();
        hered.wait().unwrap();
        assert!(eventually(|| has_ended(&worker)), "{command}");
    }
}

#[test]
fn a_worker_that_is_killed_or_frozen_costs_only_its_row() {
    for (signal, result, note, code) in [
        ("KILL", "error", "its worker was killed", 2),
        ("ABRT", "error", "its worker was killed", 2),
        ("STOP", "unknown", "time limit of 3 s", 3),
    ] {
        let sandbox = with_a_pipe();
        let (batch, worker, _pipe) = start(&sandbox, &format!("{BATCH} --timeout 3"));
        sandbox.shell(&format!("kill -{signal} {worker}")).exits(0);
        let run = Run::from(batch.wait_with_output().unwrap()).exits(code);
        assert_eq!(column(&run, 2), ["true", result, "true"]);
        assert!(column(&run, 4)[1].contains(note), "{run}");
        assert!(has_ended(&worker));
    }
    let sandbox = with_an_optimist(with_a_pipe());
    let (crosscheck, worker, _pipe) = start(&sandbox, CROSSCHECK);
    sandbox.shell(&format!("kill -KILL {worker}")).exits(0);
    let report = Run::from(crosscheck.wait_with_output().unwrap())
        .exits(0)
        .json();
    assert_eq!(report["agreed"], 2);
    assert_eq!(report["undecided"][0]["name"], "late");
}

#[test]
fn a_crosscheck_gives_up_a_file_that_never_comes() {
    let sandbox = with_an_optimist(with_a_pipe());
    let run = sandbox.shell(&format!("timeout 100 hered {CROSSCHECK} --timeout 5"));
    let report = run.exits(0).json();
    assert_eq!(report["agreed"], 2);
    assert_eq!(
        report["undecided"][0]["reason"],
        "the time limit was reached"
    );
}

#[test]
fn a_crosscheck_outlasts_a_sentence_that_exhausts_the_memory_in_every_kind_of_input() {
    let (sandbox, hog) = (with_an_optimist(Sandbox::new()), memory_hog());
    let lines = format!("{hog}\ntrue\n~false\n");
    sandbox.write("table.tsv", format!("sentence\n{lines}"));
    sandbox.write("lines.txt", &lines);
    sandbox.write("lines.hk", &lines);
    for (file, text) in [("a", &*hog), ("b", "true"), ("c", "~false")] {
        sandbox.write(format!("folder/{file}.hk"), text);
    }
    let inputs = [
        "table.tsv",
        "lines.txt",
        "lines.hk",
        "folder",
        "- < lines.txt",
    ];
    let by_option = inputs.map(|input| ("", format!("--max-memory 20M {input}")));
    let by_system = ("ulimit -d 60000;", "--max-memory 1T table.tsv".to_owned());
    for (before, options) in by_option.into_iter().chain([by_system]) {
        let command = format!("{before} hered crosscheck -k 2 -j 1 --json --solver ./optimist");
        let report = sandbox
            .shell(&format!("{command} {options}"))
            .exits(0)
            .json();
        let reason = &report["undecided"][0]["reason"];
        assert_eq!(report["agreed"], 2, "{options}");
        assert_eq!(reason, "the memory limit was reached", "{options}");
    }
}

#[test]
fn the_library_alone_writes_the_archive_that_the_command_does() {
    let (sandbox, _) = undisturbed(7);
    let table = sandbox.path("rows.tsv");
    let processes = Pool::new().processes(binary("hered"), ["--worker"]);
    for (out, pool) in [("threads", Pool::new()), ("processes", processes)] {
        let batch = Batch::new(&Archive::create(sandbox.path(out)).unwrap());
        let report = (batch.input(&table).pool(pool)).run(&suite::read(&table).unwrap());
        let verdicts = (report.unwrap().answers.into_iter()).map(|answer| answer.unwrap().verdict);
        assert!(verdicts.eq((0..7).map(|row| row % 3 == 2)));
        assert!(
            contents(&sandbox, out) == contents(&sandbox, "whole"),
            "{out}"
        );
    }
}

fn verdicts(sandbox: &Sandbox, pool: Pool, sources: [Source; 3]) -> Vec<Result<bool, RowError>> {
    let rows = sources.map(|source| Row::new("row", source));
    let batch = Batch::new(&Archive::create(sandbox.path("a")).unwrap());
    let answers = batch.k(2).pool(pool.jobs(1)).run(&rows).unwrap().answers;
    Vec::from_iter(answers.into_iter().map(|answer| Ok(answer?.verdict)))
}

fn text(sentence: &str) -> Source {
    Source::Text(sentence.to_owned())
}

#[test]
fn on_threads_a_row_that_hangs_or_passes_a_limit_costs_only_itself() {
    let sandbox = with_a_pipe();
    let hard = || text(&hard_sentence());
    let pool = Pool::new().limits(Limits::new().timeout(Duration::from_secs(2)));
    let rows = [Source::File(sandbox.path("late")), hard(), text("true")];
    let late = || Err(Limit::Time.into());
    assert_eq!(verdicts(&sandbox, pool, rows), [late(), late(), Ok(true)]);

    let pool = Pool::new().limits(Limits::new().max_memory(100_000));
    let answers = verdicts(&sandbox, pool, [text("false"), hard(), text("~false")]);
    assert_eq!(answers, [Ok(false), Err(Limit::Memory.into()), Ok(true)]);
}

#[test]
fn cancelling_ends_the_row_at_hand_and_those_that_are_left() {
    let processes = Pool::new().processes(binary("hered"), ["--worker"]);
    for pool in [Pool::new(), processes] {
        let (sandbox, flag) = (with_a_pipe(), Arc::new(AtomicBool::new(false)));
        let (pipe, pool) = (
            sandbox.path("late"),
            pool.limits(Limits::new().cancel_on(flag.clone())),
        );
        let rows = [text("true"), Source::File(pipe.clone()), text("false")];
        let _writer = std::thread::spawn(move || {
            let open = File::create(pipe);
            flag.store(true, Ordering::Relaxed);
            open
        });
        let cancelled = || Err(Limit::Cancelled.into());
        assert_eq!(
            verdicts(&sandbox, pool, rows),
            [Ok(true), cancelled(), cancelled()]
        );
        assert_eq!(
            Archive::open(sandbox.path("a"))
                .unwrap()
                .entries()
                .unwrap()
                .len(),
            1
        );
    }
}

#[test]
fn the_pool_watches_a_worker_that_does_not_count_its_memory() {
    let sandbox = Sandbox::new();
    // The first worker hoards memory, and the second panics.
    let script = r#"cd "$1"
        mkdir first 2>&- && { printf -v hoard '%050000000d' 0; read -r; read -r; }
        mkdir second 2>&- && { echo 'panicked' >&2; exit 101; }
        exec "$0" --worker"#;
    let arguments = [
        "-c".into(),
        script.into(),
        binary("hered"),
        sandbox.path(""),
    ];
    let pool = Pool::new().limits(Limits::new().max_memory(30 << 20));
    let rows = ["true"; 3].map(text);
    let answers = verdicts(&sandbox, pool.processes("bash", arguments), rows);
    let panic = RowError::Bug("panicked".into());
    assert_eq!(answers, [Err(Limit::Memory.into()), Err(panic), Ok(true)]);
}

#[test]
fn runs_side_by_side_divide_the_default_memory() {
    let sandbox = Sandbox::new();
    sandbox.write("rows.csv", "k,file\n2,/dev/zero\n");
    let runs = hered::machine::default_memory_cap(1) / (10 << 20);
    let run = sandbox.shell(&format!("hered {BATCH} --side-by-side {runs}"));
    assert!(run.exits(3).stdout.contains("memory limit of 10"));
}
