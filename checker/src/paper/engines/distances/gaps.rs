//! Points on chains, and the distances between chains that an evaluation has assumed not to occur.

/// The set `offset` braces above the reference point of a chain. In H_1 = ⟨ℕ, 0, S⟩, a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Point {
    /// Chain 0 has ∅ as its reference point. Where the others lie is not fixed.
    pub chain: u32,
    pub offset: i64,
}

impl Point {
    pub fn on(chain: u32) -> Point {
        Point { chain, offset: 0 }
    }

    pub fn up(self, braces: i64) -> Point {
        let offset = self.offset + braces;
        Point { offset, ..self }
    }
}

/// The assumption that the reference point of `chain` is not between `low` and `high` braces above
/// that of the `earlier` chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Gap {
    pub chain: u32,
    pub earlier: u32,
    pub low: i64,
    pub high: i64,
}

/// When one pair of chains has more gaps than this, they become one. This bounds the space.
pub(super) const MOST_GAPS: usize = 256;

impl Gap {
    /// The assumption that `upper - lower` is not in `low..=high`, for points on different chains.
    /// `None` if it cannot be, because no set lies below ∅.
    pub fn between(upper: Point, lower: Point, low: i64, high: i64) -> Option<Gap> {
        if upper.chain < lower.chain {
            return Gap::between(lower, upper, -high, -low);
        }
        let shift = lower.offset - upper.offset;
        let least = if lower.chain == 0 { 0 } else { i64::MIN };
        let gap = Gap {
            chain: upper.chain,
            earlier: lower.chain,
            low: least.max(low + shift),
            high: high + shift,
        };
        (gap.low <= gap.high).then_some(gap)
    }

    /// Whether the gap fails for certain if its two reference points are these.
    pub fn is_broken_by(&self, [upper, lower]: [Point; 2]) -> bool {
        upper.chain == lower.chain
            && (self.low..=self.high).contains(&(upper.offset - lower.offset))
    }

    fn pair(&self) -> (u32, u32) {
        (self.chain, self.earlier)
    }
}

/// Sorts the gaps from `start` on, and joins those that touch or are too many.
pub(super) fn join(gaps: &mut Vec<Gap>, start: usize) {
    gaps[start..].sort_unstable();
    let (mut end, mut first_of_pair) = (start, start);
    let mut is_crowded = false;
    for next in start..gaps.len() {
        let gap = gaps[next];
        if end == start || gaps[end - 1].pair() != gap.pair() {
            (first_of_pair, is_crowded) = (end, false);
        } else if is_crowded || gap.low <= gaps[end - 1].high + 1 {
            gaps[end - 1].high = gaps[end - 1].high.max(gap.high);
            continue;
        } else if end - first_of_pair == MOST_GAPS {
            gaps[first_of_pair].high = gap.high;
            (end, is_crowded) = (first_of_pair + 1, true);
            continue;
        }
        gaps[end] = gap;
        end += 1;
    }
    gaps.truncate(end);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gaps(rows: &[(u32, i64, i64)]) -> Vec<Gap> {
        let earlier = 1;
        rows.iter()
            .map(|&(chain, low, high)| Gap {
                chain,
                earlier,
                low,
                high,
            })
            .collect()
    }

    #[test]
    fn touching_gaps_are_joined() {
        let mut list = gaps(&[
            (9, 0, 0),
            (3, 4, 5),
            (2, 7, 7),
            (2, 0, 5),
            (2, 1, 2),
            (3, 6, 6),
        ]);
        join(&mut list, 1);
        assert_eq!(list, gaps(&[(9, 0, 0), (2, 0, 5), (2, 7, 7), (3, 4, 6)]));
    }

    #[test]
    fn too_many_gaps_become_their_hull() {
        let many = (0..1000).map(|i| (2, 3 * i, 3 * i));
        let mut list = gaps(&many.chain([(3, 0, 0), (3, 2, 2)]).collect::<Vec<_>>());
        join(&mut list, 0);
        assert_eq!(list, gaps(&[(2, 0, 2997), (3, 0, 0), (3, 2, 2)]));
    }
}
