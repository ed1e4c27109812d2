//! Recognises what is not read, so that a refusal can say what the input is.

/// A kind of file that hered does not read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Foreign {
    /// Its name, to follow "the input is".
    pub name: &'static str,
    pub help: &'static str,
}

const UNPACK: &str = "unpack it first";
const COPY: &str = "copy the sentence into a plain text file";
const EXPORT: &str = "save the sheet as CSV in UTF-8, for `hered batch`";
const TO_QDIMACS: &str = "convert it to QDIMACS, which is read";
const REWRITE: &str = "write the sentence in hered's own language, or in TPTP's FOF";
const CERTIFICATE: &str = "`hered-verify` checks it, and `hered explain` tells its proof";

/// The bytes that a kind of file starts with, its name, and the help.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (&hered_certs::MAGIC, "a certificate", CERTIFICATE),
    (b"\x1F\x8B", "compressed with gzip", UNPACK),
    (b"\x1F\x9D", "compressed with `compress`", UNPACK),
    (b"\xFD7zXZ\0", "compressed with xz", UNPACK),
    (b"\x5D\0\0\x80\0", "compressed with LZMA", UNPACK),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd", UNPACK),
    (b"\x04\x22\x4D\x18", "compressed with LZ4", UNPACK),
    (b"7z\xBC\xAF\x27\x1C", "a compressed 7z archive", UNPACK),
    (b"Rar!\x1A\x07", "a compressed RAR archive", UNPACK),
    (b"PK\x03\x04", "a compressed zip archive", UNPACK),
    (
        b"\xD0\xCF\x11\xE0",
        "a Word or Excel file",
        "save it as plain text, or as CSV",
    ),
    (b"%PDF-", "a PDF document", COPY),
    (b"%!PS-", "a PostScript document", COPY),
    (b"{\\rtf", "a document in RTF (rich text)", COPY),
    (b"\x89PNG", "a PNG image", REWRITE),
    (b"\xFF\xD8\xFF", "a JPEG image", REWRITE),
];

/// Office files are zip archives, which the names of their first entries tell apart.
const ZIPPED: &[(&[u8], &str, &str)] = &[
    (b"word/document", "a Word document", COPY),
    (b"xl/workbook", "an Excel workbook", EXPORT),
    (
        b"opendocument.spreadsheet",
        "an OpenDocument workbook",
        EXPORT,
    ),
    (b"opendocument.text", "an OpenDocument text", COPY),
];

/// How the first line outside comments starts, in lower case and without spaces after brackets.
const OPENINGS: &[(&[&str], &str, &str)] = &[
    (
        &[
            "(set-",
            "(declare-",
            "(define-",
            "(assert",
            "(check-sat",
            "(benchmark ",
        ],
        "an SMT-LIB script",
        "SMT-LIB is only written, by `hered convert`; TPTP's FOF is read",
    ),
    (
        &[
            "<!doctype html",
            "<html",
            "<head",
            "<body",
            "<meta ",
            "<div",
            "<span",
            "<p>",
            "<pre>",
            "<table",
            "<!--",
        ],
        "an HTML page",
        COPY,
    ),
    (
        &["<math>", "<math "],
        "MathML",
        "copy the formula as LaTeX or as plain text",
    ),
    (&["<?xml"], "an XML document", COPY),
    (&["{\"", "[{\"", "[\""], "JSON", COPY),
    (
        &["p wcnf "],
        "weighted DIMACS (WCNF), for MaxSAT",
        TO_QDIMACS,
    ),
    (
        &["* #variable="],
        "a pseudo-Boolean problem (OPB)",
        TO_QDIMACS,
    ),
    (
        &["begin_problem("],
        "a problem in SPASS's DFG syntax",
        REWRITE,
    ),
    (&["formulas(", "clauses("], "a problem for Prover9", REWRITE),
    (
        &["input_formula(", "input_clause("],
        "in the TPTP's syntax from before version 3",
        REWRITE,
    ),
    (
        &["$( ", "$c ", "$[ ", "${ "],
        "a Metamath database",
        REWRITE,
    ),
    (
        &["version https://git-lfs"],
        "a Git LFS pointer",
        "fetch the file itself with `git lfs pull`",
    ),
];

/// How much of a text is looked at.
const START: usize = 1 << 16;

fn foreign(name: &'static str, help: &'static str) -> Option<Foreign> {
    Some(Foreign { name, help })
}

impl Foreign {
    /// The kind of file that these bytes surely are. No sentence starts so.
    pub fn of_bytes(bytes: &[u8]) -> Option<Foreign> {
        let has = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
        let zipped = ZIPPED.iter().filter(|_| bytes.starts_with(b"PK\x03\x04"));
        let signed = SIGNATURES.iter().filter(|kind| bytes.starts_with(kind.0));
        match zipped.filter(|kind| has(kind.0)).chain(signed).next() {
            Some(&(_, name, help)) => foreign(name, help),
            None if bytes.starts_with(b"BZh") && bytes.get(4..10) == Some(b"1AY&SY") => {
                foreign("compressed with bzip2", UNPACK)
            }
            None if bytes.get(257..262) == Some(b"ustar") && bytes.contains(&0) => {
                foreign("a tar archive", UNPACK)
            }
            None if is_aiger(bytes) => foreign("a circuit in AIGER", TO_QDIMACS),
            None => None,
        }
    }

    /// The kind of file that a text seems to be. Ask only about a text that could not be read.
    pub fn of_text(text: &str) -> Option<Foreign> {
        let start = &text[..text.floor_char_boundary(START)];
        let lines = || start.lines().map(str::trim).filter(|line| !line.is_empty());
        let code = || lines().filter(|line| !line.starts_with(['%', '#', ';']));
        let mut opening = code().take(3).collect::<Vec<_>>().join(" ").to_lowercase();
        for bracket in ["(", "[", "{"] {
            opening = match opening.starts_with('$') {
                true => opening,
                false => opening.replace(&format!("{bracket} "), bracket),
            };
        }
        let opens = |marks: &[&str]| marks.iter().any(|mark| opening.starts_with(mark));
        let has_line =
            |marks: &[&str]| code().any(|line| marks.iter().any(|m| line.starts_with(m)));
        if let Some(&(_, name, help)) = OPENINGS.iter().find(|kind| opens(kind.0)) {
            foreign(name, help)
        } else if has_line(&["\\documentclass", "\\begin{document}", "\\usepackage"]) {
            foreign(
                "a whole LaTeX document",
                "give only the formula, without the preamble and the prose",
            )
        } else if has_line(&["```"]) {
            foreign(
                "Markdown with more than one fenced block, or with text beside it",
                "give only what is inside one fence",
            )
        } else if start.trim_start().starts_with("#QCIR") || has_line(&["output("]) {
            foreign("a circuit in QCIR", TO_QDIMACS)
        } else if code().next().is_some_and(is_table_header) {
            foreign("a table of sentences", "`hered batch` decides its rows")
        } else {
            None
        }
    }
}

/// `aag` or `aig`, and at least five counts.
fn is_aiger(bytes: &[u8]) -> bool {
    let header = bytes.strip_prefix(b"aag ").or(bytes.strip_prefix(b"aig "));
    let counts = header.unwrap_or_default().split(u8::is_ascii_whitespace);
    let is_count = |word: &&[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_digit);
    counts.take(5).filter(is_count).count() == 5
}

fn is_table_header(line: &str) -> bool {
    let cells = line.split(['\t', ',', ';']);
    let cells = Vec::from_iter(cells.map(|cell| cell.trim_matches([' ', '"']).to_lowercase()));
    let has = |names: &[&str]| cells.iter().any(|cell| names.contains(&cell.as_str()));
    has(&["sentence", "file"]) && has(&["name", "k", "expected"])
}
