//! Names for printed variables. Labels come from the file and are not checked, so one is used only
//! if it can neither pass for anything but a variable nor hide another variable.

use std::collections::BTreeSet;

/// Bounds the text that one use of a variable can cause.
const LONGEST: usize = 16;

/// Words that a person or a reader of the language takes for something else, in any letter case.
const KEYWORDS: &str = "and def exists false forall iff implies in not notin or true xor \
    all each every ex exist some for no such that there unique neq empty emptyset varnothing \
    bigcap bigcup biginter bigunion cap cup inter intersect intersection sinter sunion union \
    notsubseteq nsubseteq subset subseteq subsetneq notsupseteq nsupseteq superset supset \
    supseteq supsetneq minus setminus pow powerset digest range rejected verified";

/// The names that are in scope.
#[derive(Default)]
pub(crate) struct Names {
    taken: BTreeSet<String>,
    /// It never goes back, so no name is tried and found taken more than once.
    generated: u64,
}

impl Names {
    /// A name that differs from all in scope: the label, or else `v1`, `v2` and so on.
    pub fn bind(&mut self, label: &str) -> String {
        if is_plain(label) && self.taken.insert(label.into()) {
            return label.into();
        }
        loop {
            self.generated = self.generated.saturating_add(1);
            let name = format!("v{}", self.generated);
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    pub fn unbind(&mut self, names: &[String]) {
        for name in names {
            self.taken.remove(name);
        }
    }
}

/// The variables of a block. Commas keep words from making a phrase, as in `exists distinct x y`.
pub(crate) fn list(names: &[String]) -> String {
    let is_word = |name: &String| name.chars().nth(1).is_some_and(char::is_alphabetic);
    names.join(if names.iter().any(is_word) { ", " } else { " " })
}

/// ASCII letters, then digits and underscores, then primes. Definitions are named `phi` and a number.
fn is_plain(label: &str) -> bool {
    let word = label.trim_end_matches('\'');
    let word = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let mut reserved = KEYWORDS.split(' ').chain(["phi", ""]);
    label.len() <= LONGEST
        && word.chars().all(|c| c.is_ascii_alphabetic())
        && !reserved.any(|keyword| keyword.eq_ignore_ascii_case(word))
}
