//! Decides a statement and writes its certificate. `docs/solver.md` explains the method.
//!
//! It is CDCL(T) with model-based instantiation, one search for each block of quantifiers. Each
//! part uses only those above it in this table.
//!
//! | Part | Job |
//! |---|---|
//! | `options`, `statistics` | Every switch and tuning constant, and every counter |
//! | `base` | Formulas, nodes, facts, sets and lemmas, and the oracle that evaluates formulas |
//! | `cdcl` | Conflict-driven search with relevancy. It knows no set theory |
//! | `theory` | Equality, the conditions on a tc-structure, and its completion to sets |
//! | `projection` | From a witness to a lemma |
//! | `techniques` | What is done about quantifiers, one method to a file |
//! | `rewriting` | Simplifies the sentence with proofs, and proves laws about its terms |
//! | `proof` | From the logged steps to a certificate |
//! | `driver` | The loop of one search, the turns of several, and the entry points |
//!
//! The method is recursive, as a search asks the oracle about the blocks inside its own. The trait
//! `base::BlockSolver` is the one way back up.

mod base;
mod cdcl;
mod driver;
mod options;
mod projection;
mod proof;
mod rewriting;
mod statistics;
mod techniques;
mod theory;

pub(crate) use base::{Effort, Interrupted, Poll};
pub(crate) use driver::{Forcing, find_example, force, solve, solve_with};
pub use options::OptionError;
pub(crate) use options::Options;
pub(crate) use projection::Example;
pub(crate) use statistics::Statistics;
