//! Signs that the lexer takes for part of a name: `AΔB`, `R''A` and `R|_A`.
//!
//! Such a name is split only if the text never introduces it, and has the names that are left.

use super::token::{Bracket, Infix, Spanned, Token};
use crate::syntax::{Symbol, Syntax};

const SYMMETRIC_DIFFERENCE: Token = Token::Infix(Infix::SymmetricDifference);

pub(super) fn split(tokens: Vec<Spanned>, syntax: &Syntax) -> Vec<Spanned> {
    let has_sign = |name: &str| name.contains('Δ') || name.ends_with("''") || name.starts_with('_');
    let mut is_joined = Vec::from_iter(syntax.spellings().map(has_sign));
    if !is_joined.contains(&true) {
        return tokens;
    }
    for included in &syntax.definitions {
        is_joined[included.name.symbol.index()] = false;
    }
    let mut in_list = false;
    for (at, &(token, _)) in tokens.iter().enumerate() {
        if let Token::Name(symbol) = token {
            is_joined[symbol.index()] &= !in_list && parts(&tokens, at, symbol, syntax).is_some();
        }
        let goes_on = matches!(token, Token::Name(_) | Token::Comma);
        in_list = token.is_quantifier() || token == Token::Def || (in_list && goes_on);
    }
    let mut split: Vec<Spanned> = Vec::with_capacity(tokens.len());
    for (at, &(token, span)) in tokens.iter().enumerate() {
        let parts = match token {
            Token::Name(name) if is_joined[name.index()] => parts(&tokens, at, name, syntax),
            _ => None,
        };
        let Some(parts) = parts else {
            split.push((token, span));
            continue;
        };
        split.pop_if(|_| parts[0] == Token::Infix(Infix::Restriction));
        split.extend(parts.into_iter().map(|part| (part, span)));
    }
    split
}

/// The tokens in the name at `at`. The restriction of `R|_A` takes the place of the bar before it.
fn parts(tokens: &[Spanned], at: usize, name: Symbol, syntax: &Syntax) -> Option<Vec<Token>> {
    let (last, next) = (tokens[at.checked_sub(1)?].0, tokens[at + 1].0);
    let known = |name: &str| syntax.symbol(name).map(Token::Name);
    let name = syntax.spelling(name);
    if let Some(relation) = name.strip_suffix("''") {
        let has_operand = match next {
            Token::Open(Bracket::Round | Bracket::Square) => last.compares() || last.joins_terms(),
            _ => next.starts_term(),
        };
        return has_operand.then_some(vec![known(relation)?, Token::Image]);
    }
    if let Some(class) = name.strip_prefix('_') {
        let restriction = vec![Token::Infix(Infix::Restriction), known(class)?];
        return matches!(last, Token::Bar | Token::Mid).then_some(restriction);
    }
    let lacks_operand = (name.starts_with('Δ') && !last.ends_term())
        || (name.ends_with('Δ') && !next.starts_term());
    let mut parts = Vec::new();
    for operand in name.split('Δ') {
        if !operand.is_empty() {
            parts.push(known(operand)?);
        }
        parts.push(SYMMETRIC_DIFFERENCE);
    }
    parts.pop();
    (parts.len() > 1 && !lacks_operand).then_some(parts)
}
