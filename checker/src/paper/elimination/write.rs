//! States a phrase, as text and as a formula.

use super::phrase::{Phrase, Quota};
use crate::Formula;
use crate::export::Expr;
use crate::formula::{Junction, Var};
use crate::paper::defining_formula::{Fact, Negation, Variables, operators};
use crate::stack;

/// A longer formula gets a line for each outermost operand.
const LINE: usize = 100;

/// A result, and its text in the input language.
pub(super) struct Answer {
    pub text: String,
    pub formula: Formula,
}

impl Phrase {
    pub fn answer(&self, negation: Negation, variables: &[String]) -> Answer {
        let tree = self.tree(negation, &Variables::new(variables));
        Answer {
            text: lines(&tree, variables),
            formula: tree.stated_formula(variables),
        }
    }

    /// The bytes of its text.
    pub fn length(&self, variables: &[String]) -> usize {
        lines(
            &self.tree(Negation::Outside, &Variables::new(variables)),
            variables,
        )
        .len()
    }

    fn tree(&self, negation: Negation, variables: &Variables) -> Expr {
        let operand = |part: &Phrase| stack::grow(|| part.operand(negation, variables));
        match self {
            Phrase::Conjunct(conjunct) => conjunct.tree(false, negation, variables),
            Phrase::Junction { all, parts } => {
                Expr::junction(operators(*all).1, parts.iter().map(operand).collect())
            }
            Phrase::Iff(sides) => Expr::Iff(sides.each_ref().map(operand).into()),
            Phrase::Members {
                holds,
                set,
                quota,
                body,
            } => {
                let is_outside = !holds && negation == Negation::Outside;
                let tree = body.of_members(*holds || is_outside, *set, *quota, negation, variables);
                if is_outside {
                    tree.in_brackets().negated_if(true)
                } else {
                    tree
                }
            }
        }
    }

    /// The tree, in brackets if it needs them beside a connective.
    fn operand(&self, negation: Negation, variables: &Variables) -> Expr {
        match self {
            Phrase::Conjunct(conjunct) => conjunct.tree(true, negation, variables),
            Phrase::Members { holds: false, .. } if negation == Negation::Outside => {
                self.tree(negation, variables)
            }
            _ => self.tree(negation, variables).in_brackets(),
        }
    }

    /// That there are such members of a set, with ∃, or else the negation of that with ∀.
    fn of_members(
        &self,
        holds: bool,
        set: usize,
        quota: Quota,
        negation: Negation,
        variables: &Variables,
    ) -> Expr {
        let (quantifier, junction) = operators(holds);
        let letters = ('a'..='h').map(String::from);
        let names = letters.chain((1..).map(|number| format!("a{number}")));
        let names = names.filter(|name| !variables.names.contains(name));
        let names = Vec::from_iter(names.take(quota.count()));
        let (count, set, mut inner) = (names.len(), variables.free[set], variables.clone());
        let members = (inner.names.len()..).map(|place| Var(place as u32));
        let nodes = Vec::from_iter(members.take(count).chain([set]));
        inner.names.extend_from_slice(&names);

        let conjuncts = match if holds {
            self.clone()
        } else {
            self.clone().negated()
        } {
            Phrase::Junction { all, parts } if all == holds => parts,
            body => vec![body],
        };
        let mut rest = None;
        for (place, name) in names.iter().enumerate().rev() {
            let facts = match quota {
                Quota::Different(_) => {
                    Vec::from_iter((0..place).map(|other| Fact::equal(false, other, place)))
                }
                Quota::Listed(_) => {
                    Vec::from_iter((place + 1 == count).then(|| Fact::lists(count, 0..count)))
                }
            };
            let mut said = Vec::from_iter(facts.iter().map(|fact| fact.tree(holds, &nodes)));
            inner.free.push(nodes[place]);
            for (number, conjunct) in (1..).zip(&conjuncts) {
                // The quantifier reaches to the end, so the last operand may do so too.
                let is_last = (place + 1, number) == (count, conjuncts.len());
                let is_chain = matches!(conjunct, Phrase::Junction { .. } | Phrase::Iff(_));
                let is_bare = is_last && (!is_chain || (count, said.len()) == (1, 0));
                said.push(stack::grow(|| match is_bare {
                    true => conjunct.tree(negation, &inner),
                    false => conjunct.operand(negation, &inner),
                }));
            }
            inner.free.pop();
            said.extend(rest);
            let body = Expr::junction(junction, said);
            rest = Some(Expr::bounded(quantifier, (nodes[place], name), set, body));
        }
        rest.unwrap_or(Expr::Truth(holds))
    }
}

/// The text, on several lines if it is long.
fn lines(tree: &Expr, variables: &[String]) -> String {
    let line = tree.stated_text(variables);
    let (operands, sign) = match tree {
        _ if line.len() <= LINE => return line,
        Expr::Junction(Junction::And, parts) => (&parts[..], "\n& "),
        Expr::Junction(Junction::Or, parts) => (&parts[..], "\n| "),
        Expr::Iff(sides) => (&sides[..], "\n<-> "),
        _ => return line,
    };
    Vec::from_iter(operands.iter().map(|it| it.stated_text(variables))).join(sign)
}
