//! A refusal says what the input is, and gives only advice that helps.

use super::digest;
use hered::{Format, ReadOptions};

#[test]
fn other_kinds_of_file_are_named() {
    let certificate = hered::decide("true", 2).unwrap().certificate().to_vec();
    for (bytes, name) in [
        (&b"#QCIR-14\nexists(x)\noutput(g)\ng = and(x)\n"[..], "QCIR"),
        (b"forall(1)\noutput(2)\n2 = or(1)\n", "QCIR"),
        (b"; by a tool\n( set-info :status sat)\n", "SMT-LIB"),
        (b"(declare-fun p () Bool)", "SMT-LIB"),
        (b"c no header\na 1 0\n1 -2 0\n", "DIMACS"),
        (b"p wcnf 1 1 9\n9 1 0\n", "WCNF"),
        (b"aag 1 1 0 1 0\n2\n2\n", "AIGER"),
        (b"aig 3 2 0 1 1\n6\n\x02\x02", "AIGER"),
        (
            b"% notes\n\\documentclass{book}\n\\begin{document}\n",
            "LaTeX document",
        ),
        (b"Try this:\n```\ntrue\n```\n", "Markdown"),
        (b"```\ntrue\n```\n```\nfalse\n```", "Markdown"),
        (b"{\n  \"sentence\": \"true\"\n}", "JSON"),
        (b"<!DOCTYPE html>\n<p>true</p>", "HTML"),
        (b"<math xmlns=\"m\"><mi>x</mi></math>", "MathML"),
        (b"{\\rtf1\\ansi true}", "RTF"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"PK\x03\x04\0\0word/document.xml", "Word"),
        (b"PK\x03\x04\0\0xl/workbook.xml", "Excel"),
        (b"\x1F\x8B\x08rest", "gzip"),
        (b"BZh91AY&SYrest", "bzip2"),
        (b"\xFD7zXZ\0\0", "xz"),
        (b"\x28\xB5\x2F\xFDrest", "zstd"),
        (b"name\tk\tsentence\na\t2\ttrue\n", "hered batch"),
        (b"input_formula(a, axiom, p).", "TPTP"),
        (b"% typed\ntcf(a, axiom, p).", "TCF"),
        (&certificate, "a certificate"),
        (b"iUhFUkVEDQoBAAAA", "base64"),
    ] {
        for options in [ReadOptions::new(), ReadOptions::new().path("a.p")] {
            let error = hered::read(bytes, &options).unwrap_err().to_string();
            assert!(error.contains(name), "{name}: {error}");
        }
    }
}

#[test]
fn what_a_fence_holds_is_read() {
    for text in [
        "```\nforall x. x notin x\n```\n",
        "\u{FEFF}\n````text\r\nforall x. x notin x\r\n````",
        "~~~\nforall x. x notin x\n~~~",
        "`forall x. x notin x`",
        "```tptp\nfof(g, conjecture, ![X]: ~in(X, X)).\n```",
    ] {
        assert_eq!(digest_of(text), digest("∀x (x ∉ x)"), "{text}");
    }
    assert_eq!(digest_of("~~~\ntrue"), digest("¬¬¬⊤"));
    let error = hered::read(b"```hk\ntrue &\n )\n```", &ReadOptions::new()).unwrap_err();
    assert_eq!(error.position(), Some((3, 2)));
}

fn digest_of(text: &str) -> hered::Digest {
    let problem = hered::read(text.as_bytes(), &ReadOptions::new()).unwrap();
    problem.statement(2).unwrap().digest()
}

#[test]
fn a_damaged_encoding_is_named() {
    for bytes in [
        &b"forall x. x ? x"[..],
        b"?x (x = x)",
        "âˆ€x (x = x)".as_bytes(),
        "\u{FFFD}x (x = x)".as_bytes(),
        b"\x81\xCDx (x \x81\xB8 x)",
    ] {
        let error = hered::read(bytes, &ReadOptions::new()).unwrap_err();
        assert!(error.to_string().contains("encoding"), "{error}");
    }
}

#[test]
fn advice_is_given_only_where_it_would_help() {
    let help = |text: &str| {
        let error = hered::read(text.as_bytes(), &ReadOptions::new().format(Format::Tptp));
        error.unwrap_err().help().unwrap_or_default().to_owned()
    };
    assert!(help("forall x. x = x").contains("--format hk"));
    assert_eq!(help("fof(g, conjecture, $true).)"), "");
    assert_eq!(help("forall x."), "");
    assert!(help("fof(g, conjecture, has(a, b)).").contains("--member"));
    let unary = help("fof(g, conjecture, odd(a)).");
    assert!(
        !unary.contains("--member") && !unary.contains("--ignore"),
        "{unary}"
    );
}
