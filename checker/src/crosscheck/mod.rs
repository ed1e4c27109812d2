//! Compares another program's answers with certified verdicts.
//!
//! ```no_run
//! use hered::Limits;
//! use hered::crosscheck::{Encoding, Generator, Outcome, Solver};
//!
//! let solver = Solver::new("my-solver --bound {k} {file}", Encoding::Hk)?;
//! for sentence in Generator::new(5).take(300) {
//!     let comparison = solver.compare(&sentence, 2, &Limits::new())?;
//!     if comparison.outcome() == Outcome::Disagreed {
//!         let small = solver.shrink(comparison, &Limits::new())?;
//!         println!("{} is {}", small.sentence(), small.decision().verdict());
//!     }
//! }
//! # Ok::<(), hered::crosscheck::Error>(())
//! ```
//!
//! [`Crosscheck`] does the same for many rows at once. Other programs can be run on Unix only.

mod answer;
mod command;
mod compare;
mod encoding;
mod error;
mod generate;
mod jobs;
mod preset;
mod process;
mod run;
mod shrink;
mod solver;
mod szs;
mod tree;
mod trial;

pub use answer::Answer;
pub use compare::{Comparison, Outcome};
pub use encoding::Encoding;
pub use error::Error;
pub use generate::Generator;
pub(crate) use jobs::{Compare, Shrink};
pub use preset::Preset;
#[cfg(unix)]
pub use process::Orphans;
pub use run::Crosscheck;
pub use solver::{Reply, Solver};
pub use trial::{Finding, Trial};
