//! The language of `.hk` files: ASCII, Unicode and LaTeX, freely mixed.
//!
//! [`source`] takes each file through three stages. Characters become tokens in [`lexer`], by the
//! tables of [`spellings`]. [`context`] settles the tokens whose meaning depends on the rest of the
//! text. [`statements`] and the other parts of the [`parser`] build the syntax tree, in which the
//! [`words`] and signs of the vocabulary are uses of the [`prelude`].

mod arrows;
mod atoms;
mod brackets;
mod builders;
mod commands;
mod comments;
mod context;
mod formulas;
mod groups;
mod joined;
mod lexer;
mod lookahead;
mod names;
mod parser;
mod phrases;
mod prelude;
mod prose;
mod quantifiers;
mod roles;
mod scripts;
mod sizes;
mod source;
mod spellings;
mod statements;
mod strays;
mod terms;
mod token;
mod words;

pub(super) use lexer::{SEPARATORS, only_name};
pub(super) use names::is_keyword;
pub(crate) use names::is_plain_name;
pub(super) use source::{definitions, read};
pub(crate) use spellings::greek_letters;
pub(super) use statements::Reading;
pub(crate) use strays::needs_comma;
