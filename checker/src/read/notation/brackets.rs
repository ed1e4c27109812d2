//! Settles the signs that may be brackets or something else: `<`, `>` and `|`.

use super::spellings::{AT_LEAST, GREATER, LESS};
use super::token::{Bracket, Spanned, Token, Unsettled, partners};
use crate::syntax::Relation;

const LEFT: Token = Token::Unsettled(Unsettled::Less);
const RIGHT: Token = Token::Unsettled(Unsettled::Greater);

/// `<` and `>` are brackets where they enclose terms, and compare numbers elsewhere.
pub(super) fn angles(tokens: &mut Vec<Spanned>) {
    if !tokens
        .iter()
        .any(|&(token, _)| token == LEFT || token == RIGHT)
    {
        return;
    }
    // The positions of the open brackets, and of each `<` that may still be one.
    let mut open: Vec<usize> = Vec::new();
    for position in 0..tokens.len() {
        let token = tokens[position].0;
        let innermost = open.last().map(|&at| tokens[at].0);
        let closes = matches!(token, RIGHT | Token::Close(Bracket::Angle));
        if closes && matches!(innermost, Some(LEFT | Token::Open(Bracket::Angle))) {
            let opening = open.pop().expect("there is an innermost bracket");
            tokens[opening].0 = Token::Open(Bracket::Angle);
            tokens[position].0 = Token::Close(Bracket::Angle);
        } else if token == LEFT && follows_operand(tokens, position) && !is_pair(tokens, position) {
            tokens[position].0 = LESS;
        } else if matches!(token, LEFT | Token::Open(_)) {
            open.push(position);
        } else if token == RIGHT {
            tokens[position].0 = GREATER;
        } else if !is_in_term(token) && token != Token::Comma {
            while let Some(at) = open.pop_if(|at| tokens[*at].0 == LEFT) {
                tokens[at].0 = match follows_operand(tokens, at) {
                    true => LESS,
                    false => Token::Open(Bracket::Angle),
                };
            }
            open.pop_if(|_| matches!(token, Token::Close(_)));
        }
    }
    tokens.dedup_by(|second, first| {
        let is_one = first.0 == GREATER
            && second.0 == Token::Relation(Relation::EQUAL)
            && first.1.end() == second.1.start();
        if is_one {
            *first = (AT_LEAST, first.1.to(second.1));
        }
        is_one
    });
}

fn follows_operand(tokens: &[Spanned], position: usize) -> bool {
    let before = position.checked_sub(1).map(|before| tokens[before].0);
    before.is_some_and(|it| it.ends_term() || is_bar(it) || it.is_quantifier() || it == Token::Not)
}

/// Whether a pair may start at a `<`, as it does not in `∃<2 x` or `1 < |x|`.
fn is_pair(tokens: &[Spanned], position: usize) -> bool {
    match tokens[position + 1..] {
        [(Token::Number(_), _), (Token::Name(_), _), ..] => false,
        [(next, _), ..] => !is_bar(next) && next != Token::Open(Bracket::Bars),
        [] => false,
    }
}

fn is_bar(token: Token) -> bool {
    matches!(token, Token::Bar | Token::Mid)
}

/// Whether a token can stand in a term, outside any bracket.
fn is_in_term(token: Token) -> bool {
    let is_bracket = matches!(token, Token::Open(_) | Token::Close(_));
    !is_bracket && (token.starts_term() || token.ends_term() || token.joins_terms())
}

/// Two bars give a size where they enclose a term, and a comparison stands beside them.
pub(super) fn bars(tokens: &mut [Spanned]) {
    if tokens.iter().filter(|&&(token, _)| is_bar(token)).count() < 2 {
        return;
    }
    let partners = partners(tokens);
    for first in 0..tokens.len() {
        if !is_bar(tokens[first].0) {
            continue;
        }
        let mut second = first + 1;
        loop {
            second = match tokens[second].0 {
                Token::Open(_) => (partners[second] as usize + 1).min(tokens.len() - 1),
                token if is_in_term(token) => second + 1,
                _ => break,
            };
        }
        let after_comparison = first > 0 && tokens[first - 1].0.compares();
        if second > first + 1
            && is_bar(tokens[second].0)
            && (after_comparison || starts_comparison(&tokens[second + 1..]))
        {
            tokens[first].0 = Token::Open(Bracket::Bars);
            tokens[second].0 = Token::Close(Bracket::Bars);
        }
    }
}

fn starts_comparison(tokens: &[Spanned]) -> bool {
    match tokens {
        [(Token::Not, _), (token, _), ..] | [(token, _), ..] => token.compares(),
        [] => false,
    }
}
