//! Lemmas against evaluation: wherever one matches, its block has the truth value that it claims.

use super::explain;
use crate::Formula;
use crate::solver::base::{Lemma, Literal, Oracle, Source, Universe, Value};
use crate::solver::driver::with_oracle;
use crate::solver::options::Options;
use hered_certs::{Predicate, Statement};
use std::collections::BTreeSet;
use std::rc::Rc;

/// A set, for evaluation without the solver.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Set(BTreeSet<Set>);

impl Set {
    fn value(&self, universe: &mut Universe) -> Value {
        let members = self.0.iter().map(|member| member.value(universe)).collect();
        universe.set(members)
    }
}

/// The 11 sets of H_2 whose height is below 4.
fn low_sets() -> Vec<Set> {
    let mut sets = BTreeSet::new();
    for _ in 0..4 {
        let pairs = (sets.iter()).flat_map(|a| sets.iter().map(move |b| [a, b].map(Set::clone)));
        let all = pairs.map(BTreeSet::from).chain([BTreeSet::new()]);
        sets = all.map(Set).collect();
    }
    sets.into_iter().collect()
}

/// Whether the premises hold for some values of the variables after those in `image`.
fn applies(oracle: &mut Oracle, lemma: &Lemma, image: &[Value]) -> bool {
    let Some(&parent) = lemma.parents.get(image.len() - lemma.arity) else {
        return (lemma.premises.iter()).all(|premise| oracle.holds(premise, image).unwrap());
    };
    let members = oracle.universe.members(image[parent as usize]).to_vec();
    (members.iter()).any(|&member| applies(oracle, lemma, &[image, &[member]].concat()))
}

/// `text` is an ∃ with the free variables a and b, which in H_2 says what `meaning` does.
#[track_caller]
fn assert_lemmas_fit(text: &str, meaning: fn(&Set, &Set) -> bool) {
    let Formula { table, root, free } = text.parse().unwrap();
    let claim = Literal::of(&root, true);
    let (Predicate::Formula(block), true) = (claim.predicate, claim.holds) else {
        panic!("{text} is no block");
    };
    let statement = Statement {
        k: 2,
        formulas: table,
        sentence: root,
    };
    // Each pair is to get a lemma of its own.
    let mut options = Options::DEFAULT;
    options.recall = false;
    let (report, poll) = (&mut drop, &mut |_| Ok(()));
    with_oracle(&statement, &options, report, poll, |oracle, _, _| {
        let (sets, mut pairs) = (low_sets(), Vec::new());
        for (a, b) in sets.iter().flat_map(|a| sets.iter().map(move |b| (a, b))) {
            let named = free.iter().map(|name| if name == "a" { a } else { b });
            let scope = Vec::from_iter(named.map(|set| set.value(&mut oracle.universe)));
            pairs.push((claim.at(&scope), meaning(a, b)));
        }
        let mut reused_projections = 0;
        for (at, truth) in &pairs {
            let answer = oracle.decide(block, at).unwrap();
            let (lemma, _) = explain(oracle, answer).unwrap();
            let lemma = Rc::clone(oracle.answers.lemma(lemma));
            assert_eq!(lemma.truth, *truth, "{text}");
            assert!(applies(oracle, &lemma, at), "{text}");
            let is_projection = matches!(lemma.source, Source::Projection { .. });
            for (other, other_truth) in pairs.iter().filter(|(other, _)| other != at) {
                if applies(oracle, &lemma, other) {
                    assert_eq!(other_truth, truth, "{text}");
                    reused_projections += usize::from(is_projection);
                }
            }
        }
        assert!(reused_projections > 0, "no lemma of {text} is general");
    });
}

#[test]
fn a_witness_among_the_descendants_is_projected() {
    assert_lemmas_fit("∃x (x ∈ a ∧ x ∉ b)", |a, b| !a.0.is_subset(&b.0));
    assert_lemmas_fit("∃x,y (x ∈ a ∧ y ∈ x ∧ y ∈ b)", |a, b| {
        a.0.iter().any(|x| !x.0.is_disjoint(&b.0))
    });
    assert_lemmas_fit("∃x (x ∈ a ∧ x ⊆ b)", |a, b| {
        a.0.iter().any(|x| x.0.is_subset(&b.0))
    });
}

#[test]
fn a_witness_that_is_built_is_projected() {
    assert_lemmas_fit("∃x ∀t (t ∈ x ↔ t ∈ a ∨ t ∈ b)", |a, b| {
        a.0.union(&b.0).count() <= 2
    });
    assert_lemmas_fit("∃x (x = {a} ∧ x ∉ b)", |a, b| {
        !b.0.contains(&Set([a.clone()].into()))
    });
    assert_lemmas_fit("∃x (x ⊆ a ∧ x ≠ a ∧ x ≠ b)", |a, b| {
        match a.0.len() {
            1 => !b.0.is_empty(),
            size => size == 2,
        }
    });
}

#[test]
fn a_witness_with_a_generic_member_is_projected() {
    assert_lemmas_fit("∃x (a ⊆ x ∧ x ≠ a ∧ x ∉ b)", |a, _| {
        a.0.len() < 2
    });
    assert_lemmas_fit(
        "∃x,y (a ∈ x ∧ b ∈ x ∧ y ∈ x ∧ y ≠ a ∧ y ≠ b)",
        |a, b| a == b,
    );
}
