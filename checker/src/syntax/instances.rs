//! What is kept of definitions from one use to the next.

use rustc_hash::FxHashMap;

use super::Symbol;
use super::class::Class;
use crate::formula::{Applied, Var};

/// The definitions that have been checked, and their unfoldings so far.
#[derive(Default)]
pub(super) struct Definitions {
    pub known: FxHashMap<Symbol, Known>,
    /// Each unfolding, for arguments over the placeholders. In a term, placeholder 0 is the element.
    pub instances: FxHashMap<(usize, Vec<Class>), Applied>,
    pub placeholders: Vec<Var>,
    /// The position of each placeholder.
    pub positions: FxHashMap<Var, usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Known {
    pub index: usize,
    pub is_term: bool,
}

impl Definitions {
    pub fn count(&self) -> usize {
        self.known.len()
    }

    pub fn has(&self, symbol: Symbol) -> bool {
        self.known.contains_key(&symbol)
    }
}
