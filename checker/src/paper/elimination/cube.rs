//! Conjunctions in the language of one [`Form`], and how a case becomes one.

use super::Form;
use super::counting::{overflow, without_lists};
use crate::formula::{Builder, Draft, Formula, Quantifier, Var};
use crate::paper::defining_formula::{Fact, Negation, Pattern, Steps};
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

    fn draft(&self, builder: &mut Builder, variables: &[Var]) -> Draft {
        let claim = match self.claim {
            Claim::Pattern(ref pattern) => pattern.draft(builder, variables),
            Claim::Chain {
                outer,
                inner,
                braces,
            } => chain(
                builder,
                variables[outer],
                inner.map(|it| variables[it]),
                braces,
            ),
        };
        if self.holds {
            claim
        } else {
            builder.not(claim)
        }
    }

    /// The text, in brackets if it is an `operand` and needs them.
    pub fn write(&self, operand: bool, negation: Negation, variables: &[String]) -> String {
        match self.claim {
            Claim::Pattern(ref pattern) => {
                let text = pattern.write(self.holds, negation, variables);
                let is_tight = pattern.is_atom() || (!self.holds && negation == Negation::Outside);
                if operand && !is_tight {
                    format!("({text})")
                } else {
                    text
                }
            }
            Claim::Chain {
                outer,
                inner,
                braces,
            } => {
                let core = inner.map_or("{}", |inner| &variables[inner]);
                let [open, close] = ["{", "}"].map(|brace| brace.repeat(braces));
                let sign = if self.holds { "=" } else { "!=" };
                format!("{} {sign} {open}{core}{close}", variables[outer])
            }
        }
    }
}

pub(super) fn write(cube: &[Conjunct], variables: &[String]) -> String {
    let conjuncts = cube
        .iter()
        .map(|c| c.write(true, Negation::Outside, variables));
    conjuncts
        .reduce(|text, next| text + " & " + &next)
        .unwrap_or_else(|| "true".into())
}

/// The conjunction, for the solver.
pub(super) fn formula(cube: &[Conjunct], variables: &[String]) -> Formula {
    let mut builder = Builder::default();
    let variables = Vec::from_iter(variables.iter().map(|name| builder.named(name)));
    let conjuncts = Vec::from_iter(cube.iter().map(|it| it.draft(&mut builder, &variables)));
    let conjunction = builder.and(conjuncts);
    builder.finish(conjunction)
}

/// At k = 1, where a set with a member is its singleton.
fn chain(builder: &mut Builder, outer: Var, inner: Option<Var>, braces: usize) -> Draft {
    let mut links = vec![outer];
    links.extend((0..braces).map(|_| builder.fresh("u")));
    let mut draft = match inner {
        Some(inner) => Draft::equal(links[braces], inner),
        None => builder.set_of(links[braces], &[]),
    };
    for link in links.windows(2).rev() {
        let bound = Draft::member(link[1], link[0]);
        draft = builder.bounded(Quantifier::Exists, link[1], bound, draft);
    }
    draft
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
