//! The model of S_k in which the solver evaluates: hash-consed sets over generic sets.
//!
//! A generic set is the top of an infinite descending chain of singletons, as in the paper's
//! embedding lemma. S_k is complete, so this model and H_k satisfy the same sentences.

use super::index::{IndexVec, index_types};
use super::interner::Interner;
use super::literal::Tuple;
use hered_certs::{FormulaId, Node, Predicate};
use rustc_hash::FxHashMap;

/// A set of the model. Two sets are equal just if their values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(u32);
index_types!(Value);

#[derive(Default)]
pub struct Universe {
    /// Sorted lists of members, and the set that has each.
    extensions: Interner<(), Value>,
    owners: Vec<Value>,
    /// Each set's extension. A generic set has none until it is first looked into.
    extension_of: IndexVec<Value, Option<u32>>,
    generics: FxHashMap<(FormulaId, Node), Value>,
}

impl Universe {
    pub fn bytes(&self) -> usize {
        self.extensions.bytes() + 12 * self.extension_of.len()
    }

    /// The set of these members.
    pub fn set(&mut self, mut members: Tuple<Value>) -> Value {
        members.sort_unstable();
        members.dedup();
        let extension = self.extensions.intern((), &members);
        if extension as usize == self.owners.len() {
            let value = self.push(Some(extension));
            self.owners.push(value);
        }
        self.owners[extension as usize]
    }

    /// The generic set that a block's search uses for one of its nodes. The search's parameters
    /// come from blocks that contain this one, so the set occurs nowhere in them.
    pub fn generic(&mut self, block: FormulaId, node: Node) -> Value {
        if let Some(&value) = self.generics.get(&(block, node)) {
            return value;
        }
        let value = self.push(None);
        self.generics.insert((block, node), value);
        value
    }

    /// The members of a set, in increasing order.
    pub fn members(&mut self, set: Value) -> &[Value] {
        let extension = self.extension_of[set].unwrap_or_else(|| {
            let below = self.push(None);
            self.owners.push(set);
            self.extensions.intern((), &[below])
        });
        self.extension_of[set] = Some(extension);
        self.extensions.get(extension).1
    }

    pub fn contains(&self, set: Value, member: Value) -> bool {
        self.extension_of[set]
            .is_some_and(|id| self.extensions.get(id).1.binary_search(&member).is_ok())
    }

    /// The truth value of an atom, unless it is a claim.
    pub fn primitive(&mut self, predicate: Predicate, values: &[Value]) -> Option<bool> {
        match predicate {
            Predicate::Member => Some(self.contains(values[1], values[0])),
            Predicate::Equal => Some(values[0] == values[1]),
            Predicate::Closed => Some(self.unlisted(values[0], &values[1..]).is_none()),
            Predicate::Formula(_) => None,
        }
    }

    /// A member of `set` that is not in `list`.
    pub fn unlisted(&mut self, set: Value, list: &[Value]) -> Option<Value> {
        self.members(set)
            .iter()
            .copied()
            .find(|member| !list.contains(member))
    }

    fn push(&mut self, extension: Option<u32>) -> Value {
        self.extension_of.push(extension)
    }
}
