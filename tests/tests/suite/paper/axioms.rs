//! Definition 2.1, Remark 2.18 and Corollary 3.5.

use super::*;
use crate::properties::formula::formulas;
use hered::Axiom;
use hered::paper::{CycleModel, foundation, induction};
use std::collections::BTreeSet;

fn model(k: u32, cycle: usize, stages: usize) -> (CycleModel, usize) {
    let mut model = CycleModel::new(k, cycle).unwrap();
    (0..stages).for_each(|_| model.grow().unwrap());
    let size = model.stages().last().unwrap().end;
    (model, size)
}

/// Whether some element is n steps of ∈ below itself.
fn has_cycle(model: &CycleModel, size: usize, n: usize) -> bool {
    let below = |level: BTreeSet<usize>, _| {
        level
            .iter()
            .flat_map(|&u| model.members(u).unwrap())
            .copied()
            .collect()
    };
    (0..size).any(|start| (0..n).fold(BTreeSet::from([start]), below).contains(&start))
}

#[test]
fn the_axioms_are_true_and_the_next_ones_false() {
    for k in 0..5 {
        for axiom in Axiom::of_theory(k, 7) {
            assert!(verdict(&axiom.sentence(), k), "{axiom} at {k}");
        }
        assert!(verdict(&foundation(), k));
        assert!(!verdict(&Axiom::Vaught(k + 1).sentence(), k));
        assert!(!verdict(&Axiom::Bounded(k).sentence(), k + 1));
    }
}

#[test]
fn the_cycle_model_breaks_only_one_axiom() {
    for (k, cycle) in [
        (1, 1),
        (1, 4),
        (2, 1),
        (2, 2),
        (2, 3),
        (2, 5),
        (3, 2),
        (3, 4),
        (9, 2),
    ] {
        let (model, size) = model(k, cycle, 2);
        let extensions = BTreeSet::from_iter((0..size).map(|u| model.members(u).unwrap().to_vec()));
        assert_eq!(extensions.len(), size, "E");
        // V_0, V_k and B_k: the extensions are just the small subsets of the stage before.
        let before = model.stages().nth(1).unwrap().end;
        let subsets = (0..1_u32 << before).filter(|subset| subset.count_ones() <= k);
        let listed = |subset: u32| Vec::from_iter((0..before).filter(|i| subset >> i & 1 == 1));
        assert_eq!(extensions, subsets.map(listed).collect());
        for n in 1..=cycle {
            assert_eq!(has_cycle(&model, size, n), n == cycle, "C{n}");
        }
    }
}

#[test]
fn foundation_is_the_acyclicity_axioms_up_to_k() {
    for (k, cycle) in (1..4).flat_map(|k| (1..6).map(move |cycle| (k, cycle))) {
        let (model, size) = model(k, cycle, 2);
        let is_founded = |x: usize| {
            let members = model.members(x).unwrap();
            let is_minimal = |&y: &usize| {
                model
                    .members(y)
                    .unwrap()
                    .iter()
                    .all(|z| !members.contains(z))
            };
            members.is_empty() || members.iter().any(is_minimal)
        };
        assert_eq!((0..size).all(is_founded), cycle > k as usize, "{k} {cycle}");
    }
}

#[test]
fn the_schemes_are_as_the_paper_displays_them() {
    let digest = |sentence: &hered::Sentence| sentence.statement(2).digest();
    let written = |text: &str| digest(&text.parse().unwrap());
    let regular = "∀x. (∃y. y ∈ x) → ∃y ∈ x. ∀z. ¬(z ∈ x ∧ z ∈ y)";
    assert_eq!(digest(&foundation()), written(regular));
    let instance = induction(&"y ∉ x".parse().unwrap(), "x");
    let expected = "∀p. (∀x. (∀y ∈ x. p ∉ y) → p ∉ x) → ∀x. p ∉ x";
    assert_eq!(digest(&instance), written(expected));
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn every_instance_of_induction_is_true(k in 0..3u32, formula in formulas(2, false)) {
        let formula = formula.text(&variables(2), variable).parse().unwrap();
        prop_assert!(verdict(&induction(&formula, "x0"), k));
    }
}
