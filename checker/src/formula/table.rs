//! Operations on a table of formulas as a whole.

use hered_certs::{Formula as Entry, FormulaId, Part, Predicate, Shape};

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
pub(super) fn renumber(parts: &mut [Part], places: &[FormulaId]) {
    for part in parts {
        if let Predicate::Formula(id) = &mut part.predicate {
            *id = places[id.0 as usize];
        }
    }
}

/// The entries that `root` uses, in the order in which a walk from left to right leaves them.
pub(super) fn keep_used(table: Vec<Entry>, root: &mut Part) -> Vec<Entry> {
    let mut places = vec![FormulaId(0); table.len()];
    let mut waiting: Vec<Option<Entry>> = table.into_iter().map(Some).collect();
    let mut visit = |part: &Part| match part.predicate {
        Predicate::Formula(id) => waiting[id.0 as usize].take().map(|entry| (id, entry, 0)),
        _ => None,
    };
    let mut path: Vec<(FormulaId, Entry, usize)> = visit(root).into_iter().collect();
    let mut used = Vec::new();
    while let Some((id, mut entry, next)) = path.pop() {
        if let Some(part) = entry.shape.parts().get(next) {
            let child = visit(part);
            path.push((id, entry, next + 1));
            path.extend(child);
        } else {
            renumber(parts_mut(&mut entry.shape), &places);
            places[id.0 as usize] = FormulaId(used.len() as u32);
            used.push(entry);
        }
    }
    renumber(std::slice::from_mut(root), &places);
    used
}
