//! Looks ahead to where a quantifier's variables and bounds end, and its body starts.
//!
//! Nothing marks that place in `∃R ran R ≠ ∅` or `∀y ∈ f(x) (y, y) ∈ R`. It follows from which
//! names are bound, and from whether a bracket holds a term or a formula.

use super::parser::Parser;
use super::token::{Bracket, Token};
use super::words::Word;
use crate::syntax::Symbol;

/// The longest chain `a R b R c …` that is told from a list of variables.
const LONGEST_CHAIN: usize = 8;

impl Parser<'_> {
    /// The position after the term that starts at `start`, if one does.
    pub fn term_end(&self, start: usize) -> Option<usize> {
        let (mut at, mut depth, mut after_operand) = (start, 0_usize, false);
        // Where the term ends if the bracket that is open holds no argument.
        let mut shorter = None;
        // How many `⋃ x ∈ A` still lack their comma.
        let mut indices = 0_usize;
        loop {
            let (token, next) = (self.token(at), self.token(at + 1));
            match (after_operand, token) {
                (false, Token::Name(_)) if self.is_predicate_at(at) => return shorter,
                (false, Token::Name(_)) => {
                    let is_prefix = self.word_at(at).is_some_and(Word::is_prefix);
                    after_operand = !(is_prefix && next.starts_term());
                }
                (false, Token::Number(_) | Token::Empty) => after_operand = true,
                (false, Token::Prefix(_) | Token::Operator(_)) => {
                    match (next, self.token(at + 2)) {
                        (Token::Open(Bracket::Index), _) => at = self.partner(at + 1),
                        (Token::Name(_), Token::Relation(_)) if depth > 0 => {
                            (at, indices) = (at + 2, indices + 1);
                        }
                        _ => {}
                    }
                }
                (false, Token::Open(Bracket::Round | Bracket::Square)) => depth += 1,
                (false, Token::Open(Bracket::Bare)) if !self.at_bare_set(at) => depth += 1,
                (false, Token::Open(_)) => (at, after_operand) = (self.partner(at), true),
                (true, Token::Open(Bracket::Round | Bracket::Square))
                    if depth > 0 || self.looks_like_argument(at) =>
                {
                    shorter = if depth == 0 { Some(at) } else { shorter };
                    (depth, after_operand) = (depth + 1, false);
                }
                (true, Token::Close(_)) if depth > 0 && indices == 0 => depth -= 1,
                (true, Token::Comma) if depth > 0 => {
                    (indices, after_operand) = (indices.saturating_sub(1), false);
                }
                (true, Token::Postfix(_) | Token::Power(_)) => {}
                (true, _) if token.joins_terms() => after_operand = false,
                (true, _) if depth == 0 => return Some(at),
                _ => return shorter,
            }
            at += 1;
        }
    }

    /// Whether the bracket at `opening` touches what is before it, holds one token, or follows a
    /// name that needs arguments.
    fn looks_like_argument(&self, opening: usize) -> bool {
        let has_parameters = match self.token(opening - 1) {
            Token::Name(symbol) => {
                self.uses[symbol.index()].arity > Some(0)
                    || self
                        .word(symbol)
                        .is_some_and(|it| !matches!(it, Word::Class(_)))
            }
            _ => false,
        };
        has_parameters || self.is_attached(opening) || self.holds_one_token(opening)
    }

    fn holds_one_token(&self, opening: usize) -> bool {
        self.partner(opening) == opening + 2
    }

    /// Whether no space stands before the token at `position`.
    pub fn is_attached(&self, position: usize) -> bool {
        let gap = self.gap_before(position);
        let spaces = ["\\,", "\\:", "\\;", "quad", "~"];
        !gap.contains(char::is_whitespace) && !spaces.iter().any(|space| gap.contains(space))
    }

    /// Whether a round or square bracket with terms in it opens at `position`.
    pub fn opens_terms(&self, position: usize) -> bool {
        matches!(
            self.token(position),
            Token::Open(Bracket::Round | Bracket::Square)
        ) && self.term_end(position).is_some()
    }

    /// Whether a formula that runs up to `position` can end there, and no list of variables can.
    pub fn ends_formula(&self, position: usize) -> bool {
        use Token::*;
        match self.token(position) {
            And | Or | Bar | Implies | Iff | Close(_) | Semicolon | End => true,
            Dot | Comma => self.token(position + 1) == End,
            _ => false,
        }
    }

    /// Whether the next bracket holds the argument of the term before it. In a bound it may start
    /// the body instead, as in `∀x ∈ a (x, x) ∈ R`.
    pub fn at_argument(&self) -> bool {
        if !matches!(self.peek(), Token::Open(Bracket::Round | Bracket::Square)) {
            return false;
        }
        let Some(subject) = self.bounded else {
            return true;
        };
        let Some(end) = self.term_end(self.at) else {
            return false;
        };
        let goes_on = matches!(self.token(self.partner(self.at) + 1), Token::Open(_));
        let starts_atom = self.token(end).compares() || self.relation_end(self.at).is_some();
        !starts_atom
            || (self.holds_one_token(self.at) && goes_on)
            || (self.is_attached(self.at)
                && self.holds_one_token(self.at)
                && self.is_variable(subject))
    }

    /// The position of the arrow, if `: A → B` starts at `colon`.
    pub fn arrow_of_maps(&self, colon: usize) -> Option<usize> {
        if self.token(colon) != Token::Colon {
            return None;
        }
        let arrow = self.term_end(colon + 1)?;
        (self.token(arrow) == Token::Implies).then_some(arrow)
    }

    /// If a formula `x R y` or `x R y R z` starts at `start`: how many relations it has.
    fn relation_end(&self, start: usize) -> Option<usize> {
        let mut at = self.term_end(start)?;
        for length in 1..=LONGEST_CHAIN {
            at = self.term_end(self.after_relation(at)?)?;
            if self.ends_formula(at) {
                return Some(length);
            }
        }
        None
    }

    /// If the `R`, `R⁻¹` or `\not R` of `x R y` is at `start`: the position of y.
    pub fn after_relation(&self, start: usize) -> Option<usize> {
        let mut at = start + usize::from(self.token(start) == Token::Not);
        if !matches!(self.token(at), Token::Name(symbol) if self.can_relate(symbol)) {
            return None;
        }
        at += 1;
        while let Token::Postfix(_) = self.token(at) {
            at += 1;
        }
        self.token(at).starts_term().then_some(at)
    }

    /// Whether the next name starts the body, though it stands where one more variable could.
    /// `is_listed` says that this quantifier has bound it already.
    pub fn name_starts_body(&self, symbol: Symbol, is_listed: bool) -> bool {
        let is_variable = self.is_variable(symbol);
        let relates = || match self.relation_end(self.at) {
            Some(length) => is_variable || length == 1,
            None => false,
        };
        match self.word(symbol) {
            Some(Word::Class(_)) => relates(),
            Some(word) if word.is_predicate() => self.predicate_starts_body(word),
            Some(word) if word.is_prefix() => {
                !self.uses[symbol.index()].stands_alone && self.operator_starts_body()
            }
            Some(_) => self.is_applied(symbol, false) || relates(),
            None if self.can_apply(symbol) && self.is_applied(symbol, is_listed) => true,
            None => self.peek_at(1) != Token::Open(Bracket::Round) && relates(),
        }
    }

    fn predicate_starts_body(&self, word: Word) -> bool {
        let has_brackets = self.peek_at(1) == Token::Open(Bracket::Round);
        let end = self
            .term_end(self.at + 1)
            .filter(|_| has_brackets || word.is_prefix());
        end.is_some_and(|end| {
            self.ends_formula(end) || (has_brackets && self.token(end) == Token::Comma)
        })
    }

    fn operator_starts_body(&self) -> bool {
        let end = self.term_end(self.at).filter(|&end| end > self.at + 1);
        end.is_some_and(|end| {
            self.token(end).compares()
                || self.ends_formula(end)
                || self.arrow_of_maps(end).is_some()
                || self.relation_end(self.at).is_some()
        })
    }

    /// Whether the next name is applied to a bracket, unlike the y of `∀x,y(x ∪ y) = z`.
    fn is_applied(&self, symbol: Symbol, is_listed: bool) -> bool {
        let opening = self.at + 1;
        if !self.opens_terms(opening) {
            return false;
        }
        let is_argument = |position| {
            self.token(position) == Token::Name(symbol)
                && !matches!(self.token(position + 1), Token::Open(_))
        };
        let is_inside = (opening..self.partner(opening)).any(is_argument);
        let in_tight_list = self.token(self.at - 1) == Token::Comma && self.is_attached(self.at);
        let is_new = !self.is_variable(symbol) && self.uses[symbol.index()].stands_alone;
        is_listed
            || (self.holds_one_token(opening) && (!is_inside || self.is_variable(symbol)))
            || (self.is_attached(opening) && !is_inside && !in_tight_list && !is_new)
    }
}
