//! A position of the game.

use super::{Equivalence, Side, distinguish, equivalence};
use crate::Limits;
use crate::meter::Meter;
use crate::paper::defining_formula::{Pattern, tuple_variables};
use crate::paper::{Error, Set, Sets, WrittenFormula};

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
    pub(super) k: u32,
    tuples: [Vec<Set>; 2],
    pub(super) equivalence: Equivalence,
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
        let write = |pattern: Pattern| pattern.write(&variables);
        Ok(found.map(|(pattern, side)| (WrittenFormula(write(pattern)), side)))
    }

    pub(super) fn tuple(&self, side: Side) -> &[Set] {
        &self.tuples[side as usize]
    }
}
