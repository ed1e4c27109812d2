//! Drops the bare braces of LaTeX that only group.

use super::token::{Bracket, Spanned, Style, Token, gap_before, partners};
use crate::syntax::{Diagnostic, Span};

const OPEN: Token = Token::Open(Bracket::Bare);
const CLOSE: Token = Token::Close(Bracket::Bare);

/// Drops the braces of `{\in}`, and in LaTeX a `{}` that no term could stand for.
pub(super) fn drop_idle(mut tokens: &[Spanned], style: Style) -> Vec<Spanned> {
    let needs_term = |t: Token| t.compares() || t.joins_terms() || matches!(t, Token::Prefix(_));
    let mut kept: Vec<Spanned> = Vec::with_capacity(tokens.len());
    loop {
        let last = kept.last().map_or(Token::End, |last| last.0);
        let in_list = matches!(last, Token::Comma | Token::Open(_) | Token::Assign);
        tokens = match tokens {
            [] => return kept,
            [(OPEN, _), (CLOSE, _), rest @ ..]
                if style.latex && !(in_list || needs_term(last) || needs_term(rest[0].0)) =>
            {
                rest
            }
            [(OPEN, _), inner, (CLOSE, _), rest @ ..]
                if !matches!(
                    inner.0,
                    Token::Name(_) | Token::Number(_) | Token::Empty | OPEN | CLOSE
                ) =>
            {
                kept.push(*inner);
                rest
            }
            [first, rest @ ..] => {
                kept.push(*first);
                rest
            }
        };
    }
}

/// Drops braces that fill a bracket, as ProofWiki's do in `\left({p, q}\right)`. They show nothing,
/// so this is a pair.
pub(super) fn drop_fillings(
    text: &str,
    tokens: &mut Vec<Spanned>,
    style: Style,
) -> Result<(), Diagnostic> {
    let partners = partners(tokens);
    let mut dropped = vec![false; tokens.len()];
    for outer in 0..tokens.len() - 1 {
        let (Token::Open(bracket), OPEN) = (tokens[outer].0, tokens[outer + 1].0) else {
            continue;
        };
        let closing = partners[outer + 1] as usize;
        let fills = tokens[closing].0 == CLOSE && partners[outer] as usize == closing + 1;
        if !fills || bracket == Bracket::Bare || tokens[closing + 1].0 != Token::Close(bracket) {
            continue;
        }
        let before = outer.checked_sub(1).map(|before| tokens[before]);
        let gap = gap_before(text, tokens, outer);
        let is_sized = ["\\left", "\\big", "\\Big"]
            .iter()
            .any(|size| gap.contains(size));
        let is_empty = closing == outer + 2;
        let is_group = match bracket {
            Bracket::Angle => true,
            Bracket::Set => is_sized || style.escaped_braces,
            _ => !is_empty && (is_sized || style.escaped_braces),
        };
        // `⋃({a, b})` and `f({a, b})` have no other reading than the set.
        let is_argument = matches!(before, Some((Token::Name(_) | Token::Prefix(_), _)))
            && !starts_body(tokens, outer);
        if is_group {
            (dropped[outer + 1], dropped[closing]) = (true, true);
        } else if has_own_comma(tokens, &partners, outer + 1)
            && (bracket == Bracket::Set || (bracket == Bracket::Round && !is_argument))
        {
            return Err(two_readings(
                bracket,
                tokens[outer].1.to(tokens[closing + 1].1),
            ));
        }
    }
    let mut dropped = dropped.into_iter();
    tokens.retain(|_| dropped.next() == Some(false));
    Ok(())
}

/// Whether the name before `position` is the variable of a quantifier.
fn starts_body(tokens: &[Spanned], position: usize) -> bool {
    matches!(tokens[..position], [.., (before, _), (Token::Name(_), _)] if before.is_quantifier())
}

/// Whether the braces at `opening` hold a list of terms.
fn has_own_comma(tokens: &[Spanned], partners: &[u32], opening: usize) -> bool {
    let mut position = opening + 1;
    while position < partners[opening] as usize {
        match tokens[position].0 {
            Token::Comma => return true,
            Token::Open(_) => position = partners[position] as usize,
            token if token.starts_term() || token.ends_term() || token.joins_terms() => {}
            _ => return false,
        }
        position += 1;
    }
    false
}

fn two_readings(bracket: Bracket, span: Span) -> Diagnostic {
    let message = "bare braces are ambiguous in LaTeX: a set or a group";
    Diagnostic::new(span, message).help(match bracket {
        Bracket::Round => "write `\\{a, b\\}` for the set, or `(a, b)` for the ordered pair",
        _ => "write `\\{\\{a, b\\}\\}` for the singleton of a set, or `\\{a, b\\}` for that set",
    })
}
