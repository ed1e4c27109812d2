//! The paper's own decision procedures, which share no search with the main one.

mod bsat;
mod distances;
mod figures;
mod prenex;
mod sk_sat;

use super::Error;
use crate::Limits;
use hered_certs::Statement;
use std::fmt;

/// A decision procedure of the paper. None writes a certificate.
///
/// ```
/// use hered::paper::Engine;
///
/// let sentence: hered::Sentence = "forall x. exists y. x in y".parse()?;
/// assert!(Engine::SkSat.decide(&sentence.statement(1), &hered::Limits::new())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Figure 1, which takes one quantifier at a time.
    SkSat,
    /// Figure 2, which takes one block of the prenex form at a time.
    BSat,
    /// The procedure for k = 1 of Theorem 3.14, with distances in binary.
    Distances,
}

impl Engine {
    /// Whether the sentence holds in H_k. What cannot finish fails soon with [`Error::TooLarge`].
    ///
    /// # Panics
    /// It may, if the statement is not well formed. One that a [`Sentence`](crate::Sentence) gave is.
    pub fn decide(self, statement: &Statement, limits: &Limits) -> Result<bool, Error> {
        match self {
            Engine::SkSat => sk_sat::decide(statement, limits),
            Engine::BSat => bsat::decide(statement, limits),
            Engine::Distances => distances::decide(statement, limits),
        }
    }
}

/// The name on the command line: `sk-sat`, `bsat` or `distances`.
impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Engine::SkSat => "sk-sat",
            Engine::BSat => "bsat",
            Engine::Distances => "distances",
        })
    }
}
