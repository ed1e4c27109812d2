//! The formats in which another program gets a sentence.

use super::Error;
use crate::{Acyclicity, Sentence, Theory};
use serde::{Deserialize, Serialize};

/// How a sentence is written for another program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Encoding {
    /// In hered's own language, in ASCII.
    Hk,
    /// As a TPTP conjecture, after axioms of S_k.
    Tptp(#[serde(with = "AcyclicityData")] Acyclicity),
    /// Negated in an SMT-LIB script, after axioms of S_k.
    Smtlib(#[serde(with = "AcyclicityData")] Acyclicity),
    /// Negated in an SMT-LIB script about the integers, which is exact. For k = 1 only.
    Arithmetic,
    /// As a table of formulas in JSON.
    Json,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Acyclicity")]
enum AcyclicityData {
    Cycles(u32),
    Order,
}

impl Encoding {
    /// Whether the program gets axioms, from which it can prove a sentence but not refute one.
    pub fn has_axioms(self) -> bool {
        matches!(self, Encoding::Tptp(_) | Encoding::Smtlib(_))
    }

    /// The ending of the file's name, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Encoding::Hk => "hk",
            Encoding::Json => "json",
            Encoding::Tptp(_) => "p",
            Encoding::Smtlib(_) | Encoding::Arithmetic => "smt2",
        }
    }

    /// The contents of the file that asks whether `sentence` holds in H_k.
    pub fn write(self, sentence: &Sentence, k: u32) -> Result<String, Error> {
        Ok(match self {
            Encoding::Hk => format!("{sentence}\n"),
            Encoding::Json => sentence.to_json(),
            Encoding::Tptp(acyclicity) => sentence.to_tptp(Some(&Theory::new(k, acyclicity)?)),
            Encoding::Smtlib(acyclicity) => sentence.to_smtlib(Some(&Theory::new(k, acyclicity)?)),
            Encoding::Arithmetic if k == 1 => sentence.to_smtlib_arithmetic(),
            Encoding::Arithmetic => return Err(Error::Arithmetic(k)),
        })
    }
}
