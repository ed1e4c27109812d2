//! Guesses which image is a witness for `∃b φ(b, a)`, where b must have something for each x ∈ a.
//!
//! That is the shape of collection and of choice. What x needs is found from the smallest case: a w
//! with `φ({w}, {x})`. Any guess is sound, as the image exists whatever the formula is.

use super::existence::Simplify;
use super::script::Script;
use super::table::Variable;
use super::workshop::Workshop;
use crate::solver::base::{Kind, Literal};
use crate::stack::grow;
use hered_certs::{FormulaId, Predicate};
use rustc_hash::FxHashMap;

/// For a block of one variable, promises over its parameters. In each, the first variable is some
/// parameter a, and stands for a member of it.
pub fn guesses(workshop: &mut Workshop, id: FormulaId, simplify: Simplify) -> Vec<Literal> {
    let entry = &workshop.table.formulas[id];
    let (Kind::Block { width: 1, .. }, true) = (entry.kind, workshop.options.format_2) else {
        return Vec::new();
    };
    let (b, containers, body) = (
        entry.arity,
        entry.containers.clone(),
        entry.parts[0].clone(),
    );
    let conjuncts = workshop.conjuncts(&body);
    let is_definition = conjuncts
        .iter()
        .any(|it| workshop.definition(it).is_some_and(|it| it.1 == b));
    let mut guesses = Vec::new();
    for a in (0..b).filter(|&a| containers[a as usize] && !is_definition) {
        if conjuncts
            .iter()
            .any(|it| asks_for_members(workshop, it, [a, b]))
        {
            let Some(local) = Singletons::default().put(workshop, &body, [a, b]) else {
                continue;
            };
            let local = simplify(workshop, &local, &mut Script::new());
            let parameters = Vec::from_iter([a].into_iter().chain((0..b).filter(|&it| it != a)));
            guesses.extend(local.has(b).then(|| {
                workshop
                    .table
                    .exact_block(&parameters, &[b], &local)
                    .literal
            }));
        }
    }
    guesses
}

/// Whether a literal says something of b for each member of a.
fn asks_for_members(workshop: &mut Workshop, literal: &Literal, [a, b]: [Variable; 2]) -> bool {
    let Some((block, body)) = workshop.table.open(&!literal).filter(|_| literal.has(b)) else {
        return false;
    };
    let parts = workshop
        .table
        .sides(&body)
        .map_or_else(|| workshop.conjuncts(&body), Vec::from);
    let is_edge =
        |it: &Literal| (block.variables.iter()).any(|&x| it.signed(true) == Literal::member(x, a));
    let is_promise = |it: &Literal| it.has(b) && workshop.table.formulas.rank(it.predicate) > 0;
    parts.iter().any(is_edge) && parts.iter().any(is_promise)
}

#[derive(Default)]
struct Singletons(FxHashMap<Literal, Option<Literal>>);

impl Singletons {
    /// A literal with {v} for each of two variables v, if these only stand to the right of ∈.
    fn put(
        &mut self,
        workshop: &mut Workshop,
        literal: &Literal,
        sets: [Variable; 2],
    ) -> Option<Literal> {
        if !sets.iter().any(|&it| literal.has(it)) {
            return Some(literal.clone());
        } else if let Some(known) = self.0.get(literal) {
            return known.clone();
        }
        let new = match (literal.predicate, &literal.variables[..]) {
            (Predicate::Member, &[t, set]) if !sets.contains(&t) => {
                Some(Literal::equal(t, set).signed(literal.holds))
            }
            (Predicate::Formula(_), _) if self.0.len() < workshop.options.pattern_parts => {
                let mut is_whole = true;
                self.0.insert(literal.clone(), None);
                let new = grow(|| {
                    workshop.map_parts(literal, &mut Script::new(), |workshop, part, _| {
                        self.put(workshop, part, sets).unwrap_or_else(|| {
                            is_whole = false;
                            part.clone()
                        })
                    })
                });
                is_whole.then_some(new)
            }
            _ => None,
        };
        self.0.insert(literal.clone(), new.clone());
        new
    }
}
