//! Numbers of any size: exact while they can be printed, then towers of twos (Definition 2.12).

use num_bigint::BigUint;
use std::fmt;

/// A number with more bits than this, which is 100,000 digits, becomes a tower.
pub(super) const MOST_BITS: f64 = 332_192.0;

/// A tower whose top is larger than this is written one level higher.
const HIGHEST_TOP: f64 = 1e6;

/// The iterated exponential 2^x_n of Definition 2.12: n twos, with x on top.
///
/// It prints as `2^2^7.00`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tower {
    /// The number n of twos.
    pub height: u64,
    /// The number x on top of them.
    pub top: f64,
}

impl fmt::Display for Tower {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Tower { height, top } = *self;
        match height {
            0..=5 => write!(f, "{}{top:.2}", "2^".repeat(height as usize)),
            _ => write!(f, "2^2^...^2^{top:.2} ({height} twos)"),
        }
    }
}

/// A natural number. It is exact up to 100,000 digits, and beyond that a [`Tower`] near it.
///
/// It prints in decimal, or as `about 2^2^70.00`.
#[derive(Clone, Debug, PartialEq)]
pub struct Magnitude(pub(super) Value);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Exact(BigUint),
    About(Tower),
}

impl From<u64> for Magnitude {
    fn from(number: u64) -> Magnitude {
        Magnitude(Value::Exact(number.into()))
    }
}

impl Magnitude {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Value::Exact(number) => number.try_into().ok(),
            Value::About(_) => None,
        }
    }

    /// The tower that stands for the number, if it is too large to be exact.
    pub fn tower(&self) -> Option<Tower> {
        match self.0 {
            Value::Exact(_) => None,
            Value::About(tower) => Some(tower),
        }
    }

    pub(super) fn about(mut height: u64, mut top: f64) -> Magnitude {
        while top > HIGHEST_TOP {
            (height, top) = (height + 1, top.log2());
        }
        Magnitude(Value::About(Tower { height, top }))
    }

    /// The paper's l·k^{≤n}, the most nodes of tc_n(ā), for n = `depth` and l = `length`.
    pub(in crate::paper) fn most_nodes(k: u32, depth: &Magnitude, length: u64) -> Magnitude {
        let exact = |number: BigUint| Magnitude(Value::Exact(number * length));
        let log_k = f64::from(k).log2();
        match &depth.0 {
            _ if k == 0 || length == 0 => Magnitude::from(length),
            Value::Exact(n) if k == 1 => exact(n + 1_u32),
            Value::About(_) if k == 1 => depth.clone(),
            Value::Exact(n) if n.bits() > 900 => Magnitude::about(2, log2(n) + log_k.log2()),
            Value::Exact(n) => {
                let levels = log2(&(n + 1_u32)).exp2().round();
                let bits = levels * log_k + (length as f64 / f64::from(k - 1)).log2();
                if bits > MOST_BITS {
                    return Magnitude::about(1, bits);
                }
                exact((BigUint::from(k).pow(levels as u32) - 1_u32) / (k - 1))
            }
            // Only on the second level does the factor log k still show.
            Value::About(Tower { height: 1, top }) => Magnitude::about(2, top + log_k.log2()),
            Value::About(tower) => Magnitude::about(tower.height + 1, tower.top),
        }
    }

    /// The sum. If either is a tower, the other must not be larger.
    pub(in crate::paper) fn plus(&self, other: &Magnitude) -> Magnitude {
        match (&self.0, &other.0) {
            (Value::Exact(a), Value::Exact(b)) => Magnitude(Value::Exact(a + b)),
            (Value::About(_), _) => self.clone(),
            (_, Value::About(_)) => other.clone(),
        }
    }

    /// The number in a few characters, for a message.
    pub(in crate::paper) fn brief(&self) -> String {
        match &self.0 {
            Value::Exact(number) if number.bits() > 40 => format!("2^{:.2}", log2(number)),
            Value::Exact(number) => number.to_string(),
            Value::About(tower) => tower.to_string(),
        }
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Value::Exact(number) => write!(f, "{number}"),
            Value::About(tower) => write!(f, "about {tower}"),
        }
    }
}

pub(super) fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let leading = (number >> dropped).iter_u64_digits().next().unwrap_or(0);
    (leading as f64).log2() + dropped as f64
}
