//! Several tokens that stand for one thing: `x is an ordinal`, `not in`, `\not=`, `∃!`, `:⟺`, `for all`, `such that`.

use super::token::{Bracket, Spanned, Token};
use crate::syntax::{Binder, Relation, Syntax};

/// Words that are part of a phrase, unless the text also uses them outside one.
pub(super) const FILLERS: [&str; 6] = ["for", "there", "such", "that", "unique", "no"];

const FORALL: Token = Token::Binder(Binder::Forall);
const EXISTS: Token = Token::Binder(Binder::Exists);
const UNIQUE: Token = Token::Binder(Binder::ExistsUnique);

/// For each symbol, the filler that it is.
struct Fillers(Vec<Option<&'static str>>);

impl Fillers {
    fn of(&self, token: Token) -> Option<&'static str> {
        match token {
            Token::Name(symbol) => self.0[symbol.index()],
            _ => None,
        }
    }

    /// The one token that `first` and `second` stand for before `next`.
    fn phrase(&self, [first, second, next]: [Token; 3]) -> Option<Token> {
        let name_follows = matches!(next, Token::Name(_));
        match (first, second, self.of(first), self.of(second)) {
            (Token::Not, ..) if second.compares() => second.negated(),
            (Token::Colon, Token::Iff, ..) => Some(Token::Assign),
            (EXISTS, UNIQUE, ..) => Some(UNIQUE),
            (EXISTS, .., Some("unique")) if name_follows => Some(UNIQUE),
            (EXISTS, .., Some("no")) if name_follows => Some(Token::NotExists),
            (_, EXISTS, Some("there"), _) | (_, FORALL | EXISTS, Some("for"), _) => Some(second),
            (.., Some("such"), Some("that")) if next.starts_formula() => Some(Token::Colon),
            _ => None,
        }
    }
}

/// Reads `there are` and `there is` as `exists`, before `at least` and the like.
fn there_are(tokens: &mut [Spanned], syntax: &Syntax) {
    let phrase = ["there", "are is", "at exactly precisely more fewer less"];
    let is_among = |&(token, _): &Spanned, words: &str| match token {
        Token::Name(name) => {
            (words.split(' ')).any(|it| it.eq_ignore_ascii_case(syntax.spelling(name)))
        }
        _ => false,
    };
    for start in 0..tokens.len().saturating_sub(2) {
        if tokens[start..]
            .iter()
            .zip(phrase)
            .all(|(token, words)| is_among(token, words))
        {
            tokens[start + 1].0 = EXISTS;
        }
    }
}

/// Reads `f is a function` as `function(f)`, and likewise `x is not an ordinal` and `x is empty`.
fn predications(tokens: &[Spanned], syntax: &Syntax) -> Vec<Spanned> {
    use Token::*;
    let is_spelt = |token, word| matches!(token, Name(name) if syntax.spelling(name) == word);
    let token = |at: usize| tokens.get(at).map_or(End, |it| it.0);
    // Sets and relations are transitive in different senses, so only the text itself can say which.
    let defines = |pair: &[Spanned]| pair[0].0 == Def && is_spelt(pair[1].0, "transitive");
    let is_defined = tokens.windows(2).any(defines);
    let mut read: Vec<Spanned> = Vec::with_capacity(tokens.len());
    let mut at = 0;
    while let Some(&subject) = tokens.get(at) {
        let is_negated = token(at + 2) == Not;
        let mut word = at + 2 + usize::from(is_negated);
        let is_article = is_spelt(token(word), "a") || is_spelt(token(word), "an");
        word += usize::from(is_article && matches!(token(word + 1), Name(_)));
        let last = read.last().map_or(End, |last| last.0);
        let is_operand = last.compares() || last.joins_terms() || matches!(last, Prefix(_));
        let is_phrase = matches!((subject.0, token(word)), (Name(_), Name(_) | Empty))
            && is_spelt(token(at + 1), "is")
            && (is_defined || !is_spelt(token(word), "transitive"))
            && !(is_operand || last.is_quantifier())
            && matches!(
                token(word + 1),
                And | Or | Bar | Implies | Iff | Close(_) | Semicolon | End
            );
        if !is_phrase {
            read.push(subject);
            at += 1;
            continue;
        }
        let (predicate, span) = tokens[word];
        read.extend(is_negated.then(|| tokens[at + 2]));
        match predicate {
            Empty => read.extend([
                subject,
                (Relation(self::Relation::EQUAL), span),
                tokens[word],
            ]),
            _ => {
                let [open, close] = [Open, Close].map(|side| (side(Bracket::Round), span));
                read.extend([tokens[word], open, subject, close]);
            }
        }
        at = word + 1;
    }
    read
}

pub(super) fn join(mut tokens: Vec<Spanned>, syntax: &Syntax) -> Vec<Spanned> {
    if syntax.symbol("is").is_some() {
        tokens = predications(&tokens, syntax);
    }
    if syntax.symbol("there").or(syntax.symbol("There")).is_some() {
        there_are(&mut tokens, syntax);
    }
    let filler = |word: &str| FILLERS.into_iter().find(|f| f.eq_ignore_ascii_case(word));
    let mut fillers = Fillers(syntax.spellings().map(filler).collect());
    let token = |tokens: &[Spanned], index: usize| tokens.get(index).map_or(Token::End, |t| t.0);
    for index in 0..tokens.len() {
        let around = |start: usize| [0, 1, 2].map(|n| token(&tokens, start + n));
        let in_phrase = |start| fillers.phrase(around(start)).is_some();
        if let Token::Name(symbol) = tokens[index].0
            && fillers.0[symbol.index()].is_some()
            && !(index.saturating_sub(1)..=index).any(in_phrase)
        {
            fillers.0[symbol.index()] = None;
        }
    }
    let mut last = 0;
    for index in 1..tokens.len() {
        match fillers.phrase([last, index, index + 1].map(|at| token(&tokens, at))) {
            Some(phrase) => tokens[last] = (phrase, tokens[last].1.to(tokens[index].1)),
            None => {
                last += 1;
                tokens[last] = tokens[index];
            }
        }
    }
    tokens.truncate(last + 1);
    tokens
}
