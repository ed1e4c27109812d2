//! The text of a sentence or a formula, and how to read it.

use crate::failure::Failure;
use hered::{Format, Problem, ReadError, ReadOptions};
use pyo3::prelude::*;
use std::path::PathBuf;

const FORMATS: [Format; 4] = [Format::Hk, Format::Tptp, Format::Qdimacs, Format::Json];

/// `hered._arguments.Source`.
#[derive(FromPyObject)]
pub struct Source {
    content: Vec<u8>,
    path: Option<PathBuf>,
    format: Option<String>,
}

impl Source {
    pub fn problem(&self) -> Result<Problem, Failure> {
        self.read(&[], hered::read)
    }

    /// What `reader` makes of it, if these `variables` may be free.
    pub fn read<T>(
        &self,
        variables: &[&str],
        reader: impl FnOnce(&[u8], &ReadOptions) -> Result<T, ReadError>,
    ) -> Result<T, Failure> {
        let mut options = ReadOptions::new().variables(variables.iter().copied());
        options = match &self.path {
            Some(path) => options.path(path),
            None => options.name("<string>"),
        };
        if let Some(name) = &self.format {
            let format = FORMATS
                .into_iter()
                .find(|format| format.to_string() == *name);
            options = options.format(format.ok_or_else(|| {
                let known = FORMATS.map(|format| format.to_string()).join(", ");
                Failure::input(format!(
                    "there is no format {name:?}: expected one of {known}"
                ))
            })?);
        }
        Ok(reader(&self.content, &options)?)
    }
}
