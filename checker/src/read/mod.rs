//! Readers: from the bytes of a file to a [`Sentence`].
//!
//! [`decode`] makes clean text. The reader of its [`Format`] builds a syntax tree, which
//! [`crate::syntax`] unfolds into a core formula.

mod advice;
mod decode;
mod dispatch;
mod error;
mod expression;
pub(crate) mod fence;
mod files;
mod foreign;
mod format;
mod hk;
pub(crate) mod json;
pub(crate) mod lines;
mod notation;
mod options;
mod premises;
mod problem;
mod qdimacs;
mod tptp;
mod written;

pub use decode::MAX_INPUT_BYTES;
pub(crate) use decode::decode;
pub use dispatch::{read, read_expression, read_formula};
pub use error::ReadError;
pub use expression::{Expression, Meaning};
pub(crate) use foreign::Foreign;
pub use format::Format;
pub use hk::variable_name;
pub(crate) use notation::needs_comma;
pub(crate) use notation::{greek_letters, is_plain_name};
pub use options::ReadOptions;
pub use problem::Problem;
