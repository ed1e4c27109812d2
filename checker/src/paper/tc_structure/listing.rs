//! A structure as a file lists it, by names.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

/// What both forms of file hold.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Listing {
    #[serde(default, deserialize_with = "whole_number")]
    pub k: Option<u32>,
    #[serde(default, deserialize_with = "whole_number")]
    pub m: Option<u64>,
    pub tuple: Vec<String>,
    pub nodes: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Entry {
    pub name: String,
    pub members: Vec<String>,
    /// It follows from the rest, so it is written but not read.
    #[serde(skip_deserializing)]
    pub closed: bool,
}

/// Other programs write 2 as `2.0` or `"2"`.
fn whole_number<'de, D: Deserializer<'de>, N: TryFrom<u64>>(
    input: D,
) -> Result<Option<N>, D::Error> {
    let Some(value) = Option::<Value>::deserialize(input)? else {
        return Ok(None);
    };
    let text = value.to_string();
    let digits = text.trim_matches('"');
    let number = digits
        .strip_suffix(".0")
        .unwrap_or(digits)
        .parse::<u64>()
        .ok();
    let number = number.and_then(|number| number.try_into().ok());
    let fault = || {
        Error::custom(format!(
            "expected a whole number for k or m, found {text:.40}"
        ))
    };
    number.map(Some).ok_or_else(fault)
}
