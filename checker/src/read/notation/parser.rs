//! Tokens to a syntax tree: the parser's state, and its messages.
//!
//! Formulas and terms are one grammar, so an opening bracket needs no guess at which it holds,
//! and nothing is parsed twice.

use rustc_hash::FxHashSet;

use super::spellings::{self, KEYWORDS, SOFT_KEYWORDS, spellings};
use super::token::{Bracket, Spanned, Style, Token, gap_before, partners};
use super::words::Word;
use crate::syntax::{
    Diagnostic, Name, Node, NodeId, Span, Symbol, Syntax, deeper, inexpressible, near_miss,
};

pub(super) type Parsed<T = NodeId> = Result<T, Diagnostic>;

/// Help for a `<` or `≤` between sets.
pub(super) const ORDERS: &str = "write `|A| < |B|` for sizes, `rank(x) ≤ 2` for a rank, and `∈` or \
    `⊆` for the order of ordinals";

/// What has been seen of a symbol.
#[derive(Clone, Default)]
pub(super) struct Uses {
    /// The number of parameters, if it is a definition.
    pub arity: Option<usize>,
    /// How many binders around this place have it, from the moment that they list it.
    pub binders: usize,
    /// The position after the last place where it stood as a term.
    pub last: usize,
    /// What it means where it is no variable.
    pub word: Option<Word>,
    /// Whether the text has it somewhere with no operand after it.
    pub stands_alone: bool,
    /// Whether it is known to be a free variable.
    pub is_given: bool,
    /// The depth of the `{τ | φ}` that is going to bind it, or 0.
    pub claimed: usize,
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
    pub predicates: FxHashSet<Symbol>,
    /// Whether variables may be free.
    pub is_open: bool,
    /// The variable whose bound is being read, so that a quantifier's body may follow.
    pub bounded: Option<Symbol>,
    /// How many set builders have this place in their conditions.
    pub builders: usize,
    /// How many `{τ | φ}` have this place in their τ.
    pub patterns: usize,
    /// The variables in those τ that nothing binds so far.
    pub unbound: Vec<Name>,
    /// The names that have been taken for words of the vocabulary.
    pub words_used: Vec<Name>,
    /// The words that this statement binds as variables.
    pub words_bound: FxHashSet<Symbol>,
    /// The lengths of the schemes so far, added up.
    pub unrolled: usize,
    pub warnings: Vec<Diagnostic>,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: &'a [Spanned], style: Style, syntax: &'a mut Syntax) -> Self {
        Parser {
            text,
            tokens,
            at: 0,
            style,
            partners: partners(tokens),
            uses: vec![Uses::default(); syntax.symbol_count()],
            predicates: syntax.predicates(),
            syntax,
            is_open: false,
            bounded: None,
            builders: 0,
            patterns: 0,
            unbound: Vec::new(),
            words_used: Vec::new(),
            words_bound: FxHashSet::default(),
            unrolled: 0,
            warnings: Vec::new(),
            depth: 0,
        }
    }

    pub fn token_count(&self) -> usize {
        self.tokens.len()
    }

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

    pub fn gap_before(&self, position: usize) -> &str {
        gap_before(self.text, self.tokens, position)
    }

    /// Whether the token at `position` is the name `word`, in any letter case.
    pub fn is_spelt(&self, position: usize, word: &str) -> bool {
        matches!(self.token(position), Token::Name(it) if self.syntax.spelling(it).eq_ignore_ascii_case(word))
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

    /// Runs one level inside brackets, where no quantifier's body can start.
    pub fn enclosed(&mut self, level: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let outer = self.bounded.take();
        let node = self.nested(level);
        self.bounded = outer;
        node
    }

    /// Whether a node that has been parsed is a term, or might be.
    pub fn is_term(&self, id: NodeId) -> bool {
        matches!(*self.syntax.node(id), Node::Name(symbol) if self.is_variable(symbol))
            || self.syntax.is_term(id, &self.predicates)
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        if let Some(fault) = self.inexpressible_nearby() {
            return fault;
        }
        let span = self.span();
        let found = match self.peek() {
            Token::End => "the end of the input".to_owned(),
            _ => format!("`{:.40}`", self.text_at(self.at)),
        };
        let fault = Diagnostic::new(span, format!("expected {expected}, found {found}"));
        if let Some(help) = self.misplaced_sign().or_else(|| self.foreign_word()) {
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

    /// The refusal of a word such as `finite`, here or next to here.
    fn inexpressible_nearby(&self) -> Option<Diagnostic> {
        (self.at.saturating_sub(1)..=self.at + 1).find_map(|position| {
            let Token::Name(symbol) = self.token(position) else {
                return None;
            };
            let is_unknown = !self.is_variable(symbol) && self.uses[symbol.index()].arity.is_none();
            inexpressible(self.syntax.spelling(symbol), self.tokens[position].1)
                .filter(|_| is_unknown)
        })
    }

    /// What may have been meant by a token that cannot stand here.
    fn misplaced_sign(&self) -> Option<&'static str> {
        let last = self
            .at
            .checked_sub(1)
            .map_or(Token::End, |it| self.token(it));
        Some(match (last, self.peek()) {
            (Token::Image, Token::End) | (_, Token::Image) => "leave out the quotes",
            (_, Token::End) if self.ends_in_hash() => {
                "`#` starts a comment: write `|A|` or `card(A)` for the number of members"
            }
            (_, Token::Name(_)) if last.ends_term() && self.is_sign_letter("x X") => {
                "write `×` or `times` for a product"
            }
            (_, Token::Name(_)) if last.ends_term() && self.is_sign_letter("o") => {
                "write `∘` or `circ` for a composition"
            }
            (_, Token::Order(_)) => ORDERS,
            (_, Token::MapsTo) => {
                "write `f : A → B` for a function's domain and values, or list it as `{a ↦ b, c ↦ d}`"
            }
            (_, Token::Power(_)) => {
                "only a singleton takes an exponent: `{a}^2` is `{{a}}`; write `A × A` for a Cartesian square"
            }
            (_, Token::Bar) => "a size has two bars and a comparison, as in `|x| ≤ 2`",
            (Token::Name(_), Token::Not)
                if matches!(self.text_at(self.at), "∼" | "~" | "\\sim") =>
            {
                "write `≈` (`\\approx`) for \"there is a bijection\""
            }
            (Token::Name(f), Token::Name(x)) if self.is_variable(f) && self.is_variable(x) => {
                "a function is applied with brackets, as in `f(x)`; a difference is `a ∖ b`"
            }
            _ => return None,
        })
    }

    /// Whether the last token is followed by a comment that starts like `#x`.
    fn ends_in_hash(&self) -> bool {
        let comment = self.text[self.span().end()..].trim_start_matches(' ');
        (comment.strip_prefix('#')).is_some_and(|it| !it.starts_with(char::is_whitespace))
    }

    /// Whether the next token is one of these `letters`, before a term and no variable.
    fn is_sign_letter(&self, letters: &str) -> bool {
        self.peek_at(1).starts_term()
            && matches!(self.peek(), Token::Name(name) if !self.is_variable(name)
            && letters.split(' ').any(|letter| letter == self.syntax.spelling(name)))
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
}
