//! The grammar of terms, and of whatever stands in brackets.

use super::parser::{Parsed, Parser};
use super::sizes::not_a_set;
use super::token::{Bracket, Infix, Postfix, Token};
use super::words::Word;
use crate::syntax::{Diagnostic, Name, Node, NodeId, Prefix, SetOperator, Span};

/// The sign of an operator between terms.
fn sign(operator: Token) -> char {
    match operator {
        Token::Operator(SetOperator::Union) => '∪',
        Token::Operator(SetOperator::Intersection) => '∩',
        Token::Infix(Infix::Product) => '×',
        Token::Infix(Infix::SymmetricDifference) => '△',
        Token::Infix(Infix::Composition) => '∘',
        Token::Infix(Infix::Restriction) => '↾',
        _ => '∖',
    }
}

impl Parser<'_> {
    /// Operands with one operator between them. Books rank the operators differently, so a mix
    /// needs brackets.
    pub fn term(&mut self) -> Parsed {
        let start = self.span();
        let first = self.factor()?;
        self.operations(first, start)
    }

    /// Reads on after the first operand of a term.
    pub fn operations(&mut self, mut left: NodeId, start: Span) -> Parsed {
        let mut previous = None;
        while let operator @ (Token::Operator(_) | Token::Infix(_)) = self.peek() {
            let is_product = operator == Token::Infix(Infix::Product);
            if let Some(first) = previous.filter(|&first| first != operator || is_product) {
                return Err(mixed(self.span(), sign(first), sign(operator)));
            }
            previous = Some(operator);
            self.advance();
            let right = self.factor()?;
            let name = match operator {
                Token::Operator(operator) => {
                    left = self.add(Node::Operation(operator, left, right), start);
                    continue;
                }
                Token::Infix(Infix::Product) => "product",
                Token::Infix(Infix::SymmetricDifference) => "symdiff",
                Token::Infix(Infix::Composition) => "compose",
                _ => "restrict",
            };
            left = self.standard(name, vec![left, right], start)?;
        }
        Ok(left)
    }

    /// A term without an operator between terms. What follows an operand binds more tightly than
    /// what precedes it: `dom R⁻¹` is `dom(R⁻¹)`.
    pub fn factor(&mut self) -> Parsed {
        let start = self.span();
        let mut term = self.primary()?;
        while self.is_term(term) {
            term = match self.peek() {
                Token::Postfix(postfix) => self.postfixed(term, postfix, start)?,
                Token::Image if self.peek_at(1).starts_term() => {
                    self.advance();
                    let class = self.nested(Self::factor)?;
                    self.standard("image", vec![term, class], start)?
                }
                Token::Open(bracket) if self.at_argument() => self.applied(term, bracket, start)?,
                _ => break,
            };
        }
        Ok(term)
    }

    pub fn postfixed(&mut self, term: NodeId, postfix: Postfix, start: Span) -> Parsed {
        self.advance();
        let name = match postfix {
            Postfix::Inverse => "inverse",
            Postfix::Successor => "succ",
        };
        self.standard(name, vec![term], start)
    }

    /// `f(x)` or `R[A]`.
    fn applied(&mut self, function: NodeId, bracket: Bracket, start: Span) -> Parsed {
        let opening = self.span();
        if self.gap_before(self.at).contains("\\ ") && !self.gap_before(self.at).contains("\\\\") {
            return Err(self.spaced_backslash(opening));
        }
        if (self.token(self.at - 1), bracket) == (Token::Postfix(Postfix::Inverse), Bracket::Round)
        {
            let message = "`f⁻¹(y)` is read as the value of the inverse at y";
            let warning = Diagnostic::new(opening, message).help("write `f⁻¹[B]` for a preimage");
            self.warnings.push(warning);
        }
        let name = if bracket == Bracket::Round {
            "value"
        } else {
            "image"
        };
        match self.list(bracket)?[..] {
            [argument] => self.standard(name, vec![function, argument], start),
            _ => Err(
                Diagnostic::new(self.span_from(opening), "a set is applied to one argument")
                    .help("write `f(⟨x, y⟩)` for the value at a pair, or `x R y` for `⟨x, y⟩ ∈ R`"),
            ),
        }
    }

    pub fn spaced_backslash(&self, span: Span) -> Diagnostic {
        Diagnostic::new(
            span,
            "the `\\ ` before this is ambiguous in LaTeX: a difference or a space",
        )
        .help("write `\\setminus` for a difference, or `\\,` for a space")
    }

    fn primary(&mut self) -> Parsed {
        let start = self.span();
        if let Some(measure) = self.at_measure() {
            return Err(not_a_set(measure, start));
        }
        match self.peek() {
            Token::Name(symbol) => match self.word(symbol) {
                Some(word) => self.vocabulary(word),
                None => self.name_or_call(),
            },
            Token::Empty => {
                self.advance();
                Ok(self.add(Node::Enumeration(Vec::new()), start))
            }
            Token::Number(n) => {
                self.advance();
                self.numeral(n, start)
            }
            Token::Prefix(prefix) => self.prefixed(prefix),
            Token::Operator(SetOperator::Union) => self.prefixed(Prefix::Union),
            Token::Operator(SetOperator::Intersection) => self.prefixed(Prefix::Intersection),
            Token::Open(bracket @ (Bracket::Round | Bracket::Square)) => self.bracketed(bracket),
            Token::Open(Bracket::Angle) => {
                let components = self.list(Bracket::Angle)?;
                self.pair(&components, start)
            }
            Token::Open(Bracket::Set) => self.set(Bracket::Set),
            Token::Open(Bracket::Bare) => self.set_or_group(),
            _ => Err(self.unexpected("a variable or another term")),
        }
    }

    fn name_or_call(&mut self) -> Parsed {
        let is_call = self.at_call(self.bounded.is_some());
        let name = self.name("a name")?;
        if !is_call {
            return Ok(self.variable(name));
        }
        self.uses[name.symbol.index()].last = self.at;
        let arguments = self.list(Bracket::Round)?;
        Ok(self.add(Node::Call(name, arguments), name.span))
    }

    /// A use of a name without arguments.
    pub fn variable(&mut self, name: Name) -> NodeId {
        let uses = &mut self.uses[name.symbol.index()];
        uses.last = self.at;
        if self.patterns > 0 && uses.binders == 0 && !uses.is_given && uses.arity.is_none() {
            self.unbound.push(name);
        }
        self.syntax.add(Node::Name(name.symbol), name.span)
    }

    /// Whether a definition and its arguments are next. In the head of a quantifier, the bracket
    /// may hold a formula, as in `∀x∈y (…)`.
    pub fn at_call(&self, in_head: bool) -> bool {
        let (Token::Name(symbol), Token::Open(Bracket::Round)) = (self.peek(), self.peek_at(1))
        else {
            return false;
        };
        let closing = self.partner(self.at + 1);
        if self.can_apply(symbol) && closing > self.at + 2 {
            return false;
        }
        // Elsewhere nothing else can follow a name, so an undefined one is reported as such.
        if self.uses[symbol.index()].arity > Some(0) || !in_head {
            return true;
        }
        let is_plain = |position| match self.token(position) {
            Token::Name(name) => {
                self.uses[name.index()].arity.is_none()
                    && !self.is_predicate_at(position)
                    && !matches!(self.token(position + 1), Token::Name(_) | Token::Number(_))
            }
            token => token == Token::Comma,
        };
        (self.at + 2..closing).all(is_plain)
            && !self.token(closing + 1).compares()
            && !self.token(closing + 1).joins_terms()
    }

    /// A word of the vocabulary with its arguments, if it has those that it needs.
    fn vocabulary(&mut self, word: Word) -> Parsed {
        let (last, next) = (self.token(self.at.saturating_sub(1)), self.peek_at(1));
        let has_brackets = next == Token::Open(Bracket::Round);
        let has_operand =
            next.starts_term() && (self.bounded.is_none() || self.term_end(self.at + 1).is_some());
        let in_pair = last == Token::Open(Bracket::Angle) || next == Token::Close(Bracket::Angle);
        let start = self.span();
        let (name, arguments) = match word {
            // No pair has a proper class in it, so `{⟨U, V⟩ | φ}` binds V.
            Word::Class(_) if self.patterns > 0 && in_pair => return self.name_or_call(),
            Word::Class(name) => (self.take_word().map(|_| name)?, Vec::new()),
            Word::Property("Ord") if !has_operand || self.bounded.is_some() => {
                (self.take_word().map(|_| "On")?, Vec::new())
            }
            Word::Operator(name) if has_operand => {
                self.take_word()?;
                (name, vec![self.operand_of(start)?])
            }
            Word::Property(name) if has_operand && !has_brackets => {
                self.take_word()?;
                (name, vec![self.nested(Self::term)?])
            }
            Word::Property(name) | Word::Function(name) | Word::Predicate(name) if has_brackets => {
                self.take_word()?;
                (name, self.list(Bracket::Round)?)
            }
            Word::Closure(depth) if has_operand => {
                self.take_word()?;
                let set = self.operand_of(start)?;
                return self.closure(depth, set, start);
            }
            _ => return self.name_or_call(),
        };
        self.standard(name, arguments, start)
    }

    pub fn take_word(&mut self) -> Parsed<Name> {
        let name = self.name("a word")?;
        self.words_used.push(name);
        Ok(name)
    }

    fn prefixed(&mut self, prefix: Prefix) -> Parsed {
        let last = self.token(self.at.saturating_sub(1));
        let after_word = self
            .word_at(self.at.saturating_sub(1))
            .is_some_and(Word::is_prefix);
        let is_first = !(last.joins_terms() || matches!(last, Token::Prefix(_)) || after_word);
        let start = self.advance();
        if prefix != Prefix::PowerSet && self.at_index() {
            return self.nested(|this| this.indexed(prefix, is_first, start));
        }
        let operand = self.operand_of(start)?;
        Ok(self.add(Node::Prefixed(prefix, operand), start))
    }

    /// The operand of the operator at `start`, such as `⋃` or `dom`, which has just been read.
    pub fn operand_of(&mut self, start: Span) -> Parsed {
        let (first, operator) = (self.at, self.text_at(self.at - 1).to_owned());
        let is_word = matches!(self.token(first - 1), Token::Name(_));
        let has_brackets = self.peek() == Token::Open(Bracket::Round);
        let two_readings = |this: &Self, inner: &str, outer: &str| {
            let message = format!("ambiguous: `{operator}` may or may not reach over this");
            let help = format!("write `{operator}({inner})` or `{outer}`");
            Err(Diagnostic::new(this.span(), message).help(help))
        };
        let operand = self.nested(if has_brackets {
            Self::primary
        } else {
            Self::factor
        })?;
        if has_brackets
            && self.token(first + 1) != Token::Open(Bracket::Angle)
            && matches!(self.syntax.node(operand), Node::Pair(..))
        {
            let help = format!(
                "write `{operator}⟨a, b⟩` for an ordered pair, and `a ∪ b` or `a ∩ b` for two sets"
            );
            return Err(
                Diagnostic::new(self.span_from(start), "this takes one operand").help(help),
            );
        }
        let is_compound = matches!(
            self.syntax.node(operand),
            Node::Operation(..) | Node::Call(..)
        ) && self
            .own_positions(first + 1)
            .any(|it| self.token(it).joins_terms());
        let is_postfix =
            matches!(self.peek(), Token::Postfix(_) | Token::Image) || self.at_argument();
        match self.peek() {
            _ if has_brackets && is_postfix && is_compound => {
                two_readings(self, "(R ∘ S)⁻¹", &format!("({operator}(R ∘ S))⁻¹"))
            }
            Token::Infix(Infix::Composition | Infix::Restriction) if is_word && !has_brackets => {
                let sign = sign(self.peek());
                two_readings(
                    self,
                    &format!("R {sign} S"),
                    &format!("{operator}(R) {sign} S"),
                )
            }
            _ => Ok(operand),
        }
    }

    /// `(φ)`, `[φ]`, `(term)` or the pair `(a, b)`.
    fn bracketed(&mut self, bracket: Bracket) -> Parsed {
        let start = self.advance();
        let mut items = vec![self.enclosed(Self::formula)?];
        while bracket == Bracket::Round && self.syntax.node(items[0]).is_term() {
            if !self.eat(Token::Comma) {
                break;
            }
            items.push(self.enclosed(Self::term)?);
        }
        self.skip_type();
        self.close(bracket, start)?;
        let [inner] = items[..] else {
            return self.pair(&items, start);
        };
        self.syntax.widen(inner, self.span_from(start));
        Ok(inner)
    }

    /// Terms between brackets, with commas.
    fn list(&mut self, bracket: Bracket) -> Parsed<Vec<NodeId>> {
        let start = self.advance();
        let mut items = Vec::new();
        let is_set = matches!(bracket, Bracket::Set | Bracket::Bare);
        while self.peek() != Token::Close(bracket) && (items.is_empty() || self.eat(Token::Comma)) {
            items.push(self.enclosed(if is_set { Self::member } else { Self::term })?);
        }
        self.close(bracket, start)?;
        Ok(items)
    }

    /// What stands for a member in the braces of a set: a term, or the pair `a ↦ b`.
    pub fn member(&mut self) -> Parsed {
        let (start, first) = (self.span(), self.term()?);
        if !self.eat(Token::MapsTo) {
            return Ok(first);
        }
        let second = self.term()?;
        self.pair(&[first, second], start)
    }

    fn pair(&mut self, components: &[NodeId], start: Span) -> Parsed {
        let span = self.span_from(start);
        match *components {
            [first, second] => Ok(self.add(Node::Pair(first, second), start)),
            [] | [_] => Err(Diagnostic::new(
                span,
                "expected two components in an ordered pair",
            )),
            _ => Err(
                Diagnostic::new(span, "a tuple of more than two sets is ambiguous")
                    .help("write `⟨⟨a, b⟩, c⟩` or `⟨a, ⟨b, c⟩⟩`"),
            ),
        }
    }

    fn set(&mut self, bracket: Bracket) -> Parsed {
        let start = self.span();
        if let Some(builder) = self.builder(bracket) {
            return builder;
        }
        let members = self.list(bracket)?;
        match (self.peek(), &members[..]) {
            (Token::Power(height), &[member]) => self.tower(member, height, start),
            _ => Ok(self.add(Node::Enumeration(members), start)),
        }
    }

    /// The paper's `{a}^n`: a inside n braces.
    fn tower(&mut self, member: NodeId, height: u32, start: Span) -> Parsed {
        let exponent = self.advance();
        self.unroll(height, exponent)?;
        let wrap = |inner, _| self.add(Node::Enumeration(vec![inner]), start);
        Ok((0..height).fold(member, wrap))
    }

    /// Bare braces in LaTeX. Around a formula they are a group; around a term they may be either.
    fn set_or_group(&mut self) -> Parsed {
        let start = self.span();
        if self.at_bare_set(self.at) {
            return self.set(Bracket::Bare);
        }
        let help = "bare braces are invisible in LaTeX: write a set as `\\{a, b\\}`";
        let inner = self
            .bracketed(Bracket::Bare)
            .map_err(|fault| fault.help_if_none(help))?;
        if self.style.escaped_braces || !self.is_term(inner) {
            return Ok(inner);
        }
        let message = "bare braces are ambiguous in LaTeX: a singleton or a group";
        Err(Diagnostic::new(self.span_from(start), message)
            .help("write `\\{a\\}` for the singleton, or `(a)` for the set itself"))
    }

    /// Whether the bare braces at `opening` are a set: they are empty, or have a `,`, `|` or `:`
    /// of their own before any quantifier, in a text without `\{`.
    pub fn at_bare_set(&self, opening: usize) -> bool {
        let own = self.own_positions(opening + 1).map(|it| self.token(it));
        let mut before_quantifiers = own.take_while(|token| !token.is_quantifier());
        let separates = |it| matches!(it, Token::Comma | Token::Bar | Token::Mid | Token::Colon);
        !self.style.escaped_braces
            && (self.partner(opening) == opening + 1 || before_quantifiers.any(separates))
    }
}

fn mixed(span: Span, first: char, second: char) -> Diagnostic {
    Diagnostic::new(span, format!("`a {first} b {second} c` is ambiguous")).help(format!(
        "write `(a {first} b) {second} c` or `a {first} (b {second} c)`"
    ))
}
