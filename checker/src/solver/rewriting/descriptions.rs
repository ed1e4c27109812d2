//! Definite descriptions, such as the value of a function: `⋃{y | φ(y)}`, where φ has at most one
//! solution. That class is always a set.

use super::existence::Simplify;
use super::functions::use_unique;
use super::script::{Hint, Script};
use super::table::{Bound, Variable};
use super::workshop::Workshop;
use crate::solver::base::Literal;

/// For `∃y (t ∈ y ∧ φ(y))`: that block, and φ. The hints give y = `twin` if φ holds of both.
pub fn as_description(
    workshop: &mut Workshop,
    script: &mut Script,
    condition: &Literal,
    [t, twin]: [Variable; 2],
) -> Option<(Bound, Literal)> {
    let (container, body) = workshop.table.open(condition)?;
    let &[y] = &container.variables[..] else {
        return None;
    };
    let (on_member, rest): (Vec<_>, Vec<_>) = workshop
        .conjuncts(&body)
        .into_iter()
        .partition(|it| it.has(t));
    (on_member == [Literal::member(t, y)]).then_some(())?;
    let property = workshop.table.and(rest);
    use_unique(workshop, script, &property, y, twin)?;
    Some((container, property))
}

/// `φ(y) ∧ ∀t (φ(t) → t = y)` is `∀t (φ(t) ↔ t = y)`, whose one solution is plain to see.
pub fn join_uniqueness(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
) -> Option<Literal> {
    let mut conjuncts = workshop.conjuncts(literal);
    for place in 0..conjuncts.len() {
        let Some((other, body)) = workshop.table.open(&!&conjuncts[place]) else {
            continue;
        };
        let (&[t], mut parts) = (&other.variables[..], workshop.conjuncts(&body)) else {
            continue;
        };
        let Some((unequal, y)) =
            (parts.iter().enumerate()).find_map(|(i, it)| Some((i, (!it).equated_with(t)?)))
        else {
            continue;
        };
        parts.remove(unequal);
        let at_y = Vec::from_iter(parts.iter().map(|it| it.replace(t, y)));
        if parts.iter().all(|it| it.has(t) && !it.has(y))
            && !parts.is_empty()
            && at_y.iter().all(|it| conjuncts.contains(it))
        {
            let property = workshop.table.and(parts);
            let iff = workshop.table.iff(property, Literal::equal(t, y));
            let new = workshop.table.exists(&[t], !&iff);
            conjuncts[place] = !&new.literal;
            conjuncts.retain(|it| !at_y.contains(it));
            script.extend([
                Hint::Name(new.clone()),
                Hint::At(other.clone()),
                Hint::Name(other),
                Hint::At(new.clone()),
                Hint::Let(t, y),
                Hint::At(new),
            ]);
            return Some(workshop.table.and(conjuncts));
        }
    }
    None
}

/// That a description has the same members as a class says that some set is both.
pub fn name_value(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
    simplify: Simplify,
) -> Option<Literal> {
    workshop.definition(literal).is_none().then_some(())?;
    let (old, readings) = workshop.coextension(literal)?;
    let (t, z) = (old.variables[0], workshop.table.fresh());
    let sides = readings
        .into_iter()
        .find(|[side, _]| as_description(workshop, &mut Script::new(), side, [t, z]).is_some())?;
    let [first, second] = sides.map(|side| {
        let iff = workshop.table.iff(Literal::member(t, z), side);
        workshop.table.exists(&[t], !&iff)
    });
    let is_set = workshop.table.exists(&[z], !&first.literal);
    (simplify(workshop, &is_set.literal, script) == workshop.table.truth).then_some(())?;
    let both = workshop.table.and([!&first.literal, !&second.literal]);
    let new = workshop.table.exists(&[z], both);
    script.extend([
        Hint::Name(is_set),
        Hint::At(new.clone()),
        Hint::Name(second.clone()),
        Hint::At(first.clone()),
        Hint::At(old.clone()),
    ]);
    script.extend([
        Hint::Name(new.clone()),
        Hint::Name(old),
        Hint::At(first),
        Hint::At(second),
    ]);
    Some(new.literal)
}
