//! The vocabulary of a first course: its meanings, its spellings and its refusals.

use super::{digest, holds, refusal, sentence};
use hered_tests::{Sandbox, workspace_root};

/// Each line has a formula in the vocabulary, and after `⟺` the same without it.
const MEANINGS: &str = "
    t ∈ A × B ⟺ ∃x ∈ A ∃y ∈ B (t = ⟨x, y⟩)
    t ∈ A △ B ⟺ ¬(t ∈ A ↔ t ∈ B)
    t ∈ dom R ⟺ ∃y (⟨t, y⟩ ∈ R)
    t ∈ ran R ⟺ ∃x (⟨x, t⟩ ∈ R)
    t ∈ fld R ⟺ ∃x (⟨x, t⟩ ∈ R ∨ ⟨t, x⟩ ∈ R)
    ⟨A, B⟩ ∈ R⁻¹ ⟺ ⟨B, A⟩ ∈ R
    ⟨A, B⟩ ∈ R ∘ t ⟺ ∃y (⟨A, y⟩ ∈ t ∧ ⟨y, B⟩ ∈ R)
    t ∈ R[A] ⟺ ∃x ∈ A (⟨x, t⟩ ∈ R)
    ⟨t, B⟩ ∈ R ↾ A ⟺ t ∈ A ∧ ⟨t, B⟩ ∈ R
    t ∈ R(A) ⟺ ∃y ∋ t ∀z (⟨A, z⟩ ∈ R ↔ z = y)
    A R B ⟺ ⟨A, B⟩ ∈ R
    Rel(R) ⟺ ∀p ∈ R ∃x,y (p = ⟨x, y⟩)
    Fun({⟨A, B⟩, ⟨R, t⟩}) ⟺ (A = R → B = t)
    Inj({⟨A, B⟩, ⟨R, t⟩}) ⟺ (A = R ↔ B = t)
    {⟨t, R⟩} : A → B ⟺ A = {t} ∧ R ∈ B
    t ∈ {{x, B} : x ∈ A} ⟺ ∃x ∈ A (t = {x, B})
    t ∈ ⋃_{x ∈ A} 𝒫x ⟺ ∃x ∈ A (t ⊆ x)
    t ∈ ⋂_{x ∈ A} 𝒫x ⟺ ∀x ∈ A (t ⊆ x)
    t ∈ S(A) ⟺ t ∈ A ∨ t = A
    t = 2 ⟺ t = {∅, {∅}}
    Trans(A) ⟺ ⋃A ⊆ A
    Ord(A) ⟺ A = ∅ ∨ A = {∅} ∨ A = {∅, {∅}}
    A ∈ ω ⟺ A = ∅ ∨ A = {∅} ∨ A = {∅, {∅}}
    |A| = 1 ⟺ ∃x (A = {x})
    |A ∪ B| > 2 ⟺ ¬∃x (x = A ∪ B)
    |A ∪ B| ≤ 30 ⟺ ⊤
    ∃^{≤1}x ∈ A (x ∈ B) ⟺ ∀x,y ∈ A ∩ B (x = y)
    A ≈ {t} ⟺ ∃x (A = {x})
    {t} ≼ A ⟺ A ≠ ∅
    t ∈ tc_2(A) ⟺ t = A ∨ t ∈ A ∨ t ∈ ⋃A
    rank(A) ≤ 1 ⟺ A = ∅ ∨ A = {∅}
    rank(A) = 2 ⟺ A = {{∅}} ∨ A = {∅, {∅}}";

/// Each line has spellings of one formula, between `;;`.
const SPELLINGS: &str = r"
    t ∈ A × B ;; t in A times B ;; t \in A \times B
    t ∈ A △ B ;; t ∈ A ∆ B ;; t ∈ A Δ B ;; t ∈ AΔB ;; t ∈ (A)ΔB ;; t ∈ AΔ(B) ;; t in A symdiff B ;; t \in A \bigtriangleup B
    dom R = ran R ;; dom(R) = rng(R) ;; domain R = range(R) ;; \operatorname{dom} R = \ran{R} ;; {\rm dom}\,R = \operatorname*{rng} R ;; Dom R = Im(R)
    t ∈ R⁻¹ ;; t in R^-1 ;; t \in R^{-1}
    t ∈ R[A] ;; t ∈ R“A ;; t ∈ R''A ;; t ∈ R″(A) ;; t ∈ R⟦A⟧ ;; t \in R\left[A\right]
    t ∈ R ↾ A ;; t ∈ R|_A ;; t \in \left.R\right|_{A} ;; t \in R \restriction A ;; t \in R{\upharpoonright}A
    A R B ;; A \mathrel{R} B ;; ARB
    R : A → B ;; R: A -> B ;; R \colon A \to B
    ∀X ∀Y ∀f : X → Y. f ∈ t ;; ∀X, Y, f : X → Y. f ∈ t
    Fun(R) ;; function(R) ;; Fun R ;; R is a function ;; R \text{ is a function} ;; \mathrm{Fun}(R)
    ¬Ord(A) ∧ B = ∅ ;; A is not an ordinal and B is empty
    t ∈ ⋃_{x ∈ A} {x} ;; t ∈ ⋃_(x ∈ A) {x} ;; t ∈ (⋃x ∈ A. {x}) ;; t \in \bigcup\limits_{x \in A} \{x\} ;; t ∈ ⋃ x ∈ A, {x}
    t = S(A) ;; t = A⁺ ;; t = succ A ;; t = \succ(A) ;; t = A^+
    |A| ≤ 2 ;; card(A) <= 2 ;; ♯A ≤ 2 ;; \lvert A\rvert \leq 2 ;; 3 > |A|
    ∃^{≥2}x (x ∈ A) ;; \exists_{\geq 2} x (x \in A) ;; exists at least 2 x (x in A)
    A ≈ B ;; A \approx B ;; |A| = |B|
    A ≼ B ;; A \preceq B ;; |A| ≤ |B| ;; B ≽ A
    t ∈ tc_2(A) ;; t ∈ tc₂(A) ;; t \in \operatorname{tc}_{2}(A)";

fn lines(table: &str) -> impl Iterator<Item = &str> {
    table.trim().lines().map(str::trim)
}

fn closed(formula: &str) -> String {
    format!("∀A,B,R,t. ({formula})")
}

#[test]
fn each_notation_has_its_meaning() {
    for line in lines(MEANINGS) {
        let (notation, meaning) = line.split_once('⟺').unwrap();
        let claim = closed(&format!("({notation}) ↔ ({meaning})"));
        assert!(holds(&sentence(&claim), 2), "{line}");
    }
}

#[test]
fn spellings_give_one_digest() {
    for line in lines(SPELLINGS) {
        let digests = Vec::from_iter(line.split(";;").map(|text| digest(&closed(text))));
        assert!(digests.iter().all(|it| *it == digests[0]), "{line}");
    }
}

#[test]
fn a_word_is_a_name_where_the_text_binds_or_defines_it() {
    for (text, plain) in [
        ("∀V ∃dom (V ∈ dom)", "∀x ∃y (x ∈ y)"),
        ("∀x ∀x'' x (x ∈ x)", "∀x,y,z (z ∈ z)"),
        ("∀A,B,AΔB (A ∈ AΔB)", "∀x,y,z (x ∈ z)"),
        ("∀A,_A (A = A |_A = A)", "∀x,y (x = x ∨ y = x)"),
        ("∀x is y (x ∈ is)", "∀x,y,z (x ∈ y)"),
        ("∃rank f. f = f", "∃x,y (y = y)"),
        ("(∀x field y) x = y", "∀x,y,z (x = z)"),
        ("∀times, On (times = On)", "∀x,y (x = y)"),
        (
            "def transitive(a) := a ∈ a; ∃x (x is transitive)",
            "∃x (x ∈ x)",
        ),
        (
            "def Fun(a) := a ∈ a; ∃x Fun(x)",
            "def p(a) := a ∈ a; ∃x p(x)",
        ),
    ] {
        assert_eq!(digest(text), digest(plain), "{text}");
    }
    assert_eq!(digest("∃R ran R ≠ ∅"), digest("∃R (ran(R) ≠ ∅)"));
}

#[test]
fn schemes_grow_linearly() {
    for scheme in ["|x| ≤ #", "|x| = #", "x ∈ #", "x ∈ tc_#(x)", "rank(x) < #"] {
        let size = |n: u32| {
            let text = format!("∀x ({})", scheme.replace('#', &n.to_string()));
            sentence(&text).to_json().len()
        };
        assert!(size(1000) < 12 * size(100), "{scheme}");
    }
}

#[test]
fn what_cannot_be_said_is_refused_with_the_nearest_thing() {
    for (formula, advice) in [
        ("t ∈ tc(A)", "tc_"),
        ("rank(A) < rank(B)", "rank(x) ≤ 2"),
        ("|A| ≤ k", "numeral"),
        ("finite(A)", "every set"),
        ("∃^2 x (x ∈ A)", "∃^{≥2}"),
        ("t ∈ {A ∪ B : A ∈ R}", "binds no variable"),
        ("t ∈ A × B × R", "(a × b) × c"),
        ("bijective(R)", "Inj(f) ∧ dom f = A"),
        ("A is finite", "every set"),
        ("R is transitive", "R ∘ R ⊆ R"),
        ("R is a transitive relation", "Trans(x)"),
        ("t ∈ A x B", "`times`"),
        ("t ∈ V_3", "rank(x) < n"),
        ("A < B", "|A| < |B|"),
    ] {
        let error = refusal(&closed(formula)).to_string();
        assert!(
            error.to_lowercase().contains(&advice.to_lowercase()),
            "{error}"
        );
    }
}

#[test]
fn includes_are_found_beside_their_file_and_cannot_loop() {
    let sandbox = Sandbox::new();
    sandbox.write("lib/one.hk", "def one := {∅};");
    sandbox.write("lib/two.hk", "include \"one.hk\"; def two := one⁺;");
    let text = "include 'lib/two.hk'; include 'lib/one.hk'; two = 2 ∧ one = 1";
    sandbox.write(
        "rows.tsv",
        format!("k\texpected\tsentence\n2\ttrue\t{text}"),
    );
    let table = sandbox.path("rows.tsv");
    let elsewhere = ["batch", table.to_str().unwrap(), "--out", "archive"];
    hered_tests::hered(&elsewhere).exits(0);
    sandbox.write("lib/one.hk", "include \"two.hk\";");
    let run = sandbox.hered(&["check", "-k", "2", "-e", text]).exits(2);
    assert!(run.stderr.contains("itself"), "{run}");
}

#[test]
fn eval_takes_terms_and_definitions() {
    for (arguments, first_line) in [
        ("'a × a' --let a=1", "{{1}}"),
        ("'f⁻¹' --let 'f={0 ↦ 1, 2 ↦ 0}'", "{0 ↦ 2, 1 ↦ 0}"),
        ("'def twin(x) := ⟨x, x⁺⟩; p' --let 'p=twin(0)'", "⟨0, 1⟩"),
        ("'𝒫b' --let a=1 --let 'b=a⁺'", "{0, 1, {1}, 2}"),
        ("'2' --raw", "{{}, {{}}}"),
        ("'f(1) = 0' --let 'f={⟨1, 0⟩}'", "true"),
    ] {
        let run = Sandbox::new().shell(&format!("hered eval -k 2 {arguments}"));
        assert_eq!(run.first_line(), first_line, "{run}");
    }
}

#[test]
fn the_manual_shows_the_prelude() {
    let read = |path| std::fs::read_to_string(workspace_root().join(path)).unwrap();
    let prelude = read("checker/src/read/notation/prelude.hk");
    assert!(read("docs/vocabulary.md").contains(&prelude));
}

#[test]
fn the_arrow_of_a_function_draws_no_warning_about_implications() {
    let text = closed("R : A → B ⇒ dom R = A");
    let problem = hered::read(text.as_bytes(), &hered::ReadOptions::new()).unwrap();
    assert_eq!(problem.warnings(), [""; 0]);
}

#[test]
fn eval_gives_up_on_an_infinite_class() {
    let run = hered_tests::hered(&["eval", "-k", "2", "V"]).exits(3);
    assert!(run.stderr.contains("infinite class"), "{run}");
}
