//! What each name stands for at a point of the text.

use super::class::Class;
use super::{Symbol, Syntax};

/// The bindings in force. The body of a definition is unfolded in a frame of its own, from which
/// the caller's variables cannot be seen, so that they capture nothing.
pub(super) struct Scope {
    /// For each symbol its bindings, innermost last, each with its frame.
    bindings: Vec<Vec<(usize, Class)>>,
    /// The symbols in the order in which they were bound.
    trail: Vec<Symbol>,
    /// Whether each symbol has been bound anywhere so far.
    seen: Vec<bool>,
    frame: usize,
}

/// A state of a [`Scope`] to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    bound: usize,
    frame: usize,
}

impl Scope {
    pub fn new(syntax: &Syntax) -> Scope {
        Scope {
            bindings: vec![Vec::new(); syntax.symbol_count()],
            trail: Vec::new(),
            seen: vec![false; syntax.symbol_count()],
            frame: 0,
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            bound: self.trail.len(),
            frame: self.frame,
        }
    }

    pub fn restore(&mut self, mark: Mark) {
        for symbol in self.trail.drain(mark.bound..) {
            self.bindings[symbol.index()].pop();
        }
        self.frame = mark.frame;
    }

    pub fn enter_definition(&mut self) {
        self.frame += 1;
    }

    pub fn in_definition(&self) -> bool {
        self.frame > 0
    }

    pub fn bind(&mut self, symbol: Symbol, class: Class) {
        self.bindings[symbol.index()].push((self.frame, class));
        self.seen[symbol.index()] |= self.frame == 0;
        self.trail.push(symbol);
    }

    pub fn get(&self, symbol: Symbol) -> Option<&Class> {
        let (frame, class) = self.bindings[symbol.index()].last()?;
        (*frame == self.frame).then_some(class)
    }

    /// Whether a quantifier of the sentence has bound this name, here or further left.
    pub fn has_seen(&self, symbol: Symbol) -> bool {
        self.seen[symbol.index()]
    }

    pub fn visible(&self) -> impl Iterator<Item = Symbol> {
        let innermost_first = self.trail.iter().rev().copied();
        innermost_first.filter(|&symbol| self.get(symbol).is_some())
    }
}
