//! Tokens to a syntax tree: the parser's state, and the grammar of a whole text.
//!
//! Formulas and terms are one grammar, so an opening bracket needs no guess at which it holds,
//! and nothing is read twice.

use super::spellings::{self, KEYWORDS, SOFT_KEYWORDS, spellings};
use super::token::{Bracket, Spanned, Style, Token};
use crate::syntax::{Definition, Diagnostic, Name, Node, NodeId, Span, Syntax, deeper, near_miss};

pub(super) type Parsed<T = NodeId> = Result<T, Diagnostic>;

/// What has been seen of a symbol.
#[derive(Clone, Default)]
pub(super) struct Uses {
    /// The number of parameters, if it is a definition.
    pub arity: Option<usize>,
    /// How many binders around this place have it, from the moment that they list it.
    pub binders: usize,
    /// The position after the last place where it stood as a term.
    pub last: usize,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Spanned],
    pub at: usize,
    pub style: Style,
    pub syntax: &'a mut Syntax,
    /// For each opening bracket, the position of its partner, or of the end.
    partners: Vec<u32>,
    pub uses: Vec<Uses>,
    /// Whether a quantifier's variables or bounds are being read, so that its body may follow.
    pub in_head: bool,
    /// The heights of the `{a}^n` so far, added up.
    pub towers: usize,
    pub warnings: Vec<Diagnostic>,
    depth: usize,
}

/// Adds the definitions to `syntax`, and gives the formula after them.
pub(super) fn parse(
    text: &str,
    tokens: &[Spanned],
    style: Style,
    syntax: &mut Syntax,
    warnings: &mut Vec<Diagnostic>,
) -> Parsed {
    let mut parser = Parser {
        text,
        tokens,
        at: 0,
        style,
        partners: partners(tokens),
        uses: vec![Uses::default(); syntax.symbol_count()],
        syntax,
        in_head: false,
        towers: 0,
        warnings: Vec::new(),
        depth: 0,
    };
    while parser.eat(Token::Def) {
        parser.definition()?;
    }
    let root = parser.formula()?;
    if parser.peek_at(1) == Token::End {
        _ = parser.eat(Token::Dot) || parser.eat(Token::Comma) || parser.eat(Token::Semicolon);
    }
    parser.expect(Token::End, "a connective or the end of the sentence")?;
    warnings.append(&mut parser.warnings);
    Ok(root)
}

fn partners(tokens: &[Spanned]) -> Vec<u32> {
    let mut partners = vec![tokens.len() as u32 - 1; tokens.len()];
    let mut open = Vec::new();
    for (position, (token, _)) in tokens.iter().enumerate() {
        if let Token::Open(_) = token {
            open.push(position);
        } else if let (Token::Close(_), Some(&opening)) = (token, open.last()) {
            partners[opening] = position as u32;
            open.pop();
        }
    }
    partners
}

impl Parser<'_> {
    pub fn token(&self, position: usize) -> Token {
        self.tokens
            .get(position)
            .map_or(Token::End, |entry| entry.0)
    }

    pub fn peek(&self) -> Token {
        self.token(self.at)
    }

    pub fn peek_at(&self, ahead: usize) -> Token {
        self.token(self.at + ahead)
    }

    /// The position of the bracket that closes the one at `opening`.
    pub fn partner(&self, opening: usize) -> usize {
        self.partners[opening] as usize
    }

    pub fn span(&self) -> Span {
        self.tokens[self.at.min(self.tokens.len() - 1)].1
    }

    /// The token at `position` as it was written.
    pub fn text_at(&self, position: usize) -> &str {
        let span = self.tokens[position].1;
        &self.text[span.start()..span.end()]
    }

    /// From `start` to the last token that was taken.
    pub fn span_from(&self, start: Span) -> Span {
        start.to(self.tokens[self.at - 1].1)
    }

    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.at += 1;
        span
    }

    pub fn eat(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, token: Token, expected: &str) -> Parsed<()> {
        match self.eat(token) {
            true => Ok(()),
            false => Err(self.unexpected(expected)),
        }
    }

    pub fn close(&mut self, bracket: Bracket, opening: Span) -> Parsed<()> {
        if self.eat(Token::Close(bracket)) {
            return Ok(());
        }
        if self.peek() == Token::End {
            let closing = bracket.closing();
            let message = format!("expected {closing}, found the end of the input");
            return Err(Diagnostic::new(opening, message).label("this bracket is never closed"));
        }
        Err(self.unexpected(bracket.closing()))
    }

    pub fn name(&mut self, expected: &str) -> Parsed<Name> {
        let Token::Name(symbol) = self.peek() else {
            return Err(self.unexpected(expected));
        };
        let span = self.advance();
        Ok(Name { symbol, span })
    }

    pub fn add(&mut self, node: Node, start: Span) -> NodeId {
        let span = self.span_from(start);
        self.syntax.add(node, span)
    }

    /// Runs one level of the recursion.
    pub fn nested(&mut self, level: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        let node = deeper(self.depth, self.span(), || level(self));
        self.depth -= 1;
        node
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let span = self.span();
        let found = match self.peek() {
            Token::End => "the end of the input".to_owned(),
            _ => format!("`{:.40}`", self.text_at(self.at)),
        };
        let fault = Diagnostic::new(span, format!("expected {expected}, found {found}"));
        if let Some(help) = self.foreign_word() {
            return fault.help(help);
        }
        match self.misspelt_keyword() {
            Some((word, keyword)) => fault.help(format!("did you mean `{keyword}` for `{word}`?")),
            None if self.peek() == Token::Def => {
                fault.help("definitions come before the sentence, and each ends with `;`")
            }
            None => fault,
        }
    }

    /// What to write for a word of another language, here or just before.
    fn foreign_word(&self) -> Option<&'static str> {
        let help = |position| match self.token(position) {
            Token::Name(symbol) => spellings::instead_of(self.syntax.spelling(symbol)),
            _ => None,
        };
        help(self.at).or_else(|| help(self.at.checked_sub(1)?))
    }

    /// A name here or just before that is nearly a keyword, with that keyword.
    fn misspelt_keyword(&self) -> Option<(&str, &'static str)> {
        let keywords = || spellings(KEYWORDS).chain(spellings(SOFT_KEYWORDS));
        (self.at.saturating_sub(3)..=self.at)
            .rev()
            .find_map(|position| {
                let Token::Name(symbol) = self.token(position) else {
                    return None;
                };
                let word = self.syntax.spelling(symbol);
                let keyword = near_miss(word, keywords().map(|(_, keyword)| keyword))?;
                (word != keyword && keyword.len() > 2).then_some((word, keyword))
            })
    }

    fn definition(&mut self) -> Parsed<()> {
        let name = self.name("the name of the definition")?;
        let mut parameters = Vec::new();
        if self.eat(Token::Open(Bracket::Round)) {
            while !self.eat(Token::Close(Bracket::Round)) {
                if !parameters.is_empty() {
                    self.expect(Token::Comma, "`,` or `)`")?;
                }
                parameters.push(self.name("a parameter")?);
            }
        }
        self.uses[name.symbol.index()].arity = Some(parameters.len());
        self.expect(Token::Assign, "`:=`")?;
        parameters
            .iter()
            .for_each(|p| self.uses[p.symbol.index()].binders += 1);
        let body = self.formula()?;
        parameters
            .iter()
            .for_each(|p| self.uses[p.symbol.index()].binders -= 1);
        self.expect(
            Token::Semicolon,
            "a connective, or `;` to end the definition",
        )?;
        self.syntax.definitions.push(Definition {
            name,
            parameters,
            body,
        });
        Ok(())
    }
}
