//! The JSON form of a table of formulas, which `spec/sentence.schema.json` describes.
//!
//! It follows the table of a certificate field by field, so a table that is not well formed has
//! a JSON form too.

use std::fmt;

use hered_certs::{Block, Formula, FormulaId, Part, Predicate, Shape, Slot};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The field `format` of a sentence.
pub(crate) const SENTENCE_FORMAT: &str = "hered-sentence";

/// The field `version` of a sentence.
pub(crate) const SENTENCE_VERSION: u64 = 1;

/// An entry of the table.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "FormulaFields", try_from = "FormulaFields")]
pub(crate) struct JsonFormula(pub Formula);

/// A predicate with its sign and its arguments.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "PartFields", from = "PartFields")]
pub(crate) struct JsonPart(pub Part);

/// The name of a relation, or the index of a formula.
#[derive(Clone, Copy, Debug)]
pub(crate) struct JsonPredicate(pub Predicate);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a formula")]
struct FormulaFields {
    arity: u32,
    shape: Operator,
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<String>>,
    parts: Vec<JsonPart>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Operator {
    And,
    Or,
    Implies,
    Iff,
    Forall,
    Exists,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a part")]
struct PartFields {
    negated: bool,
    predicate: JsonPredicate,
    arguments: Vec<Slot>,
}

impl From<JsonFormula> for FormulaFields {
    fn from(JsonFormula(formula): JsonFormula) -> FormulaFields {
        let (shape, names, parts) = match formula.shape {
            Shape::And(parts) => (Operator::And, None, parts),
            Shape::Or(parts) => (Operator::Or, None, parts),
            Shape::Implies(parts) => (Operator::Implies, None, parts.into()),
            Shape::Iff(parts) => (Operator::Iff, None, parts.into()),
            Shape::Forall(block) => (Operator::Forall, Some(block.names), vec![block.body]),
            Shape::Exists(block) => (Operator::Exists, Some(block.names), vec![block.body]),
        };
        FormulaFields {
            arity: formula.arity,
            shape,
            names,
            parts: parts.into_iter().map(JsonPart).collect(),
        }
    }
}

impl TryFrom<FormulaFields> for JsonFormula {
    type Error = &'static str;

    fn try_from(fields: FormulaFields) -> Result<JsonFormula, &'static str> {
        let parts = Vec::from_iter(fields.parts.into_iter().map(|part| part.0));
        let two = |parts| <[Part; 2]>::try_from(parts).or(Err("this shape takes two parts"));
        let block = |names, parts| match <[Part; 1]>::try_from(parts) {
            Ok([body]) => Ok(Block { names, body }),
            Err(_) => Err("a quantifier takes one part, its body"),
        };
        let shape = match (fields.shape, fields.names) {
            (Operator::And, None) => Shape::And(parts),
            (Operator::Or, None) => Shape::Or(parts),
            (Operator::Implies, None) => Shape::Implies(two(parts)?),
            (Operator::Iff, None) => Shape::Iff(two(parts)?),
            (Operator::Forall, Some(names)) => Shape::Forall(block(names, parts)?),
            (Operator::Exists, Some(names)) => Shape::Exists(block(names, parts)?),
            (_, None) => return Err("a quantifier needs the field `names`"),
            (_, Some(_)) => return Err("only a quantifier has the field `names`"),
        };
        let arity = fields.arity;
        Ok(JsonFormula(Formula { arity, shape }))
    }
}

impl From<JsonPart> for PartFields {
    fn from(JsonPart(part): JsonPart) -> PartFields {
        PartFields {
            negated: part.negated,
            predicate: JsonPredicate(part.predicate),
            arguments: part.arguments,
        }
    }
}

impl From<PartFields> for JsonPart {
    fn from(fields: PartFields) -> JsonPart {
        JsonPart(Part {
            negated: fields.negated,
            predicate: fields.predicate.0,
            arguments: fields.arguments,
        })
    }
}

impl Serialize for JsonPredicate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Predicate::Member => serializer.serialize_str("member"),
            Predicate::Equal => serializer.serialize_str("equal"),
            Predicate::Closed => serializer.serialize_str("closed"),
            Predicate::Formula(id) => serializer.serialize_u32(id.0),
        }
    }
}

impl<'de> Deserialize<'de> for JsonPredicate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<JsonPredicate, D::Error> {
        deserializer.deserialize_any(NameOrIndex).map(JsonPredicate)
    }
}

struct NameOrIndex;

impl de::Visitor<'_> for NameOrIndex {
    type Value = Predicate;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("\"member\", \"equal\" or the index of a formula")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Predicate, E> {
        match name {
            "member" => Ok(Predicate::Member),
            "equal" => Ok(Predicate::Equal),
            "closed" => Ok(Predicate::Closed),
            _ => Err(E::invalid_value(de::Unexpected::Str(name), &self)),
        }
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Predicate, E> {
        let too_large = |_| E::invalid_value(de::Unexpected::Unsigned(index), &self);
        let index = u32::try_from(index).map_err(too_large)?;
        Ok(Predicate::Formula(FormulaId(index)))
    }
}
