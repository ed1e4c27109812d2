//! A command line with placeholders, which no shell ever sees.

use super::Error;
use std::ffi::{OsStr, OsString};

/// The program and its arguments.
#[derive(Clone, Debug)]
pub(super) struct Template(Vec<String>);

impl Template {
    /// Splits at white space, with the shell's quotes and backslashes and nothing else of it.
    pub fn parse(command: &str) -> Result<Template, Error> {
        let refuse = |reason: &str| Err(Error::Command(reason.to_owned()));
        let Some(words) = shlex::split(command) else {
            return refuse("the command has a quote that is not closed, or ends in a backslash");
        };
        if words.is_empty() {
            return refuse("the command is empty");
        }
        Ok(Template(words))
    }

    pub fn program(&self) -> &str {
        &self.0[0]
    }

    pub fn mentions(&self, placeholder: &str) -> bool {
        self.0.iter().any(|word| word.contains(placeholder))
    }

    /// The words, with each placeholder replaced by its value.
    pub fn fill(&self, values: &[(&str, &OsStr)]) -> Vec<OsString> {
        self.0.iter().map(|word| fill(word, values)).collect()
    }
}

/// One pass, so that a path which spells a placeholder stays as it is.
fn fill(mut word: &str, values: &[(&str, &OsStr)]) -> OsString {
    let mut filled = OsString::new();
    while let Some(first) = word.chars().next() {
        let plain = &word[..first.len_utf8()];
        let found = values.iter().find(|(name, _)| word.starts_with(name));
        let (read, written) = found.copied().unwrap_or((plain, plain.as_ref()));
        filled.push(written);
        word = &word[read.len()..];
    }
    filled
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
