//! Printing, then reading, gives the sentence back.

use super::{digest, holds, seeded, sentence};
use hered::{Formula, Notation, ReadOptions};
use proptest::prelude::*;
use proptest::sample::select;

const NOTATIONS: [Notation; 3] = [Notation::Ascii, Notation::Unicode, Notation::Latex];

/// Names that tempt a printer to capture a variable, or to print what is no name.
const AWKWARD: &[&str] = &[
    "x", "X", "x1", "x_1", "x'", "t", "u", "a", "p", "p0", "p1", "α", "α_1'", "é", "α1", "for",
    "_", "x_{i+1}", "in_1", "a_b_c", "V", "long",
];

/// Fills each `#` of a pattern with the next piece.
pub fn fill(pattern: &str, pieces: &[String]) -> String {
    pieces.iter().fold(pattern.to_owned(), |text, piece| {
        text.replacen('#', piece, 1)
    })
}

pub fn grow(
    leaf: impl Strategy<Value = String> + 'static,
    depth: u32,
    patterns: &'static [&'static str],
    names: &'static [&'static str],
) -> BoxedStrategy<String> {
    let node = move |inner| {
        (
            select(patterns),
            select(names),
            prop::collection::vec(inner, 2),
        )
            .prop_map(|(pattern, name, pieces)| fill(&pattern.replace('@', name), &pieces))
    };
    leaf.prop_recursive(depth, 1 << depth, 2, node).boxed()
}

pub const CONNECTIVES: &[&str] = &[
    "~#",
    "(# & #)",
    "(# | #)",
    "(# -> #)",
    "(# <-> #)",
    "(forall @. #)",
    "(exists @. #)",
    "(forall @ in x. #)",
    "(exists @ in x. #)",
    "(exists! @. #)",
];

fn formulas(
    names: &'static [&'static str],
    term_depth: u32,
    depth: u32,
) -> impl Strategy<Value = String> {
    let operations = &[
        "{}",
        "{#}",
        "{#, #}",
        "(# ∪ #)",
        "⟨#, #⟩",
        "⋃ #",
        "𝒫 #",
        "{@ | @ ∉ #}",
        "f(#, #)",
    ];
    let term = grow(
        select(names).prop_map(String::from),
        term_depth,
        operations,
        names,
    );
    let atoms = &[
        "# in #",
        "# in #",
        "# = #",
        "# ⊆ #",
        "true",
        "false",
        "both(#, #)",
        "twice(#, #)",
        "full(#)",
    ];
    let atom = (select(&atoms[..]), prop::collection::vec(term, 2));
    grow(
        atom.prop_map(|(pattern, terms)| fill(pattern, &terms)),
        depth,
        CONNECTIVES,
        names,
    )
}

const DEFINITIONS: &str = "def f(a, b) := a ∩ b; def both(a, b) := a in b & b = a; \
    def twice(a, b) := ~~(a in b); def full(a) := exists t. t in a;";

/// Small sentences with every connective, for tests that decide them.
pub fn small_sentences() -> impl Strategy<Value = String> {
    let prefixes = select(&["∀x ∃y", "∃x ∀y", "∀y ∃x", "∃x ∃y"][..]);
    (prefixes, formulas(&["x", "y"], 0, 3))
        .prop_map(|(prefix, body)| format!("{DEFINITIONS} {prefix}. {body}"))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_notation_and_the_verifier_keep_the_digest(body in formulas(AWKWARD, 2, 5)) {
        let formula: Formula = format!("{DEFINITIONS} {body}").parse().unwrap();
        let statement = formula.clone().into_sentence().statement(2);
        for notation in NOTATIONS {
            let open = formula.to_text(notation);
            let again: Formula = open.parse().unwrap_or_else(|error| panic!("{open}\n{error}"));
            prop_assert_eq!(again.free_variables(), formula.free_variables());
            let closed = again.into_sentence().to_text(notation);
            prop_assert_eq!(digest(&closed), statement.digest(), "{}", closed);
            prop_assert!(notation == Notation::Unicode || closed.is_ascii(), "{}", closed);
        }
        let verified = hered_verify::print_sentence(&statement).unwrap();
        prop_assert_eq!(digest(&verified), statement.digest(), "{}", verified);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn tptp_keeps_the_verdict(text in small_sentences(), k in 0..3_u32) {
        let original = sentence(&text);
        let theory = hered::Theory::new(k, hered::Acyclicity::Cycles(2)).unwrap();
        for theory in [None, Some(&theory)] {
            let again = hered::read(original.to_tptp(theory).as_bytes(), &ReadOptions::new()).unwrap();
            prop_assert_eq!(holds(again.sentence(), k), holds(&original, k));
        }
    }
}

#[test]
fn abbreviations_are_folded_back() {
    let formula: Formula = "∃a ∈ x ∀b ∈ a (b = ∅ ∨ b ≠ {a, x₁} ∨ ¬¬(a ⊆ b))"
        .parse()
        .unwrap();
    let expected = [
        "exists a in x. forall b in a. b = {} | b != {a, x_1} | ~(a nsubseteq b)",
        "∃a ∈ x ∀b ∈ a (b = ∅ ∨ b ≠ {a, x₁} ∨ ¬(a ⊈ b))",
        r"\exists a \in x\, \forall b \in a\, (b = \varnothing \lor b \neq \{a, x_{1}\} \lor \neg (a \nsubseteq b))",
    ];
    assert_eq!(
        NOTATIONS.map(|notation| formula.to_text(notation)),
        expected
    );
}
