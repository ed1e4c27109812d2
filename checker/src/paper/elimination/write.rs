//! Writes a phrase in the input language.

use super::phrase::{Phrase, Quota};
use crate::paper::defining_formula::{Fact, Negation};
use crate::stack;

/// A longer formula gets a line for each outermost operand.
const LINE: usize = 100;

impl Phrase {
    /// The text, on several lines if it is long.
    pub fn lines(&self, negation: Negation, variables: &[String]) -> String {
        let writer = Writer {
            negation,
            variables: variables.to_vec(),
            taken: variables.to_vec(),
        };
        let (operands, sign) = writer.operands(self);
        let line = operands.join(&format!(" {sign} "));
        if line.len() <= LINE {
            line
        } else {
            operands.join(&format!("\n{sign} "))
        }
    }
}

#[derive(Clone)]
struct Writer {
    negation: Negation,
    variables: Vec<String>,
    /// The names in scope, which a quantifier should not hide.
    taken: Vec<String>,
}

impl Writer {
    /// The texts between which the outermost connective stands.
    fn operands(&self, phrase: &Phrase) -> (Vec<String>, &'static str) {
        let each = |parts: &[Phrase]| parts.iter().map(|part| self.operand(part)).collect();
        match phrase {
            Phrase::Conjunct(conjunct) => (
                vec![conjunct.write(false, self.negation, &self.variables)],
                "",
            ),
            Phrase::Junction { all, parts } if parts.is_empty() => (vec![all.to_string()], ""),
            Phrase::Junction { all, parts } => (each(parts), if *all { "&" } else { "|" }),
            Phrase::Iff(sides) => (each(&sides[..]), "<->"),
            &Phrase::Members {
                holds,
                set,
                quota,
                ref body,
            } => {
                let text = match (holds, self.negation) {
                    (false, Negation::Outside) => {
                        format!("~({})", self.members(true, set, quota, body))
                    }
                    _ => self.members(holds, set, quota, body),
                };
                (vec![text], "")
            }
        }
    }

    /// The text, in brackets if it needs them beside a connective.
    fn operand(&self, phrase: &Phrase) -> String {
        match phrase {
            Phrase::Conjunct(conjunct) => conjunct.write(true, self.negation, &self.variables),
            Phrase::Members { holds: false, .. } if self.negation == Negation::Outside => {
                self.line(phrase)
            }
            _ => format!("({})", self.line(phrase)),
        }
    }

    fn line(&self, phrase: &Phrase) -> String {
        let (operands, sign) = stack::grow(|| self.operands(phrase));
        operands.join(&format!(" {sign} "))
    }

    /// The members with ∃, or if they are not to exist, the negation of that with ∀.
    fn members(&self, holds: bool, set: usize, quota: Quota, body: &Phrase) -> String {
        let (quantifier, joint) = if holds {
            ("exists", " & ")
        } else {
            ("forall", " | ")
        };
        let letters = ('a'..='h').map(String::from);
        let names = letters.chain((1..).map(|number| format!("a{number}")));
        let mut names: Vec<String> = names
            .filter(|name| !self.taken.contains(name))
            .take(quota.count())
            .collect();
        let count = names.len();
        let mut inner = self.clone();
        inner.taken.extend_from_slice(&names);
        names.push(self.variables[set].clone());

        let body = if holds {
            body.clone()
        } else {
            body.clone().negated()
        };
        let conjuncts = match body {
            Phrase::Junction { all, parts } if all == holds => parts,
            _ => vec![body],
        };
        let (mut text, mut pending) = (String::new(), "");
        for (place, name) in names[..count].iter().enumerate() {
            let facts = match quota {
                Quota::Different(_) => {
                    Vec::from_iter((0..place).map(|other| Fact::equal(false, other, place)))
                }
                Quota::Listed(_) => {
                    Vec::from_iter((place + 1 == count).then(|| Fact::lists(count, 0..count)))
                }
            };
            inner.variables.push(name.clone());
            let facts = facts.iter().map(|fact| fact.write(holds, &names));
            let mut said: Vec<String> = facts.collect();
            for (number, conjunct) in (1..).zip(&conjuncts) {
                // The quantifier reaches to the end, so the last operand may do so too.
                let is_last = (place + 1, number) == (count, conjuncts.len());
                let is_chain = matches!(conjunct, Phrase::Junction { .. } | Phrase::Iff(_));
                said.push(
                    match is_last && (!is_chain || (count, said.len()) == (1, 0)) {
                        true => inner.line(conjunct),
                        false => inner.operand(conjunct),
                    },
                );
            }
            inner.variables.pop();
            text += &format!(
                "{pending}{quantifier} {name} in {}. {}",
                names[count],
                said.join(joint)
            );
            pending = if said.is_empty() { "" } else { joint };
        }
        if pending.is_empty() {
            text += &holds.to_string();
        }
        text
    }
}
