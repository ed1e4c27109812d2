//! Names for bound variables, close to their labels, that hide no other name.

use rustc_hash::FxHashSet;

use crate::formula::Var;
use crate::read::greek_letters;

/// Labels that are longer are cut.
const LONGEST: usize = 40;

/// Makes a label a legal name of some format.
pub(super) type Spell = fn(&str) -> String;

/// The variables in scope, innermost last.
pub(super) struct Names {
    spell: Spell,
    names: Vec<String>,
    visible: FxHashSet<String>,
    /// Definitions are called by this and a number.
    pub definition_prefix: String,
    serial: usize,
}

impl Names {
    /// Starts with the free variables, which keep their names.
    pub fn new(spell: Spell, free: &[String]) -> Names {
        let mut prefix = "p".to_owned();
        while free.iter().any(|name| is_numbered(name, &prefix)) {
            prefix.push('p');
        }
        Names {
            spell,
            names: free.to_vec(),
            visible: free.iter().cloned().collect(),
            definition_prefix: prefix,
            serial: 3,
        }
    }

    /// Keeps later names apart from a word.
    pub fn reserve(&mut self, word: &str) {
        self.visible.insert(word.to_owned());
    }

    pub fn get(&self, var: Var) -> &str {
        &self.names[var.0 as usize]
    }

    pub fn bind(&mut self, label: &str) -> Var {
        let base = (self.spell)(&format!("{label:.LONGEST$}"));
        let stem = base.split(['\'', '_']).next().unwrap_or_default();
        let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit());
        let low = base.contains('_') || !base.is_ascii() || stem == self.definition_prefix;
        let numbered = |number| format!("{stem}{}{number}", if low { "_" } else { "" });
        let is_free = |name: &String| {
            !self.visible.contains(name) && !is_numbered(name, &self.definition_prefix)
        };
        // Past a few small numbers the count never goes back, so deep nesting stays linear.
        let serials = std::iter::repeat_with(|| {
            self.serial += 1;
            self.serial
        });
        let numbers = (1..=3).chain(serials).map(numbered);
        let name = std::iter::once(base.clone()).chain(numbers).find(is_free);
        let name = name.expect("only finitely many names are taken");
        self.visible.insert(name.clone());
        self.names.push(name);
        Var(self.names.len() as u32 - 1)
    }

    /// Ends the scope of the innermost variables.
    pub fn release(&mut self, count: usize) {
        for name in self.names.drain(self.names.len() - count..) {
            self.visible.remove(&name);
        }
    }
}

fn is_numbered(name: &str, prefix: &str) -> bool {
    let number = name
        .strip_prefix(prefix)
        .filter(|number| !number.is_empty());
    number.is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
}

/// A label's ASCII letters, digits and underscores, with Greek letters spelt out, from a letter on.
pub(super) fn alphanumeric(label: &str) -> String {
    let mut name = String::new();
    for character in label.chars() {
        if character.is_ascii_alphanumeric() || character == '_' {
            name.push(character);
        } else if !character.is_ascii() {
            name.extend(greek_name(character));
        }
    }
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name.insert(0, 'x');
    }
    name
}

pub(super) fn greek_name(letter: char) -> Option<&'static str> {
    let (_, name) = greek_letters().find(|&(known, _)| known == letter)?;
    Some(name)
}
