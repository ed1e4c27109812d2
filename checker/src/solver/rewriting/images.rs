//! Guesses which image is a witness for `∃b φ(b, a)`, where b must have something for each x ∈ a.
//!
//! That is the shape of collection and of choice. What x needs is found from the smallest case: a w
//! with `φ({w}, {x})`. Where b is read as a set of pairs, w is a pair that starts with x. Any guess
//! is sound, as the image exists whatever the formula is.

use super::existence::{self, Simplify};
use super::pairs;
use super::script::{Hint, Script};
use super::smallness::Condition;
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
            let mut singletons = Singletons::default();
            let Some(local) = singletons.put(workshop, &body, [a, b]) else {
                continue;
            };
            let (t, v) = (workshop.table.fresh(), workshop.table.fresh());
            let local = match singletons.coding {
                None => local,
                Some(Coding::Pairs) => workshop
                    .table
                    .and([pairs::pair(workshop, [b, a, v]), local]),
                Some(Coding::Doubletons) => {
                    let listed = !&pairs::listing(workshop, t, b, &[a, v]).literal;
                    workshop.table.and([Literal::member(v, a), listed])
                }
            };
            let local = simplify(workshop, &local, &mut Script::new());
            let parameters = Vec::from_iter([a].into_iter().chain((0..b).filter(|&it| it != a)));
            let variables = Vec::from_iter([b, v].into_iter().filter(|&it| local.has(it)));
            guesses.extend(local.has(b).then(|| {
                workshop
                    .table
                    .exact_block(&parameters, &variables, &local)
                    .literal
            }));
        }
    }
    guesses
}

/// For a block with a conjunct `∀x (θ(x, b) ↔ ψ(x))`, where `{x | ψ}` is a set d: if it has no
/// witness, then neither has the block with `x ∈ d` for ψ. That one has guesses.
pub fn name_domain(
    workshop: &mut Workshop,
    id: FormulaId,
    simplify: Simplify,
) -> Option<Condition> {
    let entry = &workshop.table.formulas[id];
    let (Kind::Block { value, width: 1 }, true) = (entry.kind, workshop.options.format_2) else {
        return None;
    };
    let promise = Literal::new(value, Predicate::Formula(id), 0..entry.arity);
    let (block, body) = workshop.table.open(&promise)?;
    let (b, mut conjuncts) = (block.variables[0], workshop.conjuncts(&body));
    let is_block =
        |workshop: &Workshop, it: &Literal| workshop.table.formulas.rank(it.predicate) > 0;
    let (place, old, [has, needs]) =
        conjuncts.iter().enumerate().find_map(|(place, conjunct)| {
            let (old, readings) = workshop
                .coextension(conjunct)
                .filter(|_| conjuncts.len() > 1)?;
            let fits = |[has, needs]: &[Literal; 2]| {
                has.has(b) && !needs.has(b) && is_block(workshop, has) && is_block(workshop, needs)
            };
            Some((place, old, readings.into_iter().find(fits)?))
        })?;
    let (x, d, table) = (
        old.variables[0],
        workshop.table.fresh(),
        &mut workshop.table,
    );
    let [new, members] = [has, needs].map(|side| {
        let iff = table.iff(Literal::member(x, d), side);
        table.exists(&[x], !&iff)
    });
    conjuncts[place] = !&new.literal;
    let (body, is_set) = (table.and(conjuncts), table.exists(&[d], !&members.literal));
    let over_set = table.exists(&[b], body);
    let body = table.and([!&members.literal, !&over_set.literal]);
    let (named, mut script) = (table.exists(&[d], body), Script::new());
    existence::use_theorem(workshop, &mut script, &is_set.literal, simplify)?;
    script.extend([
        Hint::Name(is_set),
        Hint::At(named.clone()),
        Hint::Name(over_set),
        Hint::At(block),
    ]);
    script.extend([Hint::Name(old), Hint::At(new), Hint::At(members)]);
    Some((vec![!&promise, !&named.literal], script))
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

/// How the members of b tie an x to its value v.
#[derive(Clone, Copy)]
enum Coding {
    /// As ⟨x, v⟩.
    Pairs,
    /// As {x, v}, where v is a member of x.
    Doubletons,
}

impl Coding {
    /// The coding that a conjunction reads a member of b by.
    fn of(workshop: &Workshop, literal: &Literal, b: Variable) -> Option<Coding> {
        let conjuncts = workshop.conjuncts(literal);
        let members = |set| {
            conjuncts.iter().filter(move |it| {
                it.predicate == Predicate::Member && it.holds && it.variables[1] == set
            })
        };
        let w = members(b).next()?.variables[0];
        let is_pair = conjuncts
            .iter()
            .any(|it| pairs::as_pair(workshop, it).is_some_and(|it| it[0] == w));
        (is_pair.then_some(Coding::Pairs))
            .or((workshop.k >= 2 && members(w).count() == 2).then_some(Coding::Doubletons))
    }
}

#[derive(Default)]
struct Singletons {
    known: FxHashMap<Literal, Option<Literal>>,
    coding: Option<Coding>,
}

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
        } else if let Some(known) = self.known.get(literal) {
            return known.clone();
        }
        let new = match (literal.predicate, &literal.variables[..]) {
            (Predicate::Member, &[t, set]) if !sets.contains(&t) => {
                Some(Literal::equal(t, set).signed(literal.holds))
            }
            (Predicate::Formula(_), _) if self.known.len() < workshop.options.pattern_parts => {
                let mut is_whole = true;
                self.known.insert(literal.clone(), None);
                self.coding = self.coding.or_else(|| {
                    [literal, &!literal]
                        .into_iter()
                        .find_map(|it| Coding::of(workshop, it, sets[1]))
                });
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
        self.known.insert(literal.clone(), new.clone());
        new
    }
}
