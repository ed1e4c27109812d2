//! The language of `.hk` files: ASCII, Unicode and LaTeX, freely mixed.
//!
//! Characters become tokens in [`lexer`], by the tables of [`spellings`]. [`context`] settles the
//! tokens whose meaning depends on the rest of the text, and [`parser`] builds the syntax tree.

mod arrows;
mod commands;
mod context;
mod formulas;
mod lexer;
mod names;
mod parser;
mod phrases;
mod quantifiers;
mod spellings;
mod strays;
mod terms;
mod token;

pub(super) use names::is_keyword;
pub(crate) use names::is_plain_name;
pub(crate) use spellings::greek_letters;

use crate::formula::Formula;
use crate::syntax::{Diagnostic, Free, Syntax, lower};

/// Reads definitions and one formula.
pub(super) fn read(
    text: &str,
    free: Free,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Formula, Diagnostic> {
    let mut syntax = Syntax::default();
    let (tokens, style) = lexer::tokens(text, &mut syntax)?;
    let tokens = context::settle(tokens, style, &syntax, warnings)?;
    warnings.extend(arrows::mixed(text, &tokens));
    let root = parser::parse(text, &tokens, style, &mut syntax, warnings)?;
    drop(tokens);
    let (mut builder, mut drafts) = lower(&syntax, &[root], free)?;
    Ok(builder.finish(drafts.remove(0)))
}
