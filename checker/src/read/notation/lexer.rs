//! Characters to tokens. What follows a backslash is in [`commands`](super::commands), and what
//! is set high or low in [`scripts`](super::scripts).

use super::names::{decorate, starts_name, stem};
use super::spellings::{self, KEYWORDS};
use super::token::{Bracket, Spanned, Style, Token};
use crate::syntax::{Diagnostic, MAX_SIZE, Span, Syntax};

pub(super) type Lexed<T = ()> = Result<T, Diagnostic>;

/// Characters at which some programs end a line, and others do not.
pub(crate) const SEPARATORS: [char; 5] = ['\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

/// What the lexer makes of a text.
pub(super) struct Tokens<'a> {
    /// The last is [`Token::End`].
    pub tokens: Vec<Spanned>,
    pub style: Style,
    /// The path of each `include "path";`. These leave no token.
    pub includes: Vec<(&'a str, Span)>,
}

pub(super) fn tokens<'a>(text: &'a str, syntax: &mut Syntax) -> Lexed<Tokens<'a>> {
    let mut lexer = Lexer {
        text,
        syntax,
        start: 0,
        at: 0,
        tokens: Vec::new(),
        includes: Vec::new(),
        style: Style::default(),
        set_commands: false,
        braces: Vec::new(),
        alignments: 0,
        has_line_feeds: text.trim_end().contains('\n'),
        comments_nest: true,
        closed: ["\\)", "\\]", "\\}"].map(|closing| text.contains(closing)),
    };
    while let Some(character) = lexer.rest().chars().next() {
        lexer.begin();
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
    let includes = lexer.includes.iter();
    let path = |&span: &Span| (&text[span.start()..span.end()], span);
    Ok(Tokens {
        includes: includes.map(path).collect(),
        tokens: lexer.tokens,
        style: lexer.style,
    })
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    syntax: &'a mut Syntax,
    /// Where the current token starts.
    start: usize,
    pub at: usize,
    tokens: Vec<Spanned>,
    includes: Vec<Span>,
    pub style: Style,
    /// Whether the text has a command for sets, such as `\in` or `\cup`.
    pub set_commands: bool,
    /// What each open `{` is. The braces of `\mathrm{…}` and the like are no token.
    pub braces: Vec<Option<Bracket>>,
    /// How many environments are open in which `&` only aligns.
    pub alignments: usize,
    /// Whether the text has `\)`, `\]` and `\}`. Without the last, `a\{b}` is a difference.
    pub closed: [bool; 3],
    /// Whether a line feed ends some line but the last.
    pub has_line_feeds: bool,
    pub comments_nest: bool,
}

impl<'a> Lexer<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Starts a token here.
    pub fn begin(&mut self) {
        self.start = self.at;
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.at)
    }

    pub fn push(&mut self, token: Token) {
        self.tokens.push((token, self.span()));
    }

    pub fn last(&self) -> Token {
        self.tokens.last().map_or(Token::End, |last| last.0)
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
            self.word()?;
        } else if first.is_ascii_digit() {
            self.number()?;
        } else if self.alignments > 0 && self.eat("&") {
        } else if let Some((token, length)) = spellings::compound(self.rest()) {
            self.at += length;
            self.operator(token)?;
        } else if self.eat("#") || self.eat("%") {
            self.line_comment()?;
        } else if self.eat("--") {
            self.take_while(|c| c == '-');
            match self.eat(">") {
                true => self.push(Token::Implies),
                false => self.line_comment()?,
            }
        } else if self.eat("(*") {
            self.block_comment("(*", "*)")?;
        } else if self.eat("/-") {
            self.block_comment("/-", "-/")?;
        } else if self.eat("...") {
            return Err(self.dots());
        } else {
            self.at += first.len_utf8();
            return self.symbol(first);
        }
        Ok(())
    }

    fn word(&mut self) -> Lexed {
        let word = stem(self.rest());
        if let Some((operator, token)) = spellings::before_subscript(word, self.rest()) {
            self.at += operator.len();
            return self.operator(token);
        }
        self.at += word.len();
        match spellings::word(KEYWORDS, word) {
            Some(keyword) => return self.operator(keyword),
            None if word == "include" && self.at_path() => return self.include(),
            None => self.name(word.to_owned()),
        }
        Ok(())
    }

    fn at_path(&self) -> bool {
        let path = self.rest().trim_start();
        let is_quoted = path.starts_with(['"', '“'])
            || (path.starts_with(['\'', '‘']) && path.len() < self.rest().len());
        is_quoted && matches!(self.last(), Token::End | Token::Semicolon)
    }

    fn include(&mut self) -> Lexed {
        self.take_while(char::is_whitespace);
        let closing = match self.next_character() {
            Some('\'' | '‘') => ['\'', '’'],
            _ => ['"', '”'],
        };
        let start = self.at;
        self.take_while(|c| !closing.contains(&c) && c != '\n');
        self.includes.push(Span::new(start, self.at));
        if self.next_character().is_none_or(|c| c == '\n') {
            let path = self.includes[self.includes.len() - 1];
            return Err(Diagnostic::new(path, "expected a quote to close this path"));
        }
        let statement = self.span();
        self.take_while(char::is_whitespace);
        match self.eat(";") {
            true => Ok(()),
            false => Err(Diagnostic::new(statement, "expected `;` after the path")),
        }
    }

    fn next_character(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn number(&mut self) -> Lexed {
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.len() > 1 && digits.starts_with('0') {
            return Err(
                Diagnostic::new(self.span(), "a numeral cannot start with 0")
                    .help("write a thousand as `1000`, without separators"),
            );
        }
        self.push(Token::Number(digits.parse().unwrap_or(u32::MAX)));
        Ok(())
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
            '^' => return self.superscript(),
            '$' => self.delimiter(),
            // Text from a PDF has the stroke before its relation.
            '\u{338}'
                if self
                    .rest()
                    .starts_with(['=', '∈', '∋', '⊆', '⊇', '≤', '≥', '≈']) =>
            {
                self.push(Token::Not)
            }
            // What wraps a formula that is copied from a web page, where all bare braces are groups.
            '{' if self.eat("\\displaystyle") => {
                (self.style.latex, self.style.escaped_braces) = (true, true);
                self.open_brace(None);
            }
            '{' if self.word_in_font() => {}
            '♯' => self.name("card".into()),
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

    /// Pushes a token that has been read, minding a stroke through it or a script beside it.
    pub fn operator(&mut self, token: Token) -> Lexed {
        match token.negated() {
            Some(negated) if self.eat("\u{338}") => self.push(negated),
            _ => self.push(token),
        }
        self.scripts_of(token)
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

    pub fn dots(&self) -> Diagnostic {
        Diagnostic::new(self.span(), "dots have to be written out")
            .help("for `x_0, …, x_2` write `x_0, x_1, x_2`")
    }

    pub fn big_operator(&self) -> Diagnostic {
        Diagnostic::new(
            self.span(),
            "an operator over an index has to be written out",
        )
        .help("write `t = x_0 ∨ t = x_1` for a disjunction over i < 2, or a quantifier")
    }

    fn stray(&self, character: char) -> Diagnostic {
        let help = match character {
            '…' | '⋯' => return self.dots(),
            '⋀' | '⋁' => return self.big_operator(),
            '?' => "write `exists`; for a TPTP file, give `--format tptp`",
            '←' | '⇐' | '⟸' => "write the implication from left to right, with `->`",
            '⊕' | '⊖' | '⊎' | '⊔' | '⊗' => {
                "`△` is the symmetric difference; define another operation first, as a class: \
                 `def f(a, b) := {t | …};`"
            }
            '‘' => "write `f(x)` for a function's value",
            '◡' | '˘' => "write `R⁻¹` or `R^-1` for the inverse",
            '‖' => "write `|A|` for the number of members",
            '`' | '\'' => "leave out the quotes",
            '+' | '*' => {
                "there is no arithmetic: write `x⁺` or `S(x)` for the successor, and `×` for the product of sets"
            }
            '²' | '³' => "write `A × A` for a Cartesian square, or `{a}^2` for `{{a}}`",
            '≅' | '≃' => "write `≈` for \"there is a bijection\"",
            '↣' | '↪' | '↠' | '⤖' => "write `f : A → B`, and add `Inj(f)` or `ran f = B`",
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

/// The name that is all of `text`.
pub(crate) fn only_name(text: &str) -> Option<String> {
    let mut syntax = Syntax::default();
    match tokens(text, &mut syntax).ok()?.tokens[..] {
        [(Token::Name(name), _), _] => Some(syntax.spelling(name).to_owned()),
        _ => None,
    }
}
