//! A command line with placeholders, which no shell ever sees.

use super::Error;
use crate::PathText;
use serde::{Deserialize, Serialize};
use std::ffi::{OsStr, OsString};

/// The program and its arguments.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Template {
    program: String,
    words: Vec<Vec<u8>>,
}

impl Template {
    /// Splits at white space, with the shell's quotes and backslashes and nothing else of it.
    pub fn parse(command: impl AsRef<OsStr>) -> Result<Template, Error> {
        let refuse = |reason: &str| Err(Error::Command(reason.to_owned()));
        let Some(words) = shlex::bytes::split(command.as_ref().as_encoded_bytes()) else {
            return refuse("the command has a quote that is not closed, or ends in a backslash");
        };
        let Some(first) = words.first() else {
            return refuse("the command is empty");
        };
        let program = PathText::of(os_string(first.clone())).into();
        Ok(Template { program, words })
    }

    pub fn program(&self) -> &str {
        &self.program
    }

    pub fn mentions(&self, placeholder: &str) -> bool {
        let mut parts = (self.words.iter()).flat_map(|word| word.windows(placeholder.len()));
        parts.any(|part| part == placeholder.as_bytes())
    }

    /// The words, with each placeholder replaced by its value.
    pub fn fill(&self, values: &[(&str, &OsStr)]) -> Vec<OsString> {
        self.words.iter().map(|word| fill(word, values)).collect()
    }
}

/// One pass, so that a path which spells a placeholder stays as it is.
fn fill(mut word: &[u8], values: &[(&str, &OsStr)]) -> OsString {
    let mut filled = Vec::new();
    while let Some(plain) = word.get(..1) {
        let mut values =
            (values.iter()).map(|(name, value)| (name.as_bytes(), value.as_encoded_bytes()));
        let (read, written) =
            (values.find(|(name, _)| word.starts_with(name))).unwrap_or((plain, plain));
        filled.extend(written);
        word = &word[read.len()..];
    }
    os_string(filled)
}

fn os_string(bytes: Vec<u8>) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes);
    #[cfg(not(unix))]
    String::from_utf8_lossy(&bytes).into_owned().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_group_words_and_a_value_is_never_split_or_filled_again() {
        let template = Template::parse(r#"'my solver' --k={k} "∈ {other}" {file} $HOME;"#).unwrap();
        let words = template.fill(&[("{file}", "a b/{k}".as_ref()), ("{k}", "2".as_ref())]);
        let expected = ["my solver", "--k=2", "∈ {other}", "a b/{k}", "$HOME;"];
        assert_eq!(words, expected);
    }

    #[test]
    fn an_empty_or_unfinished_command_is_refused() {
        for command in ["", "  ", "solver 'file", "solver \\"] {
            assert!(Template::parse(command).is_err(), "{command}");
        }
    }
}
