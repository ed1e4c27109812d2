//! Sentences that each need one part of the solver. `decide` verifies every certificate, and a part
//! that stops working shows as a wrong verdict, a rejected certificate or a search past its steps.

use hered::Limits;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Far more than any of these needs. Steps are counted the same on every machine.
const MOST_STEPS: u64 = 5_000_000;

#[track_caller]
fn assert_verdict(k: u32, text: &str, expected: bool) {
    let spent = Arc::new(AtomicBool::new(false));
    let limits = Limits::new().cancel_on(spent.clone());
    let limits =
        limits.on_progress(move |now| spent.store(now.steps > MOST_STEPS, Ordering::Relaxed));
    let decision = hered::decide_with(&text.parse().unwrap(), k, &limits);
    let verdict = decision
        .unwrap_or_else(|error| panic!("{error}: k = {k}, {text}"))
        .verdict();
    assert_eq!(verdict, expected, "k = {k}, {text}");
}

/// "There are `count` different sets with the property p".
fn at_least(count: usize) -> String {
    let names = String::from_iter((0..count).map(|i| format!(" x{i}")));
    let apart = (0..count).flat_map(|i| (0..i).map(move |j| format!("x{i} != x{j} & ")));
    let each = (0..count).map(|i| format!("p(x{i}) & "));
    format!(
        "exists{names}. {}true",
        String::from_iter(apart.chain(each))
    )
}

#[test]
fn what_holds_by_logic_and_pairing_holds_at_any_k() {
    for k in [2, 3, 1000, u32::MAX] {
        for text in [
            "∀a b. a ⊆ b ∧ b ⊆ a → a = b",
            "∀a b c d. ⟨a, b⟩ = ⟨c, d⟩ ↔ a = c ∧ b = d",
            "∀a b s t. (∃u v. ⟨a, b⟩ = ⟨u, v⟩ ∧ u ∈ s ∧ v ∈ t) ↔ a ∈ s ∧ b ∈ t",
            "∀r s. r ⊆ s → ⋃⋃r ⊆ ⋃⋃s",
            "∀r ∃b. ⟨b, b⟩ ∉ ⋃r",
        ] {
            assert_verdict(k, text, true);
        }
    }
}

#[test]
fn closure_under_operations_depends_on_k() {
    for k in 0..=4 {
        assert_verdict(k, "∀a ∃x (x = ⋃a)", k <= 1);
        assert_verdict(k, "∀a b. ∃x (x = a ∪ b)", k == 0);
        assert_verdict(k, "∀a b. ∃x (x = a ∖ b)", true);
        assert_verdict(k, "∀a b c. ∃x (x = {a, b, c})", k >= 3);
        assert_verdict(k, "∃a ∃x (a ≠ ∅ ∧ x = 𝒫(a))", k >= 2);
    }
}

#[test]
fn a_defined_witness_is_listed_member_by_member() {
    for text in [
        "∀a b. ∃x (x = a ∖ b)",
        "∀a b. ∃!x (x = {t ∈ a | b ⊆ t})",
        "∀a b. ∃x y (x = a ∩ b ∧ y = a ∖ b)",
        "∀a. a ≠ ∅ → ∃x ∀t ((∀s ∈ a. t ∈ s) ↔ t ∈ x)",
    ] {
        assert_verdict(14, text, true);
    }
    assert_verdict(14, "∀a b c. ∃x (x = (a ∖ b) ∪ {c})", false);
}

#[test]
fn sets_with_one_definition_are_equal_without_unfolding_it() {
    let nested = format!("{}{}", "{".repeat(40), "}".repeat(40));
    for k in [1, 2, 3] {
        assert_verdict(k, &format!("∃!x (x = {nested})"), true);
    }
    // The other parameters count, and only up to equality.
    let both = "∃x y (x = a ∩ c ∧ y = b ∩ c ∧ x ≠ y)";
    assert_verdict(3, &format!("∃a b c. a = b ∧ {both}"), false);
    assert_verdict(3, &format!("∃a b c. {both}"), true);
    // A condition that mentions the set itself defines nothing.
    let own = "def own(x) := ∀t (t ∈ x ↔ t ∈ x ∧ t = ∅);";
    assert_verdict(2, &format!("{own} ∃x y (own(x) ∧ own(y) ∧ x ≠ y)"), true);
}

#[test]
fn definable_finite_classes_are_counted() {
    let ordinal = "def trans(a) := ∀t ∈ a. t ⊆ a; def p(a) := trans(a) ∧ ∀t ∈ a. trans(t);";
    let low = "def p(a) := ∀t ∈ a. ∀u ∈ t. u = ∅;";
    for (k, property, count) in [(1, ordinal, 2), (2, ordinal, 3), (1, low, 3), (2, low, 4)] {
        assert_verdict(k, &format!("{property} {}", at_least(count)), true);
        assert_verdict(k, &format!("{property} {}", at_least(count + 1)), false);
    }
}

/// H_2 has 11 sets of height below 4.
const LOW: &str = "def p(a) := ∀t ∈ a. ∀u ∈ t. ∀v ∈ u. v = ∅;";

#[test]
fn a_large_count_is_refuted_by_the_pigeonhole_principle() {
    assert_verdict(2, &format!("{LOW} {}", at_least(11)), true);
    for count in [12, 20] {
        assert_verdict(2, &format!("{LOW} {}", at_least(count)), false);
    }
    // As a ∀, with a parameter, and beside a variable that is not counted.
    let names = String::from_iter((0..12).map(|i| format!(" x{i}")));
    let each = String::from_iter((0..12).map(|i| format!("p(x{i}) ∧ ")));
    let same = (0..12).flat_map(|i| (0..i).map(move |j| format!(" ∨ x{j} = x{i}")));
    let same = String::from_iter(same);
    let text = format!("{LOW} ∃a ∀b{names}. {each}x0 ∈ b → a ∈ b{same}");
    assert_verdict(2, &text, true);
}

#[test]
fn a_proof_with_auxiliary_formulas_is_told() {
    let decision = hered::decide(&format!("{LOW} {}", at_least(12)), 2).unwrap();
    let certificate = hered_certs::v2::decode(decision.certificate()).unwrap();
    assert_eq!(certificate.proof.formulas.len(), 3);
    let explanation = hered::audit::Explanation::new(decision.certificate()).unwrap();
    let all = explanation.excerpt(explanation.steps() - 1, usize::MAX);
    let told = all.unwrap().to_string();
    assert!(told.contains("Suppose ∃x ψ"), "{told:.2000}");
}

#[test]
fn a_distance_that_doubles_with_each_quantifier_is_followed() {
    let halve = |n| format!("def d{}(a, b) := ∃m. d{n}(a, m) ∧ d{n}(m, b);", n + 1);
    let far = format!(
        "def d0(a, b) := b = {{a}}; {}",
        String::from_iter((0..6).map(halve))
    );
    for k in [1, 2] {
        assert_verdict(k, &format!("{far} ∀a ∃b d6(a, b)"), true);
        assert_verdict(k, &format!("{far} ∀b ∃a d6(a, b)"), false);
        assert_verdict(k, &format!("{far} ∃a d6(a, a)"), false);
    }
}

#[test]
fn claims_stay_in_order_where_their_costs_saturate() {
    assert_verdict(
        1,
        &format!("∃x (x = {}{})", "{".repeat(30), "}".repeat(30)),
        true,
    );
}

#[test]
fn unused_variables_change_nothing() {
    for k in [0, 2] {
        assert_verdict(k, "∀a ∃b ∀c ∃d (a ∈ b)", k > 0);
        assert_verdict(k, "∃a ∀b ∃c ⊥", false);
        assert_verdict(k, "∀a. (∃b. a ∈ a) ↔ ∀c. a ≠ a", true);
    }
}

#[test]
fn a_witness_may_list_one_member_twice() {
    let text = "∃a b x. (∀t ∈ x. t = a ∨ t = b) ∧ a = b ∧ a ∈ x ∧ ∀y. (y = {b, a} → y = x)";
    assert_verdict(2, text, true);
}
