//! States a pattern as a formula.

use super::{Fact, Pattern};
use crate::export::Expr;
use crate::formula::{Junction, Quantifier, Var};

/// How to write a pattern that fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::paper) enum Negation {
    /// `~(exists …)`.
    Outside,
    /// `forall …`, with the opposite facts.
    Inside,
}

/// The names in scope, and those of them that the first nodes of a pattern stand for.
#[derive(Clone)]
pub(in crate::paper) struct Variables {
    pub names: Vec<String>,
    pub free: Vec<Var>,
}

impl Variables {
    pub fn new(names: &[String]) -> Variables {
        Variables {
            names: names.to_vec(),
            free: (0..names.len() as u32).map(Var).collect(),
        }
    }
}

/// Those with which something is said to hold, or to fail.
pub(in crate::paper) fn operators(holds: bool) -> (Quantifier, Junction) {
    match holds {
        true => (Quantifier::Exists, Junction::And),
        false => (Quantifier::Forall, Junction::Or),
    }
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

    /// The text that says that the pattern holds.
    pub fn write(&self, free: &[String]) -> String {
        (self.tree(true, Negation::Outside, &Variables::new(free))).stated_text(free)
    }

    /// The formula that says that the pattern holds, or fails. It may need brackets around it.
    pub fn tree(&self, holds: bool, negation: Negation, variables: &Variables) -> Expr {
        if !holds && negation == Negation::Outside && !self.is_atom() {
            return (self.tree(true, negation, variables).in_brackets()).negated_if(true);
        }
        let (quantifier, junction) = operators(holds);
        let names = self.bound_names(&variables.names);
        let bound = (variables.names.len()..).map(|place| Var(place as u32));
        let nodes = Vec::from_iter(
            variables
                .free
                .iter()
                .copied()
                .chain(bound.take(names.len())),
        );
        let mut facts = Vec::from_iter(self.unlisted().filter(|fact| !self.is_bound(fact)));
        // The operands from the last on, each fact just after its last node's quantifier.
        let mut operands = Vec::new();
        let joined = |mut operands: Vec<Expr>| {
            operands.reverse();
            Expr::junction(junction, operands)
        };
        for node in (0..self.len()).rev() {
            while let Some(fact) = facts.pop_if(|fact| fact.last_node() == node) {
                operands.push(fact.tree(holds, &nodes));
            }
            if let Some(parent) = self.parent(node) {
                let variable = (nodes[node], names[node - self.free].as_str());
                operands = vec![Expr::bounded(
                    quantifier,
                    variable,
                    nodes[parent],
                    joined(operands),
                )];
            }
        }
        joined(operands)
    }

    /// Whether a quantifier says `fact` already.
    fn is_bound(&self, fact: &Fact) -> bool {
        matches!(*fact, Fact::Member { holds: true, member, set } if self.parent(member) == Some(set))
    }

    /// Names for the bound variables that differ from those in scope.
    fn bound_names(&self, taken: &[String]) -> Vec<String> {
        let letters = ["u", "v", "w"].map(String::from);
        let few = letters.into_iter().filter(|_| self.parents.len() <= 3);
        let names = few.chain((1..).map(|number| format!("u{number}")));
        let names = names.filter(|name| !taken.contains(name));
        names.take(self.parents.len()).collect()
    }
}
