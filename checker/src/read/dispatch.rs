//! Hands an input to the reader of its format.

use std::str::FromStr;

use super::decode::{clean, decode};
use super::error::ReadError;
use super::format::Format;
use super::options::ReadOptions;
use super::problem::Problem;
use super::{hk, qdimacs, tptp};
use crate::formula::{Formula, Sentence};
use crate::syntax::Free;

/// Reads a sentence in any of the formats, from bytes as an editor saved them.
///
/// ```
/// use hered::{ReadOptions, read};
///
/// let problem = read(b"forall x. exists y. x in y", &ReadOptions::new())?;
/// assert_eq!(problem.sentence(), &"∀x ∃y (x ∈ y)".parse()?);
/// # Ok::<(), hered::ReadError>(())
/// ```
///
/// # Errors
/// If the input is not a sentence in its format, or is past a [limit](ReadError::is_limit).
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Problem, ReadError> {
    let text = decode(bytes)?;
    let evident = Format::of_text(&clean(&text));
    let format = options.stated_format().unwrap_or(evident);
    let problem = match format {
        Format::Hk => hk::read(&text, options, Free::Refused)
            .map(|(formula, warnings)| Problem::new(formula.into_sentence(), format, warnings)),
        Format::Tptp => tptp::read(&text, options),
        Format::Qdimacs => qdimacs::read(&clean(&text), &options.shown_name()),
    };
    problem.map_err(|error| match evident != format && evident != Format::Hk {
        true => error.with_help(format!(
            "it starts like another format: give `--format {evident}`"
        )),
        false => error,
    })
}

/// Reads a formula that may have free variables, in the language of `.hk` files.
///
/// # Errors
/// As for [`read`].
pub fn read_formula(bytes: &[u8], options: &ReadOptions) -> Result<Formula, ReadError> {
    let text = decode(bytes)?;
    Ok(hk::read(&text, options, Free::Allowed)?.0)
}

/// Reads the language of `.hk` files.
impl FromStr for Sentence {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Sentence, ReadError> {
        Ok(read(text.as_bytes(), &ReadOptions::new().format(Format::Hk))?.into_sentence())
    }
}

/// Reads the language of `.hk` files, with free variables.
impl FromStr for Formula {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Formula, ReadError> {
        read_formula(text.as_bytes(), &ReadOptions::new())
    }
}
