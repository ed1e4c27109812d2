//! Bad input is refused at its place, and text with two readings names both.

use super::{refusal, seeded};
use hered::{Format, ReadOptions};
use proptest::prelude::*;

#[test]
fn each_fault_has_its_place_and_its_message() {
    for (text, column, words) in [
        ("", 1, "expected a formula, found the end"),
        ("forall x. x in y", 16, "the variable `y` is free"),
        (
            "∀x x ∈ x → x = x",
            12,
            "the quantifier on `x` ends before this",
        ),
        ("∀xy (x ∈ y)", 6, "`xy` is one name"),
        ("∀x₀ (x0 = x0)", 6, "did you mean `x_0`?"),
        ("forall x. (x in x", 11, "expected `)`"),
        ("forall x. (x in x]", 18, "expected `)`, found `]`"),
        ("forall x. x in", 15, "expected a variable or another term"),
        ("forall . true", 8, "expected a variable to bind"),
        ("forall x. x", 11, "expected a formula, found a term"),
        (
            "forall x. (x in x) = x",
            11,
            "expected a term, found a formula",
        ),
        ("(forall x. x in x) (true)", 20, "expected a connective"),
        ("foral x. x = x", 7, "did you mean `forall` for `foral`?"),
        ("forall x. x = 007", 15, "cannot start with 0"),
        (
            r"\forall x (x \subsetqe x)",
            14,
            r"did you mean `\subseteq`?",
        ),
        (r"\forall x (x\inx)", 13, r"did you mean `\in x`?"),
        (
            r"\forall x_0,\dots,x_n\,\top",
            13,
            "dots have to be written out",
        ),
        (r"\forall t\LOR_{i<n}t=x_i", 10, "has to be written out"),
        ("∀x (x = union(x, x))", 9, "this takes one operand"),
        ("∀ x : ℕ, x = x", 7, "expected the type `set`"),
        (
            "def p(a) := p(a); true",
            13,
            "the definition of `p` is recursive",
        ),
        (
            "def p := q; def q := true; p",
            10,
            "`q` is used before its definition",
        ),
        (
            "def p := true; def p := false; p",
            20,
            "`p` is defined twice",
        ),
        ("def p(a, a) := true; true", 10, "`a` is a parameter twice"),
        (
            "def p(a) := a in b; forall b. p(b)",
            18,
            "a definition sees only its parameters",
        ),
        (
            "def p(a) := true; ∀x p(x, x)",
            22,
            "`p` takes 1 argument, not 2",
        ),
        ("def p(a) := true; ∀x. p", 23, "`p` takes 1 argument, not 0"),
        (
            "def p(a) := {a}; ∀x p(x)",
            21,
            "expected a formula, found a term",
        ),
        (
            "def trans(a) := true; ∀x trnas(x)",
            26,
            "did you mean `trans`?",
        ),
        ("forall x exits y. x in y", 10, "did you mean `exists`?"),
        ("for all x there is y such that x in y", 11, "never used"),
        ("exists a unique x. x = x", 10, "`∃!`"),
        ("∀ x, next x ≠ ∅", 6, "`next(x)`"),
        ("def s(a) := {a}; ∀ x, s x ≠ x", 23, "`s(x)`"),
        ("∀a ∀x ε a (x = x)", 7, "`∈`"),
        ("∀a,b ∀x ∈ a U b (x = x)", 13, "`∪`"),
        ("∀a ∃y y ∈ a v y = a", 13, "expected a connective"),
        (r"\forall x \E y (x \in y)", 11, "unknown command `\\E`"),
        (r"\exists_1 x (x = x)", 9, "counting"),
        ("theorem t : ∀ x, x = x", 9, "the statement alone"),
        ("∀x. if x ∈ x then ⊥", 8, "`φ implies ψ`"),
        ("def p := true true", 15, "`;` to end the definition"),
    ] {
        let error = refusal(text);
        assert!(error.to_string().contains(words), "{text}: {error}");
        assert_eq!(error.position(), Some((1, column)), "{text}: {error}");
        assert!(!error.is_limit());
    }
}

#[test]
fn two_readings_are_both_named() {
    for (text, first, second) in [
        ("∀x (x ⊂ x)", "⊆", "⊊"),
        (r"\forall x (x \not\supset x)", "⊇", "⊋"),
        ("forall x. x subset x", "subseteq", "subsetneq"),
        ("∀a (a ∪ a ∩ a = a)", "(a ∪ b) ∩ c", "a ∪ (b ∩ c)"),
        ("∀a (⟨a, a, a⟩ = a)", "⟨⟨a, b⟩, c⟩", "⟨a, ⟨b, c⟩⟩"),
        ("∃!x y (x ∈ y)", "∃!x ∃!y", "one pair"),
        ("∀x, y ∈ x. y = y", "∀x ∀y ∈ x", "∀x', y ∈ x"),
        ("∀a b ∃x, a, b ∈ x", "a. b ∈", ". a, b ∈"),
        ("∀a∀b∃x a,b∈x", "a. b ∈", ". a, b ∈"),
        ("∀z ∀x,y x,y ∈ z", "x. y ∈", ". x, y ∈"),
        ("∀a (a = {x | ∀z ∈ a, x ∈ z, x ≠ a})", "∧", "∀x ∈"),
        (
            "for all a there exists a y. a in y",
            "exists y",
            "exists a y.",
        ),
        ("∀a b ∀x : a, x ∈ b", "∀x ∈ a", "∀x. a, b ∈ x"),
        (r"\forall x. ~(x \in x)", r"\neg", r"\,"),
        (r"\forall x (x \in {x})", r"\{a\}", "(a)"),
    ] {
        let error = refusal(text);
        let help = error.help().unwrap_or_default();
        assert!(
            help.contains(first) && help.contains(second),
            "{text}: {error}"
        );
    }
}

#[test]
fn a_reading_that_may_surprise_gets_a_warning() {
    let warnings = |text: &str| {
        hered::read(text.as_bytes(), &ReadOptions::new())
            .unwrap()
            .warnings()
            .len()
    };
    assert_eq!(warnings(r"\forall x~(x\in x)"), 1);
    assert_eq!(warnings(r"\forall x\,(x~\in~x)"), 0);
    assert_eq!(warnings(r"\top\to\bot\implies\bot"), 1);
    assert_eq!(warnings("⊥ ⇒ ⊤ ↔ ⊥"), 1);
    assert_eq!(warnings("(⊤ → ⊥) ⇒ ⊥ → ⊥ ⇔ ⊤"), 0);
    assert_eq!(warnings("∀ x, S x ≠ x"), 1);
    assert_eq!(warnings("forall small x. x = x"), 1);
    assert_eq!(warnings("forall x y z. exists y1 y2. z = z"), 0);
}

#[test]
fn the_drawing_shows_the_line_cut_down_and_no_control_characters() {
    let long = "x = x & ".repeat(1000);
    let error = refusal(&format!(
        "# one\n# two\nforall x. {long}x \u{1b} x & {long}true"
    ));
    insta::assert_snapshot!(error.render(false));
}

const PIECES: &str = "forall exists ∃! x y x_ α ′ . , : ; ( ) [ ] { } \\{ \\} < > in = ⊆ ~ ! & | -> \
    <-> ∪ \\ ⋃ 𝒫 ∅ ^2 def p := true set $ \\left \\p \\mathrm \\mathbf \\tag \\begin \\\\ \u{338} \
    fof( cnf( include( axiom conjecture member( f( X Y ? => <=> ' \" /* $true 1 0 -1 a e c cnf \n";

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_is_read_or_refused_at_a_place(
        pieces in prop::collection::vec(prop::sample::select(Vec::from_iter(PIECES.split(' '))), 0..12),
        glue in prop::sample::select(&["", " "][..]),
    ) {
        let starts = [(Format::Hk, "forall x"), (Format::Tptp, "fof(a,axiom,![X]:"), (Format::Qdimacs, "p cnf 1 1")];
        for (format, start) in starts {
            for start in ["", start] {
                let text = format!("{start} {}", pieces.join(glue));
                if let Err(error) = hered::read(text.as_bytes(), &ReadOptions::new().format(format)) {
                    prop_assert!(error.render(false).contains("╭─["), "{}", error);
                }
            }
        }
    }
}
