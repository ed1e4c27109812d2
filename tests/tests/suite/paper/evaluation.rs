//! Truth at given sets, and the sets that `check` shows.

use super::*;
use crate::properties::formula::formulas;
use hered::paper::{Error, Example, evaluate};

#[test]
fn direct_evaluation_refuses_an_unbounded_quantifier() {
    for text in [
        "exists y. x in y",
        "forall y. y in x",
        "exists y. y in x | x in y",
    ] {
        let result = evaluate_bounded(&text.parse().unwrap(), &Sets::new(), &[("x", Set::EMPTY)]);
        assert!(matches!(result, Err(Error::Invalid(_))), "{text}");
    }
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn eval_agrees_with_direct_evaluation(k in 0..4u32, formula in formulas(3, true), recipe in recipes(6)) {
        let mut sets = Sets::new();
        let tuple = last(&build(&mut sets, k, &[Set::EMPTY], &recipe), 3);
        let formula = formula.text(&variables(3), variable).parse().unwrap();
        prop_assert_eq!(decided(&formula, k, &sets, &tuple), holds(&formula, &sets, &tuple));
    }

    #[test]
    fn shown_sets_make_eval_agree(k in 0..4u32, forall: bool, body in formulas(3, false)) {
        let body = body.text(&variables(3), variable);
        let quantifier = if forall { "forall" } else { "exists" };
        let sentence = format!("{quantifier} x0 x1 x2. {body}").parse().unwrap();
        let decision = hered::decide_with(&sentence, k, &Limits::new()).unwrap();
        let example = Example::of(&sentence, &decision);
        prop_assert_eq!(example.is_some(), decision.verdict() != forall);
        if let Some(example) = example {
            // By way of text, as on the command line.
            let mut sets = Sets::new();
            let reread = |(name, set)| (name, sets.parse(&example.sets().write(set)).unwrap());
            let values = Vec::from_iter(example.values().into_iter().map(reread));
            let at_example = evaluate(&body.parse().unwrap(), k, &sets, &values, &Limits::new());
            prop_assert_eq!(at_example.unwrap().verdict(), decision.verdict());
        }
    }
}

#[test]
fn the_decision_of_another_sentence_gives_no_example() {
    let [one, other] = ["exists x. x = {}", "exists y. y = {{}}"].map(|text| text.parse().unwrap());
    let decision = hered::decide_with(&one, 2, &Limits::new()).unwrap();
    assert!(hered::paper::Example::of(&one, &decision).is_some());
    assert!(hered::paper::Example::of(&other, &decision).is_none());
}
