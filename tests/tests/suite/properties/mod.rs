//! Laws that every verdict obeys, on seeded random sentences. `PROPTEST_CASES` asks for more.

pub mod formula;

use formula::{formulas, sentences};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn plain(index: usize) -> String {
    format!("x{index}")
}

/// The verdict, once the certificate has been verified apart from the self-check.
fn verdict(text: &str, k: u32) -> bool {
    let decision = hered::decide(text, k).unwrap_or_else(|error| panic!("{error}\nk={k} {text}"));
    let verified = hered_verify::verify_bytes(decision.certificate()).unwrap();
    let asked = text.parse::<hered::Sentence>().unwrap().statement(k);
    assert_eq!(verified.digest(), asked.digest());
    assert_eq!(verified.verdict(), decision.verdict());
    decision.verdict()
}

/// Distinct sets of H_k, each a list of earlier ones, for k from 1 to 3.
fn concrete_sets() -> impl Strategy<Value = (u32, Vec<Vec<usize>>)> {
    let picks = prop::collection::vec(prop::collection::vec(0..60usize, 1..=3), 1..6);
    (1..=3u32, picks).prop_map(|(k, picks)| {
        let mut sets = vec![Vec::new()];
        for pick in picks {
            let mut members = Vec::from_iter(pick.iter().take(k as usize).map(|i| i % sets.len()));
            members.sort();
            members.dedup();
            if !sets.contains(&members) {
                sets.push(members);
            }
        }
        (k, sets)
    })
}

/// "There are these very sets x0, x1, …, and", to go before a formula.
fn introduce(sets: &[Vec<usize>]) -> String {
    let define = |(i, members): (usize, &Vec<usize>)| {
        let cases = String::from_iter(members.iter().map(|member| format!(" | t = x{member}")));
        format!("exists x{i}. (forall t. t in x{i} <-> false{cases}) & ")
    };
    sets.iter().enumerate().map(define).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_sentence_and_its_negation_get_opposite_verdicts(sentence in sentences(4), k in 0..4u32) {
        let text = sentence.text(&[], plain);
        prop_assert_ne!(verdict(&text, k), verdict(&format!("~({text})"), k), "{}", text);
    }

    #[test]
    fn renaming_changes_neither_verdict_nor_digest(sentence in sentences(4), k in 0..4u32) {
        let names: [fn(usize) -> String; 2] = [plain, |index| format!("v{}", 99 - index)];
        let [a, b] = names.map(|name| hered::decide(&sentence.text(&[], name), k).unwrap());
        prop_assert_eq!((a.verdict(), a.digest()), (b.verdict(), b.digest()));
    }

    #[test]
    fn prenexing_changes_no_verdict(
        sentence in sentences(3).prop_filter("a short prefix", |s| s.prenex().1 <= 6),
        k in 0..4u32,
    ) {
        let (text, prenex) = (sentence.text(&[], plain), sentence.prenex().0);
        prop_assert_eq!(verdict(&text, k), verdict(&prenex, k), "{} and {}", text, prenex);
    }

    #[test]
    fn bounded_formulas_agree_with_evaluation((k, sets) in concrete_sets(), formula in formulas(4, true)) {
        let scope = Vec::from_iter(0..sets.len());
        let names = Vec::from_iter(scope.iter().copied().map(plain));
        let text = format!("{}({})", introduce(&sets), formula.text(&names, plain));
        prop_assert_eq!(verdict(&text, k), formula.holds(&sets, &scope), "{}", text);
    }

    #[test]
    fn k_0_agrees_with_the_model_of_one_element(sentence in sentences(5)) {
        let text = sentence.text(&[], plain);
        prop_assert_eq!(verdict(&text, 0), sentence.holds(&[Vec::new()], &[]), "{}", text);
    }

    #[test]
    fn a_verdict_holds_at_the_ends_of_its_range(sentence in sentences(3), k in 0..4u32) {
        let text = sentence.text(&[], plain);
        let decision = hered::decide(&text, k).unwrap();
        let range = decision.range();
        for end in [range.least(), range.greatest().unwrap_or(4)] {
            prop_assert_eq!(verdict(&text, end as u32), decision.verdict(), "k={} {}", end, text);
        }
    }
}
