//! The rules against their meaning.
//!
//! A derivation grows by random steps, half of them spoilt. Whatever the verifier accepts is kept,
//! and must be impossible on concrete sets, as judged by an evaluator that shares no code with it.

mod grow;
mod model;

use grow::Derivation;
use model::Model;
use std::collections::BTreeMap;

const ATTEMPTS: usize = 400;

#[test]
fn every_accepted_step_is_impossible_on_concrete_sets() {
    let derivations = std::env::var("HERED_DERIVATIONS").map_or(12, |count| count.parse().unwrap());
    let mut accepted = BTreeMap::new();
    for seed in 0..derivations {
        let k = seed as u32 % 4;
        let mut derivation = Derivation::new(k, seed);
        let mut model = Model::new(k, seed);
        for _ in 0..ATTEMPTS {
            let Some(step) = derivation.attempt() else {
                continue;
            };
            let certificate = &derivation.certificate;
            let satisfied = model.satisfies(certificate, &step.facts);
            assert!(
                !satisfied,
                "seed {seed}: {step:?} is possible in {certificate:?}"
            );
            *accepted.entry(step.rule.name()).or_insert(0) += 1;
        }
    }
    let total: usize = accepted.values().sum();
    println!(
        "{} attempts, {total} accepted: {accepted:?}",
        derivations as usize * ATTEMPTS
    );
    assert_eq!(accepted.len(), 19, "some rule was never accepted");
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound as u64) as usize
    }

    fn coin(&mut self) -> bool {
        self.below(2) == 0
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.below(items.len())].clone())
    }
}
