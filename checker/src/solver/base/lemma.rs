//! Lemmas: partial tc-structures that force a block's truth value.

use super::index::index_types;
use super::literal::{Literal, Tuple};
use super::universe::{Universe, Value};
use hered_certs::{FormulaId, Node, StepId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LemmaId(pub u32);

/// Names a formula's truth value at some sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AnswerId(pub u32);

/// Names a step about arbitrary sets that is known before the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TheoremId(pub u32);
index_types!(LemmaId, AnswerId, TheoremId);

/// What a step can reuse. The proof of each cites lesser ones only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Citation {
    Theorem(TheoremId),
    Lemma(LemmaId),
}

/// How a search repairs claims. No way wins everywhere, so they take turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    /// By witnesses and instances, in a structure kept small. This finds proofs by pure logic.
    Logical,
    /// By lemmas, in a structure kept generic. This finds proofs by cases on the members of sets.
    Structural,
    /// By matching, and as the logical style only when no match is left. This finds the proofs of a
    /// textbook. It is used for the outermost blocks only.
    Deductive,
}

/// Names a search: each block has at most one of each style.
pub type SearchId = (FormulaId, Style);

/// "Wherever the premises hold, the block has this truth value."
///
/// Its variables are the block's parameters and then their descendants under ∈. So the premises
/// are a bounded existential formula, and matching only walks down from the parameters.
pub struct Lemma {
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
pub enum Source {
    /// The block has no witness: a step of its search, with the node of each variable.
    Refutation {
        style: Style,
        step: StepId,
        nodes: Vec<Node>,
    },
    /// The block has no witness, as it counts more sets than there are. The proof is made on demand.
    Pigeonhole,
    /// The block has a witness. Most such lemmas never reach the certificate, so the proof is
    /// not kept: projecting the same answer from the answers before `known` gives it again.
    Projection {
        answer: AnswerId,
        known: AnswerId,
        recipe: Recipe,
    },
}

/// How a witness is built from a lemma's variables.
pub struct Recipe {
    /// Each refers to earlier ones only.
    pub terms: Vec<Term>,
    /// The term of each bound variable.
    pub witness: Vec<u32>,
}

pub enum Term {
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
