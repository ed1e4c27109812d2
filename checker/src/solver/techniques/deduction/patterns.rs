//! The triggers of a quantifier: the atoms in its body that can give its variables nodes.

use crate::solver::base::{Entry, Formulas, Kind, Literal};
use hered_certs::Predicate;
use std::collections::VecDeque;

/// Stands for a variable of an inner block, and matches any node.
pub const WILDCARD: u32 = u32::MAX;

pub struct Pattern {
    pub literal: Literal,
    /// The promise that the literal lies in. A match counts only if that is likely to hold.
    pub host: Option<Literal>,
}

/// Literals that cannot all hold, with variables from `arity` on to be matched.
pub struct Quantifier {
    pub conjuncts: Vec<Literal>,
    /// The number of its parameters and variables.
    pub width: usize,
    /// In the order in which they get nodes.
    pub variables: Vec<Variable>,
    /// The definitions inside it whose arguments are all parameters: its ground terms.
    pub terms: Vec<Literal>,
}

pub struct Variable {
    pub index: u32,
    pub patterns: Vec<Pattern>,
    /// A conjunct that defines it.
    pub definition: Option<Literal>,
}

impl Quantifier {
    /// The patterns are taken from the first `most` parts of its conjuncts, the `sources`.
    pub fn new(
        formulas: &Formulas,
        sources: &[Literal],
        variables: std::ops::Range<u32>,
        most: usize,
    ) -> Quantifier {
        let patterns = patterns(formulas, sources, variables.start, most);
        let width = variables.end as usize;
        let terms = ground_terms(formulas, sources, variables.start, most);
        let implied = Vec::from_iter(sources.iter().flat_map(|it| formulas.conjuncts(it, most)));
        let mut variables = Vec::from_iter(variables.map(|index| {
            let defines = |literal: &&Literal| formulas.defined_variable(literal) == Some(index);
            let own = patterns.iter().filter(|it| it.0.has(index)).cloned();
            Variable {
                index,
                patterns: own
                    .map(|(literal, host)| Pattern { literal, host })
                    .collect(),
                definition: implied.iter().map(|it| &it.literal).find(defines).cloned(),
            }
        }));
        // A term comes after its arguments, and so after the terms among them.
        let defined = Vec::from_iter(
            variables
                .iter()
                .filter(|it| it.definition.is_some())
                .map(|it| it.index),
        );
        let terms_in =
            |definition: &Literal| defined.iter().filter(|&&it| definition.has(it)).count();
        variables.sort_by_key(|it| it.definition.as_ref().map(terms_in));
        Quantifier {
            conjuncts: sources.to_vec(),
            width,
            variables,
            terms,
        }
    }
}

fn ground_terms(formulas: &Formulas, sources: &[Literal], arity: u32, most: usize) -> Vec<Literal> {
    let mut met = Vec::from_iter(
        sources
            .iter()
            .map(|it| it.rename(|variable| if variable < arity { variable } else { WILDCARD })),
    );
    let (mut terms, mut next) = (Vec::new(), 0);
    while let Some(literal) = met.get(next).filter(|_| next < most).cloned() {
        next += 1;
        let Some(entry) = formulas.entry(literal.predicate) else {
            continue;
        };
        let open = || {
            (literal.variables.iter().enumerate())
                .filter(|it| *it.1 == WILDCARD)
                .map(|it| it.0)
        };
        let is_ground =
            |&holds: &bool| entry.defined(holds).is_some_and(|place| open().eq([place]));
        terms.extend(
            [true, false]
                .into_iter()
                .find(is_ground)
                .map(|holds| literal.signed(holds)),
        );
        if Some(literal.predicate) != formulas.background.pair {
            for part in entry
                .parts
                .iter()
                .map(|it| inner_part(it, &literal).signed(true))
            {
                if part.variables.iter().any(|&it| it != WILDCARD) && !met.contains(&part) {
                    met.push(part);
                }
            }
        }
    }
    terms
}

/// A part of a literal's formula, with wildcards for the variables that the formula binds.
fn inner_part(part: &Literal, whole: &Literal) -> Literal {
    part.rename(|it| *whole.variables.get(it as usize).unwrap_or(&WILDCARD))
}

/// φ(y), for a literal that says `∀t (φ(t) ↔ t = y)`.
fn sole_solution(formulas: &Formulas, literal: &Literal) -> Option<Literal> {
    let block = formulas.entry(literal.predicate)?;
    let (body, t) = (&block.parts[0], block.arity);
    let iff = formulas
        .entry(body.predicate)
        .filter(|it| matches!(it.kind, Kind::Iff))?;
    let sides = [0, 1].map(|side| iff.parts[side].within(&body.variables));
    let is_plain = !body.holds && body.variables.iter().all(|&it| it <= t);
    [(0, 1), (1, 0)]
        .into_iter()
        .filter(|_| is_plain)
        .find_map(|(equality, other)| {
            let y = sides[equality].equated_with(t)?;
            Some(sides[other].replace(t, y).within(&literal.variables))
        })
}

/// The atoms and claims on blocks that help to make the sources true, outer ones first.
fn patterns(
    formulas: &Formulas,
    sources: &[Literal],
    arity: u32,
    most: usize,
) -> Vec<(Literal, Option<Literal>)> {
    let mut pending = VecDeque::from_iter(sources.iter().map(|it| (it.clone(), None)));
    let mut patterns = Vec::new();
    for _ in 0..most {
        let Some((literal, host)) = pending.pop_front() else {
            break;
        };
        if !literal
            .variables
            .iter()
            .any(|&it| it >= arity && it != WILDCARD)
        {
            continue;
        }
        let entry = formulas.entry(literal.predicate);
        let parts = entry
            .iter()
            .flat_map(|it| &it.parts)
            .map(|part| inner_part(part, &literal));
        let is_definition = entry.is_some_and(Entry::is_definition);
        match entry.map(|it| it.kind) {
            // A set meets no definition by default, so the parts of one say nothing about which to take.
            Some(_) if is_definition => {}
            Some(Kind::Junction { value }) => {
                let signed = |part: Literal| part.signed(part.holds == (value == literal.holds));
                pending.extend(parts.map(|part| (signed(part), host.clone())));
                continue;
            }
            Some(Kind::Iff) => {
                pending.extend(
                    parts
                        .flat_map(|part| [!&part, part])
                        .map(|part| (part, host.clone())),
                );
                continue;
            }
            Some(Kind::Block { value, .. }) if value == literal.holds => {
                let host = host.clone().unwrap_or_else(|| literal.clone());
                pending.extend(parts.map(|part| (part, Some(host.clone()))));
            }
            Some(Kind::Block { .. }) => {
                let host = host.clone().unwrap_or_else(|| literal.clone());
                pending.extend(sole_solution(formulas, &literal).map(|it| (it, Some(host))));
            }
            // Nodes differ by default, so that says nothing about which to take.
            None if !literal.holds && (literal.predicate == Predicate::Equal || host.is_some()) => {
                continue;
            }
            _ => {}
        }
        let pattern = (literal, host);
        if !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
    }
    patterns
}
