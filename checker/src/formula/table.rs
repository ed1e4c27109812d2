//! Operations on a table of formulas as a whole.

use hered_certs::{Formula as Entry, FormulaId, Part, Predicate, Shape};
use rustc_hash::FxHashMap;

/// All of an entry but its labels. A predicate fixes how many arguments follow it.
pub(super) fn key(entry: &Entry) -> Vec<u32> {
    let (tag, bound) = match &entry.shape {
        Shape::And(_) => (0, 0),
        Shape::Or(_) => (1, 0),
        Shape::Implies(_) => (2, 0),
        Shape::Iff(_) => (3, 0),
        Shape::Forall(block) => (4, block.names.len()),
        Shape::Exists(block) => (5, block.names.len()),
    };
    let mut key = vec![tag, entry.arity, bound as u32];
    for part in entry.shape.parts() {
        let predicate = match part.predicate {
            Predicate::Member => 0,
            Predicate::Equal => 1,
            Predicate::Closed => 2,
            Predicate::Formula(id) => 3 + id.0,
        };
        key.push(2 * predicate + u32::from(part.negated));
        key.extend(part.arguments.iter().map(|slot| slot.0));
    }
    key
}

pub(super) fn parts_mut(shape: &mut Shape) -> &mut [Part] {
    match shape {
        Shape::And(parts) | Shape::Or(parts) => parts,
        Shape::Implies(parts) | Shape::Iff(parts) => parts,
        Shape::Forall(block) | Shape::Exists(block) => std::slice::from_mut(&mut block.body),
    }
}

/// Points each part at the new place of its formula.
pub(super) fn renumber(parts: &mut [Part], place: impl Fn(FormulaId) -> FormulaId) {
    for part in parts {
        if let Predicate::Formula(id) = &mut part.predicate {
            *id = place(*id);
        }
    }
}

/// The entries that `root` uses, in the order in which a walk from left to right leaves them.
pub(super) fn used_by(table: &[Entry], root: &mut Part) -> Vec<Entry> {
    let formula = |part: &Part| match part.predicate {
        Predicate::Formula(id) => Some((id, 0)),
        _ => None,
    };
    let mut places = FxHashMap::default();
    let mut used = Vec::new();
    let mut path: Vec<(FormulaId, usize)> = formula(root).into_iter().collect();
    while let Some((id, next)) = path.pop() {
        let entry = &table[id.0 as usize];
        if let Some(part) = entry.shape.parts().get(next) {
            path.push((id, next + 1));
            path.extend(formula(part).filter(|(child, _)| !places.contains_key(child)));
        } else {
            let mut entry = entry.clone();
            renumber(parts_mut(&mut entry.shape), |child| places[&child]);
            places.insert(id, FormulaId(used.len() as u32));
            used.push(entry);
        }
    }
    renumber(std::slice::from_mut(root), |id| places[&id]);
    used
}
