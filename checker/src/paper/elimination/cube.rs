//! Conjunctions in the language of one [`Form`], and how a case becomes one.

use super::Form;
use super::counting::{overflow, without_lists};
use crate::Formula;
use crate::export::{Expr, Relation};
use crate::formula::Junction;
use crate::paper::defining_formula::{Fact, Negation, Pattern, Steps, Variables};
use crate::paper::{Set, Sets};

/// Matching a sample only saves a question to the solver, so it is not worth more than this.
const STEPS: usize = 20_000;

/// A claim about the free variables, or its negation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Conjunct {
    pub holds: bool,
    pub claim: Claim,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Pattern(Pattern),
    /// The variable `outer` is the variable `inner`, or else ∅, inside so many braces.
    Chain {
        outer: usize,
        inner: Option<usize>,
        braces: usize,
    },
}

impl Conjunct {
    /// A negative atom is kept as the negation of a positive one, so that equal claims look equal.
    pub fn new(holds: bool, mut pattern: Pattern) -> Conjunct {
        let mut flipped = false;
        if let [Fact::Member { holds, .. } | Fact::Equal { holds, .. }] = &mut pattern.facts[..] {
            flipped = !std::mem::replace(holds, true);
        }
        Conjunct {
            holds: holds != flipped,
            claim: Claim::Pattern(pattern),
        }
    }

    pub fn surely_holds(&self, sets: &Sets, tuple: &[Set]) -> bool {
        self.claim_is(self.holds, sets, tuple)
    }

    pub fn surely_fails(&self, sets: &Sets, tuple: &[Set]) -> bool {
        self.claim_is(!self.holds, sets, tuple)
    }

    fn claim_is(&self, truth: bool, sets: &Sets, tuple: &[Set]) -> bool {
        match self.claim {
            Claim::Pattern(ref pattern) => {
                let found = pattern.find(sets, tuple, &mut Steps(STEPS));
                found.is_ok_and(|values| values.is_some() == truth)
            }
            Claim::Chain {
                outer,
                inner,
                braces,
            } => {
                let core = inner.map_or(0, |inner| sets.height(tuple[inner]) as usize);
                (sets.height(tuple[outer]) as usize == core + braces) == truth
            }
        }
    }

    /// The tree, in brackets if it is an `operand` and needs them.
    pub fn tree(&self, operand: bool, negation: Negation, variables: &Variables) -> Expr {
        match self.claim {
            Claim::Pattern(ref pattern) => {
                let tree = pattern.tree(self.holds, negation, variables);
                let is_tight = pattern.is_atom() || (!self.holds && negation == Negation::Outside);
                match tree {
                    _ if operand && !is_tight => tree.in_brackets(),
                    // Only a phrase's own operands get lines of their own.
                    _ => Expr::junction(Junction::And, vec![tree]),
                }
            }
            Claim::Chain {
                outer,
                inner,
                braces,
            } => {
                let variable = |place: usize| Expr::Variable(variables.free[place]);
                let core = inner.map_or(Expr::Set(Vec::new()), variable);
                let tower = (0..braces).fold(core, |term, _| Expr::Set(vec![term]));
                Expr::relation(Relation::Equal, variable(outer), tower).negated_if(!self.holds)
            }
        }
    }
}

fn tree(cube: &[Conjunct], names: &[String]) -> Expr {
    let variables = Variables::new(names);
    let conjuncts = cube
        .iter()
        .map(|it| it.tree(true, Negation::Outside, &variables));
    Expr::junction(Junction::And, conjuncts.collect())
}

pub(super) fn write(cube: &[Conjunct], variables: &[String]) -> String {
    tree(cube, variables).stated_text(variables)
}

pub(super) fn formula(cube: &[Conjunct], variables: &[String]) -> Formula {
    tree(cube, variables).stated_formula(variables)
}

/// Conjuncts that are equivalent to `case`. In the Boolean form they only imply it.
pub(super) fn express(case: &Pattern, form: Form) -> Vec<Conjunct> {
    let positive = |pattern: &Pattern| {
        pattern
            .components()
            .into_iter()
            .map(|part| Conjunct::new(true, part))
            .collect()
    };
    match form {
        Form::Exists | Form::Forall => positive(case),
        Form::Free => equations(case),
        Form::Boolean => {
            let mut cube: Vec<Conjunct> = positive(&Pattern::new(case.free, &without_lists(case)));
            let lists = case.facts.iter().filter(|fact| fact.is_list());
            cube.extend(lists.map(|list| Conjunct::new(false, overflow(case, list))));
            cube
        }
    }
}

/// At k = 1 each node is a free variable with some braces taken off.
fn equations(case: &Pattern) -> Vec<Conjunct> {
    let mut places: Vec<(usize, usize)> = (0..case.free).map(|variable| (variable, 0)).collect();
    for &parent in &case.parents {
        places.push((places[parent].0, places[parent].1 + 1));
    }
    let mut cube = Vec::new();
    let mut add = |holds, outer, inner, braces| {
        let conjunct = Conjunct {
            holds,
            claim: Claim::Chain {
                outer,
                inner,
                braces,
            },
        };
        if inner != Some(outer) && !cube.contains(&conjunct) {
            cube.push(conjunct);
        }
    };
    // How many braces each variable is known to have.
    let mut known = vec![0; case.free];
    for fact in &case.facts {
        let (holds, a, b) = match *fact {
            Fact::Member { holds, member, set } => {
                (holds, places[member], (places[set].0, places[set].1 + 1))
            }
            Fact::Equal { holds, nodes } => (holds, places[nodes[0]], places[nodes[1]]),
            Fact::Lists { set, ref members } => {
                if members.is_empty() {
                    add(true, places[set].0, None, places[set].1);
                    known[places[set].0] = places[set].1;
                }
                continue;
            }
        };
        let (outer, inner) = if (a.1, b.0) > (b.1, a.0) {
            (a, b)
        } else {
            (b, a)
        };
        add(holds, outer.0, Some(inner.0), outer.1 - inner.1);
        if holds && outer.0 != inner.0 {
            known[outer.0] = known[outer.0].max(outer.1 - inner.1);
        }
    }
    for &(variable, depth) in places
        .iter()
        .filter(|&&(variable, depth)| depth > known[variable])
    {
        add(false, variable, None, depth - 1);
    }
    cube
}
