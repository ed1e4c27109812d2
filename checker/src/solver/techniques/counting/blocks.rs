//! Finds the blocks that count, and adds for each the block that would refute it.

use crate::solver::base::{Conjunct, Formulas, Kind, Literal};
use crate::solver::options::Options;
use hered_certs::{Block, Formula, FormulaId, Predicate, Shape};
use rustc_hash::{FxHashMap, FxHashSet};

/// Two blocks with the same parameters that cannot both have a witness.
#[derive(Debug)]
pub struct Count {
    /// Other variables of the block that the property speaks of. The rival is about all their values.
    /// Below, they count as further parameters.
    pub context: Vec<u32>,
    /// What is counted: literals over the parameters and one more variable.
    pub property: Vec<Literal>,
    /// Its variables differ, and have the property.
    pub pigeons: Party,
    /// It has one variable fewer.
    pub holes: Party,
    /// Its conjunct that no other set has the property, over the parameters and these variables.
    pub cover: Literal,
    /// The block that is to be refuted, and a claim on its parameters that the other has a witness.
    pub block: FormulaId,
    pub rival: Literal,
}

#[derive(Debug)]
pub struct Party {
    pub block: FormulaId,
    pub variables: Vec<u32>,
}

/// A block that says "exactly n" counts in both ways.
pub type Counts = FxHashMap<FormulaId, Vec<Count>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    AtLeast,
    AtMost,
}

pub fn find_counts(formulas: &mut Formulas, options: &Options) -> Counts {
    let mut counts = Counts::default();
    for id in (0..formulas.len() as u32)
        .map(FormulaId)
        .filter(|_| options.counting)
    {
        for (way, other) in [(Way::AtLeast, Way::AtMost), (Way::AtMost, Way::AtLeast)] {
            let Some(count) = find(formulas, id, way, options) else {
                continue;
            };
            // A rival with parameters becomes a claim of other searches, which may need it refuted.
            let added = if way == Way::AtLeast {
                count.holes.block
            } else {
                count.pigeons.block
            };
            if formulas[added].arity > 0 {
                counts.extend(find(formulas, added, other, options).map(|it| (added, vec![it])));
            }
            counts.entry(id).or_default().push(count);
        }
    }
    counts
}

fn find(formulas: &mut Formulas, block: FormulaId, way: Way, options: &Options) -> Option<Count> {
    let (entry, counts) = (
        &formulas[block],
        options.least_count..=options.greatest_count,
    );
    let Kind::Block { width, .. } = entry.kind else {
        return None;
    };
    if width + 1 < options.least_count {
        return None;
    }
    let (arity, conjuncts) = (
        entry.arity,
        formulas.conjuncts(&entry.parts[0], options.counting_conjuncts),
    );
    let conjuncts = Vec::from_iter(conjuncts.into_iter().map(|it| it.literal));
    // The first variables of the block may be the context, as in "some set has nine subsets".
    let (mut count, context) =
        (0..=options.most_context.min(width as u32 - 1)).find_map(|context| {
            let (arity, width) = (arity + context, width - context as usize);
            if way == Way::AtLeast {
                let (variables, property) = differing(&conjuncts, arity, width)
                    .filter(|it| counts.contains(&it.0.len()))?;
                let (holes, cover) =
                    add_holes(formulas, arity, variables.len() as u32 - 1, &property);
                return Some((
                    Count::new(
                        block,
                        property,
                        Party { block, variables },
                        holes,
                        cover,
                        arity,
                    ),
                    context,
                ));
            }
            let is_count = |it: &(Vec<u32>, _, _)| counts.contains(&(it.0.len() + 1));
            let (variables, property, cover) = conjuncts
                .iter()
                .find_map(|it| covering(formulas, it, arity, options).filter(is_count))?;
            let pigeons = add_pigeons(formulas, arity, variables.len() as u32 + 1, &property);
            Some((
                Count::new(
                    block,
                    property,
                    pigeons,
                    Party { block, variables },
                    cover,
                    arity,
                ),
                context,
            ))
        })?;
    if context > 0 {
        let Party { block, variables } = add_exists(formulas, arity, "a", context, &!&count.rival);
        (count.context, count.rival) = (
            variables,
            Literal::new(false, Predicate::Formula(block), 0..arity),
        );
    }
    Some(count)
}

impl Count {
    fn new(
        block: FormulaId,
        property: Vec<Literal>,
        pigeons: Party,
        holes: Party,
        cover: Literal,
        arity: u32,
    ) -> Count {
        let added = if pigeons.block == block {
            holes.block
        } else {
            pigeons.block
        };
        let rival = Literal::new(true, Predicate::Formula(added), 0..arity);
        Count {
            context: Vec::new(),
            property,
            pigeons,
            holes,
            cover,
            block,
            rival,
        }
    }
}

/// Bound variables that the conjuncts say to differ, and what they say of each alone.
fn differing(conjuncts: &[Literal], arity: u32, width: usize) -> Option<(Vec<u32>, Vec<Literal>)> {
    let said: FxHashSet<_> = conjuncts.iter().collect();
    let differ = |u: u32, v: u32| {
        said.contains(&!&Literal::equal(u, v)) || said.contains(&!&Literal::equal(v, u))
    };
    let subject = |literal: &Literal| {
        let mut bound = literal.variables.iter().copied().filter(|&it| it >= arity);
        bound.next().filter(|&first| bound.all(|it| it == first))
    };
    let first = conjuncts.iter().find_map(subject)?;
    let about_first = conjuncts.iter().filter(|it| subject(it) == Some(first));
    let (mut variables, mut property) = (
        vec![first],
        Vec::from_iter(about_first.map(|it| it.replace(first, arity))),
    );
    for variable in (arity..).take(width) {
        let has = |literal: &Literal| said.contains(&literal.replace(arity, variable));
        if variables.iter().all(|&other| differ(variable, other)) && property.iter().any(has) {
            property.retain(has);
            variables.push(variable);
        }
    }
    Some((variables, property))
}

/// For `¬∃x (x ≠ u₁ ∧ … ∧ property(x))`: the bound variables ū, the property, and the literal with
/// ū numbered in order after the parameters.
fn covering(
    formulas: &Formulas,
    literal: &Literal,
    arity: u32,
    options: &Options,
) -> Option<(Vec<u32>, Vec<Literal>, Literal)> {
    const X: u32 = u32::MAX;
    let entry = formulas.entry(literal.predicate)?;
    matches!(entry.kind, Kind::Block { value, width: 1 } if value != literal.holds).then_some(())?;
    let body = entry.parts[0].within(&[&literal.variables[..], &[X]].concat());
    let conjuncts = Some(formulas.conjuncts(&body, options.counting_conjuncts))
        .filter(|it| it.len() < options.counting_conjuncts)?;
    let opened = FxHashSet::from_iter(
        conjuncts
            .iter()
            .filter_map(|it| Some(it.source.as_ref()?.0)),
    );
    let (mut holes, mut property) = (Vec::new(), Vec::new());
    for (_, Conjunct { literal, .. }) in conjuncts
        .iter()
        .enumerate()
        .filter(|it| !opened.contains(&it.0))
    {
        match (!literal).equated_with(X).filter(|&it| it >= arity) {
            Some(hole) if holes.contains(&hole) => {}
            Some(hole) => holes.push(hole),
            None if literal.variables.iter().all(|&it| it < arity || it == X) => {
                property.push(literal.replace(X, arity))
            }
            None => return None,
        }
    }
    let number = |variable| {
        holes
            .iter()
            .position(|&it| it == variable)
            .map_or(variable, |place| arity + place as u32)
    };
    let is_known = literal
        .variables
        .iter()
        .all(|it| *it < arity || holes.contains(it));
    let cover = literal.rename(number);
    is_known.then_some((holes, property, cover))
}

/// Adds `∃ū ¬∃x (x ≠ u₁ ∧ … ∧ property(x))`. Also returns its body.
fn add_holes(
    formulas: &mut Formulas,
    arity: u32,
    count: u32,
    property: &[Literal],
) -> (Party, Literal) {
    let x = arity + count;
    let unlisted = (arity..x).map(|hole| !&Literal::equal(x, hole));
    let body = add_and(
        formulas,
        x + 1,
        unlisted.chain(property.iter().map(|it| it.replace(arity, x))),
    );
    let stray = add_exists(formulas, x, "x", 1, &body).block;
    let cover = Literal::new(false, Predicate::Formula(stray), 0..x);
    (add_exists(formulas, arity, "u", count, &cover), cover)
}

/// Adds `∃x̄ (property(x₁) ∧ … ∧ x₁ ≠ x₂ ∧ …)`.
fn add_pigeons(formulas: &mut Formulas, arity: u32, count: u32, property: &[Literal]) -> Party {
    let conjuncts = (arity..arity + count).flat_map(|x| {
        let apart = (arity..x).map(move |other| !&Literal::equal(other, x));
        property
            .iter()
            .map(move |it| it.replace(arity, x))
            .chain(apart)
    });
    let body = add_and(formulas, arity + count, conjuncts);
    add_exists(formulas, arity, "x", count, &body)
}

fn add_and(
    formulas: &mut Formulas,
    arity: u32,
    conjuncts: impl Iterator<Item = Literal>,
) -> Literal {
    let shape = Shape::And(conjuncts.map(|it| it.to_part()).collect());
    Literal::new(
        true,
        Predicate::Formula(formulas.add_auxiliary(Formula { arity, shape })),
        0..arity,
    )
}

fn add_exists(
    formulas: &mut Formulas,
    arity: u32,
    stem: &str,
    count: u32,
    body: &Literal,
) -> Party {
    let name = |number| {
        if count == 1 {
            stem.into()
        } else {
            format!("{stem}{number}")
        }
    };
    let names = (1..=count).map(name).collect();
    let shape = Shape::Exists(Block {
        names,
        body: body.to_part(),
    });
    Party {
        block: formulas.add_auxiliary(Formula { arity, shape }),
        variables: (arity..arity + count).collect(),
    }
}
