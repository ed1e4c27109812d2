//! The grammar of terms, and of whatever stands in brackets.

use super::parser::{Parsed, Parser};
use super::token::{Bracket, Token};
use crate::formula::Junction;
use crate::syntax::{
    Binding, Diagnostic, MAX_DEPTH, Name, Node, NodeId, Prefix, SetOperator, Span,
};

impl Parser<'_> {
    /// Operands with one of `∪ ∩ ∖` between them. Books rank these differently, so a mix needs
    /// brackets.
    pub fn term(&mut self) -> Parsed {
        let start = self.span();
        let mut left = self.primary()?;
        let mut previous = None;
        while let Token::Operator(operator) = self.peek() {
            if let Some(first) = previous.filter(|&first| first != operator) {
                return Err(mixed(self.span(), first, operator));
            }
            previous = Some(operator);
            self.advance();
            let right = self.primary()?;
            left = self.add(Node::Operation(operator, left, right), start);
        }
        Ok(left)
    }

    fn primary(&mut self) -> Parsed {
        let start = self.span();
        match self.peek() {
            Token::Name(_) => self.name_or_call(),
            Token::Empty => {
                self.advance();
                Ok(self.add(Node::Enumeration(Vec::new()), start))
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
        let is_call = self.at_call();
        let name = self.name("a name")?;
        self.uses[name.symbol.index()].last = self.at;
        let node = match is_call {
            true => Node::Call(name, self.list(Bracket::Round)?),
            false => Node::Name(name.symbol),
        };
        Ok(self.add(node, name.span))
    }

    /// Whether the bracket after a name holds its arguments, and not a formula as in `∀x∈y (…)`.
    pub fn at_call(&self) -> bool {
        let (Token::Name(symbol), Token::Open(Bracket::Round)) = (self.peek(), self.peek_at(1))
        else {
            return false;
        };
        // Elsewhere nothing else can follow a name, so an undefined one is reported as such.
        if self.uses[symbol.index()].arity > Some(0) || !self.in_head {
            return true;
        }
        let closing = self.partner(self.at + 1);
        let is_plain = |position| match self.token(position) {
            Token::Name(name) => self.uses[name.index()].arity.is_none(),
            token => token == Token::Comma,
        };
        (self.at + 2..closing).all(is_plain)
            && !matches!(self.token(closing + 1), Token::Relation(_))
    }

    fn prefixed(&mut self, prefix: Prefix) -> Parsed {
        let start = self.advance();
        let round = self.peek() == Token::Open(Bracket::Round);
        let angle_follows = self.peek_at(1) == Token::Open(Bracket::Angle);
        let operand = self.nested(Self::primary)?;
        if round && !angle_follows && matches!(self.syntax.node(operand), Node::Pair(..)) {
            return Err(
                Diagnostic::new(self.span_from(start), "this takes one operand").help(
                    "write `a ∪ b` or `a ∩ b` for two sets, or `⋃⟨a, b⟩` for an ordered pair",
                ),
            );
        }
        Ok(self.add(Node::Prefixed(prefix, operand), start))
    }

    /// `(φ)`, `[φ]`, `(term)` or the pair `(a, b)`.
    fn bracketed(&mut self, bracket: Bracket) -> Parsed {
        let start = self.advance();
        let mut items = vec![self.formula()?];
        while bracket == Bracket::Round && self.syntax.node(items[0]).is_term() {
            if !self.eat(Token::Comma) {
                break;
            }
            items.push(self.nested(Self::term)?);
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
        while self.peek() != Token::Close(bracket) && (items.is_empty() || self.eat(Token::Comma)) {
            items.push(self.nested(Self::term)?);
        }
        if let (Token::Bar | Token::Mid | Token::Colon, [_]) = (self.peek(), &items[..]) {
            let help = "for `{T | φ}`, where T has the variable u, write `{y | ∃u. y = T ∧ φ}`";
            return Err(self.unexpected("`,` or a closing bracket").help(help));
        }
        self.close(bracket, start)?;
        Ok(items)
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
        if self.at_builder() {
            return self.nested(|this| this.builder(bracket));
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
        self.towers = self.towers.saturating_add(height as usize);
        if self.towers > MAX_DEPTH {
            let message = format!("the exponents add up to more than the limit of {MAX_DEPTH}");
            return Err(Diagnostic::limit(exponent, message));
        }
        let wrap = |inner, _| self.add(Node::Enumeration(vec![inner]), start);
        Ok((0..height).fold(member, wrap))
    }

    fn at_builder(&self) -> bool {
        use Token::{Bar, Colon, Mid, Name, Relation};
        matches!(
            (self.peek_at(1), self.peek_at(2)),
            (Name(_), Bar | Mid | Colon | Relation(_))
        )
    }

    /// `{t | φ}` or `{t ∈ x | φ}`. Commas between conditions mean "and".
    fn builder(&mut self, bracket: Bracket) -> Parsed {
        let start = self.advance();
        let names: Vec<Name> = vec![self.name("a variable")?];
        let bound = self.bound()?;
        if !(self.eat(Token::Bar) || self.eat(Token::Mid) || self.eat(Token::Colon)) {
            return Err(self.unexpected("`|` or `:`, then a condition"));
        }
        if self.at_type() {
            self.at += 2;
        }
        self.uses[names[0].symbol.index()].binders += 1;
        let mut conditions = vec![self.formula()?];
        while self.eat(Token::Comma) {
            conditions.push(self.formula()?);
        }
        self.uses[names[0].symbol.index()].binders -= 1;
        let condition = self.add(Node::Junction(Junction::And, conditions), start);
        self.close(bracket, start)?;
        Ok(self.add(
            Node::Comprehension(Binding { names, bound }, condition),
            start,
        ))
    }

    /// Bare braces in LaTeX. Around a formula they are a group; around a term they may be either.
    fn set_or_group(&mut self) -> Parsed {
        let start = self.span();
        let closing = self.partner(self.at);
        if !self.style.escaped_braces && (closing == self.at + 1 || self.has_separator(closing)) {
            return self.set(Bracket::Bare);
        }
        let inner =
            self.bracketed(Bracket::Bare)
                .map_err(|fault| match fault.0.help {
                    None => fault
                        .help("bare braces are invisible in LaTeX: write a set as `\\{a, b\\}`"),
                    Some(_) => fault,
                })?;
        if self.style.escaped_braces || !self.syntax.node(inner).is_term() {
            return Ok(inner);
        }
        let message = "bare braces are ambiguous in LaTeX: a singleton or a group";
        Err(Diagnostic::new(self.span_from(start), message)
            .help("write `\\{a\\}` for the singleton, or `(a)` for the set itself"))
    }

    /// Whether a `,`, `|` or `:` stands directly in these braces before any quantifier.
    fn has_separator(&self, closing: usize) -> bool {
        let mut position = self.at + 1;
        while position < closing {
            match self.token(position) {
                Token::Comma | Token::Bar | Token::Mid | Token::Colon => return true,
                Token::Binder(_) | Token::NotExists => return false,
                Token::Open(_) => position = self.partner(position),
                _ => {}
            }
            position += 1;
        }
        false
    }
}

fn mixed(span: Span, first: SetOperator, second: SetOperator) -> Diagnostic {
    let [first, second] = [first, second].map(|operator| match operator {
        SetOperator::Union => '∪',
        SetOperator::Intersection => '∩',
        SetOperator::Difference => '∖',
    });
    Diagnostic::new(span, format!("`a {first} b {second} c` is ambiguous")).help(format!(
        "write `(a {first} b) {second} c` or `a {first} (b {second} c)`"
    ))
}
