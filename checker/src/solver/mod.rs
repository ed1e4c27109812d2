//! Decides a statement and writes its certificate. `docs/solver.md` explains the method.
//!
//! The `oracle` evaluates `formulas` at sets of the `universe`. For a block of quantifiers it runs
//! that block's `search`. A search that fails yields a `lemma` directly; one that succeeds yields
//! a witness, and `projection` makes the lemma. `proof` collects the steps that the verdict needs.
//! Two shapes of formula get more than that: `definitions` of sets, and blocks for `counting` them.

mod counting;
mod definitions;
mod formulas;
mod interner;
mod lemma;
mod oracle;
mod projection;
mod proof;
mod search;
mod universe;

use formulas::{Formulas, Kind, Literal};
use hered_certs::{Certificate, Predicate, Statement};
use oracle::Oracle;
use projection::Projection;

/// How much the solver has done so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    pub steps: u64,
    pub lemmas: u64,
    /// An estimate of its memory.
    pub bytes: u64,
}

/// The caller stopped the solver.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interrupted;

/// Called every millisecond or so, in every phase. An error stops the solver.
pub(crate) type Poll<'a> = &'a mut dyn FnMut(Effort) -> Result<(), Interrupted>;

pub(crate) struct Solution {
    pub certificate: Certificate,
    /// Present when the sentence is a true ∃ or a false ∀.
    pub example: Option<Example>,
}

/// Sets of H_k for the variables of a sentence's outer block.
pub(crate) struct Example {
    /// The members of each set, which are earlier sets. No two sets are equal.
    pub sets: Vec<Vec<usize>>,
    /// The set of each variable.
    pub values: Vec<usize>,
}

/// A partial tc-structure that forces a formula's truth value.
pub(crate) struct Forcing {
    pub truth: bool,
    /// How many nodes it has. The variables come first, and a fact puts each later node in an
    /// earlier one.
    pub nodes: usize,
    /// Whether each atom holds, with its predicate (never a formula) and its nodes.
    pub facts: Vec<(bool, Predicate, Vec<usize>)>,
}

/// Decides a statement.
pub(crate) fn solve(statement: &Statement, poll: Poll) -> Result<Solution, Interrupted> {
    let formulas = Formulas::new(&statement.formulas);
    let mut oracle = Oracle::new(statement.k, &formulas, poll);
    let verdict = oracle.holds(&Literal::of(&statement.sentence, true), &[])?;
    let (root, last) =
        Projection::sentence(&mut oracle, &Literal::of(&statement.sentence, verdict))?;
    let proof = proof::assemble(&mut oracle, root, last)?;
    let example = example(&mut oracle, statement.sentence.predicate)?;
    Ok(Solution {
        certificate: Certificate {
            statement: statement.clone(),
            verdict,
            proof,
        },
        example,
    })
}

/// For a sentence that is one block of quantifiers, what forces the truth value of its body at
/// the given sets. Only finitely many results differ, so collecting them eliminates quantifiers.
pub(crate) fn force(
    statement: &Statement,
    at: &Example,
    poll: Poll,
) -> Result<Forcing, Interrupted> {
    let body = match statement.sentence.predicate {
        Predicate::Formula(id) => &statement.formulas[id.0 as usize].shape.parts()[0],
        _ => &statement.sentence,
    };
    let formulas = Formulas::new(&statement.formulas);
    let mut oracle = Oracle::new(statement.k, &formulas, poll);
    let mut sets = Vec::new();
    for members in &at.sets {
        sets.push(
            oracle
                .universe
                .set(members.iter().map(|&member| sets[member]).collect()),
        );
    }
    let scope: Vec<_> = at.values.iter().map(|&set| sets[set]).collect();
    let truth = oracle.holds(&Literal::of(body, true), &scope)?;
    let outline = Projection::forcing(&mut oracle, &Literal::of(body, truth), &scope)?;
    let fact = |premise: Literal| {
        (
            premise.holds,
            premise.predicate,
            premise.variables.iter().map(|&v| v as usize).collect(),
        )
    };
    Ok(Forcing {
        truth,
        nodes: outline.nodes.len(),
        facts: outline.premises.into_iter().map(fact).collect(),
    })
}

fn example(oracle: &mut Oracle, sentence: Predicate) -> Result<Option<Example>, Interrupted> {
    let Predicate::Formula(id) = sentence else {
        return Ok(None);
    };
    let entry = oracle.formulas.get(id);
    let answer = oracle.decide(id, &[])?;
    let truth = oracle.answer(answer).truth;
    match (entry.kind, entry.unused) {
        (Kind::Block { value, .. }, _) if value == truth => Projection::example(oracle, answer),
        (Kind::Junction { value }, Some(width)) if value == truth => Ok(Some(Example {
            sets: vec![Vec::new()],
            values: vec![0; width],
        })),
        _ => Ok(None),
    }
}
