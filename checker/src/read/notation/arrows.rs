//! Arrows have the ranks of ASCII and of Lean. Other traditions group them differently: many
//! authors let `⇒` bind more loosely than `→` and `↔`, and in Coq and Isabelle `→` does so.

use super::token::{Spanned, Token};
use crate::syntax::{Diagnostic, Span};

/// The arrows so far within one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Seen<'a> {
    single: bool,
    double_implies: bool,
    implies: Option<&'a str>,
    iff: Option<&'a str>,
}

/// A warning at the first place where the conventions group differently.
pub(super) fn mixed(text: &str, tokens: &[Spanned]) -> Option<Diagnostic> {
    let (mut seen, mut outer) = (Seen::default(), Vec::new());
    let mut is_coq = None;
    // Whether only a term has passed since the colon of `f : A → B`.
    let mut in_domain = false;
    for &(token, span) in tokens {
        let is_maps = in_domain && token == Token::Implies;
        let is_in_term = token.starts_term() || token.ends_term() || token.joins_terms();
        in_domain = token == Token::Colon || (in_domain && is_in_term);
        match token {
            Token::Implies if is_maps => {}
            Token::Open(_) => outer.push(std::mem::take(&mut seen)),
            Token::Close(_) | Token::Semicolon => seen = outer.pop().unwrap_or_default(),
            // A body that reaches far right has its own arrows.
            Token::Binder(_) | Token::NotExists => (seen.implies, seen.iff) = (None, None),
            Token::Implies | Token::Iff => {
                let spelling = &text[span.start()..span.end()];
                let double = ["=", "⇒", "⟹", "⇔", "⟺", "\\R", "\\L", "\\i"];
                let double = double.iter().any(|part| spelling.contains(part));
                let clashes = match token {
                    Token::Implies => double && seen.single,
                    _ => !double && seen.double_implies,
                };
                if clashes {
                    let help = "`p → q ⇒ r` is `p → (q → r)`, and `p ⇒ q ↔ r` is `(p → q) ↔ r`; \
                        write brackets to group them otherwise";
                    let message = "`⇒` is read as `→`, and binds no more loosely";
                    return Some(Diagnostic::new(span, message).help(help));
                }
                seen.single |= !double;
                seen.double_implies |= double && token == Token::Implies;
                match token {
                    Token::Implies => seen.implies = Some(spelling),
                    _ => seen.iff = Some(spelling),
                }
                match (seen.implies, seen.iff, token) {
                    (Some("⟶" | "-->"), Some("⟷" | "<->" | "<-->"), Token::Iff) => {
                        return Some(grouping(span, "Isabelle"));
                    }
                    (Some("->" | "→"), Some("<->" | "↔"), _)
                        if *is_coq.get_or_insert_with(|| shows_coq(text, tokens)) =>
                    {
                        return Some(grouping(span, "Coq"));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
    None
}

/// Whether the text has Coq's connectives, comments or type of sets, or its `forall x, …`.
fn shows_coq(text: &str, tokens: &[Spanned]) -> bool {
    let spelling = |span: Span| &text[span.start()..span.end()];
    let has_comma_head = |position: usize| {
        let mut head = tokens[position + 1..].iter().map(|&(token, _)| token);
        let end = head.find(|token| !matches!(token, Token::Name(_) | Token::Colon));
        let goes_on = matches!(
            (head.next(), head.next()),
            (
                Some(Token::Name(_)),
                Some(Token::Comma | Token::Dot | Token::Colon)
            )
        );
        end == Some(Token::Comma) && !goes_on
    };
    text.contains("(*")
        || tokens
            .iter()
            .enumerate()
            .any(|(position, &(_, span))| match spelling(span) {
                "/\\" | "\\/" | "Ens" => true,
                "forall" | "exists" => has_comma_head(position),
                _ => false,
            })
}

fn grouping(span: Span, system: &str) -> Diagnostic {
    let message = format!("`p → q ↔ r` is grouped as `(p → q) ↔ r`, unlike in {system}");
    Diagnostic::new(span, message).help(format!(
        "{system} reads `p → (q ↔ r)`; write brackets around the part that you mean"
    ))
}
