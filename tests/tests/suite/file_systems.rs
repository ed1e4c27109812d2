//! Archives on file systems without locks or a full sync, for which a preloaded library stands in.
#![cfg(all(target_os = "linux", target_env = "gnu"))]

use crate::batch::{contents, undisturbed};
use hered_tests::{Run, Sandbox};

const ENOLCK: i32 = 37;
const ENOSYS: i32 = 38;
const ENOTSUP: i32 = 95;
const ENOTSUPP: i32 = 524;
const ENOTTY: i32 = 25;
const EIO: i32 = 5;

/// Runs `batch` while the C library's `function` fails with this error.
fn batch_without(function: &str, error: i32) -> (Sandbox, Run) {
    let (sandbox, _) = undisturbed(3);
    let source = format!(
        "#include <errno.h>\n#include <fcntl.h>\n\
         int {function}() {{ creat(\"called\", 0600); errno = {error}; return -1; }}"
    );
    sandbox.write("fail.c", source);
    sandbox.shell("cc -shared -fPIC fail.c -o fail.so").exits(0);
    let run = sandbox.shell("LD_PRELOAD=./fail.so hered batch rows.tsv --out a");
    assert!(sandbox.path("called").exists(), "{function}");
    (sandbox, run)
}

#[test]
fn a_file_system_without_locks_or_a_full_sync_takes_an_archive() {
    let locks = [ENOLCK, ENOSYS, ENOTSUP, ENOTSUPP].map(|error| ("flock", error));
    // The standard library's sync is the full one. The plain one bypasses the C library here.
    let syncs = [ENOTSUP, ENOTTY].map(|error| ("fsync", error));
    for (function, error) in locks.into_iter().chain(syncs) {
        let (sandbox, run) = batch_without(function, error);
        run.exits(0);
        assert!(contents(&sandbox, "a") == contents(&sandbox, "whole"));
    }
}

#[test]
fn a_lock_or_sync_that_fails_for_another_reason_is_an_error() {
    for function in ["flock", "fsync"] {
        let run = batch_without(function, EIO).1.exits(2);
        assert!(
            run.stderr.contains("cannot be written: Input/output error"),
            "{run}"
        );
    }
}
