//! Rewriting and deduction: theorems cost the same at every k, and no rewrite changes a verdict.

use hered::crosscheck::Generator;
use hered::{Decision, Error, Limit, Limits, Sentence, Settings};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The decision, or nothing if it takes more steps. Steps are counted the same on every machine.
fn decide(settings: &Settings, sentence: &Sentence, k: u32, most_steps: u64) -> Option<Decision> {
    let spent = Arc::new(AtomicBool::new(false));
    let limits = Limits::new().cancel_on(spent.clone());
    let settings = (settings.clone())
        .on_statistics(move |now| spent.store(now.steps() > most_steps, Ordering::Relaxed));
    match settings.decide(sentence, k, &limits) {
        Ok(decision) => Some(decision),
        Err(Error::Limit(Limit::Cancelled)) => None,
        Err(error) => panic!("{error}: k = {k}, {sentence}"),
    }
}

#[track_caller]
fn decided(text: &str, k: u32) -> Decision {
    let decision = decide(&Settings::new(), &text.parse().unwrap(), k, 1_000_000);
    decision.unwrap_or_else(|| panic!("too many steps: k = {k}, {text}"))
}

#[track_caller]
fn assert_theorems(texts: &[&str]) {
    for text in texts {
        let decision = decided(text, u32::MAX);
        assert!(decision.verdict() && decision.range().contains(2), "{text}");
    }
}

const FOUNDATION: &str = "∀a (a ≠ ∅ → ∃m ∈ a (m ∩ a = ∅))";
const SEPARATION: &str = "∀a,c ∃b (b = {t ∈ a | c ⊆ t})";

#[test]
fn the_axiom_schemes_hold_at_the_largest_k() {
    assert_theorems(&[
        FOUNDATION,
        SEPARATION,
        "∀a,c ∃b (b = {y | ∃x ∈ a (y = ⟨c, x⟩)})",
        "∀a (∀x ∈ a ∃y (x ∈ y ∧ y ∉ a) → ∃b ∀x ∈ a ∃y ∈ b (x ∈ y ∧ y ∉ a))",
        "∀a (∀x ∈ a (x ≠ ∅) → ∃f (Fun(f) ∧ dom f = a ∧ ∀u,v (⟨u, v⟩ ∈ f → v ∈ u)))",
    ]);
}

#[test]
fn classes_are_sets_under_conditions() {
    assert_theorems(&[
        "∀r ∃d (d = dom r)",
        "∀f,a (Fun(f) → ∃b (b = f[a]))",
        "∀a (a ≠ ∅ → ∃b (b = ⋂a))",
        "∀a,b (⋃a ⊆ b → ∃c (c = ⋃a))",
    ]);
    assert!(!decided("∀f,a ∃b (b = ⋃f[a])", 2).verdict());
}

#[test]
fn relations_functions_and_ordinals_are_not_taken_apart() {
    assert_theorems(&[
        "∀r,s ((r ∘ s)⁻¹ = s⁻¹ ∘ r⁻¹)",
        "∀f,g (Inj(f) ∧ Inj(g) → Inj(f ∘ g))",
        "∀f,x,y (Inj(f) ∧ x ∈ dom f ∧ y ∈ dom f ∧ f(x) = f(y) → x = y)",
        "∀f,a,b,x (f : a → b ∧ x ∈ a → f(x) ∈ b)",
        "∀a,b (Ord(a) ∧ Ord(b) → a ⊆ b ∨ b ⊆ a)",
        "∀a,b,c (Ord(a) ∧ Ord(c) ∧ a ⊆ b ∧ b ∈ c → a ∈ c)",
    ]);
}

#[test]
fn sets_that_the_sentence_does_not_name_are_found() {
    assert_theorems(&[
        "∀a,y (∀t ∈ y ∃u ∈ a (t ∈ u ∧ u ⊆ y) → ∃b ⊆ a (y = ⋃b))",
        "∀a,y (∀b ⊆ a (⋃b ∈ a) ∧ ∀t ∈ y ∃u ∈ a (t ∈ u ∧ u ⊆ y) → y ∈ a)",
        "∀a ∃f ∀x ∈ a (x ≠ ∅ → f(x) ∈ x)",
        "∀a ∃c ∀x ∈ a (x ≠ ∅ → ∃!v ∈ x ∃u ∈ c (x ∈ u ∧ v ∈ u))",
        "∀r ∃f ⊆ r (Fun(f) ∧ dom f = dom r)",
        "∀r (Rel(r) → ⋃⋃r = dom r ∪ ran r)",
    ]);
    let supremum = decided("∀s (∀a ∈ s Ord(a) ∧ s ≠ ∅ → ⋃s ∈ s)", 9);
    assert!(supremum.verdict() && !supremum.range().contains(10));
}

#[test]
fn long_distances_and_high_towers_take_few_steps() {
    let doubled =
        (0..16).map(|n| format!("def up{}(x, y) := ∃z (up{n}(x, z) ∧ up{n}(z, y));", n + 1));
    let distances = String::from("def up0(x, y) := x ∈ y;") + &String::from_iter(doubled);
    let far = decided(&format!("{distances} ∀x ∃!y up16(x, y)"), 1);
    assert!(far.verdict() && far.certificate().len() < 200_000);
    for (height, is_64) in [(63, false), (64, true)] {
        let text = format!("{distances} ∀a ∃y (y = {{a}}^{height} ∧ up6(a, y))");
        assert_eq!(decided(&text, 1).verdict(), is_64);
    }
}

/// The law that names the domain has the negated sentence among its facts.
#[test]
fn a_law_may_speak_of_the_block_that_it_is_used_for() {
    let sentence = "∀f (Fun(f) ∧ dom f = {∅, {∅}} → f(∅) ∈ ran f)"
        .parse()
        .unwrap();
    let at_once = Settings::new().unstable("plain_steps", "0").unwrap();
    let at_once = at_once.unstable("plain_steps_per_part", "0").unwrap();
    assert!(decide(&at_once, &sentence, 2, 100_000).unwrap().verdict());
}

#[test]
fn a_rewrite_that_the_proof_does_not_look_into_is_left_out() {
    let size = |other: &str| {
        let text = format!("∀f,g,r (({other}) ∧ Inj(f) ∧ Inj(g) → Inj(f ∘ g))");
        decided(&text, u32::MAX).certificate().len()
    };
    let (bare, cluttered) = (size("r = r"), size("(r × r)⁻¹[dom r] ⊆ ran (r ∘ r⁻¹)"));
    assert!(cluttered < bare + 1000, "{bare}, {cluttered}");
}

#[test]
fn a_theorem_gets_an_unbounded_range_at_a_small_k_too() {
    for text in [FOUNDATION, SEPARATION] {
        let decision = decided(text, 2);
        assert!(decision.range().contains(u32::MAX), "{text}");
        assert_eq!(decision.format_version(), 2);
    }
    assert_eq!(decided("∀a,b ∃c (c = ⟨a, b⟩)", 2).format_version(), 1);
}

#[test]
fn a_count_may_have_parameters_and_may_ask_for_a_cover() {
    let names = |count: usize| Vec::from_iter((0..count).map(|i| format!("x{i}")));
    let cover = |count| format!("∀a ∃{0} (⋃a ⊆ {{{0}}})", names(count).join(","));
    assert!(!decided(&cover(8), 3).verdict());

    let subsets = |count| {
        let names = names(count);
        let apart = (0..count).flat_map(|i| (0..i).map(move |j| format!("x{i} ≠ x{j}")));
        let each = names.iter().map(|name| format!("{name} ⊆ a"));
        format!(
            "∃a ∃{} ({})",
            names.join(","),
            Vec::from_iter(apart.chain(each)).join(" ∧ ")
        )
    };
    assert!(!decided(&subsets(9), 3).verdict());
    assert!(decided(&subsets(5), 3).verdict());

    // It counts in both ways, and only the second is wrong: the set has 8 subsets.
    let exactly = subsets(7).replace("∃a ∃", "∃").replace("⊆ a", "⊆ 3");
    let exactly = format!(
        "{} ∧ 𝒫3 ⊆ {{{}}})",
        exactly.strip_suffix(')').unwrap(),
        names(7).join(",")
    );
    assert!(!decided(&exactly, 3).verdict());
}

/// Makes sentences of the vocabulary from a sequence of numbers.
struct Textbook(u64);

impl Textbook {
    fn choose<'c>(&mut self, choices: &[&'c str]) -> &'c str {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005))
            .wrapping_add(1_442_695_040_888_963_407);
        choices[(self.0 >> 33) as usize % choices.len()]
    }

    /// Fills each `#` with a formula, each `%` with a term and each `@` with a variable.
    fn fill(&mut self, shape: &str, depth: u32) -> String {
        String::from_iter(shape.chars().map(|letter| {
            let choices: &[&str] = match letter {
                '@' => &["a", "b", "c"],
                '%' if depth == 0 => &["@"],
                '%' => &[
                    "@",
                    "@",
                    "∅",
                    "{%}",
                    "{@, %}",
                    "⟨%, @⟩",
                    "⟨@, @⟩",
                    "(% ∩ @)",
                    "(@ ∪ %)",
                    "(⋃%)",
                    "(dom %)",
                    "(@⁻¹)",
                    "(@ × @)",
                    "@(%)",
                    "@[@]",
                ],
                '#' if depth < 2 => &["% ∈ %", "% = %", "% ⊆ @", "Trans(@)", "Fun(@)"],
                '#' => &[
                    "% ∈ %",
                    "% = %",
                    "¬(#)",
                    "(# ∧ #)",
                    "(# → #)",
                    "(# ↔ #)",
                    "(∃@ (#))",
                    "(∀@ (#))",
                    "(∃!@ (#))",
                    "(∃@ (@ = % ∧ #))",
                ],
                _ => return letter.to_string(),
            };
            let inner = self.choose(choices);
            self.fill(inner, depth.saturating_sub(1))
        }))
    }
}

/// A debug build also asserts that the script of each rewrite proves it.
#[test]
fn each_attempt_agrees_with_the_search_on_the_written_sentence() {
    let with = |options: &[(&str, &str)]| {
        options.iter().fold(Settings::new(), |settings, it| {
            settings.unstable(it.0, it.1).unwrap()
        })
    };
    let at_once = [("plain_steps", "0"), ("plain_steps_per_part", "0")];
    let plain = with(&[("rewriting", "off")]);
    let others = [
        with(&at_once),
        with(&[
            at_once[0],
            at_once[1],
            ("deductive", "off"),
            ("telling_gain", "0"),
        ]),
    ];
    let cases = std::env::var("PROPTEST_CASES").map_or(30, |it| it.parse().unwrap());
    let mut textbook = Textbook(7);
    let written = (0..cases).map(|_| {
        let shape = textbook.choose(&["∀a,b,c (#)", "∀a,b ∃c (#)", "∃a ∀b,c (# → #)"]);
        let text = textbook.fill(shape, 4);
        text.parse()
            .unwrap_or_else(|error| panic!("{text}: {error}"))
    });
    let (sentences, mut compared) = (written.chain(Generator::new(5).take(cases / 2)), 0);
    for (k, sentence) in [2, 1, 2, 3, 2, 0, 2].into_iter().cycle().zip(sentences) {
        let expected = decide(&plain, &sentence, k, 20_000).map(|it| it.verdict());
        for settings in &others {
            if let (Some(expected), Some(decision)) =
                (expected, decide(settings, &sentence, k, 30_000))
            {
                assert_eq!(decision.verdict(), expected, "k = {k}, {sentence}");
                compared += 1;
            }
        }
    }
    assert!(compared >= 2 * cases, "{compared}");
}
