//! The outermost form in which a set is written: as a numeral, a pair, a function or a list.

use super::{Set, Sets};
use rustc_hash::FxHashSet;

/// A chain of at least this many braces is written with an exponent.
const SHORT_FORM_FROM: u32 = 4;

/// What a set is taken for where it could be several things. `{{1}}` is also `{0 ↦ 0}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    /// Braces only.
    Raw,
    Any,
    Pair,
    Relation,
    Function,
}

impl Reading {
    /// What a variable of this name usually stands for.
    pub fn of_name(name: &str) -> Reading {
        let mut letters = name.chars();
        match (
            letters.next(),
            letters.next().is_some_and(char::is_alphabetic),
        ) {
            (Some('f' | 'g' | 'h' | 'F' | 'G'), false) => Reading::Function,
            (Some('R' | 'S' | 'r'), false) => Reading::Relation,
            (Some('p' | 'q'), false) => Reading::Pair,
            _ => Reading::Any,
        }
    }

    /// The reading of the parts.
    pub fn inside(self) -> Reading {
        match self {
            Reading::Raw => Reading::Raw,
            _ => Reading::Any,
        }
    }
}

/// How the parts of a set are put together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// `{a, b}`.
    List,
    /// `{a}^t`.
    Chain(u32),
    Numeral(usize),
    /// `⟨a, b⟩`.
    Pair,
    /// `{⟨a, b⟩, ⟨c, d⟩}`.
    Relation,
    /// `{a ↦ b, c ↦ d}`.
    Function,
}

impl Sets {
    /// The form of `set`, and its parts from left to right.
    pub(super) fn form(&self, set: Set, reading: Reading) -> (Form, Vec<Set>) {
        let entry = self.entry(set);
        let plain = || match entry.braces >= SHORT_FORM_FROM {
            true => (Form::Chain(entry.braces), vec![entry.core]),
            false => (Form::List, entry.members.to_vec()),
        };
        if reading == Reading::Raw {
            return plain();
        }
        if entry.is_numeral {
            let is_empty_relation = set == Set::EMPTY && reading != Reading::Any;
            let form = if is_empty_relation {
                Form::List
            } else {
                Form::Numeral(entry.members.len())
            };
            return (form, Vec::new());
        }
        // Any `{{a}}` is ⟨a, a⟩, which is seldom what it was made for.
        let pair = self
            .as_pair(set)
            .filter(|(a, b)| a != b || reading == Reading::Pair);
        let wants_pairs = matches!(reading, Reading::Relation | Reading::Function);
        let pairs: Option<Vec<_>> = entry.members.iter().map(|&it| self.as_pair(it)).collect();
        match (pair, pairs) {
            (_, Some(pairs)) if wants_pairs => self.relation(pairs, reading),
            (Some((first, second)), _) => (Form::Pair, vec![first, second]),
            (_, Some(pairs)) if pairs.iter().any(|(a, b)| a != b) => self.relation(pairs, reading),
            _ => plain(),
        }
    }

    fn relation(&self, mut pairs: Vec<(Set, Set)>, reading: Reading) -> (Form, Vec<Set>) {
        pairs.sort_by(|p, q| self.compare(p.0, q.0).then_with(|| self.compare(p.1, q.1)));
        let mut arguments = FxHashSet::default();
        let is_function = pairs.iter().all(|pair| arguments.insert(pair.0));
        let form = match is_function && reading != Reading::Relation {
            true => Form::Function,
            false => Form::Relation,
        };
        (form, pairs.into_iter().flat_map(<[Set; 2]>::from).collect())
    }
}

impl Form {
    /// The text before part number `place` of `count`. After the last part it is the closing text.
    pub fn mark(self, place: usize, count: usize) -> String {
        let (is_first, is_end, is_second) = (place == 0, place == count, place % 2 == 1);
        match self {
            Form::Numeral(n) => return n.to_string(),
            Form::Chain(braces) if is_end => return format!("}}^{braces}"),
            _ if count == 0 => "{}",
            Form::Pair if is_first => "⟨",
            Form::Pair if is_end => "⟩",
            Form::Relation if is_first => "{⟨",
            Form::Relation if is_end => "⟩}",
            Form::Relation if !is_second => "⟩, ⟨",
            _ if is_first => "{",
            _ if is_end => "}",
            Form::Function if is_second => " ↦ ",
            _ => ", ",
        }
        .to_owned()
    }
}
