//! The tokens of TPTP.

use crate::read::lines::check_comment;
use crate::syntax::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word in lower case, or anything in single quotes.
    Word,
    Variable,
    /// `$true`, `$$system` or a number: a symbol whose meaning no axiom gives.
    Interpreted,
    /// A constant in double quotes, which differs from all others of its kind.
    Distinct,
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// Quotes around a plain word are dropped, as `'cat'` is `cat`.
    pub text: &'a str,
    pub span: Span,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// The offset of this text among all the files.
    base: usize,
    /// Whether a formula has begun and not ended.
    pub in_formula: bool,
    pub warnings: Vec<Diagnostic>,
}

/// The marks of a line comment. E writes its comments after `#`.
const COMMENT: [char; 2] = ['%', '#'];

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, base: usize) -> Lexer<'a> {
        Lexer {
            text,
            at: 0,
            base,
            in_formula: false,
            warnings: Vec::new(),
        }
    }

    fn span(&self, length: usize) -> Span {
        Span::new(self.base + self.at, self.base + self.at + length)
    }

    pub fn next_token(&mut self) -> Result<Token<'a>, Diagnostic> {
        let end = self.span(0);
        let rest = self.skip_comments()?;
        let Some(first) = rest.chars().next() else {
            return Ok(Token {
                kind: Kind::End,
                text: "",
                span: end,
            });
        };
        let run = |wanted: fn(char) -> bool| rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        let (kind, length) = match first {
            'a'..='z' => (Kind::Word, run(is_word_character)),
            'A'..='Z' => (Kind::Variable, run(is_word_character)),
            '$' => (Kind::Interpreted, run(|c| c == '$' || is_word_character(c))),
            '\'' => (Kind::Word, self.quoted(rest, b'\'')?),
            '"' => (Kind::Distinct, self.quoted(rest, b'"')?),
            _ => match number(rest) {
                Some(length) => (Kind::Interpreted, length),
                None => (Kind::Sign, sign(rest).unwrap_or(first.len_utf8())),
            },
        };
        let span = self.span(length);
        self.at += length;
        Ok(Token {
            kind,
            text: unquoted(&rest[..length]),
            span,
        })
    }

    fn skip_comments(&mut self) -> Result<&'a str, Diagnostic> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            if rest.starts_with(COMMENT) && !self.is_hash_sign(rest) {
                let comment = rest.split('\n').next().unwrap_or(rest);
                self.warnings
                    .extend(check_comment(comment, self.base + self.at, &COMMENT)?);
                self.at += comment.len();
            } else if let Some(inside) = rest.strip_prefix("/*") {
                let unclosed =
                    || Diagnostic::new(self.span(2), "expected `*/` to close this comment");
                self.at += inside.find("*/").ok_or_else(unclosed)? + 4;
            } else {
                return Ok(rest);
            }
        }
    }

    /// Whether `rest` starts with the `#` of the binder `# [X] :`, or of an index as in `{$box(#a)}`.
    fn is_hash_sign(&self, rest: &str) -> bool {
        let after = rest.strip_prefix('#').filter(|_| self.in_formula);
        after.is_some_and(|after| {
            let variables = after.trim_start().strip_prefix('[').map(str::trim_start);
            let is_index = self.text[..self.at].ends_with(['(', '[', '<', '{']);
            variables.is_some_and(|v| v.starts_with(|c: char| c.is_ascii_uppercase()))
                || (is_index && after.starts_with(is_word_character))
        })
    }

    fn quoted(&self, rest: &str, quote: u8) -> Result<usize, Diagnostic> {
        let mut bytes = rest.bytes().enumerate().skip(1);
        while let Some((index, byte)) = bytes.next() {
            match byte {
                b'\\' => _ = bytes.next(),
                b'\n' => break,
                _ if byte == quote => return Ok(index + 1),
                _ => {}
            }
        }
        Err(Diagnostic::new(
            self.span(1),
            "expected a closing quote on this line",
        ))
    }
}

fn unquoted(text: &str) -> &str {
    let inside = text.strip_prefix('\'').and_then(|t| t.strip_suffix('\''));
    let is_plain = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_lowercase()) && word.chars().all(is_word_character)
    };
    inside.filter(is_plain).unwrap_or(text)
}

/// The length of an integer, a rational or a real.
fn number(text: &str) -> Option<usize> {
    fn digits(text: &str) -> Option<&str> {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        (rest.len() < text.len()).then_some(rest)
    }
    fn integer(text: &str) -> Option<&str> {
        digits(text.strip_prefix(['+', '-']).unwrap_or(text))
    }
    let rest = integer(text)?;
    let rest = rest.strip_prefix('/').and_then(digits).unwrap_or_else(|| {
        let rest = rest.strip_prefix('.').and_then(digits).unwrap_or(rest);
        rest.strip_prefix(['e', 'E'])
            .and_then(integer)
            .unwrap_or(rest)
    });
    Some(text.len() - rest.len())
}

fn sign(text: &str) -> Option<usize> {
    let signs = ["-->", "<=>", "<~>", "=>", "<=", "!=", "~|", "~&"];
    signs
        .into_iter()
        .find(|sign| text.starts_with(sign))
        .map(str::len)
}
