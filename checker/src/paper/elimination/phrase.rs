//! Boolean combinations of conjuncts, perhaps under bounded quantifiers.

use super::cube::{Claim, Conjunct};
use crate::stack;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Phrase {
    Conjunct(Conjunct),
    /// A conjunction if `all`, and otherwise a disjunction.
    Junction {
        all: bool,
        parts: Vec<Phrase>,
    },
    Iff(Box<[Phrase; 2]>),
    /// There are, or are not, such members of the variable `set`. Each has the existential `body`,
    /// in which it is one more variable.
    Members {
        holds: bool,
        set: usize,
        quota: Quota,
        body: Box<Phrase>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quota {
    /// So many different members.
    Different(usize),
    /// So many, perhaps with repeats, that are all the members.
    Listed(usize),
}

impl Quota {
    pub fn count(self) -> usize {
        let (Quota::Different(count) | Quota::Listed(count)) = self;
        count
    }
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
            Phrase::Members {
                holds,
                set,
                quota,
                body,
            } => Phrase::Members {
                holds: !holds,
                set,
                quota,
                body,
            },
        }
    }

    /// Whether every claim with a quantifier has this sign.
    pub fn has_only(&self, sign: bool) -> bool {
        stack::grow(|| match self {
            Phrase::Conjunct(Conjunct { holds, claim }) => {
                *holds == sign || !matches!(claim, Claim::Pattern(p) if !p.parents.is_empty())
            }
            Phrase::Junction { parts, .. } => parts.iter().all(|part| part.has_only(sign)),
            Phrase::Iff(sides) => {
                (sides.iter()).all(|side| side.has_only(true) && side.has_only(false))
            }
            Phrase::Members { holds, .. } => *holds == sign,
        })
    }

    /// About how many characters the text has. It can be far too long to write.
    pub fn size(&self) -> usize {
        let sum = |parts: &[Phrase]| {
            parts
                .iter()
                .map(Phrase::size)
                .fold(0, usize::saturating_add)
        };
        stack::grow(|| match self {
            Phrase::Conjunct(conjunct) => match &conjunct.claim {
                Claim::Pattern(pattern) => 10 * pattern.facts.len() + 6 * pattern.parents.len(),
                Claim::Chain { braces, .. } => 10 + 2 * braces,
            },
            Phrase::Junction { parts, .. } => sum(parts),
            Phrase::Iff(sides) => sum(&sides[..]),
            Phrase::Members { quota, body, .. } => {
                (quota.count()).saturating_mul(body.size().saturating_add(20))
            }
        })
    }
}
