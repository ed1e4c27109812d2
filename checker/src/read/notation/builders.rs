//! The grammar of terms that bind variables: `{x | φ}`, `{τ | φ}` and `⋃_{x ∈ A} τ`.

use rustc_hash::FxHashSet;

use super::parser::{Parsed, Parser};
use super::token::{Bracket, Infix, Token};
use crate::formula::Junction;
use crate::syntax::{
    Binder, Binding, Diagnostic, Name, Node, NodeId, Prefix, Relation, SetOperator, Span, Symbol,
};

fn is_separator(token: Token) -> bool {
    matches!(token, Token::Bar | Token::Mid | Token::Colon)
}

impl Parser<'_> {
    /// Whatever stands in the braces of a set, if that is no list.
    pub fn builder(&mut self, bracket: Bracket) -> Option<Parsed> {
        let has_variable = matches!(self.peek_at(1), Token::Name(_))
            && (is_separator(self.peek_at(2))
                || matches!(self.peek_at(2), Token::Relation(_) | Token::Size(_)));
        if has_variable {
            return Some(self.enclosed(|this| this.comprehension(bracket)));
        }
        let ends_term =
            |&at: &usize| is_separator(self.token(at)) || self.token(at) == Token::Comma;
        let end = self.own_positions(self.at + 1).find(ends_term);
        let separator = end.filter(|&at| is_separator(self.token(at)))?;
        Some(self.enclosed(|this| this.replacement(bracket, separator)))
    }

    /// The positions from `start` to the next closing bracket, without the insides of brackets.
    pub fn own_positions(&self, start: usize) -> impl Iterator<Item = usize> + use<'_> {
        let next = |&at: &usize| match self.token(at) {
            Token::Open(_) => Some(self.partner(at) + 1),
            _ => Some(at + 1),
        };
        let goes_on = |&at: &usize| !matches!(self.token(at), Token::Close(_) | Token::End);
        std::iter::successors(Some(start), next).take_while(goes_on)
    }

    /// `{t | φ}` or `{t ∈ x | φ}`.
    fn comprehension(&mut self, bracket: Bracket) -> Parsed {
        let start = self.advance();
        let names = vec![self.name("a variable")?];
        let bound = self.bound()?;
        let conditions = self.conditions(&names, bracket, start)?;
        let condition = self.add(Node::Junction(Junction::And, conditions), start);
        Ok(self.add(
            Node::Comprehension(Binding { names, bound }, condition),
            start,
        ))
    }

    /// The rest of a builder from its separator on. Commas between conditions mean "and".
    fn conditions(&mut self, names: &[Name], bracket: Bracket, start: Span) -> Parsed<Vec<NodeId>> {
        if !is_separator(self.peek()) {
            return Err(self.unexpected("`|` or `:`, then a condition"));
        }
        self.advance();
        if self.at_type() {
            self.at += 2;
        }
        self.bind(names);
        self.builders += 1;
        let mut conditions = vec![self.formula()?];
        while self.eat(Token::Comma) {
            conditions.push(self.formula()?);
        }
        self.builders -= 1;
        self.unbind(names);
        self.close(bracket, start)?;
        Ok(conditions)
    }

    /// `{τ | φ}` or `{τ ∈ A | φ}`, which is `{v | ∃x̄ (φ ∧ v = τ)}` for the new variables x̄ of τ.
    fn replacement(&mut self, bracket: Bracket, separator: usize) -> Parsed {
        let start = self.advance();
        let (pattern, names) = self.pattern(separator)?;
        if names.is_empty() {
            let message = "this set builder binds no variable: those of its term are bound outside";
            return Err(Diagnostic::new(self.syntax.span(pattern), message).help(
                "rename the variables that are to vary, or write `{v | v = τ ∧ φ}` to keep them fixed",
            ));
        }
        let bound = self.bound()?;
        let mut conditions = self.conditions(&names, bracket, start)?;
        let (value, node) = self.fresh("v", start);
        conditions.push(self.add(Node::Relation(Relation::EQUAL, node, pattern), start));
        let body = self.add(Node::Junction(Junction::And, conditions), start);
        let binding = Binding { names, bound: None };
        let is_value = self.add(Node::Quantified(Binder::Exists, binding, body), start);
        Ok(self.class_of(value, bound, is_value))
    }

    /// The τ of `{τ | φ}`, and the variables in it that nothing outside binds.
    fn pattern(&mut self, separator: usize) -> Parsed<(NodeId, Vec<Name>)> {
        self.patterns += 1;
        let (depth, first) = (self.patterns, self.unbound.len());
        let subjects = self.subjects(separator);
        subjects
            .iter()
            .for_each(|it| self.uses[it.index()].claimed = depth);
        let pattern = self.member()?;
        subjects
            .iter()
            .for_each(|it| self.uses[it.index()].claimed = 0);
        self.patterns -= 1;
        let mut seen = FxHashSet::default();
        let unbound = self.unbound.split_off(first).into_iter();
        let (outer, own): (Vec<Name>, Vec<Name>) = unbound
            .filter(|name| seen.insert(name.symbol))
            .partition(|name| self.uses[name.symbol.index()].claimed > 0);
        self.unbound.extend(outer);
        Ok((pattern, own))
    }

    /// The new names that the conditions after `separator` are about, such as the x of `x ∈ A`. They
    /// belong to this builder even where they occur in an inner one.
    fn subjects(&self, separator: usize) -> Vec<Symbol> {
        let own = self.own_positions(separator + 1);
        let subject = |at: usize| match [at - 1, at, at + 1].map(|it| self.token(it)) {
            [before, Token::Name(symbol), after] => {
                let uses = &self.uses[symbol.index()];
                let is_first = at == separator + 1 || matches!(before, Token::And | Token::Comma);
                let is_subject = match after {
                    Token::Comma | Token::Relation(Relation::MEMBER) => true,
                    _ => uses.word.is_none() && (after.compares() || after == Token::Colon),
                };
                let is_new = !self.is_variable(symbol) && uses.arity.is_none();
                (is_first && is_subject && is_new).then_some(symbol)
            }
            _ => None,
        };
        let before_quantifiers = own.take_while(|&at| !self.token(at).is_quantifier());
        before_quantifiers.filter_map(subject).collect()
    }

    /// A variable that the text cannot name, and a use of it.
    pub fn fresh(&mut self, label: &str, span: Span) -> (Name, NodeId) {
        let symbol = self.syntax.fresh_symbol(label);
        (
            Name { symbol, span },
            self.syntax.add(Node::Name(symbol), span),
        )
    }

    /// `{name | condition}`.
    pub fn class_of(
        &mut self,
        name: Name,
        bound: Option<(Relation, NodeId)>,
        condition: NodeId,
    ) -> NodeId {
        let names = vec![name];
        self.add(
            Node::Comprehension(Binding { names, bound }, condition),
            name.span,
        )
    }

    /// Whether an index follows the `⋃` or `⋂` that has just been read.
    pub fn at_index(&self) -> bool {
        let in_brackets = self.peek() == Token::Open(Bracket::Round);
        let first = self.at + usize::from(in_brackets);
        let (Token::Name(symbol), Token::Relation(_)) = (self.token(first), self.token(first + 1))
        else {
            return self.peek() == Token::Open(Bracket::Index);
        };
        // In `{x | ⋃x ∈ A, φ}` the comma parts two conditions.
        let may_be_condition = self.builders > 0 && (self.is_open || self.is_variable(symbol));
        let comma = self
            .term_end(first + 2)
            .map(|end| end + usize::from(in_brackets));
        let term = comma.and_then(|at| match self.token(at) {
            Token::Comma | Token::Dot => Some(at + 1),
            _ => in_brackets.then_some(at),
        });
        term.is_some_and(|at| self.token(at).starts_term()) && (in_brackets || !may_be_condition)
    }

    /// `⋃_{x ∈ A} τ` or Lean's `⋃ x ∈ A, τ`, after the operator. `is_first` says that no other
    /// operator is waiting for it as an operand.
    pub fn indexed(&mut self, prefix: Prefix, is_first: bool, start: Span) -> Parsed {
        let is_low = self.peek() == Token::Open(Bracket::Index);
        let bindings = self.indices()?;
        let term = match !is_low && (self.eat(Token::Comma) || self.eat(Token::Dot)) {
            true => self.nested(Self::term)?,
            false => self.indexed_term(prefix, &bindings, is_first)?,
        };
        let (member, node) = self.fresh("t", start);
        let mut body = self.add(Node::Relation(Relation::MEMBER, node, term), start);
        let binder = if prefix == Prefix::Union {
            Binder::Exists
        } else {
            Binder::Forall
        };
        for binding in bindings.into_iter().rev() {
            self.unbind(&binding.names);
            body = self.add(Node::Quantified(binder, binding, body), start);
        }
        Ok(self.class_of(member, None, body))
    }

    /// `x ∈ A`, or in brackets also `x, y ∈ A, z ∈ B`. Binds the variables.
    fn indices(&mut self) -> Parsed<Vec<Binding>> {
        let bracket = match self.peek() {
            Token::Open(bracket) => Some((bracket, self.advance())),
            _ => None,
        };
        let outer = self.bounded.take();
        let mut bindings = Vec::new();
        while bindings.is_empty() || (bracket.is_some() && self.eat(Token::Comma)) {
            let mut names = vec![self.name("a variable to bind")?];
            while bracket.is_some() && self.eat(Token::Comma) {
                names.push(self.name("a variable to bind")?);
            }
            let bound = self.bound()?;
            self.bind(&names);
            bindings.push(Binding { names, bound });
        }
        self.bounded = outer;
        bracket.map_or(Ok(()), |(bracket, opening)| self.close(bracket, opening))?;
        Ok(bindings)
    }

    /// The τ of `⋃_{x ∈ A} τ`. Books disagree on whether it takes in a further `∪ B`, so it does
    /// where B has the index or where that makes no difference, and the rest is refused.
    fn indexed_term(&mut self, prefix: Prefix, bindings: &[Binding], is_first: bool) -> Parsed {
        let start = self.span();
        let first = self.nested(Self::factor)?;
        let (operator, position) = (self.peek(), self.at);
        if !operator.joins_terms() || self.peek_at(2) == Token::Open(Bracket::Index) {
            return Ok(first);
        }
        let (at, sign) = (self.span(), self.text_at(position).to_owned());
        let whole = self.operations(first, start)?;
        let mut indices = bindings.iter().flat_map(|binding| &binding.names);
        let has_index = indices.any(|name| self.uses[name.symbol.index()].last > position);
        let distributes = match operator {
            Token::Operator(SetOperator::Union) => prefix == Prefix::Intersection,
            Token::Infix(Infix::SymmetricDifference) => false,
            _ => prefix == Prefix::Union,
        };
        if has_index || (distributes && is_first) {
            return Ok(whole);
        }
        let big = if prefix == Prefix::Union {
            '⋃'
        } else {
            '⋂'
        };
        let message = format!("ambiguous: `{big}` may or may not reach over this `{sign}`");
        Err(Diagnostic::new(at, message).help(format!(
            "write `({big}_{{x ∈ A}} τ) {sign} B` or `{big}_{{x ∈ A}} (τ {sign} B)`"
        )))
    }
}
