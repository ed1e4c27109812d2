//! How the library's types appear in JSON.

use hered::KRange;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// A range of k, as `hered-verify` gives it.
pub struct Range(pub KRange);

impl Serialize for Range {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let mut object = output.serialize_map(None)?;
        object.serialize_entry("least", &self.0.least())?;
        object.serialize_entry("greatest", &self.0.greatest())?;
        object.end()
    }
}
