//! The axioms that go with an export.

use crate::formula::{Axiom, Formula, Sentence};

/// The most atoms that the axioms may have in all. B_k alone has about k²/2.
const MAX_ATOMS: u64 = 2_000_000;

/// How a prover is told that ∈ has no cycles, which takes S_k infinitely many axioms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Acyclicity {
    /// By C_1 to C_n. Then a countermodel may have a longer cycle, and refutes nothing.
    Cycles(u32),
    /// By a new relation `below`: a strict order that contains ∈. This implies every C_n.
    Order,
}

/// Finitely many axioms that hold in H_k, for another prover.
///
/// ```
/// use hered::{Acyclicity, Sentence, Theory};
///
/// let sentence: Sentence = "forall x. x notin x".parse()?;
/// let theory = Theory::new(2, Acyclicity::Order)?;
/// assert!(sentence.to_tptp(Some(&theory)).contains("fof(b2, axiom,"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Theory {
    k: u32,
    acyclicity: Acyclicity,
}

/// The axioms are too long to write out.
#[derive(Clone, Debug, thiserror::Error)]
#[error("these axioms of S_{k} have at least {atoms} atoms, and the limit is {MAX_ATOMS}")]
pub struct TheoryTooLarge {
    k: u32,
    atoms: u64,
}

impl Theory {
    /// V_0, V_k, E and B_k, with `acyclicity` for the C_n.
    ///
    /// # Errors
    /// If they have more than two million atoms, as they do from about k = 2000 on.
    pub fn new(k: u32, acyclicity: Acyclicity) -> Result<Theory, TheoryTooLarge> {
        let theory = Theory { k, acyclicity };
        let mut atoms = 0;
        for axiom in theory.axioms() {
            atoms += axiom.atoms();
            if atoms > MAX_ATOMS {
                return Err(TheoryTooLarge { k, atoms });
            }
        }
        Ok(theory)
    }

    /// The axioms that speak of ∈ alone.
    pub fn axioms(&self) -> impl Iterator<Item = Axiom> + use<> {
        match self.acyclicity {
            Acyclicity::Cycles(n) => Axiom::of_theory(self.k, n),
            Acyclicity::Order => Axiom::of_theory(self.k, 0),
        }
    }

    /// The sentence "the axioms imply `sentence`". There is none with [`Acyclicity::Order`],
    /// which needs a second relation.
    pub fn implies(&self, sentence: &Sentence) -> Option<Sentence> {
        (!self.has_order()).then(|| {
            let axioms = Formula::and(self.axioms().map(|axiom| axiom.sentence().into()));
            Formula::implies(axioms, sentence.clone().into()).into_sentence()
        })
    }

    pub(super) fn has_order(&self) -> bool {
        self.acyclicity == Acyclicity::Order
    }

    /// Each axiom with its name in lower case.
    pub(super) fn named(&self) -> impl Iterator<Item = (String, Sentence)> {
        let named = |axiom: Axiom| (axiom.to_string().to_lowercase(), axiom.sentence());
        self.axioms().map(named)
    }
}

/// Which axioms these are, in words.
impl std::fmt::Display for Theory {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "the axioms of S_{}, with ", self.k)?;
        match self.acyclicity {
            Acyclicity::Cycles(n) => write!(f, "C_n up to n = {n}"),
            Acyclicity::Order => write!(f, "membership inside a strict order for the C_n"),
        }
    }
}
