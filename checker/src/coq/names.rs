//! Names for variables. Labels are untrusted, so a name always has one of two forms that no keyword
//! and no other name in the file has: one letter, or letters and an underscore. Digits, underscores
//! and primes may follow.

use rustc_hash::FxHashSet;

/// Longer labels are not used.
const LONGEST: usize = 16;

/// The names of one letter that the file gives a meaning to.
const RESERVED: [&str; 4] = ["k", "H", "M", "N"];

/// The variables in scope.
#[derive(Default)]
pub(super) struct Names {
    visible: FxHashSet<String>,
    /// It never goes back, so no number is tried twice.
    serial: usize,
}

impl Names {
    /// A name close to the label that hides no other.
    pub fn bind(&mut self, label: &str) -> String {
        let (letters, ending) = split(label).unwrap_or(("x", ""));
        let is_safe = letters.len() == 1 && !RESERVED.contains(&letters);
        let stem = format!("{letters}{}", if is_safe { "" } else { "_" });
        let mut name = format!("{stem}{ending}");
        while !self.visible.insert(name.clone()) {
            self.serial += 1;
            name = format!("{stem}{}", self.serial);
        }
        name
    }

    pub fn release(&mut self, names: &[String]) {
        for name in names {
            self.visible.remove(name);
        }
    }
}

/// The ASCII letters at the start, and the digits, underscores and primes that are all the rest.
fn split(label: &str) -> Option<(&str, &str)> {
    let letters = label.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == '\'');
    let is_word = !letters.is_empty() && letters.chars().all(|c| c.is_ascii_alphabetic());
    (is_word && label.len() <= LONGEST).then(|| label.split_at(letters.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_near_its_label_but_is_no_word_and_hides_nothing() {
        let mut names = Names::default();
        let mut bind = |labels: &[&str]| Vec::from_iter(labels.iter().map(|l| names.bind(l)));
        assert_eq!(bind(&["x", "x1", "x", "y'"]), ["x", "x1", "x2", "y'"]);
        assert_eq!(bind(&["k", "k_", "H", "M"]), ["k_", "k__", "H_", "M_"]);
        assert_eq!(bind(&["fun", "phi0", "fun"]), ["fun_", "phi_0", "fun_3"]);
        assert_eq!(bind(&["V_omega", "", "a *)"]), ["x4", "x5", "x6"]);
    }
}
