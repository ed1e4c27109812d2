//! What a step's rule needs of its facts, and the first need that they do not meet.

mod formulas;
mod images;
mod impossible;
mod inspector;
mod lemmas;

use super::exhibit::Exhibit;
use crate::audit::rules::traits;
pub(super) use inspector::Mismatch;
use inspector::{Inspector, Met, require, unless};

/// Inspects a step, given that the earlier ones are accepted.
pub(super) fn inspect(exhibit: &Exhibit, index: usize) -> Met {
    let step = &exhibit.proof.steps[index];
    let read = |(place, &fact)| {
        let texts = || {
            [
                format!("fact {place} to be about an atom"),
                exhibit.fact(fact),
            ]
        };
        unless(exhibit.read(fact), texts)
    };
    let literals = step
        .facts
        .iter()
        .enumerate()
        .map(read)
        .collect::<Met<_>>()?;
    let traits = traits(&step.rule);
    for cited in traits.cites {
        require((cited.0 as usize) < index, || {
            [
                format!("a step before {index}"),
                format!("step {}", cited.0),
            ]
        })?;
    }
    let inspector = Inspector {
        exhibit,
        facts: &step.facts,
        literals,
    };
    inspector.exist(traits.nodes)?;
    inspector.rule(&step.rule)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::tables::all_formulas;

    #[test]
    fn an_accepted_step_meets_all_needs() {
        for sentence in [
            "∀a ∃x (x = ⋃a)",
            "∀a (a ≠ ∅ → ∃m ∈ a (m ∩ a = ∅))",
            "∀a,b ∃c (c = a ∖ b)",
            "∀x ∃y (y ∉ x ∧ x ∉ y ∧ y ≠ x)",
            "∀a,b,c,d (⟨a, b⟩ = ⟨c, d⟩ ↔ a = c ∧ b = d)",
        ] {
            let decision = crate::decide(sentence, 2).unwrap();
            let certificate = hered_certs::v2::decode(decision.certificate()).unwrap();
            let proof = &certificate.proof;
            let formulas = all_formulas(certificate.statement.formulas, proof.formulas.clone());
            let exhibit = Exhibit::new(&formulas, proof);
            for index in 0..proof.steps.len() {
                let needed = inspect(&exhibit, index).map_err(|it| it.needed);
                assert_eq!(needed, Ok(()), "step {index} for {sentence}");
            }
        }
    }
}
