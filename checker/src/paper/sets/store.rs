//! The store of sets.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::cmp::Ordering;

/// The most braces that one chain `{a}^t` may have. Each is a stored set.
const LONGEST_CHAIN: u64 = 4_000_000;

/// A hereditarily finite set. It has a meaning only in the [`Sets`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Set(u32);

impl Set {
    /// The empty set, in every [`Sets`].
    pub const EMPTY: Set = Set(0);

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Why a set was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetError {
    /// The text is not a set.
    #[error("at character {column} of the set: expected {expected}, found {found}")]
    #[non_exhaustive]
    Syntax {
        /// Where, counting characters from 1.
        column: usize,
        /// What could have stood there.
        expected: &'static str,
        /// What stands there.
        found: String,
    },
    /// The set, or a set in its transitive closure, has more than k members.
    #[error("{set} has {size} member{}, so it is not in H_{k}", if *size == 1 { "" } else { "s" })]
    #[non_exhaustive]
    Outside {
        /// The set that is too large, written out.
        set: String,
        /// How many members it has.
        size: usize,
        /// The bound.
        k: u32,
    },
    /// A chain of braces is too long to store.
    #[error("it would need a chain of {braces} braces, and the limit is {LONGEST_CHAIN}")]
    #[non_exhaustive]
    TooDeep {
        /// The length of the chain, in decimal.
        braces: String,
    },
}

type Members = SmallVec<[Set; 4]>;

#[derive(Clone, Debug)]
pub(super) struct Entry {
    /// In Ackermann's order.
    pub members: Members,
    height: u32,
    /// The least k with the set in H_k.
    width: usize,
    /// The set is `{core}^braces`, and `core` is no singleton.
    pub core: Set,
    pub braces: u32,
    /// Whether it is one of von Neumann's numerals.
    pub is_numeral: bool,
}

/// A store of hereditarily finite sets. Its methods may panic on a [`Set`] of another store.
///
/// ```
/// use hered::paper::{Set, Sets};
///
/// let mut sets = Sets::new();
/// let one = sets.set([Set::EMPTY]);
/// let two = sets.set([one, Set::EMPTY]);
/// assert_eq!(sets.parse("{{}, {{}}}"), Ok(two));
/// let deep = sets.chain(two, 100)?;
/// assert_eq!(sets.write(deep), "{{{}, {{}}}}^100");
/// # Ok::<(), hered::paper::SetError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sets {
    entries: Vec<Entry>,
    by_members: FxHashMap<Members, Set>,
}

impl Default for Sets {
    fn default() -> Sets {
        Sets::new()
    }
}

impl Sets {
    /// A store that holds only the empty set.
    pub fn new() -> Sets {
        let mut sets = Sets {
            entries: Vec::new(),
            by_members: FxHashMap::default(),
        };
        sets.set([]);
        sets
    }

    /// The set of these members. Their order and repetitions do not matter.
    pub fn set(&mut self, members: impl IntoIterator<Item = Set>) -> Set {
        let mut members: Members = members.into_iter().collect();
        members.sort_unstable_by(|&a, &b| self.compare(a, b));
        members.dedup();
        if let Some(&set) = self.by_members.get(&members) {
            return set;
        }
        let set = Set(u32::try_from(self.entries.len()).expect("fewer than 2^32 sets"));
        let (core, braces) = match members[..] {
            [only] => (self.entry(only).core, self.entry(only).braces + 1),
            _ => (set, 0),
        };
        let height = members.last().map_or(0, |&top| self.height(top) + 1);
        let has_numerals = members.iter().all(|&member| self.entry(member).is_numeral);
        self.entries.push(Entry {
            members: members.clone(),
            height,
            is_numeral: has_numerals && members.len() == height as usize,
            width: (members.iter()).fold(members.len(), |most, &m| most.max(self.entry(m).width)),
            core,
            braces,
        });
        self.by_members.insert(members, set);
        set
    }

    /// The paper's `{core}^braces`: `core` inside that many pairs of braces.
    pub fn chain(&mut self, core: Set, braces: u64) -> Result<Set, SetError> {
        self.check_chain(core, braces)?;
        Ok((0..braces).fold(core, |inner, _| self.set([inner])))
    }

    pub(in crate::paper) fn check_chain(&self, core: Set, braces: u64) -> Result<(), SetError> {
        let total = braces.saturating_add(self.entry(core).braces.into());
        if total > LONGEST_CHAIN {
            let braces = total.to_string();
            return Err(SetError::TooDeep { braces });
        }
        Ok(())
    }

    /// Kuratowski's ⟨first, second⟩.
    pub fn pair(&mut self, first: Set, second: Set) -> Set {
        let members = [self.set([first]), self.set([first, second])];
        self.set(members)
    }

    /// The two entries of `set`, if it is a [pair](Self::pair).
    pub fn as_pair(&self, set: Set) -> Option<(Set, Set)> {
        match *self.members(set) {
            [only] => match *self.members(only) {
                [both] => Some((both, both)),
                _ => None,
            },
            // Ackermann's order puts {a} before {a, b}.
            [small, large] => match (self.members(small), self.members(large)) {
                (&[first], &[a, b]) if first == a => Some((first, b)),
                (&[first], &[a, b]) if first == b => Some((first, a)),
                _ => None,
            },
            _ => None,
        }
    }

    /// The members of `set`, in Ackermann's order, so the lowest come first.
    pub fn members(&self, set: Set) -> &[Set] {
        &self.entry(set).members
    }

    /// Whether `member ∈ set`.
    pub fn contains(&self, set: Set, member: Set) -> bool {
        self.members(set).contains(&member)
    }

    /// The length of the longest ∈-chain below `set`: its rank, in set theory's sense.
    pub fn height(&self, set: Set) -> u32 {
        self.entry(set).height
    }

    /// Checks that `set` is in H_k. The error names a set that is too large.
    pub fn check(&self, k: u32, set: Set) -> Result<(), SetError> {
        self.check_all(k, &[set])
    }

    pub(in crate::paper) fn check_all(&self, k: u32, tuple: &[Set]) -> Result<(), SetError> {
        let is_outside = |set: &Set| self.entry(*set).width > k as usize;
        let outside = Vec::from_iter(tuple.iter().copied().find(is_outside));
        let too_large = |&inner: &Set| self.members(inner).len() > k as usize;
        match self.closure(&outside).into_iter().find(too_large) {
            None => Ok(()),
            Some(inner) => Err(SetError::Outside {
                set: self.write(inner),
                size: self.members(inner).len(),
                k,
            }),
        }
    }

    /// The whole transitive closure tc(ā), which includes ā. Members come before their sets, in
    /// an order that does not depend on what else is stored.
    pub fn closure(&self, tuple: &[Set]) -> Vec<Set> {
        let mut order = Vec::new();
        let mut seen = FxHashSet::default();
        let mut stack: Vec<(Set, bool)> = tuple.iter().rev().map(|&set| (set, false)).collect();
        while let Some((set, finished)) = stack.pop() {
            if finished {
                order.push(set);
            } else if seen.insert(set) {
                stack.push((set, true));
                stack.extend(self.members(set).iter().rev().map(|&inner| (inner, false)));
            }
        }
        order
    }

    pub(super) fn entry(&self, set: Set) -> &Entry {
        &self.entries[set.index()]
    }

    /// Ackermann's order: the larger set has the largest member that the other lacks.
    pub(super) fn compare(&self, mut a: Set, mut b: Set) -> Ordering {
        while a != b {
            let (left, right) = (self.entry(a), self.entry(b));
            if left.height != right.height {
                return left.height.cmp(&right.height);
            }
            let mut pairs = left.members.iter().rev().zip(right.members.iter().rev());
            match pairs.find(|(x, y)| x != y) {
                Some((&x, &y)) => (a, b) = (x, y),
                None => return left.members.len().cmp(&right.members.len()),
            }
        }
        Ordering::Equal
    }
}

/// Scrambles two numbers into one, in the same way on every machine and in every release.
pub(in crate::paper) fn mix(first: u64, second: u64) -> u64 {
    let scramble = |x: u64| (x ^ x >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let first = scramble(first.wrapping_add(0x9e37_79b9_7f4a_7c15));
    let mixed = scramble(scramble(first.wrapping_add(second)));
    mixed ^ mixed >> 32
}
