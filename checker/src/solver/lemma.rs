//! Lemmas: partial tc-structures that force a block's truth value.

use super::formulas::{Formulas, Literal, Tuple};
use super::oracle::AnswerId;
use super::proof::Derivation;
use super::search::Style;
use super::universe::{Universe, Value};
use hered_certs::{Fact, FormulaId, Node, Predicate, StepId};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct LemmaId(pub u32);

/// "Wherever the premises hold, the block has this truth value."
///
/// Its variables are the block's parameters and then their descendants under ∈. So the premises
/// are a bounded existential formula, and matching only walks down from the parameters.
pub(super) struct Lemma {
    pub block: FormulaId,
    pub truth: bool,
    pub arity: usize,
    /// For each variable after the parameters, an earlier one that a premise puts it in.
    pub parents: Vec<u32>,
    /// Facts on members and equality in order of their last variable, then claims by cost.
    pub premises: Vec<Literal>,
    pub source: Source,
}

/// Where a lemma's proof is found.
pub(super) enum Source {
    /// The block has no witness: a step of its search, with the node of each variable.
    Refutation {
        style: Style,
        step: StepId,
        nodes: Vec<Node>,
    },
    /// The block has no witness, as it counts more sets than there are. The proof is made on demand.
    Pigeonhole,
    /// The block has a witness. Most such lemmas never reach the certificate, so the proof is
    /// not kept: projecting the same answer from the first `known` answers gives it again.
    Projection {
        answer: AnswerId,
        known: usize,
        recipe: Recipe,
    },
}

/// How a witness is built from a lemma's variables.
pub(super) struct Recipe {
    /// Each refers to earlier ones only.
    pub terms: Vec<Term>,
    /// The term of each bound variable.
    pub witness: Vec<u32>,
}

pub(super) enum Term {
    Variable(u32),
    /// The set of these terms, and of one generic set if it is `loose`.
    Set {
        members: Tuple<u32>,
        loose: bool,
    },
}

impl Recipe {
    /// Whether it needs a generic set.
    pub fn is_loose(&self) -> bool {
        let is_loose = |term: &Term| matches!(term, Term::Set { loose: true, .. });
        self.terms.iter().any(is_loose)
    }

    /// The witness as places among the first `arity` variables, if it consists of such.
    pub fn parameters(&self, arity: usize) -> Option<Tuple<u32>> {
        let parameter = |&term: &u32| match self.terms[term as usize] {
            Term::Variable(variable) if (variable as usize) < arity => Some(variable),
            _ => None,
        };
        self.witness.iter().map(parameter).collect()
    }

    pub fn witness_without_generics(&self, image: &[Value], universe: &mut Universe) -> Vec<Value> {
        let mut values = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            values.push(match term {
                Term::Variable(variable) => image[*variable as usize],
                Term::Set { members, .. } => {
                    universe.set(members.iter().map(|&term| values[term as usize]).collect())
                }
            });
        }
        self.witness
            .iter()
            .map(|&term| values[term as usize])
            .collect()
    }
}

/// Facts about outer nodes, put into the form of a lemma's premises.
pub(super) struct Outline {
    /// The node of each variable.
    pub nodes: Vec<Node>,
    pub parents: Vec<u32>,
    pub premises: Vec<Literal>,
    /// The premises as facts about `nodes`.
    pub facts: Vec<Fact>,
}

impl Outline {
    /// The first `arity` nodes are the parameters. Every other outer node has an earlier parent.
    pub fn new(
        mut facts: Vec<Fact>,
        arity: usize,
        parent_of: impl Fn(Node) -> Option<Node>,
        terms: &mut Derivation,
        formulas: &Formulas,
    ) -> Outline {
        let mut pending: Vec<_> = facts
            .iter()
            .flat_map(|fact| terms.atom(fact.atom()).1)
            .copied()
            .collect();
        let mut descendants = BTreeMap::new();
        while let Some(node) = pending.pop() {
            if let Some(parent) = parent_of(node)
                && descendants.insert(node, parent).is_none()
            {
                facts.push(terms.member(node, parent));
                pending.push(parent);
            }
        }
        let nodes: Vec<_> = (0..arity as u32)
            .map(Node)
            .chain(descendants.keys().copied())
            .collect();
        let variable = |node: &Node| nodes.partition_point(|other| other < node) as u32;
        facts.sort_by_cached_key(|&fact| match terms.atom(fact.atom()) {
            (claim @ Predicate::Formula(_), _) => (true, formulas.cost(claim), fact),
            (_, nodes) => (
                false,
                nodes.iter().map(|node| node.0).max().unwrap_or(0),
                fact,
            ),
        });
        facts.dedup();
        let premise = |fact: &Fact| {
            let (predicate, nodes) = terms.atom(fact.atom());
            Literal {
                holds: fact.holds(),
                predicate,
                variables: nodes.iter().map(variable).collect(),
            }
        };
        let premises = facts.iter().map(premise).collect();
        let parents = descendants.values().map(variable).collect();
        Outline {
            nodes,
            parents,
            premises,
            facts,
        }
    }
}

/// Enumerates the values of a lemma's variables that satisfy its premises other than claims.
pub(super) struct Matches<'a> {
    lemma: &'a Lemma,
    /// The values chosen so far.
    pub image: Vec<Value>,
    /// For each variable being chosen, the next member to try and its first unchecked premise.
    choices: Vec<(usize, usize)>,
    started: bool,
    /// Symmetric premises can fail in factorially many ways, and a miss only costs a search.
    tries_left: usize,
}

impl<'a> Matches<'a> {
    pub fn new(lemma: &'a Lemma, parameters: &[Value]) -> Matches<'a> {
        let tries_left = 64 + 8 * lemma.parents.len();
        Matches {
            lemma,
            image: parameters.to_vec(),
            choices: Vec::new(),
            started: false,
            tries_left,
        }
    }

    /// Moves `image` to the next match, and returns the claims that are still to be checked.
    pub fn next(&mut self, universe: &mut Universe) -> Option<&'a [Literal]> {
        let mut checked = if self.started {
            None
        } else {
            self.check(0, universe)
        };
        self.started = true;
        loop {
            if let Some(checked) = checked {
                if self.choices.len() == self.lemma.parents.len() {
                    return Some(&self.lemma.premises[checked..]);
                }
                self.choices.push((0, checked));
            }
            self.tries_left = self.tries_left.checked_sub(1)?;
            let depth = self.choices.len().checked_sub(1)?;
            let (next, first) = self.choices[depth];
            self.image.truncate(self.lemma.arity + depth);
            let parent = self.image[self.lemma.parents[depth] as usize];
            checked = if let Some(&member) = universe.members(parent).get(next) {
                self.choices[depth].0 += 1;
                self.image.push(member);
                self.check(first, universe)
            } else {
                self.choices.pop();
                None
            };
        }
    }

    /// Checks the premises from `first` on whose variables have values. Returns where it stopped.
    fn check(&self, first: usize, universe: &mut Universe) -> Option<usize> {
        let ready = |premise: &&Literal| {
            !matches!(premise.predicate, Predicate::Formula(_))
                && premise
                    .variables
                    .iter()
                    .all(|&v| (v as usize) < self.image.len())
        };
        let mut checked = first;
        for premise in self.lemma.premises[first..].iter().take_while(ready) {
            if universe.primitive(premise.predicate, &premise.at(&self.image))? != premise.holds {
                return None;
            }
            checked += 1;
        }
        Some(checked)
    }
}
