//! Limits, interruptions, large inputs and outputs that fail. A limit that is ignored shows as a
//! run that `timeout` has to end, with exit 124.

use hered::{Error, Limit, Limits};
use hered_tests::{Run, Sandbox, binary, hard_sentence, installed};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

fn with_hard_sentence() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("hard.hk", hard_sentence());
    sandbox
}

#[track_caller]
fn assert_unknown(run: Run, limit: &str) {
    let run = run.exits(3);
    assert_eq!(run.stdout, "unknown\n");
    assert!(run.stderr.contains(limit), "{run}");
}

#[test]
fn the_time_limit_holds_while_searching_and_while_waiting_for_input() {
    let sandbox = with_hard_sentence();
    sandbox.shell("mkfifo silent").exits(0);
    for input in ["hard.hk", "silent", "- <> silent"] {
        let command = format!("timeout 60 hered check -k 2 --timeout 0.3 {input}");
        assert_unknown(sandbox.shell(&command), "time limit of 0.3 s");
    }
}

#[test]
fn the_memory_limit_holds_while_reading() {
    let sandbox = with_hard_sentence();
    for input in ["hard.hk", "- < <(yes 'true &')"] {
        let command = format!("timeout 60 hered check -k 2 --max-memory 1M {input}");
        assert_unknown(sandbox.shell(&command), "memory limit of 1 MiB");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_address_space_is_a_limit_and_no_abort() {
    let sandbox = Sandbox::new();
    sandbox.write("deep.hk", "(".repeat(900_000));
    for input in ["- < <(yes 'true &')", "deep.hk"] {
        for cap in ["", "--max-memory 100G"] {
            let command = format!("ulimit -v 120000; timeout 60 hered check -k 2 {cap} {input}");
            assert_unknown(sandbox.shell(&command), "memory limit");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_stack_that_cannot_grow_is_a_limit_and_no_crash() {
    let sandbox = Sandbox::new();
    sandbox.write("deep.hk", "(".repeat(100_000));
    let under = |megabytes: u32, arguments| {
        sandbox.shell(&format!("ulimit -v {megabytes}000; hered {arguments}"))
    };
    let least = (8..200).find(|&megabytes| under(megabytes, "--version").code == 0);
    for megabytes in (least.unwrap() + 1..).take(12) {
        assert_unknown(under(megabytes, "check -k 2 deep.hk"), "memory limit");
    }
}

#[test]
fn ctrl_c_leaves_an_older_certificate() {
    let sandbox = with_hard_sentence();
    sandbox.write("a.hcert", "older");
    let interrupted =
        "timeout --preserve-status -s INT 0.5 hered check -k 2 hard.hk --cert a.hcert";
    let run = sandbox.shell(&format!("{interrupted}; echo $?; ls -A"));
    assert_eq!(run.stdout, "130\na.hcert\nhard.hk\n");
    assert_eq!(sandbox.read("a.hcert"), b"older");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_progress_and_colour() {
    if !installed("script", "the test on a terminal") {
        return;
    }
    let sandbox = with_hard_sentence();
    let on_terminal = |command: &str| {
        let script = format!("unset NO_COLOR; TERM=xterm script -qec '{command}' /dev/null");
        sandbox.shell(&script).stdout
    };
    // A busy machine may need longer to reach the search.
    let screen = ([1, 4, 16].into_iter())
        .map(|seconds| on_terminal(&format!("hered check -k 2 hard.hk --timeout {seconds}")))
        .find(|screen| screen.contains(" steps, "));
    assert!(screen.expect("progress").contains("\r\x1b[Kunknown"));
    for command in [
        "hered check -k 2 missing",
        "hered check -k 2 -e ~",
        "hered check",
    ] {
        assert!(on_terminal(command).contains('\x1b'), "{command}");
        assert!(!on_terminal(&format!("NO_COLOR=1 {command}")).contains('\x1b'));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_or_a_closed_pipe_is_exit_2_with_a_plain_message() {
    let sandbox = Sandbox::new();
    for command in [
        "hered check -k 2 -e true > /dev/full",
        "hered statement -k 2 -e true > /dev/full",
        "hered --help > /dev/full",
    ] {
        let run = sandbox.shell(command).exits(2);
        let message = "error: cannot write to standard output: No space left on device\n";
        assert_eq!(run.stderr, message);
    }
    sandbox.shell("hered check -k 2 -e x 2> /dev/full").exits(2);

    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    // Waiting for its input gives any other test's fork the time to let go of the pipe.
    let mut check = sandbox.command("bash");
    check.args(["-c", "{ sleep 0.2; echo true; } | \"$0\" check -k 2 -"]);
    let run = Run::from(check.arg(binary("hered")).stdout(writer).output().unwrap()).exits(2);
    assert_eq!(
        run.stderr,
        "error: cannot write to standard output: Broken pipe\n"
    );
}

#[test]
fn the_library_stops_at_each_of_its_limits() {
    let sentence = hard_sentence().parse().unwrap();
    let flag = Arc::new(AtomicBool::new(false));
    let cancelling = Limits::new().cancel_on(flag.clone());
    let cancelling =
        cancelling.on_progress(move |progress| flag.store(progress.steps > 0, Ordering::Relaxed));
    for (limits, expected) in [
        (
            Limits::new().timeout(Duration::from_millis(50)),
            Limit::Time,
        ),
        (Limits::new().max_memory(1000), Limit::Memory),
        (cancelling, Limit::Cancelled),
    ] {
        let result = hered::decide_with(&sentence, 2, &limits);
        assert!(
            matches!(result, Err(Error::Limit(limit)) if limit == expected),
            "{result:?}"
        );
    }
}

/// Sentences that are deep or long but easy, with their verdicts at k = 2.
fn large_sentences(depth: usize, atoms: usize) -> Vec<(&'static str, String, &'static str)> {
    let repeat = |count, text: fn(usize) -> String| String::from_iter((0..count).map(text));
    let (open, close) = ("(".repeat(depth), ")".repeat(depth));
    let block = repeat(depth, |i| format!("forall x{i}. "));
    let alternating = repeat(depth / 2, |i| {
        format!("forall x{i}. exists y{i}. x{i} in y{i} & ")
    });
    let unused = repeat(depth / 2, |i| format!("forall x{i}. exists y{i}. "));
    let chain = repeat(depth, |i| format!("exists x{0}. x{i} in x{0} & ", i + 1));
    let members = repeat(atoms, |i| format!("x{} in y{} & ", i % 1000, i / 1000));
    let variables = repeat(atoms.div_ceil(1000).max(1000), |i| format!(" x{i} y{i}"));
    vec![
        (
            "negations",
            format!("{}true", "~".repeat(depth + 1)),
            "false",
        ),
        ("brackets", format!("{open}true{close}"), "true"),
        (
            "connectives",
            format!("forall x. {}x = x{close}", "x in x | ~(".repeat(depth)),
            "true",
        ),
        ("one block", format!("{block}x0 = x0"), "true"),
        ("alternation", format!("{alternating}true"), "true"),
        ("unused variables", format!("{unused}x0 in y0"), "true"),
        ("chain", format!("forall x0. {chain}true"), "true"),
        (
            "one atom",
            format!("forall x. {}true", "x = x & ".repeat(atoms)),
            "true",
        ),
        (
            "distinct atoms",
            format!("forall{variables}. {members}true"),
            "false",
        ),
    ]
}

fn assert_answered(depth: usize, atoms: usize) {
    let sandbox = Sandbox::new();
    for (name, text, verdict) in large_sentences(depth, atoms) {
        sandbox.write("large.hk", text);
        let run = sandbox.shell("ulimit -v 8000000; time hered check -k 2 large.hk --timeout 600");
        assert_eq!(
            (run.code, run.first_line()),
            (0, verdict),
            "{name}: {}",
            run.stderr
        );
        println!("{name}: {}", run.stderr.trim().replace('\n', "  "));
    }
}

#[test]
fn deep_and_long_sentences_are_answered() {
    assert_answered(4_000, 20_000);
}

#[test]
#[ignore = "wants a release build: see docs/limits.md"]
fn the_largest_sentences_of_the_manual_are_answered() {
    assert_answered(100_000, 1_000_000);
}
