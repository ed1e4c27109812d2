//! The sentence that the verifier prints reads back with the digest that it reports.

use fastrand::Rng;
use hered::Sentence;
use hered_certs::Shape;
use hered_verify::print_sentence;

#[track_caller]
fn reads_back(text: &str) -> String {
    let read = |text: &str| {
        text.parse::<Sentence>()
            .unwrap_or_else(|error| panic!("{error}"))
            .statement(2)
    };
    let statement = read(text);
    let printed = print_sentence(&statement).unwrap();
    assert!(
        read(&printed).digest() == statement.digest(),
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

#[test]
fn a_label_that_is_a_word_of_the_language_does_no_harm() {
    let words = "forall Exists in NOTIN not and or implies iff true False def all exist some ex neq \
        subseteq nsubseteq notsubseteq superset union intersection minus sunion pow empty phi0 x_ v1";
    let text = "def d(a, b) := a in b | b in a; forall x z. d(x, x) & exists y. z in y";
    for word in words.split(' ') {
        let mut statement = text.parse::<Sentence>().unwrap().statement(2);
        for formula in &mut statement.formulas {
            if let Shape::Forall(block) | Shape::Exists(block) = &mut formula.shape {
                *block.names.last_mut().unwrap() = word.into();
            }
        }
        let printed = print_sentence(&statement).unwrap();
        let again: Sentence = printed.parse().unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(again.statement(2).digest(), statement.digest(), "{printed}");
    }
}
