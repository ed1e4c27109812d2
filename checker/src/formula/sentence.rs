//! Formulas without free variables.

use hered_certs::Statement;

use super::Formula;

/// A formula without free variables. It means the same for every k.
///
/// ```
/// let sentence: hered::Sentence = "∀x ∃y (x ∈ y)".parse()?;
/// assert_eq!(sentence.statement(2).k, 2);
/// # Ok::<(), hered::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence(Formula);

impl Formula {
    /// The universal closure. A formula without free variables is its own.
    pub fn into_sentence(self) -> Sentence {
        match self.free.is_empty() {
            true => Sentence(self),
            false => Sentence(Formula::forall(&self.free.clone(), self)),
        }
    }
}

impl Sentence {
    /// The question whether this sentence holds in H_k.
    pub fn statement(&self, k: u32) -> Statement {
        Statement {
            k,
            formulas: self.0.table.clone(),
            sentence: self.0.root.clone(),
        }
    }

    /// The sentence as a formula.
    pub fn as_formula(&self) -> &Formula {
        &self.0
    }
}

impl From<Sentence> for Formula {
    fn from(sentence: Sentence) -> Formula {
        sentence.0
    }
}

impl std::ops::Not for Sentence {
    type Output = Sentence;

    fn not(self) -> Sentence {
        Sentence(!self.0)
    }
}
