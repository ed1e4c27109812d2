//! The core language: a sentence as a table of formulas, shared up to renaming of variables.

use serde::{Deserialize, Serialize};

/// The question "does this sentence hold in H_k?".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Statement {
    /// The bound on the size of sets.
    pub k: u32,
    /// The subformulas. Each uses earlier ones only.
    pub formulas: Vec<Formula>,
    /// The sentence: a formula without parameters.
    pub sentence: Part,
}

/// An index into the table of formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct FormulaId(pub u32);

/// A variable of one formula: its parameters come first, then the variables that it binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Slot(pub u32);

/// A connective or a block of quantifiers, as a predicate of its free variables.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Formula {
    /// The number of parameters.
    pub arity: u32,
    /// What it says of them.
    pub shape: Shape,
}

/// The outermost operator of a formula, with its operands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    /// All parts hold. Without parts, `true`.
    And(Vec<Part>),
    /// Some part holds. Without parts, `false`.
    Or(Vec<Part>),
    /// The first part fails or the second holds.
    Implies([Part; 2]),
    /// Both parts hold or both fail.
    Iff([Part; 2]),
    /// The body holds for all values of the bound variables.
    Forall(Block),
    /// The body holds for some values of the bound variables.
    Exists(Block),
}

impl Shape {
    /// The operands, in order. A block has one: its body.
    pub fn parts(&self) -> &[Part] {
        match self {
            Shape::And(parts) | Shape::Or(parts) => parts,
            Shape::Implies(parts) | Shape::Iff(parts) => parts,
            Shape::Forall(block) | Shape::Exists(block) => std::slice::from_ref(&block.body),
        }
    }

    /// The labels of the variables that it binds. A connective has none.
    pub fn bound(&self) -> &[String] {
        match self {
            Shape::Forall(block) | Shape::Exists(block) => &block.names,
            _ => &[],
        }
    }
}

/// Variables bound by one kind of quantifier, and their scope.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Block {
    /// A label for each bound variable. Only their number has a meaning.
    #[serde(deserialize_with = "crate::codec::labels")]
    pub names: Vec<String>,
    /// The formula under the quantifiers.
    pub body: Part,
}

/// A predicate applied to variables of the enclosing formula, possibly negated.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Part {
    /// Whether the part says that the predicate fails.
    pub negated: bool,
    /// What is applied. Never [`Predicate::Closed`].
    pub predicate: Predicate,
    /// One variable for each parameter of the predicate.
    pub arguments: Vec<Slot>,
}

/// A relation between sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Predicate {
    /// `u ∈ v`, of two arguments.
    Member,
    /// `u = v`, of two arguments.
    Equal,
    /// `v ⊆ {u1, …, uj}`, of the arguments `v, u1, …, uj`, with j ≥ 0.
    Closed,
    /// A formula of the table.
    Formula(FormulaId),
}
