//! The formats that are read, and how to tell them apart.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::formula::json::SENTENCE_FORMAT;

/// A format of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// hered's own language, in ASCII, Unicode or LaTeX: `.hk`.
    Hk,
    /// TPTP's FOF and CNF: `.p`, `.ax`.
    Tptp,
    /// A quantified Boolean formula: `.qdimacs`, `.cnf`.
    Qdimacs,
    /// The table of formulas that [`Sentence::to_json`](crate::Sentence::to_json) writes. Since
    /// `.json` is the ending of much else, it is recognised by content only.
    Json,
}

impl Format {
    /// The format that a file's ending stands for, in any letter case.
    pub fn of_path(path: &Path) -> Option<Format> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "hk" => Some(Format::Hk),
            "p" | "ax" | "tptp" => Some(Format::Tptp),
            "qdimacs" | "cnf" | "dimacs" | "qcnf" => Some(Format::Qdimacs),
            _ => None,
        }
    }

    /// The format of a file that holds one problem: that of its ending, or JSON if a `.json` file
    /// says near its start or its end that it is a sentence.
    pub(crate) fn of_file(path: &Path) -> Option<Format> {
        let is_json = path.extension()?.eq_ignore_ascii_case("json") && path.is_file();
        let is_sentence = is_json && names_the_json_form(path).unwrap_or(false);
        Format::of_path(path).or(is_sentence.then_some(Format::Json))
    }

    /// The format that a text starts like.
    pub(crate) fn of_text(text: &str) -> Format {
        if starts_like_tptp(text) {
            Format::Tptp
        } else if starts_like_qdimacs(text) {
            Format::Qdimacs
        } else if starts_like_json(text) {
            Format::Json
        } else {
            Format::Hk
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Format::Hk => "hk",
            Format::Tptp => "tptp",
            Format::Qdimacs => "qdimacs",
            Format::Json => "json",
        })
    }
}

fn names_the_json_form(path: &Path) -> io::Result<bool> {
    const NEAR: u64 = 4096;
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    for start in [0, file.metadata()?.len().saturating_sub(NEAR)] {
        file.seek(SeekFrom::Start(start))?;
        (&file).take(NEAR).read_to_end(&mut bytes)?;
    }
    // This narrows UTF-16.
    bytes.retain(|&byte| byte != 0);
    Ok(String::from_utf8_lossy(&bytes).contains(&format!("\"{SENTENCE_FORMAT}\"")))
}

fn starts_like_tptp(text: &str) -> bool {
    let mut rest = text.trim_start();
    while rest.starts_with(['%', '#']) {
        rest = rest
            .split_once('\n')
            .map_or("", |(_, rest)| rest.trim_start());
    }
    let opens = |word| {
        rest.strip_prefix(word).is_some_and(|r: &str| {
            let r = r.trim_start();
            r.starts_with('(') || (word != "include" && r.starts_with(['%', '/']))
        })
    };
    rest.starts_with("/*")
        || ["fof", "cnf", "include", "tff", "thf", "tcf", "tpi"]
            .into_iter()
            .any(opens)
}

fn starts_like_json(text: &str) -> bool {
    let fields = text.trim_start().strip_prefix('{');
    fields.is_some_and(|fields| fields.trim_start().starts_with('"'))
}

fn starts_like_qdimacs(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim_start);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with('c'));
    let mut words = first.unwrap_or_default().split_whitespace();
    words.next() == Some("p") && words.next() == Some("cnf")
}

/// Whether a text is quantifier lines and clauses, with comments and no header.
pub(super) fn lacks_dimacs_header(text: &str) -> bool {
    let lines = text.lines().map(str::trim_start);
    let lines = lines.filter(|line| !line.starts_with(['c', '%']));
    let words = lines.flat_map(|line| line.trim_start_matches(['a', 'e']).split_whitespace());
    let literals: Option<Vec<i64>> = words.map(|word| word.parse().ok()).collect();
    literals.is_some_and(|literals| literals.len() > 1 && literals.contains(&0))
}
