//! `(FILE | - | -e TEXT)`.

use crate::failure::Failure;
use crate::output;
use hered::{Problem, ReadOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[group(id = "source", required = true, multiple = false)]
pub struct Input {
    /// The file that holds the sentence, or - for standard input
    file: Option<PathBuf>,
    /// The sentence itself, in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

impl Input {
    /// The file, unless the sentence comes from `-e` or standard input.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// Reads the sentence, and prints the reader's warnings.
    pub fn problem(&self) -> Result<Problem, Failure> {
        let options = match (self.path(), &self.text) {
            (Some(path), _) => ReadOptions::new().path(path),
            (None, Some(_)) => ReadOptions::new().name("-e"),
            (None, None) => ReadOptions::new().name("<stdin>"),
        };
        let problem = hered::read(&self.bytes()?, &options)?;
        problem.warnings().iter().for_each(output::warning);
        Ok(problem)
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Failure> {
        if let Some(text) = &self.text {
            return Ok(text.clone().into_bytes());
        }
        if let Some(path) = self.path() {
            return std::fs::read(path).map_err(|error| Failure::file("read", path, error));
        }
        let mut bytes = Vec::new();
        match io::stdin().read_to_end(&mut bytes) {
            Ok(_) => Ok(bytes),
            Err(error) => Err(Failure::file("read", Path::new("standard input"), error)),
        }
    }
}
