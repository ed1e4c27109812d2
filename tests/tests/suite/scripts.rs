//! The scripts that run a batch in shards.
#![cfg(target_os = "linux")]

use crate::batch::{contents, undisturbed};
use hered_tests::{Run, Sandbox, installed, workspace_root};

/// Runs bash with the scripts on the `PATH`, after the sandbox's own `bin`.
fn shell(sandbox: &Sandbox, script: &str) -> Run {
    let mut bash = sandbox.command("bash");
    bash.args([
        "-c",
        &format!("chmod -f +x bin/*; PATH=$PWD/bin:$ROOT/scripts:$PATH; {script}"),
    ]);
    bash.env("ROOT", workspace_root())
        .env("HOME", sandbox.path(""));
    Run::from(bash.output().unwrap())
}

/// Puts a `hered` in front that logs its arguments, and runs `action` as shard 2 while `trap` exists.
fn intercept(sandbox: &Sandbox, action: &str) {
    let real = hered_tests::binary("hered");
    let script = format!(
        "#!/bin/bash\necho \"$*\" >> calls\n\
         [[ -e trap && $3 == 2/* ]] && {{ {action}; }}\nexec {real:?} \"$@\""
    );
    sandbox.write("bin/hered", script);
}

fn calls(sandbox: &Sandbox, words: &str) -> usize {
    let calls = String::from_utf8(sandbox.read("calls")).unwrap();
    calls.lines().filter(|call| call.contains(words)).count()
}

#[track_caller]
fn assert_whole(sandbox: &Sandbox, whole: &Run, archive: &str) {
    assert!(contents(sandbox, archive) == contents(sandbox, "whole"));
    assert_eq!(
        sandbox.read(format!("{archive}.results")),
        whole.stdout.as_bytes()
    );
}

#[test]
fn shards_run_by_gnu_parallel_merge_to_the_whole_only_when_all_have_finished() {
    if !installed("parallel", "the script for GNU parallel") {
        return;
    }
    let (sandbox, whole) = undisturbed(10);
    let (script, out) = (
        "JOBS=2 parallel-batch 3 rows.tsv \"it's {} $%\"",
        "it's {} $%",
    );
    intercept(&sandbox, ":");
    shell(&sandbox, script).exits(0);
    assert_whole(&sandbox, &whole, out);
    assert_eq!(calls(&sandbox, "--jobs 1 --side-by-side 2"), 3);

    // What the first run left must not make up for a shard that dies, or breaks off with a code.
    for action in ["kill -9 $$", "kill -9 $PPID; exit", "exit 3", "exit 0"] {
        intercept(&sandbox, action);
        let run = shell(&sandbox, &format!("rm -rf it*%; touch trap; {script}")).exits(3);
        assert!(run.stderr.contains("did not finish: 2\n"), "{run}");
        assert!(!sandbox.path(out).exists() && !sandbox.path(format!("{out}.results")).exists());
    }
    shell(&sandbox, &format!("rm trap; {script}")).exits(0);
    assert_whole(&sandbox, &whole, out);
}

/// Stands in for `sbatch` on a site with several clusters, and runs each job at once.
const SBATCH: &str = r#"#!/bin/bash
echo "sbatch $*" >> calls
tasks=1
while [[ $1 == --* ]]; do [[ $1 == --array=1-* ]] && tasks=${1#*1-}; shift; done
cp "$1" spooled
for task in $(seq "$tasks"); do SLURM_ARRAY_TASK_ID=$task ./spooled "${@:2}" >&2; echo $? > code; done
echo '77;far'"#;

#[test]
fn the_slurm_script_follows_its_array_to_its_cluster_and_divides_the_memory() {
    for memory in ["SLURM_MEM_PER_NODE=1024", "SLURM_MEM_PER_CPU=256"] {
        let (sandbox, whole) = undisturbed(5);
        sandbox.write("bin/sbatch", SBATCH);
        intercept(&sandbox, ":");
        let script = "slurm-batch 6 rows.tsv a/ --timeout 60 -- --partition=long";
        let run = shell(
            &sandbox,
            &format!("{memory} SLURM_CPUS_PER_TASK=4 {script}"),
        )
        .exits(0);
        assert_eq!(run.stdout, "shards: job 77\nmerge: job 77\n");
        assert_whole(&sandbox, &whole, "a");
        assert_eq!(calls(&sandbox, "--partition=long"), 2);
        assert_eq!(
            calls(&sandbox, "--clusters=far --dependency=afterany:77 "),
            1
        );
        assert_eq!(
            calls(&sandbox, "--timeout 60 --jobs 4 --max-memory 196608K"),
            6
        );
    }
}

#[test]
fn a_bad_row_finishes_its_shard_and_gives_the_merge_its_exit_code() {
    let sandbox = Sandbox::new();
    sandbox.write("bin/sbatch", SBATCH);
    for (rows, code) in [("true,\n(,", "2\n"), ("(,\nfalse,true", "1\n")] {
        sandbox.write("rows.csv", format!("sentence,expected\n{rows}"));
        let run = shell(
            &sandbox,
            "slurm-batch 2 rows.csv a -k 2 >&2; cat code; wc -l < a.results",
        );
        assert_eq!(run.stdout, format!("{code}2\n"), "{run}");
    }
    for arguments in ["", "0 rows.csv b", "2 lost.csv b", "2 rows.csv b --jobs 3"] {
        shell(&sandbox, &format!("slurm-batch {arguments}")).exits(2);
    }
    assert!(!sandbox.path("b.shards").exists());
}

#[test]
#[ignore = "needs root and Slurm: see tests/slurm-cluster"]
fn on_a_real_slurm_cluster_a_killed_task_keeps_the_shards_unmerged_until_it_is_resumed() {
    // Shard 2 stores one row, and then waits for a file until it is cancelled.
    let scenario = r#"set -e
        submit() { slurm-batch 3 rows.csv a -k 2 -- --cpus-per-task=1 --mem=400M; }
        finish() { while [[ $(squeue -h) ]]; do sleep 1; done; }
        mkfifo late.hk
        array=$(submit | sed -n 's/^shards: job //p')
        until [[ -s a.shards/2-of-3.tsv ]]; do sleep 0.2; done
        scancel "${array}_2"
        finish
        cat a.shards/merge.out
        test ! -e a
        rm late.hk; echo 'exists x. x = x' > late.hk
        submit; finish
        cat a.shards/2-of-3.log"#;
    let sandbox = Sandbox::new();
    sandbox.write(
        "rows.csv",
        "sentence,file\ntrue,\nfalse,\n~true,\n~~true,\n,late.hk\n",
    );
    sandbox.write("scenario", scenario);
    intercept(&sandbox, ":");
    let run = shell(
        &sandbox,
        "$ROOT/tests/slurm-cluster timeout 300 bash scenario",
    )
    .exits(0);
    assert!(run.stdout.contains("did not finish: 2\n"), "{run}");
    assert!(run.stdout.contains("1 already archived"), "{run}");
    assert_eq!(calls(&sandbox, "--jobs 1 --max-memory 307200K"), 6);
    let whole = sandbox
        .shell("hered batch rows.csv -k 2 --out whole")
        .exits(0);
    assert_whole(&sandbox, &whole, "a");
}
