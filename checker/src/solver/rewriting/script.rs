//! Theorems, and the scripts that prove them.
//!
//! A script says only what cannot be found by propositional reasoning with equality: which
//! witnesses to name and where to instantiate. It is read in order. A variable stands for the node
//! that it was last given, and for an arbitrary one until then. A hint that is not needed does no
//! harm, so the two halves of an equivalence share one script.

use super::table::{Bound, Variable, place};
use crate::solver::base::{Citation, IndexVec, Literal, Terms, TheoremId, Tuple, Why};
use hered_certs::{Fact, Node};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum Hint {
    /// Gives a promise's variables its witnesses.
    Name(Bound),
    /// Instantiates the denial of a promise at its variables.
    At(Bound),
    /// Denies the body of a named promise, with a member of one of its witnesses in place of that.
    Least {
        promise: Bound,
        index: usize,
        member: Variable,
    },
    /// Gives the first variable the node of the second.
    Let(Variable, Variable),
    /// Applies an earlier theorem, with these for its variables.
    Use(TheoremId, Tuple<Variable>),
    /// Gives the first variable a member of just one of two sets that differ.
    Differ(Variable, [Variable; 2]),
    /// Gives the variable the set of some others.
    Set(Variable, Tuple<Variable>),
    /// Asks whether the first variable is a member of the second, which `Set` has made.
    Member(Variable, Variable),
    /// Gives the variable the image of a promise's first parameter under its witnesses.
    Image(Variable, Literal),
    /// Puts the witness at `argument` in an image.
    IntoImage { image: Variable, argument: Variable },
    /// Gives `source` the argument at which `member` is in an image.
    Source {
        source: Variable,
        image: Variable,
        member: Variable,
    },
}

pub type Script = Vec<Hint>;

/// Literals that cannot all hold.
pub struct Theorem {
    pub facts: Vec<Literal>,
    /// Those of the facts, in order of first occurrence.
    pub variables: Tuple<Variable>,
    pub script: Rc<[Hint]>,
}

/// A theorem uses earlier ones only.
pub type Theorems = IndexVec<TheoremId, Theorem>;

impl Theorem {
    pub fn new(facts: Vec<Literal>, script: Rc<[Hint]>) -> Theorem {
        let variables = variables_of(&facts);
        Theorem {
            facts,
            variables,
            script,
        }
    }

    /// The step that the theorem, which has this number, gives at some nodes.
    pub fn applied(&self, id: TheoremId, at: &[Node], terms: &mut Terms) -> (Tuple<Fact>, Why) {
        let facts = self
            .facts
            .iter()
            .map(|fact| terms.literal(&fact.rename(|it| place(&self.variables, it)), at));
        (
            facts.collect(),
            Why::Reuse(Citation::Theorem(id), at.into()),
        )
    }
}

pub fn variables_of<'l>(literals: impl IntoIterator<Item = &'l Literal>) -> Tuple<Variable> {
    let mut variables = Tuple::new();
    for &variable in literals.into_iter().flat_map(|literal| &literal.variables) {
        if !variables.contains(&variable) {
            variables.push(variable);
        }
    }
    variables
}

/// Each of some promises has a witness just if each of some others has, at variables of the same
/// names. `between` are the hints that relate their bodies. Both lists have outer promises first.
pub fn correspond(script: &mut Script, one: &[Bound], between: &[Hint], other: &[Bound]) {
    for (from, to) in [(one, other), (other, one)] {
        script.extend(from.iter().cloned().map(Hint::Name));
        script.extend_from_slice(between);
        script.extend(to.iter().cloned().map(Hint::At));
    }
}
