//! The witness tree, stored as a list of steps in which equal subtrees appear once.
//!
//! A step is a partial tc-structure (some facts about nodes) with the reason why it is impossible:
//! however the arbitrary nodes are read as sets, its facts do not all hold. "T forces ψ" is the
//! step "T with ¬ψ", so assumptions and goals are one thing.

use crate::{Formula, Predicate};
use serde::{Deserialize, Serialize};

/// The tables of a proof.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    /// Auxiliary formulas, numbered on from the statement's.
    pub formulas: Vec<Formula>,
    /// What each node stands for.
    pub nodes: Vec<Origin>,
    /// What the facts assert or deny.
    pub atoms: Vec<Atom>,
    /// The steps. The only fact of the last is that the sentence lacks the verdict's value.
    pub steps: Vec<Step>,
}

/// An index into [`Proof::nodes`]: a node of a tc-structure, which stands for a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Node(pub u32);

/// An index into [`Proof::atoms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct AtomId(pub u32);

/// An index into [`Proof::steps`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StepId(pub u32);

/// Which set a node stands for. Every node that an origin depends on comes earlier.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Origin {
    /// Any set.
    Arbitrary,
    /// The set of these nodes. It needs k to be at least their number.
    Set(Vec<Node>),
    /// One set of a tuple, chosen once for the atom, that is a witness if there is any: an example
    /// for ∃, a counterexample for ∀, an unlisted member for `v ⊆ L`, and a member of just one
    /// side for `u = v`.
    Witness {
        /// The atom. Its nodes come before this one.
        of: AtomId,
        /// The place in the tuple: the bound variable of a block, and otherwise 0.
        index: u32,
    },
}

/// A predicate at nodes. If the predicate is a formula, the atom is a *claim*.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Atom {
    /// The relation.
    pub predicate: Predicate,
    /// Its arguments. Rules that read them take `u = v` and `v = u` for the same. `Split` and
    /// `Generic` compare atoms by index, so a proof should have one entry for each.
    pub nodes: Vec<Node>,
}

/// An atom or its denial: twice the atom's index, plus one if it is denied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Fact(pub u32);

impl Fact {
    /// The fact that `atom` has the truth value `holds`.
    pub fn new(atom: AtomId, holds: bool) -> Fact {
        Fact(atom.0 << 1 | u32::from(!holds))
    }

    /// The atom that is asserted or denied.
    pub fn atom(self) -> AtomId {
        AtomId(self.0 >> 1)
    }

    /// Whether the atom is asserted.
    pub fn holds(self) -> bool {
        self.0 & 1 == 0
    }
}

impl std::ops::Not for Fact {
    type Output = Fact;

    fn not(self) -> Fact {
        Fact(self.0 ^ 1)
    }
}

/// A partial tc-structure that is impossible.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    /// The facts that cannot all hold. A fact may repeat.
    pub facts: Vec<Fact>,
    /// Why not.
    pub rule: Rule,
}

/// The reason why a step's facts cannot all hold.
///
/// The rules from `Opposite` to `Extensional` look facts up *modulo equality*: nodes that the
/// step's own facts `u = v` connect count as one node.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rule {
    /// Two facts: a true ∧, false ∨ or false →, and the opposite of what it says of one part.
    Conjunct {
        /// Which part.
        index: u32,
    },
    /// A false ∧, true ∨ or true →, then for each part in order the fact that rules it out.
    Disjuncts,
    /// Three facts: one on a ↔, and one on each part in order, against the truth table.
    Biconditional,
    /// Two facts: a true ∀ or false ∃, and the body with the other value at some nodes.
    Instance {
        /// A node for each bound variable.
        at: Vec<Node>,
    },
    /// Two facts: a true ∃ or false ∀, and the body with the other value, where bound variable i
    /// is a node of origin `Witness { of: the first fact's atom, index: i }`.
    Witness,
    /// Two facts: `v ⊈ L`, and `w ∉ v` or `w = u` for some u in L, where w is its witness.
    Unlisted {
        /// The node w.
        witness: Node,
    },
    /// Three facts: `u ≠ v`, then `w ∈ u` and `w ∈ v` or else `w ∉ u` and `w ∉ v`, where w is
    /// the witness of the first, and u and v are in the order of its atom.
    Difference,
    /// One fact about a node c of origin `Set(L)`: `u ∉ c` for some u in L, or `c ⊈ L`.
    Set,
    /// The first fact is `u ≠ u`, or its opposite is among the facts.
    Opposite,
    /// Each of these nodes is a member of the next, and the last of the first (axiom C_n).
    Cycle {
        /// At least one node.
        nodes: Vec<Node>,
    },
    /// The first fact is `v ⊆ L`, yet a member of v differs from each node of L.
    Stray {
        /// That member.
        member: Node,
    },
    /// The first fact is `v ⊈ L`, yet the nodes of L are members of v and differ pairwise. It
    /// needs k to be at most the length of L (axiom B_k).
    Full,
    /// The first two facts are `u ⊆ L` and `v ⊆ M`. Each l in L has `l ∈ v` or `l ∉ u`, each m
    /// in M has `m ∈ u` or `m ∉ v`, and yet `u ≠ v` (axiom E).
    Extensional,
    /// Splits on facts, one after another. Each case is an earlier step with all its facts but
    /// one in the structure: that closes the branch with this fact, and the structure gains its
    /// opposite. A case that lacks none adds nothing, and the last case must lack none.
    Split {
        /// The earlier steps, in order.
        cases: Vec<StepId>,
    },
    /// The facts are those of an earlier step, in order, under a map of nodes. That step speaks
    /// of arbitrary nodes only.
    Reuse {
        /// The earlier step.
        lemma: StepId,
        /// Each moved node with its image, in increasing order of the moved nodes.
        map: Vec<(Node, Node)>,
    },
    /// Chooses some arbitrary nodes of an earlier step to be generic, which needs k ≥ 1.
    ///
    /// A node of `built` is *tainted* if it is generic or is a set with a tainted member. The
    /// facts are those of the premise, in order, that have no tainted node. Each of the others is
    /// granted: `u ∉ g` for a generic g, `g ≠ u` for a generic g and another node u, or `w ≠ u` or
    /// `w ∉ u` for a tainted w and an untainted u.
    Generic {
        /// The earlier step. Each of its nodes is arbitrary or in `built`.
        premise: StepId,
        /// In increasing order: the arbitrary nodes that become generic, and nodes of origin `Set`
        /// whose members are arbitrary or in this list.
        built: Vec<Node>,
    },
}
