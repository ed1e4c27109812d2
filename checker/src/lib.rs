//! Decides first-order sentences about H_k, the sets hereditarily of size at most k.
//!
//! Every verdict comes with a certificate, which the crate `hered-verify` has re-checked before
//! the caller sees it.
//!
//! ```
//! let union = "∀a ∃x (x = ⋃a)";
//! assert!(hered::decide(union, 1)?.verdict());
//!
//! let decision = hered::decide(union, 2)?;
//! assert!(!decision.verdict());
//! let file: &[u8] = decision.certificate();
//! # Ok::<(), hered::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Decide a text | [`decide()`] |
//! | Bound, cancel or watch the search | [`decide_with`] and [`Limits`] |
//! | See where the work goes, or tune the solver | [`Statistics`] and [`Settings`] |
//! | Read a file, also TPTP, QDIMACS or JSON, and decide it | [`read()`], then [`Problem::decide`] |
//! | Build or print a sentence | [`Formula`], [`Sentence`] and [`Axiom`] |
//! | Read a table or folder of problems | [`suite`] |
//! | See how a verdict varies with k | [`scan()`] and [`Scan`] |
//! | Tell a proof in words, or draw it | [`audit`] |
//! | Make a verdict a theorem in Coq | [`coq`] |
//! | Write a certificate as JSON, or read one | [`certificate_json`] |
//! | Keep certificates | [`archive`] |
//! | Decide a table into an archive, on all cores | [`batch`] and [`Pool`] |
//! | Generate sentences, and test another program | [`crosscheck`] |
//! | Try the definitions and algorithms of Jeřábek's paper | [`paper`] |

mod any_path;
pub mod archive;
mod as_text;
pub mod audit;
pub mod batch;
pub mod certificate_json;
pub mod coq;
pub mod crosscheck;
mod decide;
mod drawing;
mod error;
mod export;
mod formula;
mod intake;
mod limits;
pub mod machine;
mod meter;
pub mod paper;
mod pool;
mod printable;
mod read;
mod scan;
mod settings;
mod solver;
mod stack;
mod statistics;
pub mod suite;
mod syntax;
mod vacuity;
mod worker;

pub use decide::{Decision, decide, decide_with};
pub use error::Error;
pub use export::{Acyclicity, Notation, Theory, TheoryTooLarge};
pub use formula::{Axiom, Formula, Sentence, Term};
pub use hered_certs::{Digest, Statement};
pub use hered_verify::{KRange, Rejection, SetTheory, Verified};
pub use limits::{Limit, Limits, Progress};
pub use pool::{Pool, RowError};
pub use printable::{PathText, printable};
pub use read::{
    Expression, Format, MAX_INPUT_BYTES, Meaning, Problem, ReadError, ReadOptions, read,
    read_expression, read_formula, variable_name,
};
pub use scan::{Scan, scan};
pub use settings::{Settings, UnstableOption};
pub use solver::OptionError;
pub use statistics::{BlockStatistics, Counter, Statistics};
pub use vacuity::Vacuity;
pub use worker::serve_as_worker;
