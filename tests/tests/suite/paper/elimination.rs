//! Theorem 2.15 and Remark 2.16.

use super::*;
use crate::properties::formula::formulas;
use hered::paper::{Error, Form, eliminate};

fn qe(text: &str, k: u32, form: Form) -> String {
    let result = eliminate(&text.parse().unwrap(), k, form, &Limits::new());
    let result = result.unwrap_or_else(|error| panic!("{error}\nk={k} {form:?} {text}"));
    let printed = result.to_string();
    assert_eq!(
        &printed.parse::<Formula>().unwrap(),
        result.formula(),
        "{printed}"
    );
    printed
}

/// Checks the words of `result`: which occur, and that each quantifier is bounded.
fn has_form(result: &str, form: Form) -> bool {
    let spaced = result.replace(['(', ')'], " ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let is_bounded = |(place, word): (usize, &&str)| {
        !["exists", "forall"].contains(word) || words[place + 2] == "in"
    };
    let banned: &[&str] = match form {
        Form::Boolean => &["forall", "{"],
        Form::Exists => &["forall", "~", "->"],
        Form::Forall => &["exists", "~", "->"],
        _ => &["exists", "forall", " in ", "notin"],
    };
    words.iter().enumerate().all(is_bounded)
        && !banned.iter().any(|word| result.contains(word))
        && (result.match_indices("exists")).all(|(start, _)| is_positive(&result[start..]))
}

/// Whether nothing is negated in the scope of the quantifier with which `text` starts.
fn is_positive(text: &str) -> bool {
    let mut depth = 0;
    let mut scope = text.chars().take_while(|&c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth >= 0
    });
    !scope.any(|c| c == '~' || c == '>')
}

fn is_right(text: &str, k: u32, form: Form) -> Result<(), TestCaseError> {
    let result = qe(text, k, form);
    prop_assert!(has_form(&result, form), "{:?} {}", form, result);
    let claim: Formula = format!("({text}) <-> ({result})").parse().unwrap();
    prop_assert!(
        verdict(&claim.into_sentence(), k),
        "k={} {} <-> {}",
        k,
        text,
        result
    );
    Ok(())
}

#[test]
fn results_are_short() {
    let adjunction = "exists z. forall t. t in z <-> t in x | t = y";
    for form in [Form::Boolean, Form::Exists, Form::Forall] {
        assert!(qe(adjunction, 2, form).len() < 80, "{form:?}");
    }
    assert_eq!(qe("exists y. x in y", 2, Form::Boolean), "true");
    assert_eq!(qe("exists y. x in y", 0, Form::Boolean), "false");
    assert_eq!(qe("forall x. exists y. y in x", 3, Form::Exists), "false");
    assert_eq!(qe("exists y. x in y & y in z", 1, Form::Free), "z = {{x}}");
    assert_eq!(qe("exists y. y in u", 1, Form::Free), "u != {}");
    assert_eq!(
        qe("exists y. y in u", 2, Form::Boolean),
        "exists v in u. true"
    );
}

#[test]
fn a_long_cover_does_not_hold_up_a_short_one() {
    assert_eq!(
        qe("x ⊆ y", 1_000_000, Form::Boolean),
        "~(exists u in x. u notin y)"
    );
    let parity =
        Vec::from_iter((0..12).map(|i| format!("x{i} in y"))).join(" <-> (") + &")".repeat(11);
    assert!(qe(&parity, 20, Form::Boolean).len() < parity.len() + 10);
}

#[test]
fn closed_members_are_counted_in_the_boolean_form() {
    for k in [1, 2, 3] {
        is_right("exists t in x. t = {}", k, Form::Boolean).unwrap();
    }
}

#[test]
fn everyday_formulas_have_every_form_at_k_1() {
    for row in include_str!("everyday.tsv").lines() {
        let (_, text) = row.split_once('\t').unwrap();
        for form in [Form::Boolean, Form::Exists, Form::Forall, Form::Free] {
            is_right(text, 1, form).unwrap();
        }
    }
}

#[test]
fn bounded_quantifiers_are_kept_where_cases_would_be_too_many() {
    for (text, k, form) in [
        ("forall a b in x. a = b | a ∩ b = {}", 3, Form::Exists),
        ("⋃x = ⋃y", 2, Form::Exists),
        ("exists b. <y, b> in x", 3, Form::Forall),
        ("exists m in x. forall a in x. a ⊆ m", 3, Form::Boolean),
    ] {
        is_right(text, k, form).unwrap();
    }
}

#[test]
fn a_result_that_does_not_count_is_found_at_any_k() {
    let pair = "exists a b. x = <a, b>";
    for k in [30, u32::MAX] {
        assert_eq!(qe(pair, k, Form::Exists), qe(pair, 3, Form::Exists));
    }
    let five = "exists a b c d e. x = {a, b, c, d, e}";
    is_right(five, u32::MAX, Form::Exists).unwrap();
}

#[test]
fn a_variable_that_cannot_be_written_is_refused() {
    for name in ["a b", "x₀", "#0", ""] {
        let result = eliminate(
            &Formula::member(name, "y"),
            2,
            Form::Boolean,
            &Limits::new(),
        );
        assert!(matches!(result, Err(Error::Invalid(_))), "{name}");
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn a_result_is_bounded_and_equivalent(
        k in 0..4u32,
        form in prop::sample::select(&[Form::Boolean, Form::Exists, Form::Forall][..]),
        body in formulas(3, false),
    ) {
        is_right(&format!("exists x2. {}", body.text(&variables(3), variable)), k, form)?;
    }

    #[test]
    fn at_k_1_no_quantifier_is_left(body in formulas(4, false)) {
        is_right(&format!("forall x2. {}", body.text(&variables(3), variable)), 1, Form::Free)?;
    }
}
