//! Settles the tokens whose meaning depends on their neighbours or on the rest of the text.

use super::spellings::{self, INFIX_WORDS, SOFT_KEYWORDS};
use super::token::{Bracket, Spanned, Style, Token, Unsettled};
use super::{brackets, groups, joined, phrases};
use crate::syntax::{Binder, Diagnostic, Prefix, SetOperator, Span, Syntax};

/// Leaves no [`Token::Unsettled`].
pub(super) fn settle(
    text: &str,
    mut tokens: Vec<Spanned>,
    style: Style,
    syntax: &Syntax,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Spanned>, Diagnostic> {
    one_letter_commands(text, &mut tokens)?;
    if style.latex {
        tokens.retain(|&(token, _)| token != Token::Unsettled(Unsettled::Backslash));
    }
    if style.latex || text.contains("{\\") {
        tokens = groups::drop_idle(&tokens, style);
    }
    tokens = joined::split(tokens, syntax);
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
    brackets::angles(&mut settled);
    infix_words(&mut settled, syntax);
    brackets::bars(&mut settled);
    if style.latex {
        groups::drop_fillings(text, &mut settled, style)?;
    }
    Ok(phrases::join(settled, syntax))
}

/// `a\O` is a difference, but where there can be none, `\O` is the empty set and `\P` the power set.
fn one_letter_commands(text: &str, tokens: &mut Vec<Spanned>) -> Result<(), Diagnostic> {
    let spelling = |span: Span| &text[span.start()..span.end()];
    let command = |tokens: &[Spanned], at: usize| match tokens[at..] {
        [(Token::Operator(_), sign), (Token::Name(_), letter), ..]
            if sign.end() == letter.start() =>
        {
            Some(sign.to(letter)).filter(|_| spelling(sign) == "\\")
        }
        _ => None,
    };
    if !text.contains('\\') {
        return Ok(());
    }
    let is_bare_o =
        |at: usize| spelling(tokens[at].1) == "O" && (at == 0 || command(tokens, at - 1).is_none());
    let has_variable_o = (0..tokens.len()).any(is_bare_o);
    let mut kept: Vec<Spanned> = Vec::with_capacity(tokens.len());
    let mut at = 0;
    while at < tokens.len() {
        let last = kept.last().map_or(Token::End, |last| last.0);
        let follows_term = last.ends_term() || last == Token::Unsettled(Unsettled::Greater);
        let is_apart = kept
            .last()
            .is_some_and(|it| it.1.end() < tokens[at].1.start());
        let is_empty_set = |span: Span| is_apart && !has_variable_o && spelling(span) == "\\O";
        let after_variable = matches!(kept[..], [.., (before, _), _] if before.is_quantifier());
        let is_command = |&span: &Span| !follows_term || after_variable || is_empty_set(span);
        let span = command(&tokens[..], at).filter(is_command);
        kept.push(match span.map(|span| (spelling(span), span)) {
            None => tokens[at],
            Some(("\\O", span)) => (Token::Empty, span),
            Some(("\\P", span)) => (Token::Prefix(Prefix::PowerSet), span),
            Some((unknown, span)) => {
                let help = "expand your own macros first; the empty set is `\\emptyset`";
                return Err(
                    Diagnostic::new(span, format!("unknown command `{unknown}`")).help(help),
                );
            }
        });
        at += 1 + usize::from(span.is_some());
    }
    *tokens = kept;
    Ok(())
}

fn meaning(token: Unsettled, last: Option<&Spanned>, span: Span) -> Result<Token, Diagnostic> {
    let ambiguous = |sign, help| Diagnostic::new(span, format!("`{sign}` is ambiguous")).help(help);
    match token {
        Unsettled::Bang if matches!(last, Some((Token::Binder(Binder::Exists), _))) => {
            Ok(Token::Binder(Binder::ExistsUnique))
        }
        Unsettled::Tilde | Unsettled::Bang => Ok(Token::Not),
        Unsettled::Less | Unsettled::Greater => Ok(Token::Unsettled(token)),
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
    let needs_term = |token: Token| token.compares() || token.joins_terms();
    let starts_formula = next.starts_formula() || next == Token::Unsettled(Unsettled::Less);
    let could_negate = starts_formula && !last.is_some_and(|last| needs_term(last.0));
    if !could_negate {
        return Ok(None);
    }
    let help = "write `\\neg` for a negation, or `\\,` for a space";
    let is_tie = last.is_some_and(|&(token, before)| {
        let opens = matches!(token, Token::Open(_) | Token::Unsettled(Unsettled::Less));
        before.end() == span.start() && !opens
    });
    if is_tie || style.delimited {
        return Ok(Some(
            Diagnostic::new(span, "`~` is read as LaTeX's space").help(help),
        ));
    }
    Err(Diagnostic::new(span, "`~` is ambiguous in LaTeX: a negation or a space").help(help))
}

/// Whether an operator would lack its operand before `next`, so that its word must be a name.
fn cannot_precede(meaning: Token, next: Token) -> bool {
    use Token::*;
    meaning != Empty
        && matches!(
            next,
            Relation(_)
                | Close(_)
                | And
                | Or
                | Implies
                | Iff
                | Comma
                | Dot
                | Colon
                | End
                | Order(_)
                | Size(_)
                | Infix(_)
                | Postfix(_)
                | Unsettled(self::Unsettled::Greater)
        )
}

/// Turns words such as `union` into operators, unless the text defines or binds them.
fn soft_keywords(tokens: &mut [Spanned], syntax: &Syntax) {
    let meanings = syntax
        .spellings()
        .map(|word| spellings::word(SOFT_KEYWORDS, word));
    let mut meanings: Vec<Option<Token>> = meanings.collect();
    for included in &syntax.definitions {
        meanings[included.name.symbol.index()] = None;
    }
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
                let is_idle = *meaning == Some(Token::Empty)
                    && (pair[1].0.starts_formula()
                        || pair[1].0 == Token::Unsettled(Unsettled::Less));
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

/// Turns words such as `times` into operators, if they stand between terms wherever they occur.
fn infix_words(tokens: &mut [Spanned], syntax: &Syntax) {
    let meanings = syntax
        .spellings()
        .map(|it| spellings::word(INFIX_WORDS, it));
    let mut meanings: Vec<Option<Token>> = meanings.collect();
    if meanings.iter().all(Option::is_none) {
        return;
    }
    for included in &syntax.definitions {
        meanings[included.name.symbol.index()] = None;
    }
    let mut seen = vec![false; meanings.len()];
    let mut between = Vec::new();
    // Whether the names since a quantifier are still running, and whether the last of them is new.
    let (mut in_list, mut after_new) = (false, false);
    for position in 0..tokens.len() - 1 {
        let last = position
            .checked_sub(1)
            .map_or(Token::End, |it| tokens[it].0);
        let (token, next) = (tokens[position].0, tokens[position + 1].0);
        let Token::Name(symbol) = token else {
            in_list = token.is_quantifier() || (in_list && token == Token::Comma);
            after_new = false;
            continue;
        };
        let is_call = last != Token::Def && !in_list && next == Token::Open(Bracket::Round);
        let is_bar = |token| matches!(token, Token::Bar | Token::Mid);
        let compares = meanings[symbol.index()].is_some_and(|it| matches!(it, Token::Order(_)));
        let has_left = last.ends_term() || (compares && is_bar(last));
        if has_left && (next.starts_term() || (compares && is_bar(next))) && !after_new {
            between.push((position, symbol));
        } else if !is_call {
            meanings[symbol.index()] = None;
        }
        let is_new = !std::mem::replace(&mut seen[symbol.index()], true);
        after_new = in_list && (is_new || last.is_quantifier());
    }
    for (position, symbol) in between {
        tokens[position].0 = meanings[symbol.index()].unwrap_or(tokens[position].0);
    }
}
