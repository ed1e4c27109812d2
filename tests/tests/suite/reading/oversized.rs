//! The note on a term that is too large to be a set.

use hered::paper::Oversized;
use hered::{Limits, ReadOptions};

fn note(text: &str, k: u32) -> Option<(String, Option<usize>)> {
    let problem = hered::read(text.as_bytes(), &ReadOptions::new()).unwrap();
    let decision = problem.decide(k, &Limits::new()).unwrap();
    let term = Oversized::find(&problem, &decision, &Limits::new())?;
    Some((term.text().to_owned(), term.members()))
}

#[test]
fn the_term_is_named_with_its_size() {
    for (text, k, term, members) in [
        ("∀a,b ∃c (c = a × b)", 2, "a × b", Some(4)),
        ("∀a ∃c (𝒫a ⊆ c)", 1, "𝒫a", Some(2)),
        ("∀x (x⁺ ∈ V)", 2, "x⁺", Some(3)),
        ("∀a,b (a ∈ ⋃{{a, b}})", 1, "{a, b}", Some(2)),
        ("∃x (x = 3)", 2, "3", Some(3)),
        ("∃x (x = V)", 1, "V", None),
        (
            "def up(a) := a ∪ {a}; ∀a ∃b (b = up(a))",
            1,
            "up(a)",
            Some(2),
        ),
    ] {
        assert_eq!(note(text, k), Some((term.into(), members)), "{text}");
    }
}

#[test]
fn there_is_no_note_without_such_a_term() {
    for text in ["∀a,b ∃c (c = a ∩ b)", "∀a,b (a ∪ b = a)", "∀a ({a} ∈ a)"] {
        assert_eq!(note(text, 2), None, "{text}");
    }
}
