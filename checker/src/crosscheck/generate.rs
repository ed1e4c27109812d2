//! Seeded sentences that are hard to get right by luck.
//!
//! A sentence is a game. The two quantifiers take turns to choose sets, each under conditions that
//! tie its choice to the one before, and a player who cannot meet them loses. The conditions ask
//! for members, subsets and distinct sets, so whether there is room for a move depends on k.
//! A coin decides who starts, so every sentence is exactly as likely as its negation.

use super::tree::{Name, Operator, Tree};
use crate::Sentence;
use crate::formula::{Junction, Quantifier};

/// An endless stream of sentences, about half of them true at any k.
///
/// The stream depends on the seed and the settings alone, on every machine.
///
/// ```
/// use hered::crosscheck::Generator;
///
/// for sentence in Generator::new(7).take(3) {
///     println!("{sentence}");
/// }
/// assert_eq!(Generator::new(7).nth(2), Generator::new(7).nth(2));
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    state: u64,
    alternations: u32,
}

impl Generator {
    /// The most that [`Generator::alternations`] takes.
    pub const MAX_ALTERNATIONS: u32 = 12;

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
        self.alternations = alternations.clamp(1, Generator::MAX_ALTERNATIONS);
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

    fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    /// The game from a player's turn on, when the sets named below `known` are chosen.
    fn turn(&mut self, player: Quantifier, known: usize, turns_left: u32) -> Tree {
        let chosen = known + 1 + usize::from(self.chance(if known == 0 { 70 } else { 25 }));
        let mut conditions = Vec::new();
        for new in known.max(1)..chosen {
            conditions.push(self.tie(Name(new), Name(new - 1), chosen));
        }
        let extra = match (known, turns_left) {
            (0, _) => 0,
            (_, 0) => 1 + self.below(2),
            _ => self.below(2),
        };
        for _ in 0..extra {
            let condition = self.condition(Name(chosen - 1), chosen);
            if !conditions.contains(&condition) {
                conditions.push(condition);
            }
        }
        let rest = match turns_left {
            0 => conditions.pop().map(|last| lose_unless(player, last)),
            _ => Some(self.rest(opponent(player), chosen, turns_left - 1)),
        };
        let rest = rest.expect("the last turn has a condition");
        let body = match player {
            _ if conditions.is_empty() => rest,
            Quantifier::Forall => Operator::Implies.of([all(conditions), rest]),
            Quantifier::Exists => all(conditions.into_iter().chain([rest])),
        };
        let bind = |body, level| Operator::Bind(player, Name(level)).of([body]);
        (known..chosen).rev().fold(body, bind)
    }

    /// The next turn, at times with a short game beside it.
    fn rest(&mut self, player: Quantifier, known: usize, turns_left: u32) -> Tree {
        let main = self.turn(player, known, turns_left);
        let operator = match self.below(12) {
            0 => Operator::Iff,
            1 => Operator::Join(Junction::And),
            2 => Operator::Join(Junction::Or),
            _ => return main,
        };
        operator.of([self.turn(player, known, 0), main])
    }

    /// A condition on `new`, and on a set chosen before it.
    fn condition(&mut self, new: Name, known: usize) -> Tree {
        let old = Name(self.below(new.0));
        match self.below(10) {
            0 => any([
                self.tie(new, old, known),
                self.tie(new, Name(new.0 - 1), known),
            ]),
            1 => !self.tie(new, old, known),
            2 => self.has_members(new, known),
            3 => !equal(new, old),
            _ => self.tie(new, old, known),
        }
    }

    /// A relation between two sets. Names from `known` on are free to be bound.
    fn tie(&mut self, new: Name, old: Name, known: usize) -> Tree {
        let t = Name(known);
        let every = |body| Operator::Bind(Quantifier::Forall, t).of([body]);
        let some = |parts: [Tree; 2]| Operator::Bind(Quantifier::Exists, t).of([all(parts)]);
        let subset =
            |small, large| every(Operator::Implies.of([member(t, small), member(t, large)]));
        match self.below(20) {
            0..5 => member(old, new),
            5..8 => member(new, old),
            8 => !member(new, old),
            9 => !member(old, new),
            10..13 => subset(old, new),
            13 => subset(new, old),
            14 => some([member(t, new), !member(t, old)]),
            15 => some([member(t, new), !equal(t, old)]),
            16 => some([member(t, new), member(t, old)]),
            17 => some([member(old, t), member(t, new)]),
            18 => some([member(old, t), member(new, t)]),
            _ => {
                let other = Name(self.below(new.0));
                let listed = any([member(t, old), equal(t, other)]);
                every(Operator::Iff.of([member(t, new), listed]))
            }
        }
    }

    /// That a set has at least two members, or three.
    fn has_members(&mut self, set: Name, known: usize) -> Tree {
        let members = known..known + 2 + self.below(2);
        members.rev().fold(Tree::truth(true), |inner, level| {
            let distinct = (known..level).map(|earlier| !equal(Name(level), Name(earlier)));
            let inner = Some(inner).filter(|inner| inner.as_truth().is_none());
            let body = all([member(Name(level), set)]
                .into_iter()
                .chain(distinct)
                .chain(inner));
            Operator::Bind(Quantifier::Exists, Name(level)).of([body])
        })
    }
}

impl Iterator for Generator {
    type Item = Sentence;

    fn next(&mut self) -> Option<Sentence> {
        let first = [Quantifier::Forall, Quantifier::Exists][self.below(2)];
        Some(self.turn(first, 0, self.alternations).sentence())
    }
}

fn opponent(player: Quantifier) -> Quantifier {
    match player {
        Quantifier::Forall => Quantifier::Exists,
        Quantifier::Exists => Quantifier::Forall,
    }
}

fn lose_unless(player: Quantifier, condition: Tree) -> Tree {
    match player {
        Quantifier::Forall => !condition,
        Quantifier::Exists => condition,
    }
}

fn member(element: Name, set: Name) -> Tree {
    Operator::Member(element, set).of([])
}

fn equal(left: Name, right: Name) -> Tree {
    Operator::Equal(left, right).of([])
}

fn all(parts: impl IntoIterator<Item = Tree>) -> Tree {
    Operator::Join(Junction::And).of(parts)
}

fn any(parts: impl IntoIterator<Item = Tree>) -> Tree {
    Operator::Join(Junction::Or).of(parts)
}
