//! Writes a pattern in the input language.

use super::{Fact, Pattern};

/// How to write a pattern that fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::paper) enum Negation {
    /// `~(exists …)`.
    Outside,
    /// `forall …`, with the opposite facts.
    Inside,
}

/// The free variables `x0`, `x1`, … of a formula about a tuple.
pub(in crate::paper) fn tuple_variables(length: usize) -> Vec<String> {
    (0..length).map(|place| format!("x{place}")).collect()
}

impl Pattern {
    /// Whether the pattern is written as one atom.
    pub fn is_atom(&self) -> bool {
        self.parents.is_empty() && self.unlisted().count() <= 1
    }

    /// The formula that says that the pattern holds, or fails. It may need brackets around it.
    pub fn write(&self, holds: bool, negation: Negation, free: &[String]) -> String {
        if !holds && negation == Negation::Outside && !self.is_atom() {
            return format!("~({})", self.write(true, negation, free));
        }
        let (quantifier, connective, unit) = match holds {
            true => ("exists", " & ", "true"),
            false => ("forall", " | ", "false"),
        };
        let names = self.variables(free);
        let mut facts = self
            .unlisted()
            .filter(|fact| !self.is_bound(fact))
            .peekable();
        let mut text = String::new();
        let mut joint = "";
        for node in 0..self.len() {
            if let Some(parent) = self.parent(node) {
                text += &format!("{joint}{quantifier} {} in {}. ", names[node], names[parent]);
                joint = "";
            }
            while let Some(fact) = facts.next_if(|fact| fact.last_node() == node) {
                text += joint;
                text += &fact.write(holds, &names);
                joint = connective;
            }
        }
        text + if joint.is_empty() { unit } else { "" }
    }

    /// Whether a quantifier says `fact` already.
    pub(super) fn is_bound(&self, fact: &Fact) -> bool {
        matches!(*fact, Fact::Member { holds: true, member, set } if self.parent(member) == Some(set))
    }

    /// The free variables, then names for the bound ones that differ from them.
    fn variables(&self, free: &[String]) -> Vec<String> {
        let letters = ["u", "v", "w"].map(String::from);
        let few = letters.into_iter().filter(|_| self.parents.len() <= 3);
        let names = few.chain((1..).map(|number| format!("u{number}")));
        let bound = names
            .filter(|name| !free.contains(name))
            .take(self.parents.len());
        free.iter().cloned().chain(bound).collect()
    }
}
