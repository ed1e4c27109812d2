//! The paper's own decision procedures, which share no search with the main one.

mod bsat;
mod distances;
mod figures;
mod prenex;
mod sk_sat;

use super::Error;
use crate::{Limits, Sentence};
use std::fmt;

/// A decision procedure of the paper. None writes a certificate.
///
/// ```
/// use hered::paper::Engine;
///
/// let sentence: hered::Sentence = "forall x. exists y. x in y".parse()?;
/// assert!(Engine::SkSat.decide(&sentence, 1, &hered::Limits::new())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    pub fn decide(self, sentence: &Sentence, k: u32, limits: &Limits) -> Result<bool, Error> {
        let sentence = sentence.as_formula();
        match self {
            Engine::SkSat => sk_sat::decide(sentence, k, limits),
            Engine::BSat => bsat::decide(sentence, k, limits),
            Engine::Distances => distances::decide(sentence, k, limits),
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
