//! Boolean combinations of conjuncts, and their text.

use super::cube::Conjunct;
use crate::paper::defining_formula::Negation;
use crate::stack;

/// A longer formula gets a line for each outermost operand.
const LINE: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Phrase {
    Conjunct(Conjunct),
    /// A conjunction if `all`, and otherwise a disjunction.
    Junction {
        all: bool,
        parts: Vec<Phrase>,
    },
    Iff(Box<[Phrase; 2]>),
}

impl Phrase {
    /// A flat conjunction or disjunction, without repeats.
    pub fn junction(all: bool, operands: impl IntoIterator<Item = Phrase>) -> Phrase {
        let mut parts = Vec::new();
        for operand in operands {
            let more = match operand {
                Phrase::Junction { all: inner, parts } if inner == all => parts,
                Phrase::Junction { ref parts, .. } if parts.is_empty() => return operand,
                _ => vec![operand],
            };
            for part in more {
                if !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
        match parts.len() {
            1 => parts.remove(0),
            _ => Phrase::Junction { all, parts },
        }
    }

    /// The disjunction of the cubes, with conjuncts that several share written once.
    pub fn factored(mut cubes: Vec<Vec<Conjunct>>) -> Phrase {
        let mut cases = Vec::new();
        loop {
            let uses = |c: &&Conjunct| cubes.iter().filter(|cube| cube.contains(c)).count();
            let commonest = cubes.iter().flatten().rev().max_by_key(uses);
            let Some(common) = commonest.filter(|c| uses(c) > 1).cloned() else {
                break;
            };
            let mut with: Vec<_> = cubes
                .extract_if(.., |cube| cube.contains(&common))
                .collect();
            with.iter_mut()
                .for_each(|cube| cube.retain(|c| *c != common));
            let rest = stack::grow(|| Phrase::factored(with));
            cases.push(Phrase::junction(true, [Phrase::Conjunct(common), rest]));
        }
        let whole =
            |cube: Vec<Conjunct>| Phrase::junction(true, cube.into_iter().map(Phrase::Conjunct));
        Phrase::junction(false, cubes.into_iter().map(whole).chain(cases))
    }

    pub fn negated(self) -> Phrase {
        match self {
            Phrase::Conjunct(Conjunct { holds, claim }) => Phrase::Conjunct(Conjunct {
                holds: !holds,
                claim,
            }),
            Phrase::Junction { all, parts } => Phrase::Junction {
                all: !all,
                parts: stack::grow(|| parts.into_iter().map(Phrase::negated).collect()),
            },
            Phrase::Iff(sides) => {
                let [left, right] = *sides;
                Phrase::Iff([left, stack::grow(|| right.negated())].into())
            }
        }
    }

    /// The text, on several lines if it is long.
    pub fn lines(&self, negation: Negation, variables: &[String]) -> String {
        let (operands, sign) = self.operands(negation, variables);
        let line = operands.join(&format!(" {sign} "));
        if line.len() <= LINE {
            line
        } else {
            operands.join(&format!("\n{sign} "))
        }
    }

    /// The texts between which the outermost connective stands.
    fn operands(&self, negation: Negation, variables: &[String]) -> (Vec<String>, &'static str) {
        let operand = |part: &Phrase| match part {
            Phrase::Conjunct(conjunct) => conjunct.write(true, negation, variables),
            _ => {
                let (operands, sign) = stack::grow(|| part.operands(negation, variables));
                format!("({})", operands.join(&format!(" {sign} ")))
            }
        };
        match self {
            Phrase::Conjunct(conjunct) => (vec![conjunct.write(false, negation, variables)], ""),
            Phrase::Junction { all, parts } if parts.is_empty() => (vec![all.to_string()], ""),
            Phrase::Junction { all, parts } => (
                parts.iter().map(operand).collect(),
                if *all { "&" } else { "|" },
            ),
            Phrase::Iff(sides) => (sides.iter().map(operand).collect(), "<->"),
        }
    }
}
