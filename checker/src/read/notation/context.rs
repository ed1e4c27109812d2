//! Settles the tokens whose meaning depends on their neighbours or on the rest of the text.

use super::phrases;
use super::spellings::{self, SOFT_KEYWORDS};
use super::token::{Bracket, Spanned, Style, Token, Unsettled};
use crate::syntax::{Binder, Diagnostic, SetOperator, Span, Syntax};

/// Leaves no [`Token::Unsettled`].
pub(super) fn settle(
    mut tokens: Vec<Spanned>,
    style: Style,
    syntax: &Syntax,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Spanned>, Diagnostic> {
    if style.latex {
        tokens.retain(|&(token, _)| token != Token::Unsettled(Unsettled::Backslash));
        tokens = drop_groups(&tokens);
    }
    soft_keywords(&mut tokens, syntax);
    let mut settled: Vec<Spanned> = Vec::with_capacity(tokens.len());
    for (index, &(token, span)) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1).map_or(Token::End, |next| next.0);
        let token = match token {
            Token::Unsettled(Unsettled::Tilde) if style.latex => {
                warnings.extend(latex_tilde(settled.last(), span, next, style)?);
                continue;
            }
            Token::Unsettled(unsettled) => meaning(unsettled, settled.last(), span)?,
            Token::Open(Bracket::Bare) if !style.latex => Token::Open(Bracket::Set),
            Token::Close(Bracket::Bare) if !style.latex => Token::Close(Bracket::Set),
            token => token,
        };
        settled.push((token, span));
    }
    Ok(phrases::join(settled, syntax))
}

fn meaning(token: Unsettled, last: Option<&Spanned>, span: Span) -> Result<Token, Diagnostic> {
    let ambiguous = |sign, help| Diagnostic::new(span, format!("`{sign}` is ambiguous")).help(help);
    match token {
        Unsettled::Bang if matches!(last, Some((Token::Binder(Binder::Exists), _))) => {
            Ok(Token::Binder(Binder::ExistsUnique))
        }
        Unsettled::Tilde | Unsettled::Bang => Ok(Token::Not),
        Unsettled::Backslash => Ok(Token::Operator(SetOperator::Difference)),
        Unsettled::Subset => Err(ambiguous(
            '⊂',
            "write `⊆` (`subseteq`) if the sets may be equal, or `⊊` (`subsetneq`) if not",
        )),
        Unsettled::Superset => Err(ambiguous(
            '⊃',
            "write `⊇` (`supseteq`) if the sets may be equal, `⊋` (`supsetneq`) if not, or `→` \
             (`->`) for an implication",
        )),
    }
}

/// In LaTeX `~` is a space. Where "not" would fit too, this is said or refused.
fn latex_tilde(
    last: Option<&Spanned>,
    span: Span,
    next: Token,
    style: Style,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let needs_term = |token| matches!(token, Token::Relation(_) | Token::Operator(_));
    let could_negate = next.starts_formula() && !last.is_some_and(|last| needs_term(last.0));
    if !could_negate {
        return Ok(None);
    }
    let help = "write `\\neg` for a negation, or `\\,` for a space";
    let is_tie = last.is_some_and(|&(token, before)| {
        before.end() == span.start() && !matches!(token, Token::Open(_))
    });
    if is_tie || style.delimited {
        return Ok(Some(
            Diagnostic::new(span, "`~` is read as LaTeX's space").help(help),
        ));
    }
    Err(Diagnostic::new(span, "`~` is ambiguous in LaTeX: a negation or a space").help(help))
}

/// Drops the bare braces of `{\in}`, and a `{}` that no term could stand for.
fn drop_groups(mut tokens: &[Spanned]) -> Vec<Spanned> {
    const OPEN: Token = Token::Open(Bracket::Bare);
    const CLOSE: Token = Token::Close(Bracket::Bare);
    let joins_terms = |t| {
        matches!(
            t,
            Token::Relation(_) | Token::Operator(_) | Token::Prefix(_)
        )
    };
    let mut kept: Vec<Spanned> = Vec::with_capacity(tokens.len());
    loop {
        let last = kept.last().map_or(Token::End, |last| last.0);
        let in_list = matches!(last, Token::Comma | Token::Open(_) | Token::Assign);
        tokens = match tokens {
            [] => return kept,
            [(OPEN, _), (CLOSE, _), rest @ ..]
                if !(in_list || joins_terms(last) || joins_terms(rest[0].0)) =>
            {
                rest
            }
            [(OPEN, _), inner, (CLOSE, _), rest @ ..]
                if !matches!(inner.0, Token::Name(_) | Token::Empty | OPEN | CLOSE) =>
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

/// Whether an operator would lack its operand before `next`, so that its word must be a name.
fn cannot_precede(meaning: Token, next: Token) -> bool {
    use Token::*;
    meaning != Empty
        && matches!(
            next,
            Relation(_) | Close(_) | And | Or | Implies | Iff | Comma | Dot | Colon | End
        )
}

/// Turns words such as `union` into operators, unless the text defines or binds them.
fn soft_keywords(tokens: &mut [Spanned], syntax: &Syntax) {
    let meanings = syntax
        .spellings()
        .map(|word| spellings::word(SOFT_KEYWORDS, word));
    let mut meanings: Vec<Option<Token>> = meanings.collect();
    // In a list of new names: whether at its start, and whether it is that of a definition.
    let mut list: Option<(bool, bool)> = None;
    for pair in tokens.windows(2) {
        if let Token::Name(symbol) = pair[0].0 {
            meanings[symbol.index()].take_if(|meaning| cannot_precede(*meaning, pair[1].0));
        }
        list = match (pair[0].0, list) {
            (Token::Def, _) => Some((true, true)),
            (Token::Binder(_) | Token::NotExists, _) => Some((true, false)),
            (Token::Name(symbol), Some((first, in_def))) => {
                let meaning = &mut meanings[symbol.index()];
                let ends = matches!(pair[1].0, Token::Dot | Token::Comma | Token::Colon);
                let is_idle = *meaning == Some(Token::Empty) && pair[1].0.starts_formula();
                meaning.take_if(|_| first || in_def || ends || is_idle);
                meaning.is_none().then_some((false, in_def))
            }
            (Token::Comma | Token::Unsettled(Unsettled::Bang), _) => list,
            (Token::Open(_), Some((true, _) | (_, true))) => list,
            _ => None,
        };
    }
    for (token, _) in tokens {
        if let Token::Name(symbol) = *token {
            *token = meanings[symbol.index()].unwrap_or(*token);
        }
    }
}
