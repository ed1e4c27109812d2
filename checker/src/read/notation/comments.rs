//! Where comments end.

use super::lexer::{Lexed, Lexer, SEPARATORS};
use super::token::Token;
use crate::syntax::{Diagnostic, Span};

impl Lexer<'_> {
    /// Skips to the end of the line. Where editors would disagree on that, the text is refused.
    pub fn line_comment(&mut self) -> Lexed {
        loop {
            self.take_while(|c| c != '\n' && !SEPARATORS.contains(&c));
            let separator = self.at;
            let Some(character) = self.take_while(is_blank_in_line).chars().next() else {
                return Ok(());
            };
            let rest = self.rest();
            if rest.is_empty() || rest.starts_with('\n') {
                return Ok(());
            }
            if ["#", "%", "-- "].iter().any(|mark| rest.starts_with(mark)) {
                continue;
            }
            // If the comment went on, it would swallow the sentence, or the end of a definition.
            if !self.has_line_feeds && !self.last().ends_term() && !self.ends_in_truth() {
                return Ok(());
            }
            let span = Span::new(separator, separator + character.len_utf8());
            let code = u32::from(character);
            let name = match character {
                '\u{C}' => "a form feed",
                '\u{B}' => "a vertical tab",
                _ => "a line separator",
            };
            let message =
                format!("ambiguous: {name} (U+{code:04X}) may or may not end this comment");
            return Err(Diagnostic::new(span, message)
                .help("write a line feed to end the comment here, or a space to let it go on"));
        }
    }

    fn ends_in_truth(&self) -> bool {
        matches!(self.last(), Token::Truth(_) | Token::Dot)
    }

    /// Skips to the `close` that matches, since Coq's and Lean's comments nest. If none matches,
    /// the first one ends the comment.
    pub fn block_comment(&mut self, open: &str, close: &str) -> Lexed {
        let rest = self.rest();
        let Some(first) = rest.find(close) else {
            let message = format!("expected `{close}` to close this comment");
            return Err(Diagnostic::new(self.span(), message));
        };
        let (mut depth, mut counted) = (1, 0);
        let mut closings = rest.match_indices(close).take_while(|_| self.comments_nest);
        let matching = closings.find(|&(at, _)| {
            depth += rest[counted..at].matches(open).count();
            (depth, counted) = (depth - 1, at + close.len());
            depth == 0
        });
        // Looking in vain again and again would take quadratic time.
        self.comments_nest = matching.is_some();
        self.at += matching.map_or(first, |(at, _)| at) + close.len();
        Ok(())
    }
}

fn is_blank_in_line(character: char) -> bool {
    character.is_whitespace() && character != '\n'
}
