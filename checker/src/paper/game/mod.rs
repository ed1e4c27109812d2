//! The Ehrenfeucht–Fraïssé game on two tuples of H_k (Theorems 2.10 and 3.11).

mod distinguishing_formula;
mod extension_lemma;
mod generic_points;

pub(super) use distinguishing_formula::distinguish;
pub use extension_lemma::Reply;
pub use generic_points::generic_points;

use super::defining_formula::{Negation, Pattern, tuple_variables};
use super::tc_structure::{Levels, isomorphism};
use super::{Error, Set, Sets, WrittenFormula};
use crate::meter::Meter;
use crate::{Limit, Limits};
use std::fmt;

/// One of the two tuples of a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

impl Side {
    /// The side that this is not.
    #[must_use]
    pub fn other(self) -> Side {
        match self {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }
}

/// `left` or `right`.
impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Side::Left => "left",
            Side::Right => "right",
        })
    }
}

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

/// A position of the game: two tuples of one length. Its methods take the [`Sets`] that has them.
///
/// ```
/// use hered::paper::{Equivalence, Game, Sets, Side};
///
/// let limits = hered::Limits::new();
/// let mut sets = Sets::new();
/// let (five, nine) = (sets.parse("{{}}^5")?, sets.parse("{{}}^9")?);
/// let game = Game::new(2, &sets, &[five], &[nine], &limits)?;
/// assert_eq!(game.equivalence(), Equivalence::UpTo(5));
///
/// let six = sets.set([five]);
/// let reply = game.reply(&mut sets, Side::Left, &[six], &limits)?.unwrap();
/// assert_eq!(sets.write(reply.sets[0]), "{{}}^10");
/// # Ok::<(), hered::paper::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Game {
    k: u32,
    tuples: [Vec<Set>; 2],
    equivalence: Equivalence,
}

impl Game {
    /// The position with these tuples, which must be in H_k and equally long.
    pub fn new(
        k: u32,
        sets: &Sets,
        left: &[Set],
        right: &[Set],
        limits: &Limits,
    ) -> Result<Game, Error> {
        if left.len() != right.len() {
            let (left, right) = (left.len(), right.len());
            return Err(Error::invalid(format!(
                "the tuples must be equally long, but their lengths are {left} and {right}"
            )));
        }
        sets.check_all(k, &[left, right].concat())?;
        Ok(Game {
            k,
            tuples: [left.to_vec(), right.to_vec()],
            equivalence: equivalence(sets, [left, right], &Meter::start(limits))?,
        })
    }

    /// The largest n with ~_n.
    pub fn equivalence(&self) -> Equivalence {
        self.equivalence
    }

    /// A bounded existential formula in `x0`, `x1`, …, and the one side of which it holds.
    /// It looks no deeper than it must (Corollary 2.7). `None` if the tuples are equal.
    pub fn distinguishing_formula(
        &self,
        sets: &Sets,
    ) -> Result<Option<(WrittenFormula, Side)>, Error> {
        let tuples = [self.tuple(Side::Left), self.tuple(Side::Right)];
        let variables = tuple_variables(tuples[0].len());
        let found = distinguish(self.k, sets, tuples, self.equivalence)?;
        let write = |pattern: Pattern| pattern.write(true, Negation::Outside, &variables);
        Ok(found.map(|(pattern, side)| (WrittenFormula(write(pattern)), side)))
    }

    fn tuple(&self, side: Side) -> &[Set] {
        &self.tuples[side as usize]
    }
}

/// Finds the first n without ~_n by doubling and then bisection, as ~_(n+1) implies ~_n.
pub(super) fn equivalence(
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
