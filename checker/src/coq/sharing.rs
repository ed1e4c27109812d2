//! Which formulas become definitions.

use hered_certs::{Part, Predicate, Statement};

/// The most atoms in a formula without quantifiers that is still written out at each of its uses.
const SMALL: usize = 4;

/// The most formulas that are written one inside another. `Proposition.v` unfolds 64.
const DEEPEST: usize = 32;

/// What a formula adds to the text in which it is written out.
#[derive(Clone, Copy)]
struct Extent {
    /// Atoms, constants and calls. A quantifier makes it more than [`SMALL`].
    size: usize,
    depth: usize,
}

const ATOM: Extent = Extent { size: 1, depth: 0 };

/// For each formula, whether it gets a definition: the sentence uses it twice and it is not small,
/// or it is too deep. So the text is linear in the table.
pub(super) fn defined(statement: &Statement) -> Vec<bool> {
    let mut extents: Vec<Extent> = Vec::new();
    let mut defined = Vec::new();
    for (formula, uses) in statement.formulas.iter().zip(uses(statement)) {
        let parts = formula.shape.parts().iter();
        let inner = parts.map(|part| index_of(part).map_or(ATOM, |index| extents[index]));
        let (size, depth) = inner.fold((0, 0), |(size, depth), inner| {
            (inner.size.saturating_add(size), inner.depth.max(depth))
        });
        let binds = !formula.shape.bound().is_empty();
        let extent = Extent {
            size: size.max(if binds { SMALL + 1 } else { 1 }),
            depth: depth + 1,
        };
        let is_defined = uses > 1 && extent.size > SMALL || uses > 0 && extent.depth >= DEEPEST;
        extents.push(if is_defined { ATOM } else { extent });
        defined.push(is_defined);
    }
    defined
}

/// How often each formula occurs in the sentence and in the formulas below it.
fn uses(statement: &Statement) -> Vec<usize> {
    let mut uses = vec![0; statement.formulas.len()];
    if let Some(root) = index_of(&statement.sentence) {
        uses[root] = 1;
    }
    for (index, formula) in statement.formulas.iter().enumerate().rev() {
        if uses[index] > 0 {
            for inner in formula.shape.parts().iter().filter_map(index_of) {
                uses[inner] += 1;
            }
        }
    }
    uses
}

fn index_of(part: &Part) -> Option<usize> {
    match part.predicate {
        Predicate::Formula(id) => Some(id.0 as usize),
        _ => None,
    }
}
