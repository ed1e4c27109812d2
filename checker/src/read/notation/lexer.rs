//! Characters to tokens. What follows a backslash is in [`commands`](super::commands).

use super::names::{decorate, starts_name, stem};
use super::spellings::{self, KEYWORDS};
use super::token::{Bracket, Spanned, Style, Token};
use crate::syntax::{Diagnostic, MAX_SIZE, Span, Syntax};

pub(super) type Lexed<T = ()> = Result<T, Diagnostic>;

/// The tokens of `text`, the last being [`Token::End`].
pub(super) fn tokens(text: &str, syntax: &mut Syntax) -> Lexed<(Vec<Spanned>, Style)> {
    let mut lexer = Lexer {
        text,
        syntax,
        start: 0,
        at: 0,
        tokens: Vec::new(),
        style: Style::default(),
        set_commands: false,
        braces: Vec::new(),
        alignments: 0,
        closed: ["\\)", "\\]", "\\}"].map(|closing| text.contains(closing)),
    };
    while let Some(character) = lexer.rest().chars().next() {
        lexer.start = lexer.at;
        lexer.token(character)?;
        if lexer.tokens.len() > MAX_SIZE {
            return Err(Diagnostic::too_large(lexer.span()));
        }
    }
    // Coq writes `forall x, ~ x \in {x}`, so beside a plain quantifier these do not show LaTeX.
    let is_binder = |&(token, _): &Spanned| matches!(token, Token::Binder(_));
    lexer.style.latex |= lexer.set_commands && !lexer.tokens.iter().any(is_binder);
    let end = lexer.tokens.last().map_or(0, |(_, span)| span.end());
    lexer.tokens.push((Token::End, Span::new(end, end)));
    Ok((lexer.tokens, lexer.style))
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    syntax: &'a mut Syntax,
    /// Where the current token starts.
    start: usize,
    pub at: usize,
    tokens: Vec<Spanned>,
    pub style: Style,
    /// Whether the text has a command for sets, such as `\in` or `\cup`.
    pub set_commands: bool,
    /// What each open `{` is. The braces of `\mathrm{…}` and the like are no token.
    pub braces: Vec<Option<Bracket>>,
    /// How many environments are open in which `&` only aligns.
    pub alignments: usize,
    /// Whether the text has `\)`, `\]` and `\}`. Without the last, `a\{b}` is a difference.
    pub closed: [bool; 3],
}

impl<'a> Lexer<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.at)
    }

    pub fn push(&mut self, token: Token) {
        self.tokens.push((token, self.span()));
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn token(&mut self, first: char) -> Lexed {
        if first.is_whitespace() {
            self.at += first.len_utf8();
        } else if starts_name(first) {
            self.word();
        } else if self.alignments > 0 && self.eat("&") {
        } else if let Some((token, length)) = spellings::compound(self.rest()) {
            self.at += length;
            self.push(token);
        } else if self.eat("#") || self.eat("%") {
            self.take_while(|c| c != '\n');
        } else if self.eat("--") {
            self.take_while(|c| c == '-');
            match self.eat(">") {
                true => self.push(Token::Implies),
                false => _ = self.take_while(|c| c != '\n'),
            }
        } else if self.eat("(*") {
            self.comment_up_to("*)")?;
        } else if self.eat("/-") {
            self.comment_up_to("-/")?;
        } else if self.eat("...") {
            return Err(self.dots());
        } else {
            self.at += first.len_utf8();
            return self.symbol(first);
        }
        Ok(())
    }

    fn comment_up_to(&mut self, end: &str) -> Lexed {
        let unclosed = || {
            Diagnostic::new(
                self.span(),
                format!("expected `{end}` to close this comment"),
            )
        };
        self.at += self.rest().find(end).ok_or_else(unclosed)? + end.len();
        Ok(())
    }

    fn word(&mut self) {
        let word = stem(self.rest());
        self.at += word.len();
        match spellings::word(KEYWORDS, word) {
            Some(keyword) => self.push(keyword),
            None => self.name(word.to_owned()),
        }
    }

    /// Finishes a name whose first letters have been read.
    pub fn name(&mut self, mut name: String) {
        self.at += decorate(&mut name, self.rest());
        let symbol = self.syntax.intern(&name);
        self.push(Token::Name(symbol));
    }

    fn symbol(&mut self, character: char) -> Lexed {
        match character {
            '\\' => return self.backslash(),
            '^' => return self.power(),
            '$' => self.delimiter(),
            // Text from a PDF has the stroke before its relation.
            '\u{338}' if self.rest().starts_with(['=', '∈', '∋', '⊆', '⊇']) => {
                self.push(Token::Not)
            }
            // What wraps a formula that is copied from a web page, where all bare braces are groups.
            '{' if self.eat("\\displaystyle") => {
                (self.style.latex, self.style.escaped_braces) = (true, true);
                self.open_brace(None);
            }
            '{' => self.open_brace(Some(Bracket::Bare)),
            '}' => {
                if let Some(bracket) = self.braces.pop().unwrap_or(Some(Bracket::Bare)) {
                    self.push(Token::Close(bracket));
                }
            }
            _ => {
                let token = spellings::character(character);
                return self.operator(token.ok_or_else(|| self.stray(character))?);
            }
        }
        Ok(())
    }

    /// Pushes a token that has been read, minding a stroke through it or an index under it.
    pub fn operator(&mut self, token: Token) -> Lexed {
        match token {
            Token::Relation(relation) if self.eat("\u{338}") => {
                self.push(Token::Relation(relation.negated()));
            }
            Token::Prefix(_) if self.rest().starts_with('_') => return Err(self.big_operator()),
            _ => self.push(token),
        }
        Ok(())
    }

    pub fn open_brace(&mut self, bracket: Option<Bracket>) {
        self.braces.push(bracket);
        if let Some(bracket) = bracket {
            self.push(Token::Open(bracket));
        }
    }

    pub fn delimiter(&mut self) {
        self.style.latex = true;
        self.style.delimited = true;
    }

    fn power(&mut self) -> Lexed {
        let braced = self.eat("{");
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() || (braced && !self.eat("}")) {
            return Err(
                Diagnostic::new(self.span(), "expected a number after `^`").help(
                    "`{a}^3` is `{{{a}}}`; a name has no superscripts but primes; \"and\" is `&`",
                ),
            );
        }
        self.push(Token::Power(digits.parse().unwrap_or(u32::MAX)));
        Ok(())
    }

    pub fn dots(&self) -> Diagnostic {
        Diagnostic::new(self.span(), "dots have to be written out")
            .help("for `x_0, …, x_2` write `x_0, x_1, x_2`")
    }

    pub fn big_operator(&self) -> Diagnostic {
        Diagnostic::new(
            self.span(),
            "an operator over an index has to be written out",
        )
        .help(
            "write `t = x_0 ∨ t = x_1` for a disjunction over i < 2, and `{t | ∃u ∈ a. t ∈ T}` \
             for the union of T over u ∈ a",
        )
    }

    fn stray(&self, character: char) -> Diagnostic {
        let help = match character {
            '…' | '⋯' => return self.dots(),
            '⋀' | '⋁' => return self.big_operator(),
            '0'..='9' => "there are no numerals: write `{}` for 0, `{{}}` for 1",
            '?' => "write `exists`; for a TPTP file, give `--format tptp`",
            '←' | '⇐' | '⟸' => "write the implication from left to right, with `->`",
            '×' | '△' | '∆' | '⊕' => {
                "define it first, as a class: `def f(a, b) := {t | …};`"
            }
            '"' | '“' | '”' | '`' => "leave out the quotes",
            '≤' | '≥' => "the relations are `∈`, `=`, `⊆` and `⊊`",
            '·' | '•' | '⋅' => {
                "write `.` after the variables of a quantifier, and `&` for \"and\""
            }
            _ => "expected a name, a bracket or a logical symbol",
        };
        let shown = match character {
            c if c.is_ascii_graphic() => format!("`{c}`"),
            c if c.escape_debug().len() > 1 => format!("U+{:04X}", u32::from(c)),
            c => format!("`{c}` (U+{:04X})", u32::from(c)),
        };
        Diagnostic::new(self.span(), format!("unexpected character {shown}")).help(help)
    }
}
