//! The relations ~_n between tuples.

use crate::Limit;
use crate::meter::Meter;
use crate::paper::tc_structure::{Levels, isomorphism};
use crate::paper::{Set, Sets};

/// For which n two tuples are ~_n, that is, have isomorphic tc_n. It is ordered by strength.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Equivalence {
    /// For none: an atom tells them apart.
    Never,
    /// For this n and all below it.
    UpTo(u64),
    /// For all. In H_k the tuples are then equal.
    Always,
}

/// Finds the first n without ~_n by doubling and then bisection, as ~_(n+1) implies ~_n.
pub(in crate::paper) fn equivalence(
    sets: &Sets,
    tuples: [&[Set]; 2],
    meter: &Meter,
) -> Result<Equivalence, Limit> {
    if tuples[0] == tuples[1] {
        return Ok(Equivalence::Always);
    }
    let is_equivalent = |depth| -> Result<bool, Limit> {
        let [left, right] = tuples.map(|tuple| Levels::of(sets, tuple, depth));
        Ok(isomorphism(&left.graph, &right.graph, meter)?.is_some())
    };
    let (mut low, mut high) = (0_u64, 0);
    while is_equivalent(high)? {
        (low, high) = (high + 1, 2 * high + 1);
    }
    while low < high {
        let middle = low.midpoint(high);
        if is_equivalent(middle)? {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Ok(low
        .checked_sub(1)
        .map_or(Equivalence::Never, Equivalence::UpTo))
}
