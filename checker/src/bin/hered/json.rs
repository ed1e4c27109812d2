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

/// For `#[serde(with = "as_text")]` on a field that prints and parses, such as a digest.
pub mod as_text {
    use serde::{Deserialize, Deserializer, Serializer, de};
    use std::{fmt::Display, str::FromStr};

    pub fn serialize<S: Serializer>(value: &impl Display, output: S) -> Result<S::Ok, S::Error> {
        output.collect_str(value)
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
        input: D,
    ) -> Result<T, D::Error> {
        String::deserialize(input)?
            .parse()
            .map_err(de::Error::custom)
    }
}
