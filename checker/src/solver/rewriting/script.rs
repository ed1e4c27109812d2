//! Theorems, and the scripts that prove them.
//!
//! A script says only what cannot be found by propositional reasoning with equality: which
//! witnesses to name and where to instantiate. It is read in order. A variable stands for the node
//! that it was last given, and for an arbitrary one until then. A hint that is not needed does no
//! harm, so the two halves of an equivalence share one script.

use super::table::{Bound, Variable, place};
use crate::solver::base::{Citation, IndexVec, Literal, Terms, TheoremId, Tuple, Why};
use hered_certs::{Fact, FormulaId, Node, Predicate};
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
    /// Leads from some promises to others, and back.
    Passage(Vec<Leg>),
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
    /// Denies that the set has these k + 1 different members.
    Bound(Variable, Tuple<Variable>),
    /// Makes the variables differ if each is a member of the next.
    Chain(Tuple<Variable>),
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

/// Each of some promises has a witness just if each of some others has, at variables of the same
/// names. Both lists have outer promises first.
///
/// Where one leg follows another, it starts from the promise that the other leads to. That promise
/// is then never stated: the nodes that would be its instance serve as its witnesses.
#[derive(Clone, Debug)]
pub struct Leg {
    pub from: Vec<Bound>,
    /// The hints that relate their bodies.
    pub between: Script,
    pub to: Vec<Bound>,
}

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

    /// If it ties a formula to a later one that is none of the first `written`, that formula and what
    /// the earlier one is over its parameters.
    pub fn synonym(&self, written: usize) -> Option<(FormulaId, Literal)> {
        let [old, new] = &self.facts[..] else {
            return None;
        };
        let Predicate::Formula(id) = new.predicate else {
            return None;
        };
        let fits = id.0 as usize >= written
            && old.predicate < new.predicate
            && new.variables.len() == self.variables.len()
            && self.variables.iter().all(|&it| new.has(it));
        let literal = old.signed(old.holds != new.holds);
        fits.then(|| (id, literal.rename(|it| place(&new.variables, it))))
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

/// Adds a passage of one leg.
pub fn correspond(script: &mut Script, from: &[Bound], between: &[Hint], to: &[Bound]) {
    let (from, between, to) = (from.into(), between.into(), to.into());
    script.push(Hint::Passage(vec![Leg { from, between, to }]));
}

/// Makes one passage of the last two hints, if the second starts where the first ends.
pub fn join_passages(script: &mut Script) {
    if let [.., Hint::Passage(first), Hint::Passage(second)] = &mut script[..]
        && let (Some(Leg { to, .. }), [Leg { from, .. }]) = (first.last(), &second[..])
        && (&to[0].literal, to[0].variables.len()) == (&from[0].literal, from[0].variables.len())
        && to[1..].iter().all(|it| it.literal != to[0].literal)
    {
        first.append(second);
        script.pop();
    }
}
