//! Finds the blocks that count, and adds for each the sentence that there are fewer sets.

use crate::solver::base::{Entry, Formulas, Kind, Literal};
use crate::solver::options::Options;
use hered_certs::{Block, Formula, FormulaId, Part, Predicate, Shape, Slot};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a block counts.
#[derive(Debug)]
pub struct Count {
    /// Variables that its body says to differ, and to have the property.
    pub variables: Vec<u32>,
    /// The sentence that there are fewer sets with the property.
    pub fewer: FormulaId,
}

pub type Counts = FxHashMap<FormulaId, Count>;

pub fn find_counts(formulas: &mut Formulas, options: &Options) -> Counts {
    let mut counts = Counts::default();
    for id in (0..formulas.len() as u32).map(FormulaId) {
        if let Some((count, added)) = find(formulas, &formulas[id], formulas[id].arity, options) {
            counts.insert(id, count);
            for formula in added {
                formulas.add_auxiliary(formula);
            }
        }
    }
    counts
}

/// If a block counts something: what, and the formulas to add at the end of the table.
fn find(
    formulas: &Formulas,
    block: &Entry,
    arity: u32,
    options: &Options,
) -> Option<(Count, [Formula; 3])> {
    let Kind::Block { width, .. } = block.kind else {
        return None;
    };
    if !options.counting || width < options.least_count {
        return None;
    }
    let conjuncts = formulas.conjuncts(&block.parts[0], options.counting_conjuncts);
    let conjuncts: Vec<_> = conjuncts
        .into_iter()
        .map(|conjunct| conjunct.literal)
        .collect();
    let said: FxHashSet<_> = conjuncts.iter().collect();
    let differ = |u: u32, v: u32| {
        [[u, v], [v, u]].iter().any(|pair| {
            said.contains(&Literal {
                holds: false,
                predicate: Predicate::Equal,
                variables: pair[..].into(),
            })
        })
    };
    let is_property = |it: &&Literal| matches!(it.variables[..], [v] if v >= arity);
    let first = conjuncts.iter().find(is_property)?.variables[0];
    let mut property: Vec<_> = conjuncts
        .iter()
        .filter(|it| it.variables[..] == [first])
        .collect();
    let mut variables = vec![first];
    for variable in (arity..).take(width) {
        let has = |literal: &&Literal| {
            let variables = [variable][..].into();
            said.contains(&Literal {
                variables,
                ..**literal
            })
        };
        if variables.iter().all(|&other| differ(variable, other)) && property.iter().any(has) {
            property.retain(has);
            variables.push(variable);
        }
    }
    let next = formulas.len() as u32;
    (options.least_count..=options.greatest_count)
        .contains(&variables.len())
        .then(|| {
            let added = fewer_than(variables.len() as u32, &property, next);
            let fewer = FormulaId(next + 2);
            (Count { variables, fewer }, added)
        })
}

/// `∃ū ¬∃x (x ≠ u₁ ∧ … ∧ property(x))` with n − 1 variables ū, from the inside out. The first of
/// the formulas is to have the index `next`.
fn fewer_than(n: u32, property: &[&Literal], next: u32) -> [Formula; 3] {
    let x = n - 1;
    let part = |holds: bool, predicate, slots: &[u32]| Part {
        negated: !holds,
        predicate,
        arguments: slots.iter().copied().map(Slot).collect(),
    };
    let exists = |arity: u32, names: Vec<String>, holds, inner| {
        let slots: Vec<_> = (0..arity + names.len() as u32).collect();
        let body = part(holds, Predicate::Formula(FormulaId(inner)), &slots);
        let shape = Shape::Exists(Block { names, body });
        Formula { arity, shape }
    };
    let unlisted = (0..x).map(|u| part(false, Predicate::Equal, &[x, u]));
    let property = property.iter().map(|it| part(it.holds, it.predicate, &[x]));
    let shape = Shape::And(unlisted.chain(property).collect());
    [
        Formula { arity: n, shape },
        exists(x, vec!["x".into()], true, next),
        exists(
            0,
            (1..n).map(|i| format!("u{i}")).collect(),
            false,
            next + 1,
        ),
    ]
}
