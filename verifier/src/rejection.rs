//! Why a certificate is refused: a place, and the condition that fails there.

use hered_certs::DecodeError;
use std::fmt;

/// Why a certificate was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// The bytes are not a certificate.
    Unreadable(DecodeError),
    /// The certificate breaks this condition at this place.
    Invalid(Place, Condition),
}

/// A place in a certificate. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A formula of the statement or of the proof.
    Formula(usize),
    /// The sentence of the statement.
    Sentence,
    /// A node.
    Node(usize),
    /// An atom.
    Atom(usize),
    /// A step, with the name of its rule.
    Step(usize, &'static str),
    /// What the proof as a whole must show.
    Conclusion,
}

/// Declares each condition once, with the text that is both its documentation and its message.
macro_rules! conditions {
    ($($name:ident: $text:literal,)*) => {
        /// A failed side condition, under the name that it has in the specification.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Condition {
            $(#[doc = $text] $name,)*
        }

        impl fmt::Display for Condition {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(match self { $(Self::$name => $text,)* })
            }
        }
    };
}

conditions! {
    NoSuchFormula: "it uses a formula that does not come earlier",
    NoSuchVariable: "it uses a variable that is not in scope",
    NoSuchNode: "it uses a node that does not exist or does not come earlier",
    NoSuchAtom: "it uses an atom that does not exist",
    NoSuchStep: "it cites a step that does not come earlier",
    NoSuchPart: "the formula has no part with this index",
    NoSuchWitness: "its atom has no witness with this index",
    ClosedInFormula: "closedness is not a predicate of the language",
    Arity: "the number of arguments is wrong",
    FactCount: "the number of facts is wrong",
    WrongKind: "a fact is not about the predicate or operator that the rule needs",
    WrongSign: "a fact is asserted where the rule needs it denied, or the reverse",
    WrongPart: "a fact is not about the formula's part at the right nodes",
    WrongNodes: "a fact is not about the nodes that the rule needs",
    NotTheWitness: "the node is not the witness of the first fact",
    NotASet: "the node is not declared as a set of nodes",
    NoOpposite: "the opposite of the first fact is not among the facts",
    EmptyList: "the rule's list is empty",
    MissingMember: "a needed fact `u in v` is not among the facts",
    MissingDifference: "a needed fact `u != v` is not among the facts",
    NotIncluded: "a listed node may be in one set and not in the other",
    CaseOpen: "a case has two facts that the structure lacks",
    LastCaseOpen: "the last case has a fact that the structure lacks",
    Unsorted: "the rule's nodes are not in increasing order",
    NotArbitrary: "a node that must be arbitrary is not",
    WrongImage: "a fact is not the image of the lemma's fact",
    NotGranted: "a fact about a tainted node is not one that is granted",
    WrongRemainder: "the facts are not the untainted facts of the premise",
    OutOfFuel: "checking would take more work than the certificate's size allows",
    NotTheVerdict: "there is no last step that refutes just the opposite of the verdict",
    KOutOfRange: "k is outside the range for which the proof holds",
    NotAnImage: "the node is not declared as an image",
    NotASource: "the node is not declared as a source",
    WrongBlock: "an atom is not the image's block at the right nodes",
}

/// The outcome of checking some conditions.
pub(crate) type Check<T = ()> = Result<T, Condition>;

pub(crate) fn require(holds: bool, otherwise: Condition) -> Check {
    if holds { Ok(()) } else { Err(otherwise) }
}

impl Condition {
    pub(crate) fn at(self, place: Place) -> Rejection {
        Rejection::Invalid(place, self)
    }
}

impl From<DecodeError> for Rejection {
    fn from(error: DecodeError) -> Rejection {
        Rejection::Unreadable(error)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Place::Formula(index) => write!(f, "formula {index}"),
            Place::Sentence => write!(f, "the sentence"),
            Place::Node(index) => write!(f, "node {index}"),
            Place::Atom(index) => write!(f, "atom {index}"),
            Place::Step(index, rule) => write!(f, "step {index}, rule {rule}"),
            Place::Conclusion => write!(f, "the conclusion"),
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unreadable(error) => error.fmt(f),
            Self::Invalid(place, condition) => write!(f, "{place}: {condition} ({condition:?})"),
        }
    }
}

impl std::error::Error for Rejection {}
