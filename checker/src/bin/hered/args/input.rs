//! `(FILE | - | -e TEXT)`.

use super::Reading;
use crate::failure::Failure;
use crate::output;
use hered::{Format, MAX_INPUT_BYTES, PathText, Problem, ReadOptions};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Input {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[group(id = "source", required = true, multiple = false)]
struct Source {
    /// The file that holds the sentence, or - for standard input
    file: Option<PathBuf>,
    /// The sentence itself, in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

impl Input {
    /// The file, unless the sentence comes from `-e` or standard input.
    pub fn path(&self) -> Option<&Path> {
        self.source
            .file
            .as_deref()
            .filter(|path| *path != Path::new("-"))
    }

    /// Reads the sentence, and prints the reader's warnings.
    pub fn problem(&self) -> Result<Problem, Failure> {
        let options = match (self.path(), &self.source.text) {
            (Some(path), _) => self.reading.options().path(path),
            (None, Some(_)) => self.reading.options().name("-e"),
            (None, None) => self.reading.options().name("<stdin>"),
        };
        read(&self.bytes()?, &options)
    }

    /// Reads another file with the same options.
    pub fn problem_in(&self, path: &Path) -> Result<Problem, Failure> {
        read(&read_file(path)?, &self.reading.options().path(path))
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Failure> {
        if let Some(text) = &self.source.text {
            return Ok(text.clone().into_bytes());
        }
        if let Some(path) = self.path().filter(|path| is_sentence(path)) {
            let text = PathText::of(path);
            return Err(Failure::bad_input(format!(
                "there is no file `{text:.40}`: put -e before a formula"
            )));
        }
        read_file(self.path().unwrap_or(Path::new("-")))
    }
}

fn read(bytes: &[u8], options: &ReadOptions) -> Result<Problem, Failure> {
    let problem = hered::read(bytes, options)?;
    problem.warnings().iter().for_each(output::warning);
    Ok(problem)
}

/// Whether a formula seems to stand in the place of a file.
fn is_sentence(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let signs = ["∀", "∃", "∈", "=", "forall", "exists", " in "];
    !path.exists()
        && Format::of_path(path).is_none()
        && signs.iter().any(|sign| text.contains(sign))
}

/// The bytes of a file, or of standard input for `-`.
pub fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    if path != Path::new("-") {
        let bytes = File::open(path).and_then(up_to_the_limit);
        return bytes.map_err(|error| Failure::file("read", path, error));
    }
    let bytes = up_to_the_limit(io::stdin());
    bytes.map_err(|error| Failure::file("read", Path::new("standard input"), error))
}

/// One byte more than the readers take is enough for them to refuse an endless input.
fn up_to_the_limit(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source
        .take(MAX_INPUT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}
