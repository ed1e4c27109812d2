//! The quantifier rank of a formula (Definition 2.2), and the prefix of its prenex form.

use hered_certs::{Formula, Part, Predicate, Shape};
use rustc_hash::FxHashMap;

/// The parameters of a formula on which the paper's bounds depend.
///
/// The prenex form is one with the fewest blocks, each quantifier standing in the outermost block
/// that it can. `φ ↔ ψ` is read as `(φ → ψ) ∧ (ψ → φ)`, so its quantifiers count twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measure {
    rank: u64,
    /// Whether the first block is universal.
    pub(in crate::paper) universal: bool,
    /// The length of each block, or `u64::MAX` if that is not less.
    pub(in crate::paper) lengths: Vec<u64>,
}

impl Measure {
    /// Measures `formula`, without unfolding its shared parts.
    pub fn of(formula: &crate::Formula) -> Measure {
        let rank = rank(&formula.root, &ranks(&formula.table));
        let [exists, forall] = [false, true].map(|universal| Measure {
            rank,
            universal,
            lengths: block_lengths(formula, universal),
        });
        let badness = |measure: &Measure| (measure.blocks(), measure.longest());
        std::cmp::min_by_key(exists, forall, badness)
    }

    /// The deepest nesting of quantifiers.
    pub fn rank(&self) -> u64 {
        self.rank
    }

    /// The number of blocks in prenex form: the r of ∃_r or ∀_r.
    pub fn blocks(&self) -> u64 {
        self.lengths.len() as u64
    }

    /// How often the kind of quantifier changes in prenex form.
    pub fn alternations(&self) -> u64 {
        self.blocks().saturating_sub(1)
    }

    /// The length q of the longest block in prenex form, if that is below 2^64 - 1.
    pub fn block_size(&self) -> Option<u64> {
        Some(self.longest()).filter(|&length| length < u64::MAX)
    }

    fn longest(&self) -> u64 {
        self.lengths.iter().copied().max().unwrap_or(0)
    }
}

/// The quantifier rank of each formula of a table.
pub(in crate::paper) fn ranks(formulas: &[Formula]) -> Vec<u64> {
    let mut ranks = Vec::with_capacity(formulas.len());
    for Formula { shape, .. } in formulas {
        let inner = shape.parts().iter().map(|part| rank(part, &ranks)).max();
        let bound = match shape {
            Shape::Forall(block) | Shape::Exists(block) => block.names.len() as u64,
            _ => 0,
        };
        ranks.push(inner.unwrap_or(0) + bound);
    }
    ranks
}

fn rank(part: &Part, ranks: &[u64]) -> u64 {
    match part.predicate {
        Predicate::Formula(id) => ranks[id.0 as usize],
        _ => 0,
    }
}

/// For each formula, how often it occurs with each sign (`true` if negated) under each block.
struct Occurrences(Vec<FxHashMap<(bool, usize), u64>>);

impl Occurrences {
    fn add(&mut self, part: &Part, negated: bool, block: usize, count: u64) {
        if let Predicate::Formula(id) = part.predicate {
            let total = self.0[id.0 as usize].entry((negated != part.negated, block));
            let total = total.or_default();
            *total = total.saturating_add(count);
        }
    }
}

/// The lengths of the blocks, if the first is of the given kind. That one may be empty.
fn block_lengths(formula: &crate::Formula, starts_universal: bool) -> Vec<u64> {
    let mut occurrences = Occurrences(vec![FxHashMap::default(); formula.table.len()]);
    occurrences.add(&formula.root, false, 0, 1);
    let mut lengths: Vec<u64> = Vec::new();
    for (index, Formula { shape, .. }) in formula.table.iter().enumerate().rev() {
        for ((negated, mut level), count) in std::mem::take(&mut occurrences.0[index]) {
            if let Shape::Forall(block) | Shape::Exists(block) = shape {
                let universal = matches!(shape, Shape::Forall(_)) != negated;
                level += usize::from(universal != (starts_universal != (level % 2 == 1)));
                lengths.resize(lengths.len().max(level + 1), 0);
                let added = count.saturating_mul(block.names.len() as u64);
                lengths[level] = lengths[level].saturating_add(added);
            }
            for (place, part) in shape.parts().iter().enumerate() {
                let is_premise = place == 0 && matches!(shape, Shape::Implies(_));
                occurrences.add(part, negated != is_premise, level, count);
                if matches!(shape, Shape::Iff(_)) {
                    occurrences.add(part, !negated, level, count);
                }
            }
        }
    }
    lengths
}
