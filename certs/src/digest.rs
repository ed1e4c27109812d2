//! The digest of a statement: a Merkle hash of k and the sentence (`spec/format.md`).
//!
//! A formula's hash covers the hashes of its parts, never their indices or any label. So the order
//! of the table, its unused entries and the names of variables do not count.

use crate::{Formula, Part, Predicate, Shape, Statement};
use std::{fmt, str::FromStr};

/// A BLAKE3 digest, written and parsed as 64 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Digest([u8; 32]);

/// The text was not 64 hexadecimal digits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseDigestError;

impl Digest {
    /// The digest of any bytes, as `b3sum` gives it.
    pub fn of(bytes: &[u8]) -> Digest {
        Digest(blake3::hash(bytes).into())
    }

    /// Its 32 bytes.
    pub fn as_bytes(&self) -> &[u8; 32] {
        &self.0
    }
}

impl Statement {
    /// What identifies k and the sentence. That of a malformed statement identifies nothing.
    pub fn digest(&self) -> Digest {
        let mut earlier = Vec::with_capacity(self.formulas.len());
        for formula in &self.formulas {
            earlier.push(hash_formula(formula, &earlier));
        }
        let mut bytes = b"hered statement 1".to_vec();
        write_number(&mut bytes, self.k.into());
        write_part(&mut bytes, &self.sentence, &earlier);
        Digest::of(&bytes)
    }
}

fn hash_formula(formula: &Formula, earlier: &[Digest]) -> Digest {
    let mut bytes = vec![match formula.shape {
        Shape::And(_) => 0,
        Shape::Or(_) => 1,
        Shape::Implies(_) => 2,
        Shape::Iff(_) => 3,
        Shape::Forall(_) => 4,
        Shape::Exists(_) => 5,
    }];
    write_number(&mut bytes, formula.arity.into());
    write_number(&mut bytes, formula.shape.bound().len() as u64);
    for part in formula.shape.parts() {
        write_part(&mut bytes, part, earlier);
    }
    Digest::of(&bytes)
}

fn write_part(bytes: &mut Vec<u8>, part: &Part, earlier: &[Digest]) {
    bytes.push(part.negated.into());
    match part.predicate {
        Predicate::Member => bytes.push(0),
        Predicate::Equal => bytes.push(1),
        Predicate::Closed => bytes.push(2),
        Predicate::Formula(id) => {
            bytes.push(3);
            bytes.extend(earlier.get(id.0 as usize).map_or([0; 32], |hash| hash.0));
        }
    }
    write_number(bytes, part.arguments.len() as u64);
    for slot in &part.arguments {
        write_number(bytes, slot.0.into());
    }
}

fn write_number(bytes: &mut Vec<u8>, number: u64) {
    bytes.extend(number.to_le_bytes());
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&blake3::Hash::from(self.0).to_hex())
    }
}

impl FromStr for Digest {
    type Err = ParseDigestError;

    fn from_str(text: &str) -> Result<Digest, ParseDigestError> {
        let hash = blake3::Hash::from_hex(text).or(Err(ParseDigestError))?;
        Ok(Digest(hash.into()))
    }
}

impl fmt::Display for ParseDigestError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("expected a digest of 64 hexadecimal digits")
    }
}

impl std::error::Error for ParseDigestError {}
