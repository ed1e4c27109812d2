//! Deduction from the facts of the branch alone, as an SMT solver does it: no set is built and no
//! claim is evaluated. So a defined term stays a function symbol, and nothing depends on k.
//!
//! Each `round` collects `offers` of `moves`, and makes the cheapest. Most are `instances`, which
//! `matching` finds from the `patterns` of a denial among the known `facts` (E-matching). Others
//! apply the `principles` of set theory. A move costs the depth of its nodes plus the `price` of
//! what it has to guess, and one that closes the branch is free (conflict-based instantiation).
//! The `fatigue` of what calls for it is added. Only finitely many moves are below any cost, so
//! none waits for ever.
//!
//! Nothing is kept from one round to the next, so each takes time for all claims of the branch.

mod facts;
mod fatigue;
mod instances;
mod matching;
mod moves;
mod offers;
mod patterns;
mod price;
mod principles;
mod round;

pub use round::Deduction;
