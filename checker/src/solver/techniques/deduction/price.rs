//! How far a literal is from holding on the branch.
//!
//! What the branch leaves open has a default: a node is not in another or equal to it, and a block
//! has no witness that cannot be seen. To go against a default is a guess.

/// Zero for what holds, and one more for any number of defaults. Guesses are even, and add up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Price(pub u32);

impl Price {
    pub const HOLDS: Price = Price(0);
    pub const DEFAULT: Price = Price(1);
    pub const GUESS: Price = Price(2);
    /// That two sets are equal, or that a set meets a definition.
    pub const EQUATION: Price = Price(4);
    /// That a set is a certain pair. To deny it takes the pair apart.
    pub const PAIR: Price = Price(8);
    pub const FAILS: Price = Price(u32::MAX);

    pub fn and(self, other: Price) -> Price {
        let guesses = (self.0 & !1).saturating_add(other.0 & !1);
        Price(guesses | (self.0 | other.0) & 1)
    }

    pub fn guesses(self) -> u32 {
        self.0 / Price::GUESS.0
    }

    /// At most `most`, unless it fails.
    pub fn capped(self, most: Price) -> Price {
        if self == Price::FAILS {
            self
        } else {
            self.min(most)
        }
    }
}

/// The prices of a literal and of its opposite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Odds(pub Price, pub Price);

impl Odds {
    pub const TRUE: Odds = Odds(Price::HOLDS, Price::FAILS);
    /// Of a literal with a variable that has no node yet.
    pub const FREE: Odds = Odds(Price::HOLDS, Price::HOLDS);

    pub fn unlikely(price: Price) -> Odds {
        Odds(price, Price::DEFAULT)
    }

    pub fn signed(self, holds: bool) -> Odds {
        if holds { self } else { Odds(self.1, self.0) }
    }

    pub fn and(self, other: Odds) -> Odds {
        Odds(self.0.and(other.0), self.1.min(other.1))
    }

    /// Each side counts as one guess at most, so that a long definition is as easily used as a short.
    pub fn iff(self, other: Odds) -> Odds {
        let [Odds(a, not_a), Odds(b, not_b)] = [self, other]
            .map(|Odds(yes, no)| Odds(yes.capped(Price::GUESS), no.capped(Price::GUESS)));
        Odds(
            a.and(b).min(not_a.and(not_b)),
            a.and(not_b).min(not_a.and(b)),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn guesses_add_up_and_defaults_do_not() {
        let (default, guess) = (Price::DEFAULT, Price::GUESS);
        assert_eq!(default.and(default), default);
        assert_eq!(guess.and(default).and(guess).guesses(), 2);
        for price in [Price::HOLDS, default, guess, Price::PAIR, Price::FAILS] {
            assert_eq!(price.and(Price::HOLDS), price);
            assert_eq!(price.and(Price::FAILS), Price::FAILS);
        }
    }

    #[test]
    fn known_values_follow_the_truth_tables() {
        let known = |value| Odds::TRUE.signed(value);
        for (a, b) in [(true, true), (true, false), (false, true), (false, false)] {
            assert_eq!(known(a).and(known(b)), known(a && b));
            assert_eq!(known(a).iff(known(b)), known(a == b));
        }
    }
}
