//! The output and exit codes of `hered-verify`.

use crate::{cases::named, script::assemble};
use hered_certs::v2::encode;
use std::io::Write;
use std::process::{Command, Stdio};

const EXAMPLE: &str = "every-set-is-a-member";

/// The exit code, stdout and stderr.
type Outcome = (i32, String, String);

fn run_to(stdout: Stdio, args: &[&str], input: &[u8]) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hered-verify"));
    command
        .args(args)
        .stdin(Stdio::piped())
        .stdout(stdout)
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The program may well exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn run(args: &[&str], input: &[u8]) -> Outcome {
    run_to(Stdio::piped(), args, input)
}

fn rejected(reason: &str) -> Outcome {
    (1, String::new(), format!("REJECTED: {reason}\n"))
}

#[test]
fn it_says_what_was_verified() {
    let certificate = named(EXAMPLE);
    let digest = certificate.statement.digest();
    let report = format!(
        "VERIFIED k=2 true\nforall x. exists y. x in y\ndigest: {digest}\nrange: k >= 1\n\
also: true in V_omega and in every model of ZF\n"
    );
    let path = format!("{}/example.hcert", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, encode(&certificate)).unwrap();
    assert_eq!(run(&[&path], b""), (0, report.clone(), String::new()));
    assert_eq!(
        run(&["-"], &encode(&certificate)),
        (0, report, String::new())
    );
}

#[test]
fn the_last_line_names_the_set_theory_if_there_is_one() {
    for (name, last_line, fields) in [
        (
            "verdict-false",
            "also: false in V_omega and in every model of ZF",
            r#"1,"set_theory":"ZF""#,
        ),
        (
            "separation",
            "also: true in V_omega and in every model of ZF",
            r#"2,"set_theory":"ZF""#,
        ),
        (
            "choice",
            "also: true in V_omega and in every model of ZFC",
            r#"2,"set_theory":"ZFC""#,
        ),
        (
            "source-chooses-before-full",
            "range: k = 0",
            r#"2,"set_theory":null"#,
        ),
    ] {
        let bytes = encode(&named(name));
        let (text, json) = (run(&["-"], &bytes).1, run(&["-", "--json"], &bytes).1);
        assert!(text.ends_with(&format!("\n{last_line}\n")), "{text}");
        assert!(
            json.ends_with(&format!("\"format\":{fields}}}\n")),
            "{json}"
        );
    }
}

#[test]
fn json_is_one_line_for_either_outcome() {
    let certificate = named("no-set-has-two-members");
    let digest = certificate.statement.digest();
    let report = format!(
        r#"{{"verified":true,"k":1,"verdict":false,"sentence":"exists v a b. a in v & b in v & a != b","digest":"{digest}","range":{{"least":0,"greatest":1}},"format":1,"set_theory":null}}"#
    );
    assert_eq!(
        run(&["-", "--json"], &encode(&certificate)),
        (0, report + "\n", String::new())
    );
    let unbounded = run(&["-", "--json"], &encode(&named(EXAMPLE))).1;
    assert!(unbounded.contains(r#""range":{"least":1,"greatest":null}"#));
    let report = r#"{"verified":false,"reason":"the file is not a hered certificate"}"#;
    assert_eq!(
        run(&["-", "--json"], b""),
        (1, format!("{report}\n"), String::new())
    );
}

#[test]
fn json_escapes_the_line_break_after_a_definition() {
    let script = "formula T = and\nformula Two = and T, T\nformula S = and Two, T\nsentence S
        t: !T by Disjuncts\ntwo: !Two, T, T by Disjuncts\ns: !S, Two, T by Disjuncts
        !S by Split t two s";
    let report = run(&["-", "--json"], &encode(&assemble(script).certificate)).1;
    let sentence = r#""sentence":"def phi1 := true & true;\nphi1 & true","#;
    assert!(report.contains(sentence), "{report}");
}

#[test]
fn a_proof_of_another_statement_is_rejected() {
    let mut certificate = named(EXAMPLE);
    let wanted = certificate.statement.digest().to_string();
    let args = ["-", "--statement", &wanted];
    assert_eq!(run(&args, &encode(&certificate)).0, 0);
    certificate.statement.k = 3;
    for other in [certificate, named("some-set-is-outside-every-set")] {
        let digest = other.statement.digest();
        let reason =
            format!("it is for another sentence or k: its digest is {digest}, not {wanted}");
        assert_eq!(run(&args, &encode(&other)), rejected(&reason));
    }
}

#[test]
fn bad_files_exit_1_with_the_reason() {
    let bytes = encode(&named(EXAMPLE));
    assert_eq!(run(&["-"], &bytes[..50]), rejected("the file is cut short"));
    let reason = "step 0, rule Cycle: the rule's list is empty (EmptyList)";
    assert_eq!(
        run(&["-"], &encode(&named("cycle-of-none"))),
        rejected(reason)
    );
}

#[test]
fn a_certificate_that_travelled_as_text_is_rejected_with_the_cause() {
    let mut certificate = named(EXAMPLE);
    certificate.statement.k = b'\n'.into();
    let bytes = encode(&certificate);
    let lines = || bytes.split(|&byte| byte == b'\n');
    let (magic, rest) = bytes.split_at(8);
    let careful = rest
        .split(|&byte| byte == b'\n')
        .collect::<Vec<_>>()
        .join(&b"\r\n"[..]);
    let utf16 = bytes.iter().flat_map(|&byte| [byte, 0]);
    for (sent, cause) in [
        (lines().collect::<Vec<_>>().join(&b"\r\n"[..]), "line ends"),
        ([magic, &careful].concat(), "line ends"),
        ([&bytes[..6], &bytes[7..]].concat(), "line ends"),
        (
            String::from_utf8_lossy(&bytes).as_bytes().to_vec(),
            "saved as text",
        ),
        (
            [0xFF, 0xFE].into_iter().chain(utf16).collect(),
            "saved as text",
        ),
        (
            b"Content-Type: a/b\n\niUhFUkVEDQoBAAAA\n".to_vec(),
            "base64",
        ),
        (br#"{"format": "hered-certificate"}"#.to_vec(), "JSON"),
    ] {
        let (code, _, stderr) = run(&["-"], &sent);
        assert!(code == 1 && stderr.contains(cause), "{cause}: {stderr}");
    }
    for other in ["HEREDITARY\r\n", "notes on: HERED\r\n"] {
        let (code, _, stderr) = run(&["-"], other.as_bytes());
        assert!(code == 1 && !stderr.contains("perhaps"), "{stderr}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn short_memory_exits_2_unless_it_is_enough() {
    let mut certificate = named(EXAMPLE);
    let steps = &mut certificate.proof.steps;
    let last = steps[steps.len() - 1].clone();
    steps.extend(std::iter::repeat_n(last, 200_000));
    let path = format!("{}/long.hcert", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, encode(&certificate)).unwrap();
    let capped = |mib: u32, digest: &str| {
        let script = format!("ulimit -c 0; ulimit -v {}; exec \"$@\"", mib << 10);
        let program = env!("CARGO_BIN_EXE_hered-verify");
        let args = [
            "-c",
            &script,
            "sh",
            program,
            &path,
            "--json",
            "--statement",
            digest,
        ];
        let output = Command::new("sh").args(args).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat());
        (output.status.code(), text.unwrap())
    };
    let digest = certificate.statement.digest().to_string();
    let (code, text) = capped(20, &digest);
    assert!(code == Some(2) && text.contains("out of memory"), "{text}");
    let (code, text) = capped(200, &digest);
    assert!(
        code == Some(0) && text.starts_with(r#"{"verified":true"#),
        "{text}"
    );
    assert_eq!(capped(200, &"0".repeat(64)).0, Some(1));
}

#[test]
fn usage_and_unreadable_files_exit_2() {
    for (args, message) in [
        (&[][..], "<CERT>"),
        (
            &["-", "--statement", "abc"],
            "expected a digest of 64 hexadecimal digits",
        ),
        (&["no-such-file"], "error: cannot read \"no-such-file\": "),
        (&["."], "error: cannot read \".\": "),
    ] {
        let (code, stdout, stderr) = run(args, b"");
        assert_eq!((code, &*stdout), (2, ""));
        assert!(stderr.contains(message), "{stderr}");
    }
}

#[test]
fn a_closed_pipe_exits_2() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    // A process that another test is starting may hold the reader open for a moment.
    while (&writer).write_all(b".").is_ok() {}
    let (code, _, stderr) = run_to(writer.into(), &["-"], &encode(&named(EXAMPLE)));
    assert_eq!(code, 2);
    assert!(
        stderr.starts_with("error: cannot write the result: "),
        "{stderr}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_exits_2_and_an_endless_file_is_not_read() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let (code, _, stderr) = run_to(full.into(), &["-"], &encode(&named(EXAMPLE)));
    assert_eq!(code, 2);
    assert!(
        stderr.starts_with("error: cannot write the result: No space"),
        "{stderr}"
    );
    assert_eq!(
        run(&["/dev/zero"], b""),
        rejected("the file is not a hered certificate")
    );
}

#[test]
fn the_version_names_the_format_and_the_help_the_exit_codes() {
    let format = "(reads certificate format 1 or 2)\n";
    assert!(run(&["--version"], b"").1.ends_with(format));
    assert!(
        run(&["--help"], b"")
            .1
            .contains("0 verified, 1 rejected, 2 usage")
    );
}
