//! Hands an input to the reader of its format.

use std::str::FromStr;

use super::advice::with_cause;
use super::decode::decode;
use super::error::ReadError;
use super::expression::Expression;
use super::format::Format;
use super::options::ReadOptions;
use super::problem::Problem;
use super::{fence, hk, json, lines, qdimacs, tptp};
use crate::formula::{Formula, Sentence};
use crate::syntax::{Free, Syntax};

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
    let text = fence::strip(decode(bytes)?);
    let evident = Format::of_text(&lines::clean(&text));
    let format = options.stated_format().unwrap_or(evident);
    read_as(format, &text, options).map_err(|error| {
        // Much else starts like hered's own language or like JSON, so these have to prove themselves.
        let is_plain = matches!(evident, Format::Tptp | Format::Qdimacs);
        let is_other = || is_plain || read_as(evident, &text, options).is_ok();
        match evident != format && !error.is_limit() && is_other() {
            true => error.with_help(format!(
                "it starts like another format: give `--format {evident}`"
            )),
            false => with_cause(error, bytes, &lines::clean(&text), format),
        }
    })
}

fn read_as(format: Format, text: &str, options: &ReadOptions) -> Result<Problem, ReadError> {
    match format {
        Format::Hk => hk::sentence(text, options),
        Format::Tptp => tptp::read(text, options),
        Format::Qdimacs => qdimacs::read(&lines::clean(text), &options.shown_name()),
        Format::Json => json::read(text, &options.shown_name()),
    }
}

/// Reads a formula that may have free variables, in the language of `.hk` files.
///
/// # Errors
/// As for [`read`].
pub fn read_formula(bytes: &[u8], options: &ReadOptions) -> Result<Formula, ReadError> {
    read_open(bytes, options, |parsed| parsed.formula(Free::Allowed))
}

/// Reads a formula or a term that may have free variables, in the language of `.hk` files.
///
/// ```
/// use hered::{Meaning, ReadOptions, read_expression};
///
/// let product = read_expression("a × b".as_bytes(), &ReadOptions::new())?;
/// assert!(matches!(product.meaning(), Meaning::Term(_)));
/// # Ok::<(), hered::ReadError>(())
/// ```
///
/// # Errors
/// As for [`read`].
pub fn read_expression(bytes: &[u8], options: &ReadOptions) -> Result<Expression, ReadError> {
    read_open(bytes, options, Expression::new)
}

fn read_open<T>(
    bytes: &[u8],
    options: &ReadOptions,
    unfold: impl FnOnce(hk::Parsed) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let text = fence::strip(decode(bytes)?);
    let parsed = hk::open(&text, options, Syntax::default());
    parsed.and_then(unfold).map_err(|error| {
        let text = lines::clean(&text);
        match Format::of_text(&text) {
            Format::Hk => with_cause(error, bytes, &text, Format::Hk),
            other => error.with_help(format!(
                "it starts like {other}, but a formula is read in hered's own language only: \
                 `hered convert --to hk` translates it"
            )),
        }
    })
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
