//! Readers: from the bytes of a file to a [`Sentence`].
//!
//! [`decode`] makes clean text. The reader of its [`Format`] builds a syntax tree, which
//! [`crate::syntax`] unfolds into a core formula.

mod decode;
mod error;
mod format;
mod notation;
mod options;
mod problem;
mod qdimacs;
mod tptp;

use std::str::FromStr;

pub(crate) use decode::{clean, decode};
pub use error::ReadError;
pub use format::Format;
pub(crate) use notation::{greek_letters, is_plain_name};
pub use options::ReadOptions;
pub use problem::Problem;

use crate::formula::{Formula, Sentence};
use crate::syntax::Free;

/// The most bytes that [`read`] takes, included files too.
pub const MAX_INPUT_BYTES: usize = 256 << 20;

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
    let text = text_of(bytes)?;
    let (format, evident) = (options.format_of(&text), Format::of_text(&text));
    let problem = match format {
        Format::Hk => read_notation(&text, &options.shown_name(), Free::Refused)
            .map(|(formula, warnings)| Problem::new(formula.into_sentence(), format, warnings)),
        Format::Tptp => tptp::read(text, options),
        Format::Qdimacs => qdimacs::read(&text, &options.shown_name()),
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
    let text = text_of(bytes)?;
    Ok(read_notation(&text, &options.shown_name(), Free::Allowed)?.0)
}

fn text_of(bytes: &[u8]) -> Result<String, ReadError> {
    if bytes.len() > MAX_INPUT_BYTES {
        let limit = MAX_INPUT_BYTES >> 20;
        return Err(ReadError::limit(format!(
            "the input is larger than the limit of {limit} MiB"
        )));
    }
    Ok(clean(&decode(bytes)?).into_owned())
}

fn read_notation(text: &str, name: &str, free: Free) -> Result<(Formula, Vec<String>), ReadError> {
    let locate = |diagnostic| ReadError::at(diagnostic, name, text);
    let mut warnings = Vec::new();
    let formula = notation::read(text, free, &mut warnings).map_err(locate)?;
    warnings.dedup_by(|later, first| later.0.message == first.0.message);
    let warnings = warnings.into_iter().map(|w| locate(w).to_string());
    Ok((formula, warnings.collect()))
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
