//! The definitions, lemmas and algorithms of Jeřábek's *The theory of hereditarily bounded sets*.

mod bounded;
mod conjuncts;
mod sets;

pub use bounded::evaluate_bounded;
pub use sets::{Set, SetError, Sets};

/// Runs one level of a recursion over a formula, on a new stack if this one runs low.
fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
