//! Recursion as deep as the input, on any thread.

/// Runs `level`, on a new piece of stack if little of this one is left.
pub(crate) fn grow<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 8 << 20, level)
}
