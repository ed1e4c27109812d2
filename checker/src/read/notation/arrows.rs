//! Many authors let `⇒` bind more loosely than `→` and `↔`. Here they have the ranks of ASCII.

use super::token::{Spanned, Token};
use crate::syntax::Diagnostic;

/// The arrows so far within one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Seen {
    single: bool,
    double_implies: bool,
}

/// A warning at the first place where the two conventions group differently.
pub(super) fn mixed(text: &str, tokens: &[Spanned]) -> Option<Diagnostic> {
    let (mut seen, mut outer) = (Seen::default(), Vec::new());
    for &(token, span) in tokens {
        match token {
            Token::Open(_) => outer.push(std::mem::take(&mut seen)),
            Token::Close(_) | Token::Semicolon => seen = outer.pop().unwrap_or_default(),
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
            }
            _ => {}
        }
    }
    None
}
