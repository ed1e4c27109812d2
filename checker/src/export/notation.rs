//! The three ways in which hered's own language is printed.

use super::names::{Spell, alphanumeric, greek_name};
use crate::read::is_plain_name;

/// A way to print a formula. Each reads back as the same formula, with the same digest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `forall x. exists y. x in y`
    #[default]
    Ascii,
    /// `∀x ∃y (x ∈ y)`
    Unicode,
    /// `\forall x\, \exists y\, (x \in y)`, for math mode with `amssymb`.
    Latex,
}

/// The signs of a notation, with the spaces around them.
pub(super) struct Signs {
    /// Of false and of true.
    pub truth: [&'static str; 2],
    pub not: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    pub implies: &'static str,
    pub iff: &'static str,
    pub forall: &'static str,
    pub exists: &'static str,
    /// Between the variables of a block.
    pub between: &'static str,
    /// After the variables of a block.
    pub scope: &'static str,
    /// Each relation, and its negation.
    pub member: [&'static str; 2],
    pub equal: [&'static str; 2],
    pub subset: [&'static str; 2],
    pub empty: &'static str,
    pub braces: [&'static str; 2],
    pub def: &'static str,
    pub end_def: &'static str,
}

const ASCII: Signs = Signs {
    truth: ["false", "true"],
    not: "~",
    and: " & ",
    or: " | ",
    implies: " -> ",
    iff: " <-> ",
    forall: "forall ",
    exists: "exists ",
    between: " ",
    scope: ". ",
    member: [" in ", " notin "],
    equal: [" = ", " != "],
    subset: [" subseteq ", " nsubseteq "],
    empty: "{}",
    braces: ["{", "}"],
    def: "def ",
    end_def: ";\n",
};

const UNICODE: Signs = Signs {
    truth: ["⊥", "⊤"],
    not: "¬",
    and: " ∧ ",
    or: " ∨ ",
    implies: " → ",
    iff: " ↔ ",
    forall: "∀",
    exists: "∃",
    between: ",",
    scope: " ",
    member: [" ∈ ", " ∉ "],
    equal: [" = ", " ≠ "],
    subset: [" ⊆ ", " ⊈ "],
    empty: "∅",
    ..ASCII
};

const LATEX: Signs = Signs {
    truth: [r"\bot", r"\top"],
    not: r"\neg ",
    and: r" \land ",
    or: r" \lor ",
    implies: r" \to ",
    iff: r" \leftrightarrow ",
    forall: r"\forall ",
    exists: r"\exists ",
    between: ",",
    scope: r"\, ",
    member: [r" \in ", r" \notin "],
    equal: [" = ", r" \neq "],
    subset: [r" \subseteq ", r" \nsubseteq "],
    empty: r"\varnothing",
    braces: [r"\{", r"\}"],
    def: r"\mathrm{def}\ ",
    end_def: "; \\\\\n",
};

impl Notation {
    pub(super) fn signs(self) -> &'static Signs {
        match self {
            Notation::Ascii => &ASCII,
            Notation::Unicode => &UNICODE,
            Notation::Latex => &LATEX,
        }
    }

    pub(super) fn spell(self) -> Spell {
        match self {
            Notation::Unicode => |label| keep_if(is_plain_name(label), label),
            Notation::Ascii => |label| keep_if(label.is_ascii() && is_plain_name(label), label),
            Notation::Latex => |label| keep_if(is_typeset(label) && is_plain_name(label), label),
        }
    }

    /// Appends a name, with its subscript set low where the notation can.
    pub(super) fn write_name(self, out: &mut String, name: &str) {
        let stem = name.trim_end_matches('\'');
        let (letters, index) = stem.split_once('_').unwrap_or((stem, ""));
        let splits = !index.is_empty() && is_plain_name(letters);
        match self {
            Notation::Unicode if splits && index.bytes().all(|byte| byte.is_ascii_digit()) => {
                out.push_str(letters);
                let low = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
                out.extend(index.bytes().filter_map(low));
            }
            Notation::Latex if splits && !index.contains('_') => {
                write_latex_word(out, letters);
                out.extend(["_{", index.trim_matches(['{', '}']), "}"]);
            }
            Notation::Latex if !stem.contains('{') => write_latex_word(out, stem),
            _ => out.push_str(stem),
        }
        out.push_str(&name[stem.len()..]);
    }
}

/// Whether a label is ASCII, or a Greek letter with at most one subscript.
fn is_typeset(label: &str) -> bool {
    let Some(rest) = label.strip_prefix(|c| greek_name(c).is_some()) else {
        return label.is_ascii();
    };
    let rest = rest.trim_end_matches('\'');
    let index = rest.strip_prefix('_').filter(|index| !index.is_empty());
    rest.is_empty() || index.is_some_and(|index| index.bytes().all(|b| b.is_ascii_alphanumeric()))
}

fn keep_if(fits: bool, label: &str) -> String {
    if fits {
        return label.to_owned();
    }
    let name = alphanumeric(label);
    if is_plain_name(&name) {
        name
    } else {
        format!("{name}_v")
    }
}

fn write_latex_word(out: &mut String, word: &str) {
    let mut characters = word.chars();
    let first = characters.next().filter(|first| first.is_alphabetic());
    let rest = characters.as_str();
    match first.and_then(greek_name).filter(|_| rest.is_empty()) {
        Some(command) => out.extend(["\\", command]),
        None if first.is_some() && rest.bytes().all(|byte| byte.is_ascii_digit()) => {
            out.push_str(word);
        }
        None => out.extend([r"\mathit{", &word.replace('_', r"\_"), "}"]),
    }
}
