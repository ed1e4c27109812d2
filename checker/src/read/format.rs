//! The formats that are read, and how to tell them apart.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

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

    /// The format that a text starts like.
    pub(super) fn of_text(text: &str) -> Format {
        if starts_like_tptp(text) {
            Format::Tptp
        } else if starts_like_qdimacs(text) {
            Format::Qdimacs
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
        })
    }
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
