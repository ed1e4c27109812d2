//! Writes a set in space linear in its transitive closure.

use super::{Set, Sets, mix};
use rustc_hash::{FxHashMap, FxHashSet};

/// A chain of at least this many braces is written with an exponent.
const SHORT_FORM_FROM: u32 = 4;

/// A part that occurs twice gets a name when it is written with more pairs of braces than this.
const NAMED_ABOVE: usize = 12;

/// The longest text that serves as the name of a node.
const LONGEST_NAME: usize = 40;

/// The number in the name `s1`, `s2`, … of each set that has one.
type Names = FxHashMap<Set, usize>;

enum Piece {
    Set(Set),
    Text(&'static str),
    Exponent(u32),
}

impl Sets {
    /// The set as text that [`Sets::parse`] reads.
    ///
    /// A long chain of braces is written `{a}^t`, as in the paper. Long parts that repeat are
    /// named: `{s1, {s1}} where s1 = …`.
    pub fn write(&self, set: Set) -> String {
        let named = self.repeated_parts(set);
        let names: Names = named.iter().copied().zip(1..).collect();
        let spell = |set| self.spell(set, &names, usize::MAX).unwrap_or_default();
        let mut text = spell(set);
        for (place, &part) in named.iter().enumerate() {
            let lead = if place == 0 { " where" } else { "," };
            text += &format!("{lead} s{} = {}", place + 1, spell(part));
        }
        text
    }

    /// A different word for each of these different sets: the set itself, written without spaces,
    /// or a hash of it if that is long.
    pub(in crate::paper) fn names(&self, sets: &[Set]) -> Vec<String> {
        let mut hashes: FxHashMap<Set, u64> = FxHashMap::default();
        for set in self.closure(sets) {
            let members = self.members(set).iter();
            hashes.insert(set, members.fold(0, |hash, inner| mix(hash, hashes[inner])));
        }
        let mut taken = FxHashSet::default();
        let name = |&set| match self.spell(set, &Names::default(), LONGEST_NAME) {
            Some(text) => text.replace(' ', ""),
            None => {
                let mut hash = hashes[&set];
                while !taken.insert(hash) {
                    hash = mix(hash, 0);
                }
                format!("s{hash:016x}")
            }
        };
        sets.iter().map(name).collect()
    }

    /// The sets that stand inside the outer braces of `set` when it is written.
    fn parts(&self, set: Set) -> &[Set] {
        let entry = self.entry(set);
        if entry.braces >= SHORT_FORM_FROM {
            std::slice::from_ref(&entry.core)
        } else {
            &entry.members
        }
    }

    /// The parts that deserve a name, inner ones first.
    fn repeated_parts(&self, set: Set) -> Vec<Set> {
        let mut order = self.closure(&[set]);
        let mut uses = FxHashMap::from_iter([(set, 1_usize)]);
        for outer in order.iter().rev() {
            if uses.contains_key(outer) {
                for &part in self.parts(*outer) {
                    *uses.entry(part).or_default() += 1;
                }
            }
        }
        order.retain(|part| uses.contains_key(part));
        let mut lengths: FxHashMap<Set, usize> = FxHashMap::default();
        order.retain(|&part| {
            let inner: usize = self.parts(part).iter().map(|inner| lengths[inner]).sum();
            let named = uses[&part] > 1 && inner >= NAMED_ABOVE;
            lengths.insert(part, if named { 1 } else { inner + 1 });
            named
        });
        order
    }

    /// Writes `whole`, with names for its proper parts, unless that takes over `limit` bytes.
    fn spell(&self, whole: Set, names: &Names, limit: usize) -> Option<String> {
        let mut text = String::new();
        let mut pieces = vec![Piece::Set(whole)];
        while let Some(piece) = pieces.pop() {
            match piece {
                Piece::Text(mark) => text += mark,
                Piece::Exponent(braces) => text += &format!("^{braces}"),
                Piece::Set(set) if set != whole && names.contains_key(&set) => {
                    text += &format!("s{}", names[&set]);
                }
                Piece::Set(set) => {
                    text += "{";
                    self.queue_inside(set, &mut pieces);
                }
            }
            if text.len() > limit {
                return None;
            }
        }
        Some(text)
    }

    /// Queues what follows the opening brace of `set`, last piece first.
    fn queue_inside(&self, set: Set, pieces: &mut Vec<Piece>) {
        let braces = self.entry(set).braces;
        if braces >= SHORT_FORM_FROM {
            pieces.push(Piece::Exponent(braces));
        }
        pieces.push(Piece::Text("}"));
        for (place, &part) in self.parts(set).iter().enumerate().rev() {
            pieces.push(Piece::Set(part));
            if place > 0 {
                pieces.push(Piece::Text(", "));
            }
        }
    }
}
