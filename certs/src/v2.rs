//! Format version 2: all of version 1, with least witnesses and images of sets.
//!
//! [`Origin`] and [`Rule`] start with the variants of version 1, so a payload of version 1 is also
//! one of these types. [`decode`] reads both versions, and [`encode`] writes the earliest that can
//! hold the certificate. The types that this module does not define are those of the crate's root.
//!
//! A *promise* is a true ∃ or a false ∀. Its witness is chosen once for each predicate and tuple of
//! values, and is a least one. W(c, i) is any node of origin `Witness { of: c, index: i }`.

use crate::{Atom, AtomId, DecodeError, Fact, Formula, Node, Statement, StepId, codec};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// The latest version of the format that [`encode`] writes and [`decode`] reads.
pub const FORMAT_VERSION: u32 = 2;

/// Writes a certificate in its [`Proof::format_version`]. Equal certificates give equal bytes.
pub fn encode(certificate: &Certificate) -> Vec<u8> {
    codec::write(certificate.proof.format_version(), certificate)
}

/// Reads a certificate of format version 1 or 2, without checking its tables or its proof.
pub fn decode(bytes: &[u8]) -> Result<Certificate, DecodeError> {
    let (version, certificate): (_, Certificate) = codec::read(FORMAT_VERSION, bytes)?;
    if version != certificate.proof.format_version() {
        return Err(DecodeError::Malformed);
    }
    Ok(certificate)
}

/// A statement, its truth value, and the proof of that value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    /// What was decided.
    pub statement: Statement,
    /// Whether the sentence holds in H_k.
    pub verdict: bool,
    /// Why. Its last step refutes the opposite verdict.
    pub proof: Proof,
}

/// The tables of a proof, as in [`crate::Proof`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    /// Auxiliary formulas, numbered on from the statement's.
    pub formulas: Vec<Formula>,
    /// What each node stands for.
    pub nodes: Vec<Origin>,
    /// What the facts assert or deny.
    pub atoms: Vec<Atom>,
    /// The steps. The only fact of the last is that the sentence lacks the verdict's value.
    pub steps: Vec<Step>,
}

/// A partial tc-structure that is impossible.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    /// The facts that cannot all hold. A fact may repeat.
    pub facts: Vec<Fact>,
    /// Why not.
    pub rule: Rule,
}

/// Which set a node stands for. The first three variants are those of [`crate::Origin`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[allow(missing_docs)]
#[rustfmt::skip]
pub enum Origin {
    Arbitrary,
    Set(Vec<Node>),
    Witness { of: AtomId, index: u32 },
    /// The atom is a claim B(a, p̄) on a block with at least one bound variable. The set holds entry
    /// 0 of the chosen witness of B(x, p̄), for each x ∈ a for which there is a witness.
    Image { of: AtomId },
    /// If `member` is in `image`, which has the origin `Image`, then an x ∈ a that puts it there.
    Source { image: Node, member: Node },
}

/// The reason why a step's facts cannot all hold. The first 16 variants are those of [`crate::Rule`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
#[rustfmt::skip]
pub enum Rule {
    Conjunct { index: u32 },
    Disjuncts,
    Biconditional,
    Instance { at: Vec<Node> },
    Witness,
    Unlisted { witness: Node },
    Difference,
    Set,
    Opposite,
    Cycle { nodes: Vec<Node> },
    Stray { member: Node },
    Full,
    Extensional,
    Split { cases: Vec<StepId> },
    Reuse { lemma: StepId, map: Vec<(Node, Node)> },
    Generic { premise: StepId, built: Vec<Node> },
    /// Three facts: a promise with the atom c, `at[index] ∈ W(c, index)`, and the body at `at` with
    /// the value that a witness gives it. Each `at[j]` before `index` is a W(c, j).
    Least { at: Vec<Node>, index: u32 },
    /// Three facts: the promise B(x, p̄) with the atom c, `x ∈ a`, and `W(c, 0) ∉ m`, where m is the
    /// image for B(a, p̄).
    Image,
    /// The node s is the source of y in m, the image for B(a, p̄). The first fact is `y ∈ m`. Then
    /// comes `s ∉ a`, or the opposite of the promise B(s, p̄), or both `s = x` and `y ≠ W(c, 0)` with
    /// c the atom B(x, p̄). If x is another node than s, the step uses the axiom of choice.
    Source { source: Node },
}

impl Certificate {
    /// The same certificate in the types of version 1, unless its proof needs version 2.
    pub fn to_format_1(&self) -> Option<crate::Certificate> {
        recast(self)
    }
}

impl Proof {
    /// 2 if it has an origin or a rule that version 1 lacks, and otherwise 1.
    pub fn format_version(&self) -> u32 {
        use Rule::{Image, Least, Source};
        let is_image = |origin: &_| matches!(origin, Origin::Image { .. } | Origin::Source { .. });
        let is_new = |step: &Step| matches!(step.rule, Least { .. } | Image | Source { .. });
        let needs_2 = self.nodes.iter().any(is_image) || self.steps.iter().any(is_new);
        if needs_2 { 2 } else { 1 }
    }
}

impl Rule {
    /// Its name in the specification.
    pub fn name(&self) -> &'static str {
        match self {
            Rule::Conjunct { .. } => "Conjunct",
            Rule::Disjuncts => "Disjuncts",
            Rule::Biconditional => "Biconditional",
            Rule::Instance { .. } => "Instance",
            Rule::Witness => "Witness",
            Rule::Unlisted { .. } => "Unlisted",
            Rule::Difference => "Difference",
            Rule::Set => "Set",
            Rule::Opposite => "Opposite",
            Rule::Cycle { .. } => "Cycle",
            Rule::Stray { .. } => "Stray",
            Rule::Full => "Full",
            Rule::Extensional => "Extensional",
            Rule::Split { .. } => "Split",
            Rule::Reuse { .. } => "Reuse",
            Rule::Generic { .. } => "Generic",
            Rule::Least { .. } => "Least",
            Rule::Image => "Image",
            Rule::Source { .. } => "Source",
        }
    }
}

impl crate::Rule {
    /// Its name in the specification.
    pub fn name(&self) -> &'static str {
        recast(self).as_ref().map_or("", Rule::name)
    }
}

impl From<&crate::Certificate> for Certificate {
    fn from(old: &crate::Certificate) -> Certificate {
        Certificate {
            statement: old.statement.clone(),
            verdict: old.verdict,
            // Version 2 reads all payloads of version 1, and an empty proof would never verify.
            proof: recast(&old.proof).unwrap_or_default(),
        }
    }
}

/// The value of one version that has the bytes of a value of the other.
fn recast<T: DeserializeOwned>(value: &impl Serialize) -> Option<T> {
    codec::from_payload(&codec::payload(value))
}
