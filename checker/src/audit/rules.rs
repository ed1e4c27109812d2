//! What the telling knows about each rule of a certificate, but for its words in `reasons`.

use hered_certs::v2::Rule;
use hered_certs::{Node, StepId};
use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Axiom {
    Extensionality,
    Empty,
    Small,
    Bound,
    /// All of the C_n.
    Acyclicity,
    Cycle(usize),
    Foundation,
    Separation,
    Replacement,
    Choice,
}

/// How far a reader has to think to follow a step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    /// It takes a known fact apart.
    Unfold,
    /// It uses a known formula or an axiom in the usual direction.
    Forward,
    Other,
    /// It speaks of a witness that may not exist.
    Early,
}

/// What a step does, as far as that decides whether it is worth a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Act {
    /// It takes a conjunction apart, substitutes equals, or reads off what a set was built as.
    Bookkeeping,
    /// It rules out the cases of a connective.
    Connective,
    /// It puts sets for the variables of its first fact.
    Instance,
    /// It uses what the witness of its first fact was chosen for.
    Choice,
    /// It goes through the members of the set in its first fact.
    Members,
    /// It finds an ∈-cycle.
    Cycle,
    /// It counts the members of a set.
    Count,
    /// It uses that a witness is least.
    Least,
    /// It uses what the members of an image are.
    Image,
    /// It rests on earlier steps.
    Lemma,
}

pub(super) struct Traits<'a> {
    pub act: Act,
    /// The effort if its first fact is known, and if the step gives the opposite of that.
    pub efforts: [Effort; 2],
    pub axiom: Option<Axiom>,
    /// The nodes that it speaks of, which need not be in the fact that it gives.
    pub nodes: &'a [Node],
    pub cites: &'a [StepId],
}

pub(super) fn traits(rule: &Rule) -> Traits<'_> {
    use Effort::{Forward, Other, Unfold};
    use std::slice::from_ref;
    let of = |act, efforts, axiom| Traits {
        act,
        efforts,
        axiom,
        nodes: &[],
        cites: &[],
    };
    let about = |nodes, traits| Traits { nodes, ..traits };
    let lemma = |cites, axiom| Traits {
        cites,
        ..of(Act::Lemma, [Other; 2], axiom)
    };
    let extensionality = Some(Axiom::Extensionality);
    match rule {
        Rule::Conjunct { .. } => of(Act::Bookkeeping, [Unfold, Other], None),
        Rule::Disjuncts | Rule::Biconditional => of(Act::Connective, [Forward, Other], None),
        Rule::Instance { at } => about(at, of(Act::Instance, [Forward, Other], None)),
        Rule::Witness => of(Act::Choice, [Unfold, Other], None),
        Rule::Unlisted { witness } => {
            about(from_ref(witness), of(Act::Choice, [Unfold, Other], None))
        }
        Rule::Difference => of(Act::Choice, [Other; 2], extensionality),
        Rule::Set => of(Act::Bookkeeping, [Forward; 2], None),
        Rule::Opposite => of(Act::Bookkeeping, [Other; 2], None),
        Rule::Cycle { nodes } => about(
            nodes,
            of(Act::Cycle, [Other; 2], Some(Axiom::Cycle(nodes.len()))),
        ),
        Rule::Stray { member } => about(from_ref(member), of(Act::Members, [Other; 2], None)),
        Rule::Full => of(Act::Count, [Forward; 2], Some(Axiom::Bound)),
        Rule::Extensional => of(Act::Members, [Other; 2], extensionality),
        Rule::Least { at, .. } => about(at, of(Act::Least, [Other; 2], Some(Axiom::Foundation))),
        Rule::Image => of(Act::Image, [Other; 2], None),
        Rule::Source { source } => about(from_ref(source), of(Act::Image, [Unfold, Other], None)),
        Rule::Split { cases } => lemma(cases, None),
        Rule::Reuse { lemma: step, .. } => lemma(from_ref(step), None),
        Rule::Generic { premise, .. } => lemma(from_ref(premise), Some(Axiom::Acyclicity)),
    }
}

impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Axiom::Extensionality => f.write_str("E"),
            Axiom::Empty => f.write_str("V_0"),
            Axiom::Small => f.write_str("V_k"),
            Axiom::Bound => f.write_str("B_k"),
            Axiom::Acyclicity => f.write_str("C_n"),
            Axiom::Foundation => f.write_str("foundation"),
            Axiom::Separation => f.write_str("separation"),
            Axiom::Replacement => f.write_str("replacement"),
            Axiom::Choice => f.write_str("choice"),
            Axiom::Cycle(length) => write!(f, "C_{length}"),
        }
    }
}
