//! Makes a quantifier or a law dearer as it is used.
//!
//! "The meet of two open sets is open" has ever more instances at each depth. Without a surcharge
//! they would all come before the one deep instance that a proof needs.

use crate::solver::options::Temper;
use hered_certs::FormulaId;
use rustc_hash::FxHashMap;

/// What calls for a move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Caller {
    Denial(FormulaId),
    /// By its place in the background.
    Law(usize),
    Induction,
}

/// The moves that each caller has made.
pub struct Fatigue {
    temper: Temper,
    moves: FxHashMap<Caller, u32>,
}

impl Fatigue {
    pub fn new(temper: Temper) -> Fatigue {
        Fatigue {
            temper,
            moves: FxHashMap::default(),
        }
    }

    pub fn count(&mut self, caller: Caller) {
        *self.moves.entry(caller).or_default() += 1;
    }

    /// What is added to the cost of its next move. It grows slowly, so no caller waits for ever.
    pub fn surcharge(&self, caller: Caller) -> u32 {
        let Temper {
            fresh_moves,
            fatigue,
            induction,
            ..
        } = self.temper;
        let moves = self.moves.get(&caller).copied().unwrap_or(0);
        (1 + moves / fresh_moves).ilog2() * fatigue
            + u32::from(caller == Caller::Induction) * induction
    }
}
