//! Structure files, as people write them and editors save them.

use hered::paper::Description;

const CLEAN: &str = "k = 2\nm = 1\ntuple = a\na -> b é\né -> b\nb ->\n";

fn read(bytes: impl AsRef<[u8]>) -> String {
    match Description::read(bytes.as_ref()) {
        Ok(graph) => graph
            .recognise(graph.k().unwrap(), graph.depth().unwrap())
            .unwrap()
            .to_string(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn other_spellings_give_the_same_structure() {
    let utf16 = format!("\u{feff}{CLEAN}");
    for bytes in [
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN
            .replace('é', "e\u{301}")
            .replace(' ', "\u{a0}")
            .into_bytes(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        CLEAN.chars().map(|c| c as u8).collect(),
        "# a pair\na → b, é; é->b # the rest is implied\n\nTuple=a;K=2;M=1".into(),
        r#"// pasted
        ```json
        {"k": 2, "m": 1, "tuple": ["a"], "nodes": [
            {"name": "a", "members": ["é", "b", "b"]}, {"name": "é", "members": ["b"]}]}
        ```"#
            .into(),
    ] {
        assert_eq!(
            read(&bytes),
            read(CLEAN),
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
    assert!(read(CLEAN).contains("a -> é b"));
}

#[test]
fn a_bad_file_is_refused_with_the_reason() {
    for (text, reason) in [
        ("", "there is no line `tuple"),
        ("tuple = a\n\na b", "line 3: expected `k = "),
        ("k = two", "line 1: expected a whole number for k"),
        ("m = 1; m = 2", "line 1: m is given twice"),
        ("tuple = a\na b -> c", "line 2: expected one node"),
        ("tuple = a\na -> b -> c", "line 2: \"->\" cannot be"),
        ("tuple = a\na -> {b, c}", "line 2: \"{b,c}\" cannot be"),
        (
            "tuple = a; a -> b; a -> c",
            "the members of a are listed twice",
        ),
        (r#"{"tuple": ["a"]}"#, "bad JSON: missing field `nodes`"),
        (r#"{"tuple": ["a b"], "nodes": []}"#, "\"a b\" cannot be"),
    ] {
        assert!(read(text).starts_with(reason), "{text}: {}", read(text));
    }
}
