//! Files as editors save them give the clean file's result.

use hered::{Digest, ReadOptions};

#[track_caller]
fn digest(bytes: &[u8]) -> Digest {
    let problem = hered::read(bytes, &ReadOptions::new()).unwrap_or_else(|error| panic!("{error}"));
    problem.statement(2).unwrap().digest()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_format_is_read_however_it_is_saved() {
    for clean in [
        "∀é # Jeřábek\n∃y\n(é ∈ 𝒫(y) ∧ é ≠ y ∧ y ∉ é)\n",
        "% Jeřábek\nfof(a, conjecture,\n! [X] : ~ member(X, X)).\n",
        "c Jeřábek\np cnf 2 1\na 1 0\ne 2 0\n1 -2 0\n",
    ] {
        let marked = format!("\u{FEFF}{clean}");
        let decomposed = clean
            .replacen('é', "e\u{301}", 1)
            .replace('≠', "=\u{338}")
            .replace('∉', "∈\u{338}");
        for variant in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(clean, u16::to_le_bytes),
            utf16(clean, u16::to_be_bytes),
            marked
                .chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            clean.replace(' ', "\u{A0}").into_bytes(),
            clean.replace(' ', "\u{200B} \u{2060}").into_bytes(),
            format!("\n\n{clean}\u{1A}").into_bytes(),
            decomposed.into_bytes(),
        ] {
            assert_eq!(
                digest(&variant),
                digest(clean.as_bytes()),
                "{}",
                String::from_utf8_lossy(&variant)
            );
        }
    }
}

#[test]
fn windows_1252_is_read() {
    let saved = b"# \x93quoted\x94\nforall \xE9 \xE9\x92.\xA0\xAC(\xE9 in \xE9\x92).";
    assert_eq!(digest(saved), digest(b"forall x y. x notin y"));
}

#[test]
fn a_zero_width_space_parts_a_keyword_from_a_name_and_no_name_from_itself() {
    let text = "forall\u{200B}long. lo\u{200B}ng\u{200B}in\u{200B}long";
    assert_eq!(digest(text.as_bytes()), digest(b"forall x. x in x"));
}

#[test]
fn a_binary_file_is_refused() {
    for bytes in [
        &b"\x7FELF\x02\0\0\0\0"[..],
        b"\xFF\xFEa",
        b"forall x. x = x & x\0= x & true",
    ] {
        let error = hered::read(bytes, &ReadOptions::new()).unwrap_err();
        assert_eq!(error.message(), "the input is not text");
    }
}
