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
fn a_syntax_error_gives_the_place() {
    for (text, place, found) in [
        ("", 1, "the end"),
        ("{∅, ∅", 6, "the end"),
        ("{{},}", 5, "`}`"),
        ("{} {}", 4, "`{`"),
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
    let text = sets.write(set);
    assert!(text.len() < 10_000, "{text}");
    assert_eq!(sets.parse(&text), Ok(set));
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
