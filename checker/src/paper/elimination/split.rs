//! Takes a formula apart at a connective or at a bounded quantifier.

use crate::Formula;
use crate::paper::conjuncts::Search;
use hered_certs::{Part, Predicate, Shape};

/// A block is left whole if its table times its conjuncts, which each get a copy, is more than this.
const MOST_COPIED: usize = 50_000;

/// A formula, in terms of simpler ones.
pub(super) enum Split {
    /// A conjunction if `all`, and otherwise a disjunction.
    Junction {
        all: bool,
        parts: Vec<Formula>,
    },
    Iff([Formula; 2]),
    /// `∀member ∈ set body` if `all`, and otherwise the same with ∃.
    Members {
        all: bool,
        member: String,
        set: String,
        body: Formula,
    },
}

impl Split {
    /// `None` for an atom, and for a block whose variables have no bound and belong together.
    pub fn of(formula: &Formula) -> Option<Split> {
        let (shape, _) = root(formula)?;
        let parts = || {
            let scope = arguments(formula);
            let parts = shape.parts().iter();
            parts.map(move |part| operand(formula, part, &scope))
        };
        let pair = || <[Formula; 2]>::try_from(Vec::from_iter(parts())).ok();
        let junction = |all, parts| Split::Junction { all, parts };
        let (split, negated) = match shape {
            Shape::And(_) => (junction(true, parts().collect()), false),
            Shape::Or(_) => (junction(false, parts().collect()), false),
            Shape::Implies(_) => {
                let [premise, conclusion] = pair()?;
                (junction(false, vec![opposite(premise), conclusion]), false)
            }
            Shape::Iff(_) => (Split::Iff(pair()?), false),
            Shape::Forall(_) | Shape::Exists(_) => {
                let mut block = Existence::default();
                let universal = block.open(formula)?;
                (block.split()?, universal)
            }
        };
        Some(split.negated_if(negated != formula.root.negated))
    }

    fn negated_if(self, negated: bool) -> Split {
        match self {
            _ if !negated => self,
            Split::Junction { all, parts } => Split::Junction {
                all: !all,
                parts: parts.into_iter().map(opposite).collect(),
            },
            Split::Iff([left, right]) => Split::Iff([left, opposite(right)]),
            Split::Members {
                all,
                member,
                set,
                body,
            } => Split::Members {
                all: !all,
                member,
                set,
                body: opposite(body),
            },
        }
    }
}

/// `∃variables ⋀ conjuncts`.
#[derive(Default)]
struct Existence {
    variables: Vec<String>,
    conjuncts: Vec<Formula>,
    copied: usize,
}

impl Existence {
    /// Takes in the block at the root of `formula`, and the ∃ among its conjuncts. A universal block
    /// is taken in as its negation, and gives `true`.
    fn open(&mut self, formula: &Formula) -> Option<bool> {
        let Predicate::Formula(id) = formula.root.predicate else {
            return None;
        };
        let search = Search::of(&formula.table, &formula.table[id.0 as usize])?;
        let mut scope = arguments(formula);
        for _ in 1..search.ready.len() {
            let name = format!("#{}", self.variables.len());
            self.variables.push(name.clone());
            scope.push(name);
        }
        for part in search.ready.iter().flatten() {
            self.copied += formula.table.len() + scope.len();
            if self.copied > MOST_COPIED {
                return None;
            }
            let conjunct = operand(formula, part, &scope);
            match root(&conjunct) {
                Some((Shape::Exists(_), false) | (Shape::Forall(_), true)) => {
                    self.open(&conjunct)?;
                }
                _ => self.conjuncts.push(conjunct),
            }
        }
        Some(search.universal)
    }

    fn split(mut self) -> Option<Split> {
        let groups = self.groups();
        if groups.len() != 1 {
            let parts = groups.into_iter().map(|group| self.close(group)).collect();
            return Some(Split::Junction { all: true, parts });
        }
        if let Some(place) = self.conjuncts.iter().position(|c| self.is_bound(c)) {
            let [member, set] = arguments(&self.conjuncts.remove(place)).try_into().ok()?;
            self.variables.retain(|variable| *variable != member);
            return Some(Split::Members {
                all: false,
                member,
                set,
                body: self.close(self.conjuncts.clone()),
            });
        }
        let [only] = &self.conjuncts[..] else {
            return None;
        };
        if matches!(root(only)?.0, Shape::Forall(_) | Shape::Exists(_)) {
            return None;
        }
        let cases = match Split::of(only)? {
            Split::Junction { all: false, parts } => parts,
            Split::Iff(sides) => vec![
                Formula::and(sides.clone()),
                Formula::and(sides.map(opposite)),
            ],
            _ => return None,
        };
        let parts = cases.into_iter().map(|case| self.close(vec![case]));
        Some(Split::Junction {
            all: false,
            parts: parts.collect(),
        })
    }

    /// Whether `conjunct` says that one of the variables is in a set from outside the block.
    fn is_bound(&self, conjunct: &Formula) -> bool {
        let inside = |name: &String| self.variables.contains(name);
        (conjunct.root.predicate, conjunct.root.negated) == (Predicate::Member, false)
            && matches!(&arguments(conjunct)[..], [member, set] if inside(member) && !inside(set))
    }

    /// The conjuncts, in groups that share none of the variables.
    fn groups(&self) -> Vec<Vec<Formula>> {
        let mut groups: Vec<Vec<Formula>> = Vec::new();
        for conjunct in &self.conjuncts {
            let own = self.used_by(std::slice::from_ref(conjunct));
            let shares = |other: &Formula| other.free.iter().any(|name| own.contains(name));
            let linked = groups.extract_if(.., |group| group.iter().any(shares));
            let joined = linked.flatten().chain([conjunct.clone()]).collect();
            groups.push(joined);
        }
        groups
    }

    fn used_by(&self, conjuncts: &[Formula]) -> Vec<String> {
        let is_used = |name: &&String| conjuncts.iter().any(|c| c.free.contains(name));
        self.variables.iter().filter(is_used).cloned().collect()
    }

    fn close(&self, conjuncts: Vec<Formula>) -> Formula {
        match &self.used_by(&conjuncts)[..] {
            [] => Formula::and(conjuncts),
            used => Formula::exists(used, Formula::and(conjuncts)),
        }
    }
}

/// The negation. Unlike `!`, it cancels a negation that is there.
pub(super) fn opposite(mut formula: Formula) -> Formula {
    formula.root.negated ^= true;
    formula
}

/// The outermost operator of `formula`, and whether it is negated.
fn root(formula: &Formula) -> Option<(&Shape, bool)> {
    match formula.root.predicate {
        Predicate::Formula(id) => Some((&formula.table[id.0 as usize].shape, formula.root.negated)),
        _ => None,
    }
}

/// The names that the root of `formula` is applied to.
fn arguments(formula: &Formula) -> Vec<String> {
    let slots = formula.root.arguments.iter();
    Vec::from_iter(slots.map(|slot| formula.free[slot.0 as usize].clone()))
}

/// A part in the table of `formula`, by itself.
fn operand(formula: &Formula, part: &Part, scope: &[String]) -> Formula {
    let within = Formula {
        table: formula.table.clone(),
        root: part.clone(),
        free: scope.to_vec(),
    };
    within.at(scope)
}
