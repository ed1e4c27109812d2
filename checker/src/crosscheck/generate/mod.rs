//! Seeded sentences that are hard to get right by luck.
//!
//! A sentence is a game. The two quantifiers take turns to choose sets, each under conditions that
//! tie its choice to the one before, and a player who cannot meet them loses. The conditions ask
//! for members, subsets and distinct sets, so whether there is room for a move depends on k.
//!
//! A coin decides who starts, which makes half of the sentences true. Early moves are easy and the
//! last is hard, by weights that let either player win about as often: so the first quantifier
//! does not give the answer away. Nothing here calls the solver.

mod ties;

use super::tree::{Name, Operator, Tree};
use crate::Sentence;
use crate::formula::Quantifier;
use ties::{Tie, all, at_least};

/// An endless stream of sentences, about half of them true at any k.
///
/// The stream depends on the seed and the settings alone, on every machine.
///
/// ```
/// use hered::crosscheck::Generator;
///
/// for sentence in Generator::new(7).take(3) {
///     let decision = hered::decide_with(&sentence, 2, &hered::Limits::new())?;
///     println!("{}: {sentence}", decision.verdict());
/// }
/// # Ok::<(), hered::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    state: u64,
    alternations: u32,
}

/// The weights with which a turn is drawn.
struct Rules {
    /// How many sets are chosen.
    sets: &'static [(usize, usize)],
    /// How each is tied to the set before it.
    tie: &'static [(Tie, usize)],
    /// To how many earlier sets the last of them is tied as well, and how.
    others: &'static [(usize, usize)],
    other_tie: &'static [(Tie, usize)],
    /// How many members it must have at least.
    members: &'static [(usize, usize)],
}

const FIRST: Rules = Rules {
    sets: &[(1, 2), (2, 3)],
    ..EARLY
};

#[rustfmt::skip]
const EARLY: Rules = Rules {
    sets: &[(1, 7), (2, 3)],
    tie: &[
        (Tie::Holds, 3), (Tie::In, 3), (Tie::NotIn, 1), (Tie::Lacks, 1), (Tie::Superset, 1),
        (Tie::Subset, 1), (Tie::Exceeds, 2), (Tie::HoldsAnother, 2), (Tie::Meets, 2),
        (Tie::Above, 2), (Tie::Sibling, 1), (Tie::Adjunction, 1), (Tie::Pair, 1), (Tie::HoldsBoth, 1),
    ],
    others: &[(0, 1), (1, 1)],
    other_tie: &[
        (Tie::Holds, 1), (Tie::NotIn, 1), (Tie::Lacks, 2), (Tie::Superset, 1), (Tie::Exceeds, 1),
        (Tie::HoldsAnother, 1), (Tie::Differs, 1), (Tie::Disjoint, 1),
    ],
    members: &[(0, 12), (2, 2), (3, 1)],
};

#[rustfmt::skip]
const LAST: Rules = Rules {
    sets: &[(1, 9), (2, 1)],
    tie: &[
        (Tie::Holds, 3), (Tie::In, 2), (Tie::Superset, 3), (Tie::Subset, 1), (Tie::Exceeds, 1),
        (Tie::Meets, 1), (Tie::Above, 1), (Tie::HoldsAnother, 2), (Tie::HoldsBoth, 3), (Tie::Disjoint, 1),
    ],
    others: &[(1, 1), (2, 1)],
    other_tie: &[
        (Tie::Holds, 3), (Tie::In, 2), (Tie::NotIn, 1), (Tie::Lacks, 2), (Tie::Superset, 2),
        (Tie::Subset, 2), (Tie::Meets, 2), (Tie::Above, 2), (Tie::Disjoint, 1),
    ],
    members: &[(0, 5), (2, 2), (3, 2)],
};

/// The sets chosen so far. Their names are the numbers below `sets`.
#[derive(Clone, Copy)]
struct Position {
    sets: usize,
    /// Whether the latest is sure to have a member.
    inhabited: bool,
}

impl Generator {
    /// The stream for this seed, with 2 alternations.
    pub fn new(seed: u64) -> Generator {
        Generator {
            state: seed,
            alternations: 2,
        }
    }

    /// How often the quantifiers alternate at least, from 1 to 12. Other values are clamped.
    #[must_use]
    pub fn alternations(mut self, alternations: u32) -> Generator {
        self.alternations = alternations.clamp(1, 12);
        self
    }

    /// SplitMix64, written out because no release of a library may change the stream.
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ (bits >> 31)) % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, weighted: &[(T, usize)]) -> T {
        let lots = (weighted.iter()).flat_map(|&(item, weight)| std::iter::repeat_n(item, weight));
        let lots = Vec::from_iter(lots);
        lots[self.below(lots.len())]
    }

    /// The game from this player's turn on.
    fn game(&mut self, player: Quantifier, before: Position, turns_left: u32) -> Tree {
        let (conditions, after) = self.turn(before, turns_left == 0);
        let rest = (turns_left > 0).then(|| self.rest(opponent(player), after, turns_left - 1));
        let body = match (player, rest) {
            (Quantifier::Exists, rest) => all(conditions.into_iter().chain(rest)),
            (Quantifier::Forall, None) => !all(conditions),
            (Quantifier::Forall, Some(rest)) if conditions.is_empty() => rest,
            (Quantifier::Forall, Some(rest)) => Operator::Implies.of([all(conditions), rest]),
        };
        let bind = |body, level| Operator::Bind(player, Name(level)).of([body]);
        (before.sets..after.sets).rev().fold(body, bind)
    }

    /// The rest of the game, at times joined with a game of one move.
    fn rest(&mut self, player: Quantifier, position: Position, turns_left: u32) -> Tree {
        let main = self.game(player, position, turns_left);
        let Some(operator) = self.pick(&ties::CONNECTIVES) else {
            return main;
        };
        let player = self.player();
        operator.of([self.game(player, position, 0), main])
    }

    /// The conditions of one turn, and the position after it.
    fn turn(&mut self, before: Position, is_last: bool) -> (Vec<Tree>, Position) {
        let rules = match before.sets {
            0 => FIRST,
            _ if is_last => LAST,
            _ => EARLY,
        };
        let sets = before.sets + self.pick(rules.sets);
        let (mut conditions, mut inhabited) = (Vec::new(), before.inhabited);
        for new in before.sets.max(1)..sets {
            // Else the other player would end the game at once, by choosing ∅.
            let mut tie = self.pick(rules.tie);
            while tie.looks_inside() && !inhabited && !is_last {
                tie = self.pick(rules.tie);
            }
            inhabited = tie.inhabits();
            let third = self.below((new - 1).max(1));
            conditions.push(tie.between([new, new - 1, third, sets].map(Name)));
        }
        // Each earlier set is used once at most, so that no two conditions plainly contradict.
        let (new, mut others) = (sets - 1, Vec::from_iter(0..sets.saturating_sub(2)));
        for _ in 0..self.pick(rules.others).min(others.len()) {
            let old = others.swap_remove(self.below(others.len()));
            let condition = (self.pick(rules.other_tie)).between([new, old, old, sets].map(Name));
            conditions.push(condition);
        }
        let members = self.pick(rules.members);
        conditions.extend(at_least(members, Name(new), Name(sets)));
        let inhabited = inhabited || members > 0;
        (conditions, Position { sets, inhabited })
    }

    fn player(&mut self) -> Quantifier {
        [Quantifier::Forall, Quantifier::Exists][self.below(2)]
    }
}

impl Iterator for Generator {
    type Item = Sentence;

    fn next(&mut self) -> Option<Sentence> {
        let start = Position {
            sets: 0,
            inhabited: false,
        };
        let first = self.player();
        Some(self.game(first, start, self.alternations).sentence())
    }
}

fn opponent(player: Quantifier) -> Quantifier {
    match player {
        Quantifier::Forall => Quantifier::Exists,
        Quantifier::Exists => Quantifier::Forall,
    }
}
