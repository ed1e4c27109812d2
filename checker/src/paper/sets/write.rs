//! Writes a set in space linear in its transitive closure.

use super::form::{Form, Reading};
use super::{Set, Sets, mix};
use rustc_hash::{FxHashMap, FxHashSet};

/// A part that occurs twice gets a name when it is written with more pairs of braces than this.
const NAMED_ABOVE: usize = 12;

/// The longest text that serves as the name of a node.
const LONGEST_NAME: usize = 40;

/// The number in the name `s1`, `s2`, … of each set that has one.
type Names = FxHashMap<Set, usize>;

enum Piece {
    Set(Set),
    Text(String),
}

impl Sets {
    /// The set as text that [`Sets::parse`] reads.
    ///
    /// A long chain of braces is written `{a}^t`, as in the paper. Long parts that repeat are
    /// named: `{s1, {s1}} where s1 = …`.
    pub fn write(&self, set: Set) -> String {
        self.write_as(set, Reading::Raw)
    }

    /// As [`Sets::write`], but with numerals, pairs and functions written as such.
    ///
    /// One set can be several of these, so `name` is the variable that has it: an `f` is taken for a
    /// function where it can be, an `R` for a relation, and a `p` for a pair.
    ///
    /// ```
    /// let mut sets = hered::paper::Sets::new();
    /// let set = sets.parse("{⟨0, 0⟩}")?;
    /// assert_eq!(sets.write(set), "{{{{}}}}");
    /// assert_eq!(sets.write_readable(set, "f"), "{0 ↦ 0}");
    /// assert_eq!(sets.write_readable(set, "x"), "{{1}}");
    /// # Ok::<(), hered::paper::SetError>(())
    /// ```
    pub fn write_readable(&self, set: Set, name: &str) -> String {
        self.write_as(set, Reading::of_name(name))
    }

    fn write_as(&self, set: Set, reading: Reading) -> String {
        let named = self.repeated_parts(set, reading);
        let names: Names = named.iter().copied().zip(1..).collect();
        let spell = |set, reading| {
            self.spell(set, reading, &names, usize::MAX)
                .unwrap_or_default()
        };
        let mut text = spell(set, reading);
        for (place, &part) in named.iter().enumerate() {
            let lead = if place == 0 { " where" } else { "," };
            text += &format!("{lead} s{} = {}", place + 1, spell(part, reading.inside()));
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
        let name = |&set| match self.spell(set, Reading::Raw, &Names::default(), LONGEST_NAME) {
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

    /// The parts that deserve a name, inner ones first.
    fn repeated_parts(&self, set: Set, reading: Reading) -> Vec<Set> {
        let parts = |outer| self.form_in(set, reading, outer).1;
        let mut order = self.closure(&[set]);
        let mut uses = FxHashMap::from_iter([(set, 1_usize)]);
        for outer in order.iter().rev() {
            if uses.contains_key(outer) {
                for part in parts(*outer) {
                    *uses.entry(part).or_default() += 1;
                }
            }
        }
        order.retain(|part| uses.contains_key(part));
        let mut lengths: FxHashMap<Set, usize> = FxHashMap::default();
        order.retain(|&part| {
            let inner: usize = parts(part).iter().map(|inner| lengths[inner]).sum();
            let named = uses[&part] > 1 && inner >= NAMED_ABOVE;
            lengths.insert(part, if named { 1 } else { inner + 1 });
            named
        });
        order
    }

    /// Writes `whole`, with names for its proper parts, unless that takes over `limit` bytes.
    fn spell(&self, whole: Set, reading: Reading, names: &Names, limit: usize) -> Option<String> {
        let mut text = String::new();
        let mut pieces = vec![Piece::Set(whole)];
        while let Some(piece) = pieces.pop() {
            match piece {
                Piece::Text(mark) => text += &mark,
                Piece::Set(set) if set != whole && names.contains_key(&set) => {
                    text += &format!("s{}", names[&set]);
                }
                Piece::Set(set) => {
                    let (form, parts) = self.form_in(whole, reading, set);
                    for place in (0..=parts.len()).rev() {
                        pieces.extend(parts.get(place).copied().map(Piece::Set));
                        pieces.push(Piece::Text(form.mark(place, parts.len())));
                    }
                }
            }
            if text.len() > limit {
                return None;
            }
        }
        Some(text)
    }

    /// The form of a `set` where it stands in `whole`, which has this `reading`.
    fn form_in(&self, whole: Set, reading: Reading, set: Set) -> (Form, Vec<Set>) {
        self.form(
            set,
            if set == whole {
                reading
            } else {
                reading.inside()
            },
        )
    }
}
