//! What a result may look like.

/// No one reads more characters than this, and the solver's questions grow with them.
pub(super) const LONGEST: usize = 200_000;

/// The kind of formula that [`eliminate`](super::eliminate) gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A Boolean combination of bounded existential formulas, with only ∈ and =.
    #[default]
    Boolean,
    /// Literals under ∧, ∨ and bounded ∃, where `y = {}` and `y = {a, …}` count as atoms.
    Exists,
    /// Literals under ∧, ∨ and bounded ∀, in the same language.
    Forall,
    /// Equations between terms made of `{}` and `{·}`, without quantifiers. Only for k = 1.
    Free,
}
