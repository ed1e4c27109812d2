//! Deduction from the facts of the branch alone, as an SMT solver does it: no set is built and no
//! claim is evaluated. So a defined term stays a function symbol, and nothing depends on k.
//!
//! Each round lists the `moves` that the branch calls for, and makes the cheapest. Most are
//! instances, which `matching` finds from the `patterns` of a denial among the known `facts`
//! (E-matching). A move costs the depth of its nodes plus the `price` of what it has to guess, and
//! one that closes the branch is free (conflict-based instantiation). Only finitely many moves are
//! below any price, so none waits for ever.

mod facts;
mod matching;
mod moves;
mod patterns;
mod price;
mod round;

pub use round::Deduction;
