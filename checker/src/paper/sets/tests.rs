use super::*;

fn rewritten(text: &str) -> String {
    let mut sets = Sets::new();
    match sets.parse(text) {
        Ok(set) => sets.write(set),
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_set_has_one_written_form() {
    assert_eq!(rewritten("{{∅}, ∅, {}}"), "{{}, {{}}}");
    assert_eq!(rewritten("{{}}^0"), "{}");
    assert_eq!(rewritten(r"\{\nul, \{\emptyset\}^{12}\}"), "{{}, {{}}^12}");
    assert_eq!(rewritten("{{}}^3"), "{{{{}}}}");
    assert_eq!(rewritten("{{{{}}^2}}^3"), "{{}}^6");
    assert_eq!(rewritten("{b} where a = {∅}, b = {a, ∅}"), "{{{}, {{}}}}");
}

#[test]
fn numerals_pairs_and_functions_are_written_as_such() {
    for (text, name, readable) in [
        ("{{}, {{}}}", "x", "2"),
        ("{}", "f", "{}"),
        ("{1, 2}", "x", "⟨0, 1⟩"),
        ("(3, <1, 0>)", "x", "⟨3, ⟨1, 0⟩⟩"),
        ("{1}", "x", "{1}"),
        ("{1}", "p", "⟨0, 0⟩"),
        ("{⟨1, 0⟩, ⟨0, 1⟩}", "x", "{0 ↦ 1, 1 ↦ 0}"),
        ("{1 ↦ 0, 0 ↦ 1}", "R", "{⟨0, 1⟩, ⟨1, 0⟩}"),
        ("{0 ↦ 1, 0 ↦ 0}", "f", "{⟨0, 0⟩, ⟨0, 1⟩}"),
        ("{{2}^7, 0}", "x", "{0, {2}^7}"),
    ] {
        let mut sets = Sets::new();
        let set = sets.parse(text).unwrap();
        assert_eq!(sets.write_readable(set, name), readable);
    }
}

#[test]
fn every_small_set_reads_back_under_every_name() {
    let mut sets = Sets::new();
    let mut all = vec![Set::EMPTY];
    for code in 1..6_000_usize {
        let bits = (0..13).filter(|bit| code >> bit & 1 == 1);
        all.push(sets.set(bits.map(|bit| all[bit])));
    }
    for &set in all.iter().step_by(7).chain(&all[..300]) {
        for name in ["x", "f", "R", "p"] {
            let text = sets.write_readable(set, name);
            assert_eq!(sets.parse(&text), Ok(set), "{text}");
        }
    }
}

#[test]
fn a_syntax_error_gives_the_place() {
    for (text, place, found) in [
        ("", 1, "the end"),
        ("{∅, ∅", 6, "the end"),
        ("{{},}", 5, "`}`"),
        ("{} {}", 4, "`{`"),
        ("⟨0⟩", 3, "`⟩`"),
        ("⟨0, 1, 2⟩", 6, "`,`"),
        ("{0 ↦ 1 ↦ 2}", 8, "`↦`"),
        ("2001", 1, "`2001`"),
        ("{x}", 2, "`x`"),
        ("{}^2", 3, "`^`"),
        ("{∅, {∅}}^2", 9, "`^`"),
        ("{∅}^-1", 5, "`-`"),
        ("a where a = {a}", 14, "`a`"),
        ("a where a = ∅, a = ∅", 16, "`a`"),
    ] {
        let message = rewritten(text);
        let start = format!("at character {place} ");
        assert!(message.starts_with(&start), "{text}: {message}");
        assert!(message.ends_with(found), "{text}: {message}");
    }
}

#[test]
fn a_chain_that_cannot_be_stored_is_refused() {
    for braces in ["4000001", "99999999999999999999999"] {
        let refusal = Sets::new().parse(&format!("{{∅}}^{braces}"));
        let braces = braces.to_owned();
        assert_eq!(refusal, Err(SetError::TooDeep { braces }));
    }
}

#[test]
fn a_deep_set_needs_no_stack() {
    let depth = 30_000;
    let text = format!("{}{{{{}}}}{}", "{{}, ".repeat(depth), "}".repeat(depth));
    assert_eq!(rewritten(&text), text);
}

#[test]
fn an_exponentially_long_set_is_written_short() {
    let mut sets = Sets::new();
    let mut set = Set::EMPTY;
    for _ in 0..200 {
        let singleton = sets.set([set]);
        set = sets.set([set, singleton]);
    }
    for text in [sets.write(set), sets.write_readable(set, "f")] {
        assert!(text.len() < 10_000, "{text}");
        assert_eq!(sets.parse(&text), Ok(set));
    }
}

#[test]
fn the_member_that_is_too_large_is_named() {
    let mut sets = Sets::new();
    let set = sets.parse("{{{}, {{}}}}^9").unwrap();
    assert_eq!(sets.check(2, set), Ok(()));
    assert_eq!(
        sets.check(1, set).unwrap_err().to_string(),
        "{{}, {{}}} has 2 members, so it is not in H_1"
    );
}
