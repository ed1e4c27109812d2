//! Narrows the scope of a pair's quantifier as far as it goes.

use super::existence::Simplify;
use super::functions::use_unique;
use super::pairs::as_pair;
use super::script::{Hint, Script};
use super::table::Bound;
use super::workshop::Workshop;
use crate::solver::base::{Entry, Kind, Literal};

/// There is just one p with `p = ⟨x, y⟩`, so its quantifier passes through negation and every
/// connective. Then `⟨x, y⟩ ∈ R` is one formula wherever it stands.
pub fn move_in(
    workshop: &mut Workshop,
    script: &mut Script,
    block: &Bound,
    body: &Literal,
    simplify: Simplify,
) -> Option<Literal> {
    let (&[p], mut rest) = (&block.variables[..], workshop.conjuncts(body)) else {
        return None;
    };
    let defines =
        |it: &Literal| as_pair(workshop, it).is_some_and(|[q, x, y]| q == p && x != p && y != p);
    let definition = rest.remove(rest.iter().position(defines)?);
    let rest = workshop.table.and(rest);
    let is_connective = [&rest, &!&rest]
        .iter()
        .any(|it| workshop.table.operands(it).is_some())
        || workshop.table.sides(&rest).is_some();
    (rest.has(p) && (is_connective || !is_positive(workshop, &rest))).then_some(())?;
    let (some, q, mut hints) = (
        workshop.table.exists(&[p], definition.clone()),
        workshop.table.fresh(),
        Script::new(),
    );
    (simplify(workshop, &some.literal, &mut hints) == workshop.table.truth).then_some(())?;
    hints.extend([Hint::Name(some), Hint::Let(q, p)]);
    // A promise about the pair holds just if its body does at q.
    let tie = |workshop: &mut Workshop, block: Bound, hints: &mut Script| {
        hints.extend([Hint::Let(p, q), Hint::At(block.clone()), Hint::Name(block)]);
        use_unique(workshop, hints, &definition, p, q);
        hints.push(Hint::Let(p, q));
    };
    tie(workshop, block.clone(), &mut hints);
    let wrap = |workshop: &mut Workshop, part: &Literal, hints: &mut Script| {
        let positive = part.signed(part.holds == is_positive(workshop, part));
        let body = workshop.table.and([definition.clone(), positive.clone()]);
        let inner = workshop.table.exists(&[p], body);
        tie(workshop, inner.clone(), hints);
        if positive == *part {
            inner.literal
        } else {
            !&inner.literal
        }
    };
    let new = match is_connective {
        true => workshop.map_parts(&rest, &mut hints, |workshop, part, hints| {
            if part.has(p) {
                wrap(workshop, part, hints)
            } else {
                part.clone()
            }
        }),
        false => wrap(workshop, &rest, &mut hints),
    };
    script.extend(hints);
    Some(new)
}

/// Of a literal and its opposite, whether it is the one that does not hold by default.
fn is_positive(workshop: &Workshop, literal: &Literal) -> bool {
    match workshop.table.formulas.entry(literal.predicate) {
        Some(
            entry @ &Entry {
                kind: Kind::Block { value, .. },
                ..
            },
        ) => (value == literal.holds) != entry.defined(!value).is_some(),
        _ => literal.holds,
    }
}
