//! Names for variables. Labels come from the file and are not checked, so this is the only way by
//! which one reaches the reader.

use crate::read::is_plain_name;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::rc::Rc;

const LONGEST: usize = 16;

/// The Greek letters that look like no Latin letter and no sign. ψ is kept for abbreviations.
const GREEK: &str = "αβγδζηθλμξπστφωΓΘΞΦΩ";

/// Words of the telling, in any letter case. The language's own keywords are refused too.
const WORDS: &str = "against any at axiom be by case choose closed contradiction else from generic \
    given if least lemma let of rejected so step suppose take the verified with B_k C_n V_k";

/// The names that are in use.
#[derive(Clone)]
pub(super) struct Names<'a> {
    /// The words of the vocabulary.
    words: &'a BTreeSet<String>,
    /// Those that several lists have in common, and the others.
    frozen: Option<Rc<FxHashSet<String>>>,
    taken: FxHashSet<String>,
    /// For each stem, the last number that was tried.
    numbers: FxHashMap<String, u64>,
}

impl<'a> Names<'a> {
    pub fn new(words: &'a BTreeSet<String>) -> Names<'a> {
        Names {
            words,
            frozen: None,
            taken: FxHashSet::default(),
            numbers: FxHashMap::default(),
        }
    }

    /// The same names for good, in a form that is cheap to copy. None may be frozen yet.
    pub fn frozen(&self) -> Names<'a> {
        Names {
            frozen: Some(Rc::new(self.taken.clone())),
            taken: FxHashSet::default(),
            ..self.clone()
        }
    }

    /// Keeps later names apart from this one.
    pub fn reserve(&mut self, name: &str) -> bool {
        let look = look(name);
        let is_frozen = self.frozen.as_ref().is_some_and(|it| it.contains(&look));
        !is_frozen && self.taken.insert(look) && !self.words.contains(name)
    }

    /// Lets numbers be used again.
    pub fn count_anew(&mut self) {
        self.numbers.clear();
    }

    /// A name that looks like no other in use: the label, or else one with a number. The label
    /// has been through [`disarm`].
    pub fn bind(&mut self, label: &str) -> String {
        let word = label.trim_end_matches('\'');
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let mut name = match word[stem.len()..].strip_prefix('_') {
            Some(index) if index.parse::<u64>().is_ok() => {
                format!("{stem}{}{}", low(index), &label[word.len()..])
            }
            _ => label.to_owned(),
        };
        while !self.reserve(&name) {
            let number = self.numbers.entry(stem.to_owned()).or_default();
            *number += 1;
            name = format!("{stem}{}", low(&number.to_string()));
        }
        name
    }

    /// Ends the scope of a name.
    pub fn release(&mut self, name: &str) {
        self.taken.remove(&look(name));
    }
}

/// Replaces a label that could pass for anything but a variable.
pub(super) fn disarm(label: &mut String) {
    if !is_harmless(label) {
        *label = "v".into();
    }
}

/// Whether the name of a user's definition can stand in a proof. It comes from the user's own text,
/// so it only has to differ from an abbreviation.
pub(super) fn is_fit_to_define(name: &str) -> bool {
    let is_numbered = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    name.chars()
        .all(|c| c.is_alphanumeric() || "_'".contains(c))
        && !name.split('ψ').skip(1).any(is_numbered)
}

fn is_harmless(label: &str) -> bool {
    let word = label.trim_end_matches('\'');
    let is_letter = |c: char| c.is_ascii_alphabetic() || GREEK.contains(c);
    let is_word = |known: &str| known.eq_ignore_ascii_case(word);
    label.len() <= LONGEST
        && word.starts_with(is_letter)
        && (word.chars()).all(|c| is_letter(c) || c.is_ascii_digit() || c == '_')
        && (word.len() == 1 || is_plain_name(label) && !WORDS.split(' ').any(is_word))
}

/// Digits as a subscript.
fn low(digits: &str) -> String {
    let low = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    digits.bytes().filter_map(low).collect()
}

/// The same for names that a reader could confuse, such as `x1`, `x_1`, `x₁` and `xl`.
fn look(name: &str) -> String {
    let level = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8),
        _ => c,
    };
    let letter = |c: char| match level(c) {
        '1' | 'I' => 'l',
        '0' => 'O',
        c => c,
    };
    name.chars().filter(|&c| c != '_').map(letter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bound(labels: &[&str]) -> String {
        let words = BTreeSet::new();
        let mut names = Names::new(&words);
        let mut labels = Vec::from_iter(labels.iter().map(|label| label.to_string()));
        labels.iter_mut().for_each(disarm);
        Vec::from_iter(labels.iter().map(|label| names.bind(label))).join(" ")
    }

    #[test]
    fn ordinary_labels_are_kept() {
        assert_eq!(bound(&["x", "y'", "A2", "α", "u_10"]), "x y' A2 α u₁₀");
    }

    #[test]
    fn names_that_look_alike_are_numbered() {
        let labels = ["x", "x1", "x", "x_2", "l", "I"];
        assert_eq!(bound(&labels), "x x1 x₂ x₃ l I₁");
    }

    #[test]
    fn a_label_that_could_pass_for_something_else_is_replaced() {
        let long = "x".repeat(17);
        let signs = ["", "x ∈ y", "∅", "ε", "ψ3", "1", "<b>", "a\nb", "x\u{202e}"];
        let words = ["\u{445}", "notin", "true", "Contradiction", &long];
        for label in signs.into_iter().chain(words) {
            assert_eq!(bound(&[label]), "v", "{label:?}");
        }
    }
}
