//! Theorem 2.15 and Remark 2.16.

use super::*;
use crate::properties::formula::formulas;
use hered::paper::{Form, eliminate};

fn qe(text: &str, k: u32, form: Form) -> String {
    let result = eliminate(&text.parse().unwrap(), k, form, &Limits::new());
    result
        .unwrap_or_else(|error| panic!("{error}\nk={k} {form:?} {text}"))
        .to_string()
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
    // In the Boolean form, nothing under a quantifier may be negated or bracketed.
    let is_existential = |scope: &str| !scope.split(')').next().unwrap().contains(['~', '(', '>']);
    words.iter().enumerate().all(is_bounded)
        && !banned.iter().any(|word| result.contains(word))
        && result.split("exists").skip(1).all(is_existential)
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
