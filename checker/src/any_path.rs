//! For `#[serde(with = "crate::any_path")]`, since serde refuses a path that is not UTF-8.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub fn serialize<S: Serializer>(path: &Path, output: S) -> Result<S::Ok, S::Error> {
    path.as_os_str().serialize(output)
}

pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<PathBuf, D::Error> {
    OsString::deserialize(input).map(PathBuf::from)
}
