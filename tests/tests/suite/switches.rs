//! With any one technique of the solver off, verdicts stay right.

use hered::crosscheck::Generator;
use hered::{Error, Limit, Limits, Sentence, Settings};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Without its technique a sentence may be out of reach, and this many steps show that soon.
const MOST_STEPS: u64 = 40_000;

/// Each switch must change the work on one of these. A new technique brings its own sentence.
const KNOWN: &[(u32, &str, bool)] = &[
    (2, "∀a b c d. ⟨a, b⟩ = ⟨c, d⟩ ↔ a = c ∧ b = d", true),
    (2, "∀r s. r ⊆ s → ⋃⋃r ⊆ ⋃⋃s", true),
    (2, "∀r ∃b. ⟨b, b⟩ ∉ ⋃r", true),
    (9, "∃v ∀x (x ∈ v ↔ x ∉ x)", false),
    (2, "∀a ∃x (x = ⋃a)", false),
    (1, "∀a ∃x (x = ⋃a)", true),
    (3, "∀a b. ∃x (x = a ∖ b)", true),
    (3, "∀a b c. ∃x (x = (a ∖ b) ∪ {c})", false),
    (3, "∀a (a ≠ ∅ → ∃m ∈ a (m ∩ a = ∅))", true),
    (40, "∀a b. Ord(a) ∧ Ord(b) → a ∈ b ∨ a = b ∨ b ∈ a", true),
    (2, "∃!x (x = {{{}}})", true),
    (
        40,
        "∀a y. (∀t ∈ y. ∃u ∈ a. t ∈ u ∧ u ⊆ y) → ∃b ⊆ a. y = ⋃b",
        true,
    ),
    (1, "∀a ∃y (y = {a}^20 ∧ ∀t ∈ y (t ≠ {a}^18))", true),
    (2, "∀a. (∀t ∈ a. ∀u ∈ t. u = ∅) → a ⊆ {∅, {∅}}", true),
    (2, "∀f a. Fun(f) → ∃y (y = f[a])", true),
    (
        2,
        "def p(a) := ∀t ∈ a. ∀u ∈ t. u = ∅;
         ∃a b c d e. p(a) ∧ p(b) ∧ p(c) ∧ p(d) ∧ p(e) ∧ a ≠ b ∧ a ≠ c ∧ a ≠ d ∧ a ≠ e
           ∧ b ≠ c ∧ b ≠ d ∧ b ≠ e ∧ c ≠ d ∧ c ≠ e ∧ d ≠ e",
        false,
    ),
];

/// The verdict and its steps, or nothing if the steps ran out.
fn run(settings: &Settings, sentence: &Sentence, k: u32) -> Option<(bool, u64)> {
    let spent = Arc::new(AtomicBool::new(false));
    let limits = Limits::new().cancel_on(spent.clone());
    let settings = (settings.clone())
        .on_statistics(move |now| spent.store(now.steps() > MOST_STEPS, Ordering::Relaxed));
    match settings.decide(sentence, k, &limits) {
        Ok(decision) => Some((decision.verdict(), decision.statistics().steps())),
        Err(Error::Limit(Limit::Cancelled)) => None,
        Err(error) => panic!("{error}: k = {k}, {sentence}\n{settings:?}"),
    }
}

#[test]
fn each_switch_changes_the_work_and_no_verdict() {
    // Short turns bring every technique into play within few steps.
    let usual = Settings::new().unstable("first_turn", "400").unwrap();
    let usual = usual.unstable("first_report", "1000").unwrap();
    let mut rows = Vec::new();
    for &(k, text, expected) in KNOWN {
        let sentence: Sentence = text.parse().unwrap();
        let outcome = run(&usual, &sentence, k).expect(text);
        assert_eq!(outcome.0, expected, "k = {k}, {text}");
        rows.push((k, sentence, outcome));
    }
    let generated = Generator::new(12).alternations(2).take(40);
    for (k, sentence) in (0..4).cycle().zip(generated) {
        rows.extend(run(&usual, &sentence, k).map(|outcome| (k, sentence, outcome)));
    }

    let mut switches = usual.unstable_options();
    switches.retain(|option| option.value == "on");
    assert!(switches.len() >= 10, "{switches:?}");
    let mut idle = Vec::new();
    for name in switches.iter().map(|switch| switch.name) {
        let without = usual.clone().unstable(name, "off").unwrap();
        let (mut decided, mut changed) = (0, false);
        for (k, sentence, outcome) in &rows {
            let other = run(&without, sentence, *k);
            changed |= other != Some(*outcome);
            if let Some((verdict, _)) = other {
                assert_eq!(verdict, outcome.0, "{name}=off, k = {k}, {sentence}");
                decided += 1;
            }
        }
        assert!(decided >= rows.len() * 3 / 4, "{name}=off: {decided}");
        idle.extend((!changed).then_some(name));
    }
    assert!(idle.is_empty(), "no sentence in KNOWN needs {idle:?}");
}
