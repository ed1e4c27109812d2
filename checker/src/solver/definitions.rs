//! Finds the formulas that define a set by its members: `∀t (t ∈ z ↔ ψ)`, with z not in ψ.
//!
//! Every term unfolds to such a formula. At most one set satisfies it, and its own counterexamples
//! list that set's members.

use super::formulas::{Formulas, Kind, Literal};
use hered_certs::{FormulaId, Predicate};

const MOST_CONJUNCTS: usize = 64;

/// For a formula of this kind and these parts, the parameter that it defines.
pub(super) fn defined_parameter(
    formulas: &Formulas,
    kind: Kind,
    parts: &[Literal],
    arity: u32,
) -> Option<u32> {
    let (Kind::Block { width: 1, .. }, [body]) = (kind, parts) else {
        return None;
    };
    let Predicate::Formula(id) = body.predicate else {
        return None;
    };
    let entry = formulas.get(id);
    let (Kind::Iff, [left, right]) = (entry.kind, &entry.parts[..]) else {
        return None;
    };
    [(left, right), (right, left)]
        .into_iter()
        .find_map(|(membership, condition)| {
            let [member, set] = membership.at(&body.variables)[..] else {
                return None;
            };
            let defines = membership.predicate == Predicate::Member
                && member == arity
                && set < arity
                && !condition.at(&body.variables).contains(&set);
            defines.then_some(set)
        })
}

/// For each variable of a block, a conjunct of the body that defines it from the parameters alone.
pub(super) fn of_variables(
    formulas: &Formulas,
    block: FormulaId,
    arity: usize,
) -> Option<Vec<Literal>> {
    let entry = formulas.get(block);
    let Kind::Block { width, .. } = entry.kind else {
        return None;
    };
    let conjuncts = formulas.conjuncts(&entry.parts[0], MOST_CONJUNCTS);
    let defines = |conjunct: &Literal, variable: usize| {
        let Predicate::Formula(id) = conjunct.predicate else {
            return false;
        };
        let variables = conjunct.variables.iter().map(|&v| v as usize);
        let bound = variables.enumerate().filter(|&(_, v)| v >= arity);
        let place = formulas.get(id).defined(conjunct.holds);
        place.is_some_and(|place| bound.eq([(place, variable)]))
    };
    (arity..arity + width)
        .map(|variable| {
            conjuncts
                .iter()
                .map(|conjunct| &conjunct.literal)
                .find(|conjunct| defines(conjunct, variable))
                .cloned()
        })
        .collect()
}
