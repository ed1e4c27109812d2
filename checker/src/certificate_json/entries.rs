//! The JSON form of nodes, atoms and steps, which `spec/certificate.schema.json` describes.
//!
//! These types mirror those of `hered_certs::v2`, and do not compile if they differ. Their
//! empty variants have braces, without which serde would let unknown fields pass.

use crate::formula::json::JsonPredicate;
use hered_certs::v2::{Origin, Rule, Step};
use hered_certs::{Atom, AtomId, Fact, Node, StepId};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(tag = "origin", deny_unknown_fields, expecting = "a node")]
pub(super) enum JsonOrigin {
    Arbitrary {},
    Set { members: Vec<Node> },
    Witness { of: AtomId, index: u32 },
    Image { of: AtomId },
    Source { image: Node, member: Node },
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an atom")]
pub(super) struct JsonAtom {
    predicate: JsonPredicate,
    nodes: Vec<Node>,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct JsonStep(#[serde(with = "StepFields")] pub Step);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Step", deny_unknown_fields, expecting = "a step")]
struct StepFields {
    facts: Vec<Fact>,
    #[serde(with = "RuleFields")]
    rule: Rule,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Rule", tag = "name", deny_unknown_fields, expecting = "a rule")]
#[rustfmt::skip]
enum RuleFields {
    Conjunct { index: u32 },
    Disjuncts {},
    Biconditional {},
    Instance { at: Vec<Node> },
    Witness {},
    Unlisted { witness: Node },
    Difference {},
    Set {},
    Opposite {},
    Cycle { nodes: Vec<Node> },
    Stray { member: Node },
    Full {},
    Extensional {},
    Split { cases: Vec<StepId> },
    Reuse { lemma: StepId, map: Vec<(Node, Node)> },
    Generic { premise: StepId, built: Vec<Node> },
    Least { at: Vec<Node>, index: u32 },
    Image {},
    Source { source: Node },
}

impl From<Origin> for JsonOrigin {
    fn from(origin: Origin) -> JsonOrigin {
        match origin {
            Origin::Arbitrary => JsonOrigin::Arbitrary {},
            Origin::Set(members) => JsonOrigin::Set { members },
            Origin::Witness { of, index } => JsonOrigin::Witness { of, index },
            Origin::Image { of } => JsonOrigin::Image { of },
            Origin::Source { image, member } => JsonOrigin::Source { image, member },
        }
    }
}

impl From<JsonOrigin> for Origin {
    fn from(origin: JsonOrigin) -> Origin {
        match origin {
            JsonOrigin::Arbitrary {} => Origin::Arbitrary,
            JsonOrigin::Set { members } => Origin::Set(members),
            JsonOrigin::Witness { of, index } => Origin::Witness { of, index },
            JsonOrigin::Image { of } => Origin::Image { of },
            JsonOrigin::Source { image, member } => Origin::Source { image, member },
        }
    }
}

impl From<Atom> for JsonAtom {
    fn from(Atom { predicate, nodes }: Atom) -> JsonAtom {
        let predicate = JsonPredicate(predicate);
        JsonAtom { predicate, nodes }
    }
}

impl From<JsonAtom> for Atom {
    fn from(JsonAtom { predicate, nodes }: JsonAtom) -> Atom {
        let predicate = predicate.0;
        Atom { predicate, nodes }
    }
}
