//! Tokens to a syntax tree: definitions and connectives.
//!
//! Formulas and terms are one grammar, so an opening bracket needs no guess at which it holds,
//! and nothing is read twice.

use super::spellings::{KEYWORDS, SOFT_KEYWORDS, spellings};
use super::token::{Bracket, Spanned, Style, Token};
use crate::formula::Junction;
use crate::syntax::{
    Definition, Diagnostic, Name, Node, NodeId, Relation, Span, Syntax, deeper, near_miss,
};

pub(super) type Parsed<T = NodeId> = Result<T, Diagnostic>;

/// How tightly a connective binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Iff,
    Implies,
    Or,
    And,
    Unary,
}

#[derive(Clone, Default)]
pub(super) struct Uses {
    /// The number of parameters, if it is a definition.
    pub arity: Option<usize>,
    /// How many quantifiers and parameter lists around this place bind it.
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
    /// What has been seen of each symbol.
    pub uses: Vec<Uses>,
    /// Whether a quantifier's variables or bounds are being read, so that its body may follow.
    pub in_head: bool,
    depth: usize,
}

/// Adds the definitions to `syntax`, and gives the formula after them.
pub(super) fn parse(text: &str, tokens: &[Spanned], style: Style, syntax: &mut Syntax) -> Parsed {
    let mut parser = Parser {
        text,
        tokens,
        at: 0,
        style,
        partners: partners(tokens),
        uses: vec![Uses::default(); syntax.symbol_count()],
        syntax,
        in_head: false,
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
            _ => format!("`{:.40}`", &self.text[span.start()..span.end()]),
        };
        let fault = Diagnostic::new(span, format!("expected {expected}, found {found}"));
        match self.misspelt_keyword() {
            Some((word, keyword)) => fault.help(format!("did you mean `{keyword}` for `{word}`?")),
            None if self.peek() == Token::Def => {
                fault.help("definitions come before the sentence, and each ends with `;`")
            }
            None => fault,
        }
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
                (word != keyword).then_some((word, keyword))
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

    /// A formula, or a term, that reaches as far right as it can.
    pub fn formula(&mut self) -> Parsed {
        self.formula_at(Level::Iff)
    }

    /// A formula whose connectives outside brackets bind at least as tightly as `level`.
    pub fn formula_at(&mut self, level: Level) -> Parsed {
        self.nested(|this| {
            let first = this.unary()?;
            this.connectives(first, level)
        })
    }

    fn connective(&self) -> Option<Level> {
        match self.peek() {
            Token::Iff => Some(Level::Iff),
            Token::Implies => Some(Level::Implies),
            Token::Or | Token::Bar => Some(Level::Or),
            Token::And => Some(Level::And),
            _ => None,
        }
    }

    /// Reads on after a first operand.
    pub fn connectives(&mut self, mut left: NodeId, level: Level) -> Parsed {
        while let Some(connective) = self.connective().filter(|&found| found >= level) {
            let node = match connective {
                Level::Iff => Node::Iff(left, self.operand(Level::Implies)?),
                Level::Implies => Node::Implies(left, self.operand(Level::Implies)?),
                Level::Or => Node::Junction(Junction::Or, self.operands(left, Level::And)?),
                _ => Node::Junction(Junction::And, self.operands(left, Level::Unary)?),
            };
            left = self.add(node, self.syntax.span(left));
        }
        Ok(left)
    }

    /// The operand after the current token.
    fn operand(&mut self, level: Level) -> Parsed {
        self.advance();
        self.formula_at(level)
    }

    fn operands(&mut self, first: NodeId, level: Level) -> Parsed<Vec<NodeId>> {
        let connective = self.connective();
        let mut operands = vec![first];
        while self.connective() == connective {
            operands.push(self.operand(level)?);
        }
        Ok(operands)
    }

    fn unary(&mut self) -> Parsed {
        let start = self.span();
        match self.peek() {
            Token::Not => {
                let operand = self.operand(Level::Unary)?;
                Ok(self.add(Node::Not(operand), start))
            }
            Token::Truth(value) => {
                self.advance();
                Ok(self.add(Node::Truth(value), start))
            }
            _ if self.at_quantifier() => self.quantified(),
            token if token.starts_formula() || matches!(token, Token::Operator(_)) => self.atom(),
            _ => Err(self.unexpected("a formula")),
        }
    }

    /// A term, or terms with relations between them.
    fn atom(&mut self) -> Parsed {
        let listed = self.listed_subjects();
        let mut subjects = Vec::new();
        for _ in 0..listed {
            subjects.push(self.term()?);
            self.advance();
        }
        let subject = self.term()?;
        let Token::Relation(relation) = self.peek() else {
            return Ok(subject);
        };
        self.advance();
        let link = (relation, self.term()?);
        self.relations(subjects, subject, link)
    }

    /// How many names with a comma precede the last in `a, b, c ∈ x`.
    fn listed_subjects(&self) -> usize {
        let is_name = |ahead| matches!(self.peek_at(ahead), Token::Name(_));
        let has_comma = |&n: &usize| is_name(2 * n) && self.peek_at(2 * n + 1) == Token::Comma;
        // A list is scanned from its first name only, which keeps `(a, b, c, …)` linear.
        if self.at > 1 && self.token(self.at - 1) == Token::Comma {
            return 0;
        }
        let count = (0..).take_while(has_comma).count();
        let related = matches!(self.peek_at(2 * count + 1), Token::Relation(_));
        if related && is_name(2 * count) {
            count
        } else {
            0
        }
    }

    /// Reads on after `others, subject` and their first relation.
    pub fn relations(
        &mut self,
        mut others: Vec<NodeId>,
        subject: NodeId,
        first: (Relation, NodeId),
    ) -> Parsed {
        let start = self.syntax.span(*others.first().unwrap_or(&subject));
        if others.is_empty() && !matches!(self.peek(), Token::Relation(_)) {
            return Ok(self.add(Node::Relation(first.0, subject, first.1), start));
        }
        others.push(subject);
        let mut links = vec![first];
        while let Token::Relation(relation) = self.peek() {
            self.advance();
            links.push((relation, self.term()?));
        }
        Ok(self.add(Node::Chain(others, links), start))
    }
}
