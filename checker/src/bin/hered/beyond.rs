//! What a certificate proves beyond the H_k.

use hered::{SetTheory, Verified};
use serde::{Serialize, Serializer};
use std::fmt;

/// The line that `hered-verify` prints last, or in JSON its fields `format` and `set_theory`.
#[derive(Clone, Copy, Serialize)]
pub struct Beyond {
    #[serde(skip)]
    verdict: bool,
    format: u32,
    #[serde(serialize_with = "name")]
    set_theory: Option<SetTheory>,
}

impl Beyond {
    pub fn of(verified: Verified) -> Beyond {
        Beyond {
            verdict: verified.verdict(),
            format: verified.format_version(),
            set_theory: verified.set_theory(),
        }
    }
}

fn name<S: Serializer>(theory: &Option<SetTheory>, output: S) -> Result<S::Ok, S::Error> {
    theory.map(|theory| theory.to_string()).serialize(output)
}

/// A whole line, or nothing if the proof uses the bound.
impl fmt::Display for Beyond {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let verdict = self.verdict;
        self.set_theory.iter().try_for_each(|theory| {
            writeln!(
                f,
                "also: {verdict} in V_omega and in every model of {theory}"
            )
        })
    }
}
