//! The sentence that the verifier prints reads back with the digest that it reports.

use fastrand::Rng;
use hered::{Notation, Sentence};
use hered_certs::{Shape, Statement};
use hered_verify::print_sentence;
use std::{collections::BTreeSet, fs, path::Path};

#[track_caller]
fn reads_back(text: &str) -> String {
    let statement = statement_of(text);
    let printed = print_sentence(&statement).unwrap();
    assert!(
        statement_of(&printed).digest() == statement.digest(),
        "{text}\nis printed as\n{printed}"
    );
    printed
}

/// A formula in a, b and c, which may call the definitions below `defined`.
pub fn formula(random: &mut Rng, depth: u32, defined: usize) -> String {
    let [u, v, w] = [(); 3].map(|()| random.choice(['a', 'b', 'c']).unwrap());
    if depth == 0 {
        return match random.u8(..8) {
            0 => random.bool().to_string(),
            1..=4 if defined > 0 => format!("d{}({u}, {v}, {w})", random.usize(..defined)),
            _ => format!(
                "{u} {} {v}",
                random.choice(["in", "notin", "=", "!="]).unwrap()
            ),
        };
    }
    let (kind, other_depth) = (random.usize(..9), random.u32(..depth));
    let inner = formula(random, depth - 1, defined);
    match kind {
        0..=3 => format!(
            "({inner}) {} ({})",
            ["&", "|", "->", "<->"][kind],
            formula(random, other_depth, defined)
        ),
        4 => format!("forall {u}. {inner}"),
        5 => format!("exists {u}. {inner}"),
        6 => format!("exists {u} in {{{v}, {w}}}. {inner}"),
        _ => format!("~({inner})"),
    }
}

#[test]
fn random_sentences_with_definitions_read_back() {
    let mut random = Rng::with_seed(1);
    for _ in 0..1000 {
        let mut text = String::new();
        for defined in 0..3 {
            let depth = random.u32(..4);
            text += &format!(
                "def d{defined}(a, b, c) := {};\n",
                formula(&mut random, depth, defined)
            );
        }
        reads_back(&format!(
            "{text}forall a b. exists c. {}",
            formula(&mut random, 4, 3)
        ));
    }
}

#[test]
fn notation_reads_back_unfolded() {
    reads_back("∀α,β′ ∃!x₀ (x₀ = ⟨α, β′⟩ ∨ x₀ = ⋃{α, ∅} ∩ 𝒫 β′ ∧ {t ∈ α | t ⊊ β′} ∈ x₀)");
    reads_back("exists no. exists y. y = y");
    reads_back("forall x_ v1 phi0. exists first second. first in second");
    reads_back("forall union x_1 x'. union in x_1 | x' = x_1");
}

#[test]
fn forty_doubling_definitions_print_shared() {
    let doubles =
        (0..40).map(|i| format!("def d{}(a) := d{i}(a) & exists b. b in a & d{i}(b);", i + 1));
    let text = format!(
        "def d0(a) := a = a; {} forall x. d40(x)",
        String::from_iter(doubles)
    );
    assert!(reads_back(&text).len() < 2 * text.len());
}

/// The words in the string literals of the reader's sources, so that no table is missed.
fn words_of_the_reader(in_literal: fn(&str) -> bool) -> BTreeSet<String> {
    let checker = Path::new(env!("CARGO_MANIFEST_DIR")).join("../checker");
    let mut paths = vec![checker.join("src/read/notation")];
    let mut words = BTreeSet::new();
    while let Some(path) = paths.pop() {
        if let Ok(entries) = fs::read_dir(&path) {
            paths.extend(entries.map(|entry| entry.unwrap().path()));
            continue;
        }
        let source = fs::read_to_string(path).unwrap();
        let source = source
            .replace(r"\\", " ")
            .replace(r#"\""#, " ")
            .replace(r#"'"'"#, " ");
        let code = source
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        let code = Vec::from_iter(code).join(" ");
        let literals = code.split('"').skip(1).step_by(2);
        for literal in literals.filter(|literal| in_literal(literal)) {
            let pieces = literal.split(|c: char| !c.is_ascii_alphabetic());
            words.extend(pieces.filter(|piece| !piece.is_empty()).map(String::from));
        }
    }
    let known = ["forall", "subseteq", "no", "such", "that"];
    assert!(known.iter().all(|&word| words.contains(word)), "{words:?}");
    words
}

/// The statement of a sentence, with other labels for its variables `a` and `b`.
fn relabelled(statement: &Statement, a: &str, b: &str) -> Statement {
    let mut statement = statement.clone();
    for formula in &mut statement.formulas {
        if let Shape::Forall(block) | Shape::Exists(block) = &mut formula.shape {
            for name in &mut block.names {
                match name.as_str() {
                    "a" => *name = a.into(),
                    "b" => *name = b.into(),
                    _ => {}
                }
            }
        }
    }
    statement
}

fn statement_of(text: &str) -> Statement {
    let sentence = text.parse::<Sentence>();
    sentence
        .unwrap_or_else(|error| panic!("{text}\n{error}"))
        .statement(2)
}

#[track_caller]
fn is_printed_faithfully(statement: &Statement) {
    let printed = print_sentence(statement).unwrap();
    assert_eq!(
        statement_of(&printed).digest(),
        statement.digest(),
        "{printed}"
    );
}

/// The reader takes some words for names once they stand outside a phrase, so each place has a
/// sentence of its own, and most do not use the variable.
const PLACES: [&str; 8] = [
    "exists a x. x = x",
    "exists x a y. x = y",
    "exists x a. x = x",
    "exists a. true",
    "forall a x. x = x",
    "forall x a. exists y. x = y",
    "exists a x. a in x & x != a & (forall y. a notin y | y = a)",
    "def d(u, v) := u in v | v in u; forall a. d(a, a)",
];

#[test]
fn no_word_of_the_reader_forges_a_sentence_from_any_place() {
    let places = PLACES.map(statement_of);
    for word in words_of_the_reader(|_| true) {
        let capital = word[..1].to_uppercase() + &word[1..];
        for label in BTreeSet::from([word.to_uppercase(), capital, format!("{word}'"), word]) {
            for place in &places {
                is_printed_faithfully(&relabelled(place, &label, ""));
            }
        }
    }
}

#[test]
fn no_two_words_of_the_reader_forge_a_sentence() {
    // Phrases are matched word by word, against literals of one word.
    let words = words_of_the_reader(|literal| literal.chars().all(|c| c.is_ascii_lowercase()));
    for place in ["exists a b x. x = x", "exists x a b y. x = y"].map(statement_of) {
        for first in &words {
            for second in &words {
                is_printed_faithfully(&relabelled(&place, first, second));
            }
        }
    }
}

/// `convert` asks the reader's tables which labels are safe. So this covers phrases of any length.
#[test]
fn convert_keeps_the_sentence_and_the_verifier_reserves_the_same_words() {
    let plain = statement_of("exists a. a = a");
    for word in words_of_the_reader(|_| true) {
        let Ok(sentence) = format!("exists {word}. exists x9. x9 = x9").parse::<Sentence>() else {
            continue;
        };
        for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
            let text = sentence.to_text(notation);
            assert_eq!(
                statement_of(&text).digest(),
                sentence.statement(2).digest(),
                "{text}"
            );
        }
        // The reader refuses stray prose among variables, and so never misreads it.
        if format!("exists {word} x9. x9 = x9")
            .parse::<Sentence>()
            .is_err()
        {
            continue;
        }
        let keeps = |text: String| text.split([' ', ',', '.']).nth(1) == Some(&word);
        let printed = print_sentence(&relabelled(&plain, &word, "")).unwrap();
        assert!(
            !keeps(printed) || keeps(sentence.to_text(Notation::Ascii)),
            "{word}"
        );
    }
}
