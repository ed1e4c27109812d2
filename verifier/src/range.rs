//! The range of k that a proof allows. No rule looks at k itself.

use crate::tables::Tables;
use hered_certs::v2::{Origin, Rule};
use std::fmt;

/// An interval of values of k, perhaps without an upper end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KRange {
    least: u64,
    greatest: Option<u64>,
}

impl KRange {
    /// Sets and generic nodes need k to be large enough, and `Full` needs it to be small enough.
    pub(crate) fn of(tables: Tables) -> KRange {
        let (mut least, mut greatest) = (0, None);
        for origin in &tables.proof.nodes {
            if let Origin::Set(members) = origin {
                least = least.max(members.len() as u64);
            }
        }
        for step in &tables.proof.steps {
            match step.rule {
                Rule::Generic { .. } => least = least.max(1),
                Rule::Full => {
                    let listed = tables.first_list(step).len() as u64;
                    greatest = Some(listed.min(greatest.unwrap_or(listed)));
                }
                _ => {}
            }
        }
        KRange { least, greatest }
    }

    /// The least k.
    pub fn least(&self) -> u64 {
        self.least
    }

    /// The greatest k, if there is one.
    pub fn greatest(&self) -> Option<u64> {
        self.greatest
    }

    /// Whether `k` is in the range.
    pub fn contains(&self, k: u32) -> bool {
        (self.least..=self.greatest.unwrap_or(u64::MAX)).contains(&k.into())
    }
}

impl fmt::Display for KRange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.greatest {
            None => write!(f, "k >= {}", self.least),
            Some(greatest) if greatest == self.least => write!(f, "k = {greatest}"),
            Some(greatest) => write!(f, "{} <= k <= {greatest}", self.least),
        }
    }
}
